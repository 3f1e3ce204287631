import { exits } from '../../../analysis/flow/guards.js';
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
} from '../../../analysis/syntax/ast.js';
import { bindingOf, readsOf, reassignmentsOf, valueOf } from '../../../analysis/syntax/bindings.js';
import { nodesIn } from '../../../analysis/syntax/node-index.js';
import { LISTENER_PARAMETER, type SourceFunction, type SourceFunctions } from '../../../model/event-sources.js';
import { bareName } from '../../../model/names.js';
import { removersOf, type Remover } from './remover-faults.js';
import { isDiscarded, keepingsIn, methodCallsIn, storeOf, type Keeping } from './stores.js';

/** A loop that calls the entries of a list from first to last. */
export interface Firing {
  readonly loop: Node;
  /** Each mention of the list that the loop goes by. */
  readonly lists: readonly Node[];
  readonly store: string;
  /** Whether the entries are functions, or records that hold one, as against objects with a method to call. */
  readonly callsFunctions: boolean;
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

function holdsFunction(access: NodeOf<'MemberExpression'>): boolean {
  const name = lastName(access) ?? '';
  return /^(call|apply|funct?)$/.test(name) || LISTENER_PARAMETER.test(name);
}

/** Which properties lead from an entry to what is called. */
type Step = typeof mayNotify;

/** Whether the value of a node is called: `l()`, `l.call(…)`, `l.fn(…)`, or so through a variable. */
function isInvoked(node: Node, step: Step, depth = 0): boolean {
  const outer = outermost(node);
  const parent = outer.parent!;
  if (parent.type === 'CallExpression') return parent.callee === outer;
  if (depth > 3) return false;
  if (parent.type === 'MemberExpression')
    return parent.object === outer && step(parent) && isInvoked(parent, step, depth + 1);
  return parent.type === 'VariableDeclarator' && parent.init === outer && isPatternInvoked(parent.id, step, depth + 1);
}

function isPatternInvoked(pattern: Node | undefined | null, step: Step, depth = 0): boolean {
  if (pattern?.type === 'ObjectPattern')
    return pattern.properties.some((entry) => isPatternInvoked(entry.value, step, depth));
  if (pattern?.type === 'ArrayPattern') return pattern.elements.some((entry) => isPatternInvoked(entry, step, depth));
  const binding = pattern && bindingOf(pattern);
  return (
    !!binding && readsOf(binding).some((read) => isInvoked(read, step, depth) && !isDeferred(read, binding.identifier))
  );
}

/** A call inside a further function, such as a timer's, runs after the loop has ended. */
function isDeferred(read: Node, declared: Node): boolean {
  for (let outer = read.parent; outer && !contains(outer, declared); outer = outer.parent)
    if (isFunction(outer)) return true;
  return false;
}

function firingsIn(fn: FunctionNode, stores: ReadonlySet<string>): Firing[] {
  const firings: Firing[] = [];
  const consider = (loop: Node, list: Node, fires: (step: Step) => boolean, lists = (): Node[] => [list]): void => {
    const store = storeOf(list);
    if (store && stores.has(store) && fires(mayNotify))
      firings.push({ loop, lists: lists(), store, callsFunctions: fires(holdsFunction) });
  };
  for (const { call, receiver } of methodCallsIn(fn, 'forEach', 'map', 'some', 'every')) {
    const visitor = call.arguments[0] && unwrap(call.arguments[0]);
    if (isFunction(visitor)) consider(call, receiver, (step) => isPatternInvoked(visitor.params[0], step));
  }
  for (const loop of nodesIn(fn, 'ForOfStatement')) {
    consider(
      loop,
      loop.right,
      (step) => loop.left.type === 'VariableDeclaration' && isPatternInvoked(loop.left.declarations[0].id, step),
    );
  }
  for (const loop of nodesIn(fn, 'ForStatement')) {
    const { update, body } = loop;
    const counter =
      update?.type === 'UpdateExpression' && update.operator === '++' ? bindingOf(update.argument) : undefined;
    // A loop that moves its own counter makes up for removals.
    if (!counter || reassignmentsOf(counter).some((write) => contains(body, write))) continue;
    const entry = nodesIn(body, 'MemberExpression').find(
      (node) => node.computed && bindingOf(node.property) === counter && isInvoked(node, mayNotify),
    );
    if (!entry) continue;
    const mentionsOfList = (): Node[] =>
      nodesIn(loop, 'MemberExpression').flatMap((node) =>
        (node.computed || lastName(node) === 'length') && storeOf(node.object) === storeOf(entry.object)
          ? node.object
          : [],
      );
    consider(loop, entry.object, (step) => isInvoked(entry, step), mentionsOfList);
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
  /** The further loops over the same list. */
  readonly others: Firing[];
}

const FIRES = /^(emit|fire|dispatch|trigger|notify|publish|raise)(All|Event|Listeners)?$/;

/**
 * Whether a list is open to any listener, so that one will remove itself sooner or later. Hooks, plug-ins and
 * observing objects mostly stay until they are torn down from outside.
 */
function isOpenToAll(
  { loop, store, callsFunctions }: Firing,
  firer: SourceFunction,
  { adders }: SourceFunctions,
): boolean {
  // Entries that are asked for an answer are hooks.
  if (loop.type === 'CallExpression' && lastName(loop.callee) !== 'forEach' && !isDiscarded(loop)) return false;
  const keepers = adders.filter(({ fn }) => keepingsIn(fn).some((keeping) => keeping.store === store));
  if (keepers.some(({ name }) => /^add\w*Listener$/.test(name)) || adders.some(({ name }) => name === 'once'))
    return true;
  const isGeneral =
    store.endsWith('[]') ||
    FIRES.test(bareName(firer.name)) ||
    removersOf({ adders: keepers, removers: [] }).length > 0;
  return isGeneral && callsFunctions;
}

/** Whether what an adder keeps is not the listener, but the handle that another source gave back for it. */
function keepsHandle({ node }: Keeping): boolean {
  const entry = node.type === 'CallExpression' && node.arguments[0] ? valueOf(node.arguments[0]) : undefined;
  return entry?.type === 'CallExpression' && /^(on|subscribe|add\w*Listener)$/.test(lastName(entry.callee) ?? '');
}

/**
 * The loops of a source that skip a listener when the one before it removes itself: one for each list, in a method
 * such as `emit` if there is one. With `suspects`, also where no listener is likely to.
 */
export function unsafeFiringsOf(own: SourceFunctions, inherited: SourceFunctions, suspects: boolean): UnsafeFiring[] {
  const keepings = inherited.adders.flatMap(({ fn }) => keepingsIn(fn)).filter((keeping) => !keepsHandle(keeping));
  const kept = new Set(keepings.map(({ store }) => store));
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
  const loops = new Set<Node>();
  const byStore = new Map<string, UnsafeFiring>();
  const fires = ({ name }: SourceFunction): number => Number(FIRES.test(bareName(name)));
  for (const firer of own.all.toSorted((a, b) => fires(b) - fires(a))) {
    const { fn } = firer;
    if (inherited.removers.some((remover) => remover.fn === fn)) continue;
    for (const firing of firingsIn(fn, stores)) {
      const { loop, store } = firing;
      const removal = splices.get(store)!;
      if (loops.has(loop) || !(suspects || isOpenToAll(firing, firer, inherited))) continue;
      if (areCoordinated(fn, removal.remover.fn, stores) || replacesBefore(fn, store, loop)) continue;
      loops.add(loop);
      const first = byStore.get(store);
      if (first) first.others.push(firing);
      else byStore.set(store, { ...firing, ...removal, others: [] });
    }
  }
  return [...byStore.values()];
}
