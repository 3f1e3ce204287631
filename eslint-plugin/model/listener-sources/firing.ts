import {
  contains,
  enclosingFunction,
  isFunction,
  lastName,
  outermost,
  receiverOf,
  unwrap,
  type Call,
  type FunctionNode,
  type Node,
  type NodeOf,
} from '../syntax/ast.js';
import { bindingOf, readsOf, reassignmentsOf } from '../syntax/bindings.js';
import { nodesIn } from '../syntax/node-index.js';
import { exits } from './found-index.js';
import { removersOf, type Remover } from './remover-faults.js';
import type { SourceFunctions } from './sources.js';
import { keepingsIn, methodCallsIn, storeOf } from './stores.js';

/** A loop that calls the entries of a list from first to last. */
export interface Firing {
  readonly loop: Node;
  /** Each mention of the list that the loop goes by. */
  readonly lists: readonly Node[];
  readonly store: string;
}

/** An accessor or a teardown of an entry, as `l.getLabel()`, and a call on a part of it, as `l.state.reset()`, tell it of no event. */
function mayNotify(access: NodeOf<'MemberExpression'>): boolean {
  const name = lastName(access) ?? '';
  const object = unwrap(access.object);
  const isOfPart = object.type === 'MemberExpression' && !object.computed;
  if (isOfPart)
    return /^(call|apply)$/.test(name) || /listener|handler|observer|callback|subscriber/i.test(lastName(object) ?? '');
  return !/^(get|set|is|has|can)\p{Lu}|^(remove|dispose|destroy)$/u.test(name);
}

/** Whether the value of a node is called: `l()`, `l.call(…)`, `l.fn(…)`, or so through a variable. */
function isInvoked(node: Node, depth = 0): boolean {
  const outer = outermost(node);
  const parent = outer.parent!;
  if (parent.type === 'CallExpression') return parent.callee === outer;
  if (depth > 3) return false;
  if (parent.type === 'MemberExpression')
    return parent.object === outer && mayNotify(parent) && isInvoked(parent, depth + 1);
  return parent.type === 'VariableDeclarator' && parent.init === outer && isPatternInvoked(parent.id, depth + 1);
}

function isPatternInvoked(pattern: Node | undefined | null, depth = 0): boolean {
  if (pattern?.type === 'ObjectPattern')
    return pattern.properties.some((entry) => isPatternInvoked(entry.value, depth));
  if (pattern?.type === 'ArrayPattern') return pattern.elements.some((entry) => isPatternInvoked(entry, depth));
  const binding = pattern && bindingOf(pattern);
  return !!binding && readsOf(binding).some((read) => isInvoked(read, depth) && !isDeferred(read, binding.identifier));
}

/** A call inside a further function, such as a timer's, runs after the loop has ended. */
function isDeferred(read: Node, declared: Node): boolean {
  for (let outer = read.parent; outer && !contains(outer, declared); outer = outer.parent)
    if (isFunction(outer)) return true;
  return false;
}

function firingsIn(fn: FunctionNode, stores: ReadonlySet<string>): Firing[] {
  const firings: Firing[] = [];
  const consider = (loop: Node, list: Node, fires: () => boolean, lists = (): Node[] => [list]): void => {
    const store = storeOf(list);
    if (store && stores.has(store) && fires()) firings.push({ loop, lists: lists(), store });
  };
  for (const { call, receiver } of methodCallsIn(fn, 'forEach', 'map', 'some', 'every')) {
    const visitor = call.arguments[0] && unwrap(call.arguments[0]);
    if (isFunction(visitor)) consider(call, receiver, () => isPatternInvoked(visitor.params[0]));
  }
  for (const loop of nodesIn(fn, 'ForOfStatement')) {
    consider(
      loop,
      loop.right,
      () => loop.left.type === 'VariableDeclaration' && isPatternInvoked(loop.left.declarations[0].id),
    );
  }
  for (const loop of nodesIn(fn, 'ForStatement')) {
    const { update, body } = loop;
    const counter =
      update?.type === 'UpdateExpression' && update.operator === '++' ? bindingOf(update.argument) : undefined;
    // A loop that moves its own counter makes up for removals.
    if (!counter || reassignmentsOf(counter).some((write) => contains(body, write))) continue;
    const entry = nodesIn(body, 'MemberExpression').find(
      (node) => node.computed && bindingOf(node.property) === counter && isInvoked(node),
    );
    if (!entry) continue;
    const mentionsOfList = (): Node[] =>
      nodesIn(loop, 'MemberExpression').flatMap((node) =>
        (node.computed || lastName(node) === 'length') && storeOf(node.object) === storeOf(entry.object)
          ? node.object
          : [],
      );
    consider(loop, entry.object, () => true, mentionsOfList);
  }
  return firings;
}

/** The state that a function changes, by store name. */
function changedBy(fn: FunctionNode): Set<string | undefined> {
  const targets = [
    ...nodesIn(fn, 'AssignmentExpression').map(({ left }) => left),
    ...nodesIn(fn, 'UpdateExpression').map(({ argument }) => argument),
    ...methodCallsIn(fn, 'push', 'add', 'set').map(({ receiver }) => receiver),
  ];
  return new Set(targets.map((target) => stateName(target)));
}

