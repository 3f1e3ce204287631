import { isSelf } from '../../../analysis/flow/places.js';
import { settledValueOf } from '../../../analysis/flow/values.js';
import { lastName, receiverOf, unwrap, type Call, type Node } from '../../../analysis/syntax/ast.js';
import { functionOf, LONGEST_ALIAS_CHAIN } from '../../../analysis/syntax/bindings.js';
import { resultsOf } from '../../../analysis/syntax/node-index.js';
import { fileOf } from '../../../analysis/syntax/source-file.js';
import type { NameList } from '../../../apis/schema.js';
import { isListed, isListedName } from '../../../model/api-lookup.js';
import type { Owner } from '../../../model/owners/owners.js';
import { lifetimeOf, outlives } from './lifetimes.js';
import { runsOnce } from './run-once.js';

/** What is known of when an observable stream stops. */
export interface Stream {
  /** Whether its source goes on after the subscriber's end. A request, or anything unknown, may complete by itself. */
  readonly isEndless: boolean;
  /** Whether it has an operator that may complete it. */
  readonly isCut?: boolean;
  /** Whether only a convention says so: such a stream may as well be a request. */
  readonly isPresumed?: boolean;
  /** The streams whose next value ends it. */
  readonly notifiers: readonly Node[];
  /** The operator that ends it with its owner. */
  readonly bound?: Node;
  /** An operator that would end it, but stands before one that starts an endless inner stream. */
  readonly overtaken?: Node;
}

const FINITE: Stream = { isEndless: false, notifiers: [] };
const ENDLESS: Stream = { isEndless: true, notifiers: [] };

function throughOperator(owner: Owner, stream: Stream, step: Node, depth: number): Stream {
  if (step.type !== 'CallExpression') return FINITE;
  const [name, file, [first]] = [lastName(step.callee), fileOf(step), step.arguments];
  if (isListedName('until', name, file) && first) return { ...stream, notifiers: [...stream.notifiers, first] };
  if (isListedName('untilTeardown', name, file)) return { ...stream, bound: step };
  if (!isListedName('flattens', name, file))
    return isListedName('passes', name, file) ? stream : { ...FINITE, isCut: true };
  const project = first && functionOf(first);
  const inner = (project ? resultsOf(project) : []).map((result) => streamAt(owner, result, depth + 1));
  const goesOn = inner.some(({ isEndless, notifiers, bound }) => isEndless && !bound && notifiers.length === 0);
  const overtaken = stream.bound ?? stream.notifiers[0]?.parent;
  return goesOn && overtaken ? { ...ENDLESS, overtaken } : stream;
}

function streamOfCall(owner: Owner, call: Call, depth: number): Stream {
  const inner = (node: Node | null | undefined): Stream => (node ? streamAt(owner, node, depth + 1) : FINITE);
  const [name, file, receiver] = [lastName(call.callee), fileOf(call), receiverOf(call)];
  const args = call.arguments.map(unwrap);
  if (isListedName('pipes', name, file))
    return args.reduce((stream, step) => throughOperator(owner, stream, step, depth), inner(receiver));
  if (receiver && !isSelf(receiver) && isListed('derives', call.callee)) return inner(receiver);
  // What an owner subscribes to as it starts is state to follow, where a later call is more often a request.
  if (receiver)
    return isListed('likelyStreams', call.callee) && runsOnce(owner, call)
      ? { ...inner(receiver), isPresumed: true }
      : FINITE;
  if (isListedName('endlessStreams', name, file) || (isListedName('periodicStreams', name, file) && args[1]))
    return ENDLESS;
  if (isListedName('eventStreams', name, file))
    return args[0] && outlives(lifetimeOf(owner, args[0])) ? ENDLESS : FINITE;
  const joined = isListedName('joins', name, file)
    ? args.flatMap<Node | null>((item) => (item.type === 'ArrayExpression' ? item.elements : item))
    : [];
  return joined.map(inner).find(({ isEndless }) => isEndless) ?? FINITE;
}

export function streamAt(owner: Owner, node: Node, depth = 0): Stream {
  if (depth > LONGEST_ALIAS_CHAIN / 2) return FINITE;
  const value = settledValueOf(owner.unit, node);
  const gives = (list: NameList): boolean => value.type === 'CallExpression' && isListed(list, value.callee);
  if (
    value.type === 'CallExpression' &&
    (unwrap(node) === value || !(gives('injects') || gives('shares') || gives('creates')))
  )
    return streamOfCall(owner, value, depth);
  return !isListed('finiteStreams', value) && outlives(lifetimeOf(owner, node)) ? ENDLESS : FINITE;
}
