import { beanAt, constructorOf, memberAround, type Bean } from '../../analysis/classes/bean.js';
import { lineageOf } from '../../analysis/classes/inheritance.js';
import type { Unit } from '../../analysis/flow/unit.js';
import { lazy } from '../../analysis/lazy.js';
import {
  enclosingFunction,
  isClass,
  isFunction,
  keyName,
  receiverOf,
  thisScopeOf,
  type Call,
  type FunctionNode,
  type Node,
  type NodeOf,
} from '../../analysis/syntax/ast.js';
import { functionOf, valueOf } from '../../analysis/syntax/bindings.js';
import { callsNamed } from '../../analysis/syntax/calls.js';
import { functionName } from '../../analysis/syntax/function-name.js';
import { nodesIn, resultsOf } from '../../analysis/syntax/node-index.js';
import { fileOf, squeezed, type SourceFile } from '../../analysis/syntax/source-file.js';
import { apiTable, listedCallsIn } from '../api-lookup.js';
import { listenerMethodCallsIn, methodCalledBy } from '../listener-methods.js';
import { frameworkOf, frameworkOfConstructor, frameworkOfOptions, type Framework } from './components.js';
import { hookRunning, hooksIn } from './hooks.js';
import { endsForGood, isNamedToUndo, isTeardownName } from './phases.js';
import { methodsIn, prototypeMethodsOf, type Method } from './prototypes.js';
import { methodsAssignedIn, unitOfBean, unitOfCode, unitOfConstructor, unitOfObject } from './units.js';

/** Something with a life of its own, which must end what it starts. */
export interface Owner {
  /**
   * `constructor` is a function with prototype methods or a `this.dispose = …`; `object` a literal with life-cycle
   * methods; `setup` the code of a component that calls hooks; `factory` a function that returns its own teardown;
   * `module` all the rest, which lasts as long as the program.
   */
  readonly kind: 'class' | 'constructor' | 'object' | 'effect' | 'setup' | 'factory' | 'module';
  readonly name: string;
  readonly node: Node;
  readonly bean?: Bean;
  readonly framework?: Framework;
  /** The code that speaks of the same things: its own, that of bases and subclasses, or an effect's component. */
  readonly unit: Unit;
}

export const ownerOfBean = lazy((bean: Bean): Owner => ({
  kind: 'class',
  name: bean.name,
  node: bean.node,
  bean,
  framework: frameworkOf(bean),
  unit: unitOfBean(bean),
}));

/** Functions outside a class that run as its methods: `onMove.bind(this)`, `release.call(this)`. */
const borrowersIn = lazy((file: SourceFile): ReadonlyMap<Node, Bean> => {
  const borrowers = new Map<Node, Bean>();
  for (const call of callsNamed(file, ['bind', 'call', 'apply'])) {
    const receiver = call.arguments[0]?.type === 'ThisExpression' ? receiverOf(call) : undefined;
    const bean = receiver?.type === 'Identifier' ? memberAround(call)?.bean : undefined;
    const fn = bean && functionOf(receiver!);
    if (fn && !enclosingFunction(fn) && !memberAround(fn)) borrowers.set(fn, bean);
  }
  return borrowers;
});

const constructorsIn = lazy((file: SourceFile): ReadonlyMap<Node, FunctionNode> => {
  const constructors = new Map<Node, FunctionNode>();
  for (const [constructor, methods] of prototypeMethodsOf(file))
    for (const fn of [constructor, ...methods.map((method) => method.fn)]) constructors.set(fn, constructor);
  return constructors;
});

const ownerOfConstructor = lazy((node: FunctionNode): Owner => {
  const unit = unitOfConstructor(node);
  return {
    kind: 'constructor',
    name: functionName(node) ?? 'object',
    node,
    framework: frameworkOfConstructor(node, unit),
    unit,
  };
});

function assignsItsTeardown(fn: FunctionNode): boolean {
  if (fn.type === 'ArrowFunctionExpression' || /^(MethodDefinition|Property)$/.test(fn.parent.type)) return false;
  return methodsAssignedIn(fn).some(
    ({ name, fn: method }) => isTeardownName(name, fileOf(fn)) && thisScopeOf(method) === fn,
  );
}

/** The code that calls a hook, past the callbacks of other hooks. */
export function hookCallerOf(call: Node): Node {
  const fn = enclosingFunction(call);
  const phase = fn && hookRunning(fn)?.phase;
  return phase && phase !== 'effect' ? hookCallerOf(fn) : (fn ?? fileOf(call).program);
}

const setupsIn = lazy((file: SourceFile): ReadonlySet<Node> => {
  const hooks = [...hooksIn(file)].filter(
    ({ phase, call, argument, at }) =>
      argument && call.length > 0 && /^(setup|teardown|cleanup)$/.test(phase) && !memberAround(at),
  );
  const callers = new Set(hooks.map(({ at }) => hookCallerOf(at)));
  if (listedCallsIn('componentCalls', file).length > 0) callers.add(file.program);
  return callers;
});

