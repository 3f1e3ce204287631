// Classes, constructors with their prototypes, and object literals, under one description.
import { beanAt, memberAround, membersOf, type Bean } from '../analysis/classes/bean.js';
import { lineageOf } from '../analysis/classes/inheritance.js';
import { placeOf } from '../analysis/flow/places.js';
import type { Unit } from '../analysis/flow/unit.js';
import { addTo, lazy } from '../analysis/lazy.js';
import {
  isClass,
  isFunction,
  lastName,
  outermost,
  thisScopeOf,
  type FunctionNode,
  type Node,
} from '../analysis/syntax/ast.js';
import { definitionOf } from '../analysis/syntax/declarations.js';
import { fileOf, type SourceFile } from '../analysis/syntax/source-file.js';
import { constructorAt } from './owners/prototypes.js';
import { unitOfBean, unitOfCode } from './owners/units.js';
import { entriesIn, prototypeEntriesIn, type Entry } from './prototype-entries.js';

/** A function whose `this` is an object of the type. */
export interface TypeFunction {
  readonly name: string;
  readonly kind: 'constructor' | 'method' | 'getter' | 'setter';
  readonly fn: FunctionNode;
}

export interface ObjectType {
  readonly name: string;
  readonly bean: Bean | undefined;
  /** Its own, then those that it inherits from classes in sight. */
  readonly functions: readonly TypeFunction[];
  /** What is on the prototype or in the literal. A class's members are not among them. */
  readonly entries: readonly Entry[];
  readonly unit: Unit;
}

function functionsAmong(entries: readonly Entry[]): TypeFunction[] {
  return entries.flatMap(({ name, kind, value: fn }) =>
    isFunction(fn) && fn.type !== 'ArrowFunctionExpression'
      ? { name, kind: kind === 'value' ? 'method' : kind, fn }
      : [],
  );
}

function typeFrom(name: string, entries: readonly Entry[], constructor?: FunctionNode): ObjectType {
  const functions = functionsAmong(entries);
  if (constructor) functions.unshift({ name, kind: 'constructor', fn: constructor });
  const ofKind = (wanted: TypeFunction['kind']): Map<string, FunctionNode> =>
    new Map(functions.flatMap(({ name, kind, fn }) => (kind === wanted ? [[name, fn]] : [])));
  const unit: Unit = {
    ...unitOfCode(fileOf(entries[0]!.value).program),
    parts: functions.map(({ fn }) => fn),
    methods: ofKind('method'),
    getters: ofKind('getter'),
    setters: ofKind('setter'),
  };
  return { name, bean: undefined, functions, entries, unit };
}

const typeOfBean = lazy((bean: Bean): ObjectType => {
  const functions = lineageOf(bean)
    .beans.flatMap(membersOf)
    .flatMap(({ name, kind, body: fn, static: isStatic }): TypeFunction | [] =>
      fn && !isStatic ? { name, kind: kind === 'field' || kind === 'auto-accessor' ? 'method' : kind, fn } : [],
    );
  return { name: bean.name, bean, functions, entries: [], unit: unitOfBean(bean) };
});

export const typeOfLiteral = lazy((literal: Node): ObjectType | undefined => {
  const entries = entriesIn(literal);
  return entries.length > 0 ? typeFrom('object', entries) : undefined;
});

/** The types whose prototypes a file fills. */
export const prototypeTypesIn = lazy((file: SourceFile): readonly ObjectType[] => {
  const groups = new Map<string, ReturnType<typeof prototypeEntriesIn>[number][]>();
  for (const found of prototypeEntriesIn(file)) addTo(groups, placeOf(found.constructorName).id, found);
  return [...groups.values()].map((group): ObjectType => {
    const { constructorName } = group[0]!;
    const [constructor, entries] = [
      constructorAt(constructorName) ?? definitionOf(constructorName),
      group.flatMap(({ entries }) => entries),
    ];
    const type = typeFrom(
      lastName(constructorName) ?? 'object',
      entries,
      isFunction(constructor) ? constructor : undefined,
    );
    if (!isClass(constructor)) return type;
    const { bean, functions, unit } = typeOfBean(beanAt(constructor));
    const [parts, methods] = [[...unit.parts, ...type.unit.parts], new Map([...unit.methods, ...type.unit.methods])];
    return { ...type, bean, functions: [...functions, ...type.functions], unit: { ...unit, parts, methods } };
  });
});

const prototypeTypesByFunction = lazy(
  (file: SourceFile): ReadonlyMap<Node, ObjectType> =>
    new Map(prototypeTypesIn(file).flatMap((type) => type.functions.map(({ fn }) => [fn, type]))),
);

/** The type of `this` at a node. Nothing in a static member, or in a function that is no type's. */
export function typeOfThisAt(node: Node): ObjectType | undefined {
  const scope = thisScopeOf(node);
  if (!scope) return undefined;
  const member = memberAround(scope);
  if (member && (member.node === scope || member.body === scope))
    return member.static ? undefined : typeOfBean(member.bean);
  const holder = outermost(scope).parent;
  const type = prototypeTypesByFunction(fileOf(node)).get(scope);
  if (type ?? holder?.type !== 'Property') return type;
  // The `this` of a descriptor's accessor is the object that it is put on.
  return /^[gs]et$/.test(lastName(holder.key) ?? '') ? undefined : typeOfLiteral(holder.parent);
}

/** How a message names a function: `getSize()`, `get size`. */
export function functionLabel({ name, kind }: Pick<TypeFunction, 'name' | 'kind'>): string {
  if (kind === 'constructor') return 'the constructor';
  return kind === 'method' ? `${name}()` : `${kind.slice(0, 3)} ${name}`;
}
