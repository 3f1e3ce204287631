import { beansOf, type Bean } from '../../analysis/classes/bean.js';
import { allMembersOf, lineageOf } from '../../analysis/classes/inheritance.js';
import type { Member } from '../../analysis/classes/members.js';
import { isSelf } from '../../analysis/flow/places.js';
import type { Unit } from '../../analysis/flow/unit.js';
import { addTo, lazy } from '../../analysis/lazy.js';
import {
  contains,
  enclosingFunction,
  isFunction,
  lastName,
  propertyValue,
  type Call,
  type FunctionNode,
  type Node,
  type NodeOf,
} from '../../analysis/syntax/ast.js';
import { bindingOf, functionOf, readsOf } from '../../analysis/syntax/bindings.js';
import { nameNodeOf } from '../../analysis/syntax/function-name.js';
import { nodesIn, nodesOf } from '../../analysis/syntax/node-index.js';
import { fileOf, type SourceFile } from '../../analysis/syntax/source-file.js';
import { isListed } from '../api-lookup.js';
import { methodCalledBy } from '../listener-methods.js';
import type { Framework } from './components.js';
import { hookAt } from './hooks.js';
import { isTeardownName } from './phases.js';
import { compiledFieldsIn, methodsIn, prototypeMethodsOf, type Method } from './prototypes.js';

// Which code speaks of the same things as a class, a constructor function, an object of options or a function.

function runsAtOnce({ callee }: Call): boolean {
  return isListed('synchronous', callee);
}

function onlyRegisters(call: Call): boolean {
  return methodCalledBy(call) !== undefined || hookAt(call) !== undefined;
}

const NONE: ReadonlyMap<string, FunctionNode> = new Map();

function byName(methods: readonly Method[]): Map<string, FunctionNode> {
  return new Map(methods.map(({ name, fn }) => [name, fn]));
}

function topStatementOf(node: Node): Node {
  return node.parent && node.parent.type !== 'Program' ? topStatementOf(node.parent) : node;
}

/** The module's own functions that each of its statements names. */
const functionsNamedIn = lazy((file: SourceFile): ReadonlyMap<Node, FunctionNode[]> => {
  const named = new Map<Node, FunctionNode[]>();
  const functions = [
    ...nodesOf(file, 'FunctionDeclaration'),
    ...nodesOf(file, 'VariableDeclarator').map(({ init }) => init),
  ];
  for (const fn of functions) {
    const binding = isFunction(fn) && !enclosingFunction(fn) ? bindingOf(nameNodeOf(fn)) : undefined;
    const statements = binding?.moduleLevel ? new Set(readsOf(binding).map(topStatementOf)) : [];
    for (const statement of statements) addTo(named, statement, fn as FunctionNode);
  }
  return named;
});

/** Some code, and the module's functions that it calls or hands on. */
function withFunctionsUsed(own: readonly Node[]): readonly Node[] {
  const parts = new Set(own);
  for (const part of parts)
    for (const fn of functionsNamedIn(fileOf(part)).get(topStatementOf(part)) ?? [])
      if (!own.some((other) => contains(other, fn) || contains(fn, other))) parts.add(fn);
  return [...parts];
}

function unitOver(parts: readonly Node[], methods: readonly Method[]): Unit {
  return {
    parts: withFunctionsUsed(parts),
    methods: byName(methods),
    getters: NONE,
    setters: NONE,
    runsAtOnce,
    onlyRegisters,
  };
}

/** The functions that code puts on its own object: `this.dispose = function () {…}`. */
export const methodsAssignedIn = lazy((root: Node): Method[] =>
  nodesIn(root, 'AssignmentExpression').flatMap(({ left, right }) => {
    if (left.type !== 'MemberExpression' || (!isFunction(right) && right.type !== 'Identifier')) return [];
    const name = lastName(left);
    if (name === undefined || (!isFunction(right) && !isTeardownName(name, fileOf(root)))) return [];
    const fn = isSelf(left.object) ? functionOf(right) : undefined;
    return fn ? { name, fn } : [];
  }),
);

const subclassesIn = lazy((file: SourceFile): ReadonlyMap<Bean, Bean[]> => {
  const subclasses = new Map<Bean, Bean[]>();
  for (const bean of beansOf(file)) for (const base of lineageOf(bean).beans.slice(1)) addTo(subclasses, base, bean);
  return subclasses;
});

export function subclassesOf(bean: Bean): readonly Bean[] {
  return subclassesIn(bean.file).get(bean) ?? [];
}

export const unitOfBean = lazy((bean: Bean): Unit => {
  const { beans } = lineageOf(bean);
  const members = allMembersOf(bean).toReversed();
  const ofKind = (...kinds: Member['kind'][]): Method[] =>
    members.flatMap(({ name, body, kind }) => (body && kinds.includes(kind) ? { name, fn: body } : []));
  const methods = [...beans.flatMap(({ node }) => methodsAssignedIn(node)), ...ofKind('method', 'field')];
  const parts = [...beans, ...subclassesOf(bean)].map(({ node }) => node);
  return { ...unitOver(parts, methods), getters: byName(ofKind('getter')), setters: byName(ofKind('setter')) };
});

export const unitOfConstructor = lazy((constructor: FunctionNode): Unit => {
  const methods = prototypeMethodsOf(fileOf(constructor)).get(constructor) ?? [];
  const parts = [constructor, ...methods.map(({ fn }) => fn)];
  return unitOver(parts, [...methods, ...parts.flatMap(methodsAssignedIn), ...compiledFieldsIn(constructor)]);
});

export function unitOfObject(object: NodeOf<'ObjectExpression'>, framework: Framework | undefined): Unit {
  return unitOver(
    [object],
    [...methodsIn(propertyValue(object, framework?.methodsOption ?? '')), ...methodsIn(object)],
  );
}

/** For a function with all that is in it, or a whole module. */
export const unitOfCode = lazy((root: Node): Unit => unitOver([root], []));