function stateName(node: Node): string | undefined {
  const binding = bindingOf(node);
  return binding ? `${binding.name}@${binding.identifier.range[0]}` : storeOf(node)?.replace(/\[\].*/, '');
}

/** Whether the firing leaves a mark, such as a depth or a flag, that the remover looks at. */
function areCoordinated(firing: FunctionNode, remover: FunctionNode, stores: ReadonlySet<string>): boolean {
  const marks = changedBy(firing);
  marks.delete(undefined);
  for (const store of stores) marks.delete(store.replace(/\[\].*/, ''));
  const variables = nodesIn(firing, 'AssignmentExpression').flatMap(({ left }) => bindingOf(left) ?? []);
  return (
    nodesIn(remover, 'MemberExpression').some((node) => marks.has(stateName(node))) ||
    variables.some((variable) => readsOf(variable).some((read) => contains(remover, read)))
  );
}

/** Whether a node is in a branch that leaves the function before it gets to a later one. */
function exitsBefore(earlier: Node, later: Node): boolean {
  for (let outer = earlier; !contains(outer, later); outer = outer.parent!) if (exits(outer)) return true;
  return false;
}

/** Whether a function puts another array in the store before a node: the old one is then the loop's alone. */
function replacesBefore(fn: FunctionNode, store: string, node: Node): boolean {
  const before = (change: Node): boolean => change.range[0] < node.range[0] && !exitsBefore(change, node);
  return (
    nodesIn(fn, 'AssignmentExpression').some(
      (assignment) =>
        before(assignment) &&
        assignment.operator === '=' &&
        assignment.left.type !== 'Identifier' &&
        storeOf(assignment.left) === store &&
        storeOf(assignment.right) !== store &&
        assignment.parent.type !== 'LogicalExpression',
    ) ||
    nodesIn(fn, 'UnaryExpression').some(
      (removal) => before(removal) && removal.operator === 'delete' && storeOf(removal.argument) === store,
    ) ||
    methodCallsIn(fn, 'delete', 'set', 'clear').some(
      ({ call, receiver }) => before(call) && `${storeOf(receiver)}[]` === store,
    )
  );
}

/** The splices with which a firing loop takes entries out of its own list, as for listeners that fire once. */
export function splicesWhileFiring({ all, adders }: SourceFunctions): { splice: Call; list: Node }[] {
  const kept = new Set(adders.flatMap(({ fn }) => keepingsIn(fn).map(({ store }) => store)));
  const splices = new Map<Call, Node>();
  for (const { fn } of kept.size > 0 ? all : []) {
    if (methodCallsIn(fn, 'splice').length === 0) continue;
    for (const { loop, store } of firingsIn(fn, kept)) {
      for (const { call, receiver } of methodCallsIn(loop, 'splice')) {
        const isInLoop =
          enclosingFunction(call) === (loop.type === 'CallExpression' ? loop.arguments[0] : enclosingFunction(loop));
        const goesOn = lastName(loop.type === 'CallExpression' ? loop.callee : loop) === 'forEach' || !mayLeave(loop);
        if (
          isInLoop &&
          goesOn &&
          call.arguments.length === 2 &&
          storeOf(receiver) === store &&
          !replacesBefore(fn, store, call)
        )
          splices.set(call, receiver);
      }
    }
  }
  return [...splices].map(([splice, list]) => ({ splice, list }));
}

function mayLeave(loop: Node): boolean {
  return nodesIn(loop, 'BreakStatement').length + nodesIn(loop, 'ReturnStatement').length > 0;
}

export interface UnsafeFiring extends Firing {
  readonly remover: Remover;
  readonly splice: Call;
}

/** The loops of a source that skip a listener when the one before it removes itself. */
export function unsafeFiringsOf(own: SourceFunctions, inherited: SourceFunctions): UnsafeFiring[] {
  const kept = new Set(inherited.adders.flatMap(({ fn }) => keepingsIn(fn).map(({ store }) => store)));
  const splices = new Map<string, { remover: Remover; splice: Call }>();
  for (const remover of kept.size > 0 ? removersOf(inherited) : []) {
    for (const { call } of methodCallsIn(remover.fn, 'splice')) {
      const store = storeOf(receiverOf(call)!);
      const removesOne = call.arguments.length === 2 && store !== undefined;
      if (removesOne && kept.has(store) && !replacesBefore(remover.fn, store, call))
        splices.set(store, { remover, splice: call });
    }
  }
  if (splices.size === 0) return [];
  const stores = new Set(splices.keys());
  const loops = new Map<Node, UnsafeFiring>();
  for (const { fn } of own.all) {
    if (inherited.removers.some((remover) => remover.fn === fn)) continue;
    for (const firing of firingsIn(fn, stores)) {
      const removal = splices.get(firing.store)!;
      if (!areCoordinated(fn, removal.remover.fn, stores) && !replacesBefore(fn, firing.store, firing.loop))
        loops.set(firing.loop, { ...firing, ...removal });
    }
  }
  return [...loops.values()];
}
