// How the rules on the subscriber's side speak of listeners and their owners.
import { functionAround } from '../../analysis/flow/calls.js';
import type { Holder } from '../../analysis/flow/escape.js';
import {
  contains,
  isFunction,
  keyName,
  lastName,
  unwrap,
  type Node,
  type NodeOf,
  type Range,
} from '../../analysis/syntax/ast.js';
import { functionName } from '../../analysis/syntax/function-name.js';
import { fileOf, textOf } from '../../analysis/syntax/source-file.js';
import type { ListenerCall } from '../../checks/listeners/calls/listener-calls.js';
import { targetText, type Target } from '../../checks/listeners/calls/targets.js';
import type { Repeat } from '../../checks/listeners/lifetimes/repeats.js';
import { isNotRestarted } from '../../checks/listeners/lifetimes/run-once.js';
import type { Start } from '../../checks/listeners/lifetimes/starts.js';
import { ownerOf, type Owner } from '../../model/owners/owners.js';
import type { Teardown } from '../../model/owners/teardowns.js';

const LONGEST_QUOTE = 60;

export function quoted(node: Node): string {
  const text = textOf(node)
    .replace(/\s*\n\s*(?=\.)/g, '')
    .replace(/\s+/g, ' ');
  return text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE - 1)}…` : text;
}

export function eventLabel({ event, method }: ListenerCall): string {
  if (!event || method.event) return `${method.name}()`;
  return event.kind === 'value' && event.text === event.key ? `'${event.text}'` : event.text;
}

/** `the 'resize' listener`, `the listener for 'focus' and 'blur'`, or `the listener` for an add that takes no event. */
export function listenerLabel(calls: readonly ListenerCall[]): string {
  const events = calls.flatMap((call) => call.method.event ?? (call.event ? eventLabel(call) : []));
  const listed = [events.slice(0, -1).join(', '), events.at(-1)].filter(Boolean).join(' and ');
  return events.length > 1 ? `the listener for ${listed}` : ['the', listed, 'listener'].filter(Boolean).join(' ');
}

/** `line 12`, with the file's name if that is not the file of `from`. */
export function lineOf(node: Node, from: Node): string {
  const { path } = fileOf(node);
  return `line ${node.loc.start.line}${fileOf(from).path === path ? '' : ` of ${path.replace(/^.*[\\/]/, '')}`}`;
}

/** ` in connect()`, or nothing where the function has no name. */
export function placeLabel(node: Node): string {
  const fn = functionAround(ownerOf(node).unit, node);
  const name = fn && functionName(fn);
  return name === undefined ? '' : name === 'constructor' ? ' in the constructor' : ` in ${name}()`;
}

/** `this Chart`, `this effect`. */
export function ownerLabel({ name }: Owner): string {
  return `this ${name === 'default' || name === '(anonymous)' ? 'object' : name}`;
}

/** A bare `this` would read as an unfinished sentence. */
export function targetLabel(owner: Owner, { target }: { target: Target }): string {
  if (targetText(target) !== 'this') return targetText(target);
  return owner.kind === 'module' ? "the function's `this`" : `${ownerLabel(owner)} itself`;
}

export function handlerLabel(node: Node): string {
  const inner = unwrap(node);
  if (inner.type === 'AssignmentExpression') return quoted(inner.left);
  return isFunction(node) && quoted(node).endsWith('…') ? 'an inline function' : quoted(node);
}

/** `dispose()`, `onMount's cleanup`. */
export function teardownLabel({ kind }: Owner, { name }: Teardown): string {
  if (name === '') return kind === 'effect' ? "the effect's cleanup" : 'the returned function';
  return name.includes(' ') ? name : `${name}()`;
}

/** The teardown that an owner without one should get. */
export function missingTeardown({ kind, framework }: Owner): string {
  if (kind === 'effect') return 'cleanup function';
  return kind === 'setup' ? 'unmount hook' : `${framework?.teardown[0] ?? 'dispose'}()`;
}

/** The other half of the fix, where ending a thing alone would break an element that is moved. */
export function restartHint({ owner, site, kind }: Start): string {
  const setup = owner.framework?.setup[0];
  return setup && isNotRestarted(owner, site)
    ? ` ${kind === 'listener' ? 'Add' : 'Start'} it at each ${setup}(), as an element may be put back.`
    : '';
}

const NOUNS: Partial<Record<Start['kind'], string>> = {
  frame: 'animation frame',
  debounce: 'debounced call',
  disposer: 'subscription',
};

/** `the 'resize' listener`, `the interval`, `the WebSocket`. */
export function startLabel(starts: readonly Start[]): string {
  const [{ kind, name, site }] = starts as [Start];
  if (kind === 'listener') return listenerLabel(starts.map(({ add }) => add!));
  if (kind === 'connection' || kind === 'disposable')
    return site.type === 'NewExpression' ? `the ${name}` : `the result of ${name}()`;
  return `the ${NOUNS[kind] ?? kind}`;
}

export function holderLabel({ node }: Holder): string {
  return quoted(node.type === 'PropertyDefinition' ? node.key : node);
}

export const REQUIRE_TEARDOWN = {
  requireTeardown: {
    type: 'boolean',
    description: 'Take every class to end, even one with no teardown.',
  },
} as const;

/** What to underline in a call that may hold a long function: from the method's name to the event, if there is one. */
export function headOf(call: NodeOf<'CallExpression' | 'NewExpression'>, event?: Node): Range {
  const callee = unwrap(call.callee);
  const name = callee.type === 'MemberExpression' ? callee.property : callee;
  return [name.range[0], (event && contains(call, event) ? event : name).range[1]];
}

/** `at each run of ngOnChanges()`, `each time that the handler on line 7 runs`. */
export function repeatLabel({ by, at }: Repeat, site: Node): string {
  if (by === 'event') return `each time that the callback on ${lineOf(at, site)} runs`;
  if (by === 'connection') return 'for each request or connection';
  return by === 'loop'
    ? `at each turn of the loop on ${lineOf(at, site)}`
    : `at each run of ${lastName(at) ?? keyName(at, false)}()`;
}
