import { memberAround } from '../classes/bean.js';
import { findInherited } from '../classes/inheritance.js';
import { lazy } from '../lazy.js';
import {
  enclosingFunction,
  lastName,
  outermost,
  receiverOf,
  unwrap,
  type Call,
  type FunctionNode,
  type Node,
} from '../syntax/ast.js';
import { bindingOf, functionOf, readsOf } from '../syntax/bindings.js';
import { functionName, nameNodeOf } from '../syntax/function-name.js';
import { callOf, escapeOfFunction, type Escape, type Use } from './escape.js';
import { isSelf, placeUnder, THIS } from './places.js';
import { accessesNamed, isInUnit, perUnit, type Unit } from './unit.js';
import { assignmentsTo } from './values.js';

const ITERATES = new Set(['forEach', 'map', 'flatMap', 'filter', 'some', 'every', 'find', 'reduce']);

function lenderOf(call: Call): Node | undefined {
  const name = call.callee.type === 'MemberExpression' ? lastName(call.callee) : undefined;
  return name === 'call' || name === 'apply' ? receiverOf(call) : undefined;
}

/** The arguments that reach the parameters: those of `f.call(this, a)` start at `a`. */
export function argumentsOf(call: Call): readonly Node[] {
  if (!lenderOf(call)) return call.arguments;
  return lastName(call.callee) === 'call' ? call.arguments.slice(1) : [];
}

/** The function behind `super` or `super.name`. */
export const inheritedAt = lazy((access: Node): FunctionNode | undefined => {
  const bean = memberAround(access)?.bean;
  return bean && findInherited(bean, lastName(access) ?? 'constructor')[0]?.body;
});

/** The function that an expression is or names: one of the file, or a method of the unit. */
export function functionAt(unit: Unit, node: Node): FunctionNode | undefined {
  const inner = unwrap(node);
  if (inner.type === 'Super' || (inner.type === 'MemberExpression' && inner.object.type === 'Super'))
    return inheritedAt(inner);
  if (inner.type !== 'MemberExpression') return functionOf(inner);
  return isSelf(inner.object) ? unit.methods.get(lastName(inner) ?? '') : undefined;
}

export function calleeOf(unit: Unit, call: Call): FunctionNode | undefined {
  return functionAt(unit, lenderOf(call) ?? call.callee);
}

export function isIteration(call: Call): boolean {
  return ITERATES.has(lastName(call.callee) ?? '');
}

/** The call that runs an inline function on the spot, as `forEach` does. */
export function immediateCallerOf(unit: Unit, fn: FunctionNode): Call | undefined {
  const call = outermost(fn).parent;
  if (call?.type !== 'CallExpression') return undefined;
  return call.callee === outermost(fn) || isIteration(call) || unit.runsAtOnce(call) ? call : undefined;
}

/** The function that a node runs in, past callbacks that run on the spot. */
export function functionAround(unit: Unit, node: Node): FunctionNode | undefined {
  const fn = enclosingFunction(node);
  const call = fn && immediateCallerOf(unit, fn);
  return call ? functionAround(unit, call) : fn;
}

/** A place from which a function is run, or is handed to other code that may run it. */
export interface Run {
  readonly at: Node;
  readonly how: 'call' | 'callback' | 'markup' | 'escape' | 'return';
  readonly call?: Call;
}

function runAt(unit: Unit, use: Use): Run | [] {
  const { at } = use;
  if (use.kind === 'argument')
    return {
      at: use.call,
      call: use.call,
      how: isIteration(use.call) || unit.runsAtOnce(use.call) ? 'call' : 'callback',
    };
  if (use.kind === 'call') return { at: use.call, call: use.call, how: 'call' };
  if (use.kind === 'markup' || use.kind === 'escape' || use.kind === 'return') return { at, how: use.kind };
  // Whatever goes through a collection of functions is taken to call them.
  return use.inCollection ? { at, how: 'call' } : [];
}

const runsThrough = perUnit((unit, { uses }: Escape): readonly Run[] => uses.flatMap((use) => runAt(unit, use)), []);

export const runsOf: (unit: Unit, fn: FunctionNode) => readonly Run[] = perUnit((unit, fn: FunctionNode) => {
  const name = functionName(fn) ?? '';
  if (unit.setters.get(name) === fn)
    return assignmentsTo(unit, placeUnder(THIS, name)).map(({ at }): Run => ({ at, how: 'call' }));
  if (unit.getters.get(name) === fn)
    return accessesNamed(unit, name).flatMap((at): Run | [] =>
      at.type === 'MemberExpression' && isSelf(at.object) ? { at, how: 'call' } : [],
    );
  return runsThrough(unit, escapeOfFunction(unit, fn));
}, []);

/** The calls that name a function and give it its arguments. */
export const directCallsOf: (unit: Unit, fn: FunctionNode) => readonly Call[] = perUnit((unit, fn: FunctionNode) => {
  const name = nameNodeOf(fn);
  const binding = name.type === 'Identifier' && !/Definition$|^Property$/.test(name.parent.type) && bindingOf(name);
  const mentions = binding ? readsOf(binding) : accessesNamed(unit, functionName(fn) ?? '');
  return mentions.flatMap((mention) => {
    const call = callOf(mention) ?? (mention.parent?.type === 'MemberExpression' ? callOf(mention.parent) : undefined);
    return call && calleeOf(unit, call) === fn && isInUnit(unit, call) ? call : [];
  });
}, []);

/** How many functions a search goes back through, the nearest first. In a bundle, everything leads to a common helper. */
export const MOST_CALLERS = 48;

/**
 * A chain of sites that leads to a node, from the first of them for which `isEntry` holds: the node itself comes
 * last. It goes only through the runs that `follows` accepts, and on from the sites that `leaves` does.
 */
export function pathTo(
  unit: Unit,
  node: Node,
  isEntry: (site: Node) => boolean,
  follows: (run: Run) => boolean,
  leaves: (site: Node) => boolean = () => true,
): Node[] | undefined {
  const next = new Map<Node, Node | undefined>([[node, undefined]]);
  const left = new Set<FunctionNode>();
  for (const site of next.keys()) {
    if (isEntry(site)) {
      const path: Node[] = [];
      for (let step: Node | undefined = site; step; step = next.get(step)) path.push(step);
      return path;
    }
    const fn = enclosingFunction(site);
    if (!fn || left.has(fn) || !leaves(site)) continue;
    if (left.add(fn).size > MOST_CALLERS) break;
    for (const run of runsOf(unit, fn)) if (!next.has(run.at) && follows(run)) next.set(run.at, site);
  }
  return undefined;
}
