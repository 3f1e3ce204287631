import { memberAround } from '../../../analysis/classes/bean.js';
import { findInherited } from '../../../analysis/classes/inheritance.js';
import { isOptionalParameter, parametersOf } from '../../../analysis/classes/members.js';
import { lazy } from '../../../analysis/lazy.js';
import {
  enclosingFunction,
  lastName,
  unwrap,
  type Call,
  type FunctionNode,
  type Node,
} from '../../../analysis/syntax/ast.js';
import { functionOf } from '../../../analysis/syntax/bindings.js';
import { nodesIn, resultsOf } from '../../../analysis/syntax/node-index.js';
import { fileOf } from '../../../analysis/syntax/source-file.js';
import { bareName } from '../../../model/names.js';
import { frameworkOf } from './components.js';
import { isTeardownName, openersOf } from './lifecycle-names.js';
import { returnedTeardowns, type Owner } from './owners.js';
import { isSelf } from './spelling.js';

export interface Teardown {
  /** As a message names it: `dispose()`, `its cleanup`. */
  readonly label: string;
  readonly fn: FunctionNode;
  /** The methods that undo it, as `start()` undoes `stop()`. With none, it is the end. */
  readonly openers: readonly FunctionNode[];
}

/** `dispose` for the teardown `dispose()`. */
export function teardownName({ label }: Teardown): string {
  return label.replace(/\(\)$/, '');
}

const UNMOUNT_HOOK = /^on(BeforeUnmount|Unmounted|ScopeDispose|Destroy|Deactivated)$/;

function teardownMethods({ methods, node }: Owner): Teardown[] {
  return [...methods].flatMap(([name, fn]) => {
    if (!isTeardownName(name, fileOf(node))) return [];
    const opener = openersOf(name);
    // `remove(item)` and `close(tab)` end something else than their object.
    if (opener && !parametersOf(fn).every(isOptionalParameter)) return [];
    const openers = opener ? [...methods].flatMap(([other, body]) => (opener.test(bareName(other)) ? body : [])) : [];
    return { label: `${name}()`, fn, openers };
  });
}

/** What ends an owner's life, the final ones first. */
export const teardownsOfOwner = lazy((owner: Owner): readonly Teardown[] => {
  const final = (label: string, fn: FunctionNode | undefined): Teardown[] => (fn ? [{ label, fn, openers: [] }] : []);
  switch (owner.kind) {
    case 'module':
      return [];
    case 'effect':
      return resultsOf(owner.node as FunctionNode).flatMap((result) =>
        final("the effect's cleanup", functionOf(result)),
      );
    case 'factory':
      return returnedTeardowns(owner.node as FunctionNode).flatMap(({ name, fn }) =>
        final(name ? `${name}()` : 'the returned function', fn),
      );
    case 'setup':
      return nodesIn(owner.node, 'CallExpression').flatMap(({ callee, arguments: [hook] }) => {
        const name = hook && callee.type === 'Identifier' ? callee.name : '';
        if (UNMOUNT_HOOK.test(name)) return final(`${name}()`, functionOf(hook!));
        const mount = name === 'onMount' ? functionOf(hook!) : undefined;
        return mount && !mount.async
          ? resultsOf(mount).flatMap((result) => final("onMount's cleanup", functionOf(result)))
          : [];
      });
    default: {
      const rank = (teardown: Teardown): number => (openersOf(teardownName(teardown)) ? 1 : 0);
      return teardownMethods(owner).sort((a, b) => rank(a) - rank(b));
    }
  }
});

/** Whether a framework makes and drops the owner, so that it ends even if it has no teardown. */
export function isComponent({ kind, bean, name }: Owner): boolean {
  return bean ? frameworkOf(bean) !== undefined : kind === 'effect' || (kind !== 'constructor' && name === 'component');
}

