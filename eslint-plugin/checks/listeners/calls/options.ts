import type { Unit } from '../../../analysis/flow/unit.js';
import { settledValueOf } from '../../../analysis/flow/values.js';
import { alternativesOf } from '../../../analysis/syntax/alternatives.js';
import { keyName, type Node } from '../../../analysis/syntax/ast.js';
import { constantOf } from '../../../analysis/syntax/constants.js';

/** What the third argument of a DOM add or removal says. */
export interface ListenerOptions {
  /** Nothing where it cannot be told. */
  readonly capture: boolean | undefined;
  readonly once: boolean;
  readonly signal: Node | undefined;
  /** Whether there may be more in them than can be seen, such as a signal. */
  readonly opaque: boolean;
  /** Whether the method is not the DOM's after all, so that options take no part in matching. */
  readonly foreign?: boolean;
}

export const NO_OPTIONS: ListenerOptions = { capture: false, once: false, signal: undefined, opaque: false };

export const FOREIGN_OPTIONS: ListenerOptions = { ...NO_OPTIONS, capture: undefined, foreign: true };

/** Emitters that borrow the DOM's names take a priority or a label where it takes a flag. */
function isPriorityOrLabel(node: Node): boolean {
  const value = constantOf(node)?.value;
  return typeof value === 'string' || (typeof value === 'number' && value !== 0 && value !== 1);
}

function truthOf(node: Node): boolean | undefined {
  const constant = constantOf(node);
  return constant && Boolean(constant.value);
}

function readOne(node: Node): ListenerOptions {
  if (isPriorityOrLabel(node)) return FOREIGN_OPTIONS;
  if (node.type !== 'ObjectExpression') {
    const capture = truthOf(node);
    return { ...NO_OPTIONS, capture, opaque: capture === undefined };
  }
  let options = NO_OPTIONS;
  for (const entry of node.properties) {
    const key = entry.type === 'Property' ? keyName(entry.key, entry.computed) : undefined;
    if (entry.type !== 'Property' || key === undefined) options = { ...options, capture: undefined, opaque: true };
    else if (key === 'capture') options = { ...options, capture: truthOf(entry.value) };
    else if (key === 'once') options = { ...options, once: truthOf(entry.value) ?? true };
    else if (key === 'signal') options = { ...options, signal: entry.value };
  }
  return options;
}

export function optionsAt(unit: Unit, node: Node): ListenerOptions {
  const all = alternativesOf(settledValueOf(unit, node)).map((one) => readOne(settledValueOf(unit, one)));
  return {
    capture: all.every(({ capture }) => capture === all[0]!.capture) ? (all[0] ?? NO_OPTIONS).capture : undefined,
    once: all.some(({ once }) => once),
    signal: all.find(({ signal }) => signal)?.signal,
    opaque: all.some(({ opaque }) => opaque),
    foreign: all.some(({ foreign }) => foreign),
  };
}
