import { beanAt, beansOf, memberAround, type Bean } from '../../../analysis/classes/bean.js';
import { allMembersOf, lineageOf } from '../../../analysis/classes/inheritance.js';
import { addTo, lazy } from '../../../analysis/lazy.js';
import {
  enclosingFunction,
  isFunction,
  keyName,
  lastName,
  outermost,
  propertyValue,
  receiverOf,
  thisScopeOf,
  type FunctionNode,
  type Node,
  type NodeOf,
} from '../../../analysis/syntax/ast.js';
import { bindingOf, functionOf, valueOf } from '../../../analysis/syntax/bindings.js';
import { callsNamed } from '../../../analysis/syntax/calls.js';
import { stringOf } from '../../../analysis/syntax/constants.js';
import { functionName } from '../../../analysis/syntax/function-name.js';
import { nodesIn, resultsOf } from '../../../analysis/syntax/node-index.js';
import { fileOf, squeezed, type SourceFile } from '../../../analysis/syntax/source-file.js';
import { endsForGood, isTeardownName, soundsLikeUndoing, VUE_MOUNT_OPTION } from './lifecycle-names.js';
import { apiCallsIn } from './listener-apis.js';
import { methodsIn, prototypeMethodsOf, type Method } from './prototypes.js';
import { isSelf } from './spelling.js';

/** Something with a life of its own, which must end what it starts. */
export interface Owner {
  /**
   * `constructor` is a function with prototype methods or a `this.dispose = …`; `object` a literal with life-cycle
   * methods; `setup` what calls `onMounted` and its kin; `factory` a function that returns its own teardown; `module`
   * all the rest, which lives as long as the program.
   */
  readonly kind: 'class' | 'constructor' | 'object' | 'effect' | 'setup' | 'factory' | 'module';
  readonly name: string;
  readonly node: Node;
  readonly bean?: Bean;
  /** The code that speaks of the same things: its own, that of bases and subclasses, or an effect's component. */
  readonly scope: readonly Node[];
  /** What `this.name()` runs. */
  readonly methods: ReadonlyMap<string, FunctionNode>;
}

const EFFECT = /^(use(Isomorphic)?(Layout|Insertion)?Effect|\$effect)$/;
const SETUP_HOOK = /^on((Before)?(Mount|Unmount)(ed)?|(A|Dea)ctivated|ScopeDispose|Destroy)$/;

function byName(methods: readonly Method[]): Map<string, FunctionNode> {
  return new Map(methods.map(({ name, fn }) => [name, fn]));
}

/** The functions that code puts on its own object: `this.dispose = function () {…}`. */
function assignedMethods(root: Node): Method[] {
  return nodesIn(root, 'AssignmentExpression').flatMap(({ left, right }) => {
    if (left.type !== 'MemberExpression' || (!isFunction(right) && right.type !== 'Identifier')) return [];
    const name = lastName(left);
    if (name === undefined || (!isFunction(right) && !isTeardownName(name, fileOf(root)))) return [];
    const fn = isSelf(left.object) ? functionOf(right) : undefined;
    return fn ? { name, fn } : [];
  });
}

const assignedIn = lazy(assignedMethods);

const subclassesIn = lazy((file: SourceFile): Map<Bean, Bean[]> => {
  const subclasses = new Map<Bean, Bean[]>();
  for (const bean of beansOf(file)) for (const base of lineageOf(bean).beans.slice(1)) addTo(subclasses, base, bean);
  return subclasses;
});

/** Functions outside a class that run as its methods: `onMove.bind(this)`, `release.call(this)`. */
const borrowersIn = lazy((file: SourceFile): Map<Node, Bean> => {
  const borrowers = new Map<Node, Bean>();
  for (const call of callsNamed(file, ['bind', 'call', 'apply'])) {
    if (call.arguments[0]?.type !== 'ThisExpression') continue;
    const receiver = receiverOf(call);
    const bean = receiver?.type === 'Identifier' ? memberAround(call)?.bean : undefined;
    const fn = bean && functionOf(receiver!);
    if (fn && !enclosingFunction(fn) && !memberAround(fn)) borrowers.set(fn, bean);
  }
  return borrowers;
});

