import { lazy } from '../../../analysis/lazy.js';
import { thisKey } from '../../../analysis/syntax/access-path.js';
import { lastName, receiverOf, type Call, type Node, type Range } from '../../../analysis/syntax/ast.js';
import { callsNamed } from '../../../analysis/syntax/calls.js';
import { firstFrom } from '../../../analysis/syntax/node-index.js';
import { fileOf, squeezed, type SourceFile } from '../../../analysis/syntax/source-file.js';
import type { Vocabulary } from '../../../model/vocabulary.js';
import { isBindCall, unbound } from './handlers.js';

/** What the name of a method says that it does with a listener. */
export interface ListenerApi {
  readonly name: string;
  readonly role: 'add' | 'remove';
  /** For an adder, the method that undoes it. */
  readonly remover?: string;
  readonly once?: boolean;
  /** `Tick` for `addTickListener`: the event that the name itself gives. */
  readonly event?: string;
}

const ALSO_KNOWN: readonly ListenerApi[] = [
  { name: 'prependListener', role: 'add', remover: 'removeListener' },
  { name: 'listenTo', role: 'add', remover: 'stopListening' },
  { name: '$on', role: 'add', remover: '$off' },
  { name: '$once', role: 'add', remover: '$off', once: true },
  { name: 'once', role: 'add', remover: 'off', once: true },
  { name: 'one', role: 'add', remover: 'off', once: true },
  { name: 'prependOnceListener', role: 'add', remover: 'removeListener', once: true },
  ...['removeAllListeners', 'removeAllEventListeners', 'stopListening', 'un', 'unbind', '$off'].map(
    (name): ListenerApi => ({
      name,
      role: 'remove',
    }),
  ),
];

const apisIn = lazy(({ listenerPairs }: Vocabulary): ReadonlyMap<string, ListenerApi> => {
  const paired = listenerPairs.toReversed().flatMap(({ add, remove }): ListenerApi[] => [
    { name: add, role: 'add', remover: remove },
    { name: remove, role: 'remove' },
  ]);
  return new Map([...ALSO_KNOWN, ...paired].map((api) => [api.name, api]));
});

export function apiNamed(name: string | undefined, vocabulary: Vocabulary): ListenerApi | undefined {
  if (name === undefined) return undefined;
  const known = apisIn(vocabulary).get(name);
  if (known || !name.endsWith('Listener')) return known;
  const [, verb, event] = /^(add|remove)(\p{Lu}.*)Listener$/u.exec(name) ?? [];
  if (!event) return undefined;
  return verb === 'add'
    ? { name, role: 'add', remover: `remove${event}Listener`, event }
    : { name, role: 'remove', event };
}

/** Whether a name has other meanings too, so that `connect(x)` or `unsubscribe(topic, done)` alone proves nothing. */
export function isAmbiguous({ name }: ListenerApi): boolean {
  return /^((dis)?connect|(un)?subscribe|unbind|un)$/.test(name);
}

export interface ApiCall {
  readonly call: Call;
  readonly api: ListenerApi;
}

/** The calls under a node whose names are those of adders and removers. */
export function apiCallsIn(root: Node): readonly ApiCall[] {
  const all = apiCallsOf(fileOf(root));
  const found: ApiCall[] = [];
  for (let at = firstFrom(all, root.range[0]); at < all.length && all[at]!.range[0] < root.range[1]; at++)
    if (all[at]!.range[1] <= root.range[1]) found.push(all[at]!);
  return found;
}

const ADD: ListenerApi = { name: 'add', role: 'add', remover: 'remove' };
const REMOVE: ListenerApi = { name: 'remove', role: 'remove' };

/** An inline function may be a predicate, or a callback for when the work is done; one that runs a method is neither. */
function isListenerMadeHere(node: Node): boolean {
  const run =
    node.type === 'ArrowFunctionExpression' && node.body.type === 'CallExpression' ? node.body.callee : undefined;
  const method = run ?? (isBindCall(node) ? unbound(node) : undefined);
  return !!method && thisKey(method) !== undefined;
}

/** `add` and `remove` mean too much to go by their names. They count where both are given the same new function. */
function bareApiCallsOf(file: SourceFile): ApiCall[] {
  const wordsOf = (call: Call): string =>
    `${squeezed(receiverOf(call)).replace(/^this\./, '')} ${squeezed(call.arguments[0])}`;
  const takesNewFunction = (call: Call): boolean =>
    !!receiverOf(call) && call.arguments.length === 1 && isListenerMadeHere(call.arguments[0]!);
  const removals = callsNamed(file, ['remove']).filter(takesNewFunction);
  const adds = removals.length > 0 ? callsNamed(file, ['add']).filter(takesNewFunction) : [];
  const [added, removed] = [new Set(adds.map(wordsOf)), new Set(removals.map(wordsOf))];
  return [
    ...adds.flatMap((call) => (removed.has(wordsOf(call)) ? { call, api: ADD } : [])),
    ...removals.flatMap((call) => (added.has(wordsOf(call)) ? { call, api: REMOVE } : [])),
  ];
}

const apiCallsOf = lazy((file: SourceFile): readonly (ApiCall & { range: Range })[] => {
  const named = callsNamed(file, (name) => apiNamed(name, file.vocabulary) !== undefined).map((call) => ({
    call,
    api: apiNamed(lastName(call.callee), file.vocabulary)!,
    range: call.range,
  }));
  const bare = apiNamed('remove', file.vocabulary)
    ? []
    : bareApiCallsOf(file).map((it) => ({ ...it, range: it.call.range }));
  return bare.length > 0 ? [...named, ...bare].sort((a, b) => a.range[0] - b.range[0]) : named;
});