/** The teardowns that a function gives its caller, as `return { dispose() {…} }`. One that is returned bare has no name. */
export const teardownsReturnedBy = lazy((fn: FunctionNode): Method[] =>
  resultsOf(fn).flatMap((result): Method | Method[] => {
    const value = valueOf(result);
    const bare = functionOf(value);
    if (bare) return bare.params.length === 0 && undoesWorkOf(bare, fn) ? { name: '', fn: bare } : [];
    return (value.type === 'ObjectExpression' ? value.properties : []).flatMap((entry) => {
      const name = entry.type === 'Property' ? keyName(entry.key, entry.computed) : undefined;
      const teardown = name && endsForGood(name, fileOf(fn)) && entry.type === 'Property' && functionOf(entry.value);
      return teardown ? { name, fn: teardown } : [];
    });
  }),
);

/** Whether a function removes listeners or ends resources, and puts back nothing that its maker takes off. */
function undoesWorkOf(undo: FunctionNode, maker: FunctionNode): boolean {
  const withRole = (root: Node, role: string): Call[] =>
    listenerMethodCallsIn(root).filter((call) => methodCalledBy(call)!.role === role);
  const removed = new Set(withRole(maker, 'remove').map((call) => squeezed(call.arguments[1])));
  if (withRole(undo, 'add').some((call) => removed.has(squeezed(call.arguments[1])))) return false;
  return (
    withRole(undo, 'remove').length > 0 || nodesIn(undo, 'CallExpression').some(({ callee }) => RELEASES.at(callee))
  );
}

const RELEASES = apiTable(
  ({ resources }) => resources?.filter(({ kind }) => kind !== 'debounce'),
  ({ release }) => release,
);

function unitAround(node: Node): Unit {
  const outer = ownerOf(node.parent!);
  if (outer.kind !== 'module') return outer.unit;
  let root = node;
  for (let fn = enclosingFunction(node); fn; fn = enclosingFunction(fn)) root = fn;
  return unitOfCode(root === node && hookRunning(node as FunctionNode) ? outer.node : root);
}

function ownerOfFunction(node: FunctionNode): Owner | undefined {
  const file = fileOf(node);
  if (hookRunning(node)?.phase === 'effect') return { kind: 'effect', name: 'effect', node, unit: unitAround(node) };
  const constructor = constructorsIn(file).get(node) ?? (assignsItsTeardown(node) ? node : undefined);
  if (constructor) return ownerOfConstructor(constructor);
  if (setupsIn(file).has(node)) return { kind: 'setup', name: 'component', node, unit: unitAround(node) };
  const borrower = enclosingFunction(node) ? undefined : borrowersIn(file).get(node);
  if (borrower) return ownerOfBean(borrower);
  if (memberAround(node) || hookRunning(node) || teardownsReturnedBy(node).length === 0) return undefined;
  const outer = ownerOf(node.parent);
  const isFree = outer.kind === 'module' || outer.kind === 'factory' || outer.node.type === 'Program';
  return isFree ? { kind: 'factory', name: 'object', node, unit: unitAround(node) } : undefined;
}

function ownerOfObject(node: NodeOf<'ObjectExpression'>): Owner | undefined {
  const own = methodsIn(node);
  const framework =
    own.length > 0
      ? frameworkOfOptions(
          node,
          own.map(({ name }) => name),
        )
      : undefined;
  const ends = ({ name, fn }: Method): boolean =>
    endsForGood(name, fileOf(node)) || (isNamedToUndo(fn) && listenerMethodCallsIn(fn).length > 0);
  if (!framework && !own.some(ends)) return undefined;
  // A literal that only closes over variables is a handle of the code around it.
  const usesItself = nodesIn(node, 'ThisExpression').some((self) => thisScopeOf(self)?.parent?.parent === node);
  if (!usesItself && !(framework && !enclosingFunction(node))) return undefined;
  return {
    kind: 'object',
    name: framework ? 'component' : 'object',
    node,
    framework,
    unit: unitOfObject(node, framework),
  };
}

const ownerAt = lazy((node: Node): Owner | undefined => {
  if (isFunction(node)) return ownerOfFunction(node);
  if (node.type === 'ObjectExpression') return ownerOfObject(node);
  if (isClass(node)) return ownerOfBean(beanAt(node));
  const [kind, name] = setupsIn(fileOf(node)).has(node)
    ? (['setup', 'component'] as const)
    : (['module', 'module'] as const);
  return { kind, name, node, unit: unitOfCode(node) };
});

/** The nearest owner at or around a node. */
export function ownerOf(node: Node): Owner {
  for (let outer = node; ; outer = outer.parent!) {
    const mayOwn = isFunction(outer) || isClass(outer) || outer.type === 'ObjectExpression' || outer.type === 'Program';
    const owner = mayOwn ? ownerAt(outer) : undefined;
    if (owner) return owner;
  }
}

/** Whether a framework makes and drops the owner, so that it ends even if it has no teardown. */
export function isComponent({ kind, framework }: Owner): boolean {
  return framework !== undefined || kind === 'effect' || kind === 'setup';
}

/** Whether a node runs for the class as a whole, and so belongs to no instance. */
export function isStatic(node: Node): boolean {
  return memberAround(node)?.static ?? thisScopeOf(node)?.type === 'StaticBlock';
}

/** The functions that run when an owner is made, once for each. */
export function constructorsOf({ bean, kind, node }: Owner): FunctionNode[] {
  if (bean) return lineageOf(bean).beans.flatMap((base) => constructorOf(base)?.body ?? []);
  return kind !== 'effect' && isFunction(node) ? [node] : [];
}