export const ownerOfBean = lazy((bean: Bean): Owner => {
  const { beans } = lineageOf(bean);
  const borrowed = [...borrowersIn(bean.file)].flatMap(([fn, borrower]) => (beans.includes(borrower) ? fn : []));
  const declared = allMembersOf(bean).flatMap(({ name, body, kind }) =>
    body && kind !== 'getter' && kind !== 'constructor' ? { name, fn: body } : [],
  );
  const family = [...beans, ...(subclassesIn(bean.file).get(bean) ?? [])];
  return {
    kind: 'class',
    name: bean.name,
    node: bean.node,
    bean,
    scope: [...family.map(({ node }) => node), ...borrowed],
    methods: byName([...beans.flatMap(({ node }) => assignedIn(node)), ...declared.reverse()]),
  };
});

const constructorsIn = lazy((file: SourceFile): Map<Node, FunctionNode> => {
  const constructors = new Map<Node, FunctionNode>();
  for (const [constructor, methods] of prototypeMethodsOf(file))
    for (const fn of [constructor, ...methods.map((method) => method.fn)]) constructors.set(fn, constructor);
  return constructors;
});

const ownerOfConstructor = lazy((node: FunctionNode): Owner => {
  const methods = prototypeMethodsOf(fileOf(node)).get(node) ?? [];
  const scope = [node, ...methods.map(({ fn }) => fn)];
  const name = functionName(node) ?? 'object';
  return { kind: 'constructor', name, node, scope, methods: byName([...methods, ...scope.flatMap(assignedIn)]) };
});

function assignsItsTeardown(fn: FunctionNode): boolean {
  if (fn.type === 'ArrowFunctionExpression' || /^(MethodDefinition|Property)$/.test(fn.parent.type)) return false;
  return (
    /^\p{Lu}/u.test(functionName(fn) ?? '') &&
    assignedIn(fn).some((method) => isTeardownName(method.name, fileOf(fn)) && thisScopeOf(method.fn) === fn)
  );
}

const setupsIn = lazy((file: SourceFile): Set<Node> => {
  const hooks = callsNamed(file, (name) => name.startsWith('on') && SETUP_HOOK.test(name)).filter(
    ({ callee, arguments: args }) => callee.type === 'Identifier' && args[0],
  );
  // A hook that is a parameter or a local is somebody's callback, and no framework's.
  const isFrameworks = ({ callee }: NodeOf<'CallExpression'>): boolean => isFromOutside(callee);
  return new Set(hooks.filter(isFrameworks).map((call) => enclosingFunction(call) ?? file.program));
});

function isFromOutside(name: Node): boolean {
  const binding = bindingOf(name);
  return !binding || binding.moduleLevel;
}

/**
 * Whether an add among removals is a slip. One whose listener the file removes elsewhere arms that again, and one for
 * errors keeps late ones from throwing.
 */
function isSlip(add: NodeOf<'CallExpression'>): boolean {
  const handler = squeezed(add.arguments[1]);
  if (!handler || stringOf(add.arguments[0]!) === 'error') return false;
  return apiCallsIn(fileOf(add).program).every(
    ({ api, call }) => api.role === 'add' || squeezed(call.arguments[1]) !== handler,
  );
}

/** The function that a function gives its caller to undo it with, as `return () => target.off(…)`. */
function returnedRemover(result: Node): Method[] {
  const fn = functionOf(result);
  const calls = fn?.params.length === 0 ? apiCallsIn(fn) : [];
  const [add, further] = calls.filter(({ api }) => api.role === 'add');
  const isUndoing = add ? !further && calls.length > 2 && isSlip(add.call) : calls.length > 0;
  return isUndoing ? [{ name: '', fn: fn! }] : [];
}