/** The function that a call runs, where that is one of the owner's methods or a function of the file. */
export function calleeOf(owner: Owner, call: Call): FunctionNode | undefined {
  let callee = unwrap(call.callee);
  if (callee.type === 'MemberExpression' && /^(call|apply)$/.test(lastName(callee) ?? ''))
    callee = unwrap(callee.object);
  if (callee.type === 'Identifier') return functionOf(callee);
  const isSuper = callee.type === 'Super' || (callee.type === 'MemberExpression' && callee.object.type === 'Super');
  const bean = isSuper ? memberAround(call)?.bean : undefined;
  if (bean) return findInherited(bean, lastName(callee) ?? 'constructor')[0]?.body;
  return callee.type === 'MemberExpression' && isSelf(callee.object)
    ? owner.methods.get(lastName(callee) ?? '')
    : undefined;
}

/** The functions that can run once these do, themselves included: through calls, setters and `items.forEach(fn)`. */
export function functionsReached(owner: Owner, starts: Iterable<FunctionNode>, most = Infinity): Set<FunctionNode> {
  const reached = new Set(starts);
  const methodNamed = (node: Node | undefined): FunctionNode | undefined =>
    node?.type === 'MemberExpression' && isSelf(node.object) ? owner.methods.get(lastName(node) ?? '') : undefined;
  for (const fn of reached) {
    for (const call of nodesIn(fn, 'CallExpression')) {
      const next = lastName(call.callee) === 'forEach' ? methodNamed(call.arguments[0]) : calleeOf(owner, call);
      if (next) reached.add(next);
      if (reached.size >= most) return reached;
    }
    for (const { left } of nodesIn(fn, 'AssignmentExpression')) {
      const setter = methodNamed(left);
      if (setter?.parent.type === 'MethodDefinition' && setter.parent.kind === 'set') reached.add(setter);
    }
  }
  return reached;
}

/** Following every method of a large class to its end would take quadratic time. */
export const MOST_FOLLOWED = 40;

/** What a method reaches, cut off at `MOST_FOLLOWED` functions. */
export const reachedFromMethod = lazy((owner: Owner) =>
  lazy((method: FunctionNode): ReadonlySet<FunctionNode> => functionsReached(owner, [method], MOST_FOLLOWED)),
);

export const reachedAtTeardown = lazy((owner: Owner): ReadonlySet<FunctionNode> =>
  functionsReached(
    owner,
    teardownsOfOwner(owner).map(({ fn }) => fn),
  ),
);

export function liesIn(functions: ReadonlySet<FunctionNode>, node: Node): boolean {
  for (let fn = enclosingFunction(node); fn; fn = enclosingFunction(fn)) if (functions.has(fn)) return true;
  return false;
}

export function runsAtTeardown(owner: Owner, node: Node): boolean {
  return liesIn(reachedAtTeardown(owner), node);
}

/** The calls that a teardown makes, itself or through what it calls. */
export const callsAtTeardown = lazy((owner: Owner): readonly Call[] =>
  [...reachedAtTeardown(owner)].flatMap((fn) => nodesIn(fn, 'CallExpression')),
);

const reachedByOpeners = lazy((teardown: Teardown) =>
  lazy((owner: Owner) => functionsReached(owner, teardown.openers)),
);

/** The teardown that should end what a node starts. `stop()` answers for what `start()` does, not for the constructor. */
export function teardownFor(owner: Owner, start: Node): Teardown | undefined {
  const teardowns = teardownsOfOwner(owner);
  const hook = owner.bean && frameworkOf(owner.bean)?.teardown;
  // A toast's `close()` only hides it: a component ends when its framework says so.
  const isMereCommand = (name: string): boolean => !!hook && name !== hook && !!openersOf(name);
  return (
    teardowns.find((teardown) => teardown.openers.length > 0 && liesIn(reachedByOpeners(teardown)(owner), start)) ??
    teardowns.find((teardown) => teardown.openers.length === 0 && !isMereCommand(teardownName(teardown)))
  );
}

const CALLS_BACK_AT_ONCE = /^(forEach|map|each|run|runOutsideAngular)$/;

/** The function that a node runs in, past callbacks that run at once, such as that of `forEach`. */
export function runnerOf(node: Node): FunctionNode | undefined {
  const fn = enclosingFunction(node);
  const call = fn?.parent;
  return call?.type === 'CallExpression' && CALLS_BACK_AT_ONCE.test(lastName(call.callee) ?? '') ? runnerOf(call) : fn;
}
