// How the rules on the subscriber's side speak of listeners and their owners.
import { contains, isFunction, unwrap, type Node, type NodeOf, type Range } from '../../analysis/syntax/ast.js';
import { functionName } from '../../analysis/syntax/function-name.js';
import { fileOf, textOf } from '../../analysis/syntax/source-file.js';
import { frameworkOf } from '../../checks/listeners/subscriptions/components.js';
import type { ListenerCall } from '../../checks/listeners/subscriptions/listener-calls.js';
import type { Owner } from '../../checks/listeners/subscriptions/owners.js';
import { isNotRestarted } from '../../checks/listeners/subscriptions/run-once.js';
import { runnerOf } from '../../checks/listeners/subscriptions/teardowns.js';

const LONGEST_QUOTE = 60;

export function quoted(node: Node): string {
  const text = textOf(node)
    .replace(/\s*\n\s*(?=\.)/g, '')
    .replace(/\s+/g, ' ');
  return text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE - 1)}…` : text;
}

export function eventLabel({ event, api }: ListenerCall): string {
  if (!event || api.event) return `${api.name}()`;
  return event.kind === 'value' && event.text === event.key ? `'${event.text}'` : event.text;
}

/** `the 'resize' listener`, `the listener for 'focus' and 'blur'`, or `the listener` for an add that takes no event. */
export function listenerLabel(calls: readonly ListenerCall[]): string {
  const events = calls.flatMap((call) => call.api.event ?? (call.event ? eventLabel(call) : []));
  const listed = [events.slice(0, -1).join(', '), events.at(-1)].filter(Boolean).join(' and ');
  return events.length > 1 ? `the listener for ${listed}` : ['the', listed, 'listener'].filter(Boolean).join(' ');
}

/** `line 12`, with the file's name if that is not the file of `from`. */
export function lineOf(node: Node, from: Node): string {
  const { path } = fileOf(node);
  return `line ${node.loc.start.line}${fileOf(from).path === path ? '' : ` of ${path.replace(/^.*[\\/]/, '')}`}`;
}

/** ` in connect()`, or nothing where the function has no name. */
export function inFunction(node: Node): string {
  const fn = runnerOf(node);
  const name = fn && functionName(fn);
  return name === undefined ? '' : name === 'constructor' ? ' in the constructor' : ` in ${name}()`;
}

/** `this Chart`, `this effect`. */
export function ownerLabel({ name }: Owner): string {
  return `this ${name === 'default' || name === '(anonymous)' ? 'object' : name}`;
}

/** A bare `this` would read as an unfinished sentence. */
export function targetLabel(owner: Owner, { target }: ListenerCall): string {
  if (target.text !== 'this') return target.text;
  return owner.kind === 'module' ? "the function's `this`" : `${ownerLabel(owner)} itself`;
}

export function handlerLabel(node: Node): string {
  const inner = unwrap(node);
  if (inner.type === 'AssignmentExpression') return quoted(inner.left);
  return isFunction(node) && quoted(node).endsWith('…') ? 'an inline function' : quoted(node);
}

/** The teardown that an owner without one should get. */
export function missingTeardown({ kind, bean }: Owner): string {
  if (kind === 'effect') return 'cleanup function';
  if (kind === 'setup' || kind === 'object') return 'unmount hook';
  return `${(bean && frameworkOf(bean)?.teardown) ?? 'dispose'}()`;
}

/** The other half of the fix, where ending a thing alone would break an element that is moved. */
export function restartHint(owner: Owner, start: Node, verb: 'Add' | 'Start'): string {
  return isNotRestarted(owner, start) ? ` ${verb} it at each connectedCallback(), as an element may be put back.` : '';
}

export const REQUIRE_TEARDOWN = {
  requireTeardown: {
    type: 'boolean',
    description: 'Report all that a class leaves behind, even with no teardown or on a target that may end with it.',
  },
} as const;

/** What to underline in a call that may hold a long function: from the method's name to the event, if there is one. */
export function headOf(call: NodeOf<'CallExpression' | 'NewExpression'>, event?: Node): Range {
  const callee = unwrap(call.callee);
  const name = callee.type === 'MemberExpression' ? callee.property : callee;
  return [name.range[0], (event && contains(call, event) ? event : name).range[1]];
}