/** The teardowns that a function gives its caller, as `return { dispose() {…} }`. One that is returned bare has no name. */
export function returnedTeardowns(fn: FunctionNode): Method[] {
  return resultsOf(fn).flatMap((result) => {
    const object = valueOf(result);
    if (object.type !== 'ObjectExpression') return returnedRemover(object);
    return object.properties.flatMap((entry) => {
      const name = entry.type === 'Property' ? keyName(entry.key, entry.computed) : undefined;
      const teardown = name && endsForGood(name, fileOf(fn)) && entry.type === 'Property' && functionOf(entry.value);
      return teardown ? { name, fn: teardown } : [];
    });
  });
}

function ownerOfFunction(node: FunctionNode): Owner | undefined {
  const file = fileOf(node);
  const holder = outermost(node).parent!;
  const plain = { node, scope: [node], methods: new Map<string, FunctionNode>() };
  if (holder.type === 'CallExpression' && EFFECT.test(lastName(holder.callee) ?? ''))
    return { ...plain, kind: 'effect', name: 'effect', scope: [enclosingFunction(node) ?? file.program] };
  const constructor = constructorsIn(file).get(node) ?? (assignsItsTeardown(node) ? node : undefined);
  if (constructor) return ownerOfConstructor(constructor);
  if (setupsIn(file).has(node)) return { ...plain, kind: 'setup', name: 'component' };
  const borrower = enclosingFunction(node) ? undefined : borrowersIn(file).get(node);
  if (borrower) return ownerOfBean(borrower);
  const isFactory = !memberAround(node) && returnedTeardowns(node).length > 0 && !ownerAbove(node);
  return isFactory ? { ...plain, kind: 'factory', name: 'object' } : undefined;
}

function ownerOfObject(node: NodeOf<'ObjectExpression'>): Owner | undefined {
  const own = methodsIn(node);
  const file = fileOf(node);
  const isComponent = own.some(({ name }) => VUE_MOUNT_OPTION.test(name));
  if (
    !isComponent &&
    !own.some(({ name, fn }) => endsForGood(name, file) || (soundsLikeUndoing(name) && apiCallsIn(fn).length > 0))
  )
    return undefined;
  // A literal that only closes over variables is a handle of the code around it.
  const usesItself = nodesIn(node, 'ThisExpression').some((self) => thisScopeOf(self)?.parent?.parent === node);
  if (!usesItself && !(isComponent && !enclosingFunction(node))) return undefined;
  const methods = byName([...methodsIn(propertyValue(node, 'methods')), ...own]);
  return { kind: 'object', name: isComponent ? 'component' : 'object', node, scope: [node], methods };
}

const ownerAt = lazy((node: Node): Owner | undefined => {
  if (isFunction(node)) return ownerOfFunction(node);
  if (node.type === 'ObjectExpression') return ownerOfObject(node);
  if (node.type === 'ClassDeclaration' || node.type === 'ClassExpression') return ownerOfBean(beanAt(node));
  if (node.type !== 'Program') return undefined;
  const isSetup = setupsIn(fileOf(node)).has(node);
  const [kind, name] = isSetup ? (['setup', 'component'] as const) : (['module', 'module'] as const);
  return { kind, name, node, scope: [node], methods: new Map() };
});

function ownerAbove(node: Node): Owner | undefined {
  const owner = ownerOf(node.parent!);
  return owner.kind === 'module' || owner.kind === 'factory' ? undefined : owner;
}

const MAY_OWN: ReadonlySet<string> = new Set([
  ...['FunctionDeclaration', 'FunctionExpression', 'ArrowFunctionExpression'],
  ...['ClassDeclaration', 'ClassExpression', 'ObjectExpression', 'Program'],
]);

/** The nearest owner at or around a node. */
export function ownerOf(node: Node): Owner {
  for (let outer = node; ; outer = outer.parent!) {
    const owner = MAY_OWN.has(outer.type) ? ownerAt(outer) : undefined;
    if (owner) return owner;
  }
}

/** Whether a node runs for the class as a whole, and so belongs to no instance. */
export function isStatic(node: Node): boolean {
  return memberAround(node)?.static ?? thisScopeOf(node)?.type === 'StaticBlock';
}
