import type { Bean } from '../analysis/classes/bean.js';
import type { Field } from '../analysis/classes/fields.js';
import { findMembers, lineageOf } from '../analysis/classes/inheritance.js';
import { isOptionalParameter, parameterName, parametersOf } from '../analysis/classes/members.js';
import { isClass, keyName, parameterTarget, type Node } from '../analysis/syntax/ast.js';
import { lookUp } from '../analysis/syntax/bindings.js';
import { fits } from '../analysis/types/compare.js';
import { parameterTypeOf } from '../analysis/types/declared.js';
import { instanceType } from '../analysis/types/instances.js';
import { withoutNullish, type Type } from '../analysis/types/type.js';
import { backReferenceOf } from '../checks/serialization/back-references.js';
import { isDerived, isHandler, ownStateOf } from '../checks/serialization/instance-state.js';
import { lossesIn } from '../checks/serialization/losses.js';
import { isTransient } from '../checks/serialization/persistence/settings-state.js';
import {
  effectiveConstructorOf,
  fieldFor,
  fieldKeeping,
  savedFieldNamed,
} from '../checks/serialization/restoration.js';
import { bareName } from '../model/names.js';
import { literalKey, memberAccess, stringLiteral, styleOf } from './code-style.js';
import type { Edit } from './edit.js';
import { codeOf } from './expression-code.js';
import { addMembers } from './insertions.js';
import { AS_IT_IS, cast, conversionOf, type Conversion } from './json-conversions.js';
import { isNameTaken, isReadonlyMember, isUsableIn, subclassesOf } from './member-access.js';
import { markTransient } from './persistence-fixes.js';

/** Why no pair can be written for a class, as a sentence for the user. */
class Obstacle extends Error {}

interface Saved {
  readonly field: Field;
  readonly type: Type;
  readonly key: string;
  readonly save: string;
  readonly restore: string;
}

/** The pairs that one request needs: the class's own, and those of the classes in its fields. */
interface Plan {
  readonly edits: Edit[];
  readonly writing: Set<Bean>;
  readonly written: Set<Bean>;
}

function jsonTypeOf({ name, file }: Bean, typeArguments = ''): string {
  return `ReturnType<${name}${typeArguments}[${stringLiteral(file, 'toJSON')}]>`;
}

function instanceConversion(bean: Bean, holder: Bean, plan: Plan): Conversion | undefined {
  const { file, name } = bean;
  // A field of a base class's type may hold any subclass, which the saved form would not tell.
  const isExtended = subclassesOf(bean).length > 0;
  if (file !== holder.file || isExtended || bean.node.typeParameters) return undefined;
  if (!plan.writing.has(bean)) {
    if (!plan.written.has(bean)) writePair(bean, plan);
    return { save: (value) => `${value}.toJSON()`, restore: (json) => `${name}.fromJSON(${json})` };
  }
  // TypeScript cannot infer a result type that holds itself, so the casts cut the circle.
  const opaque = (value: string): string => cast(file, value, '{ toJSON(): unknown }');
  return {
    save: (value) => `${styleOf(file).typescript ? `(${opaque(value)})` : opaque(value)}.toJSON()`,
    restore: (json) => `${name}.fromJSON(${cast(file, json, jsonTypeOf(bean))})`,
  };
}

/** Whether a field holds nothing but callbacks or objects of the running program. */
function holdsNoData(type: Type, field: Field): boolean {
  const present = withoutNullish(type);
  const isCollection = present.kind === 'global' && /^(Readonly)?(Map|Set)$/.test(present.name);
  const item = present.kind === 'array' ? present.element : isCollection ? present.args.at(-1) : undefined;
  if (item) return holdsNoData(item, field);
  const losses =
    present.kind === 'function' || present.kind === 'global'
      ? lossesIn({ path: '', type: present, optional: false }, { format: 'json', file: field.bean.file })
      : [];
  return losses.some(({ subject }) => subject === 'function' || subject === 'live object');
}

/** Data that needs no conversion is still copied, so that the saved form and the object share no list. */
function unshared(type: Type, optional: boolean): Conversion {
  const copy = (value: string): string => `[...${value}]`;
  return type.kind === 'array' && !optional ? { save: copy, restore: copy } : AS_IT_IS;
}

function savedFieldsOf(bean: Bean, plan: Plan): Saved[] {
  const { file } = bean;
  const instance = instanceType(bean);
  const state = instance.kind === 'object' ? ownStateOf(instance) : [];
  const context = {
    file,
    around: [],
    callbacks: 0,
    instances: (nested: Bean) => instanceConversion(nested, bean, plan),
  };
  const keys = new Set<string>();
  return state.flatMap(({ field, optional, type: typeOfEntry }): Saved | [] => {
    if (!field || isTransient(field) || isHandler(field) || isDerived(field)) return [];
    const type = typeOfEntry();
    if (holdsNoData(type, field)) {
      if (field.bean === bean) plan.edits.push(...markTransient(field));
      return [];
    }
    if (!isUsableIn(bean, field)) throw new Obstacle(`${field.name} is private to ${field.bean.name}.`);
    const back = backReferenceOf(field);
    if (back && !(back.holder && isTransient(back.holder)))
      throw new Obstacle(`${bean.name}.${field.name}${back.steps} is a circular reference.`);
    const found = conversionOf(type, context, optional);
    if (!found)
      throw new Obstacle(
        `There is no sure way to save and restore ${bean.name}.${field.name}. Mark it @transient to leave it out.`,
      );
    const conversion = found === AS_IT_IS ? unshared(type, optional) : found;
    let key = bareName(field.name);
    while (keys.has(key) || (key !== field.name && state.some(({ name }) => name === key))) key = `_${key}`;
    keys.add(key);
    const save = conversion.save(`this${memberAccess(file, field.name)}`);
    return { field, type, key, save, restore: conversion.restore(`json${memberAccess(file, key)}`) };
  });
}

/** The constructor's arguments, and the fields that they are sure to fill. */
function constructionOf(bean: Bean, saved: readonly Saved[]): { args: string[]; filled: Set<Field> } {
  const constructor = effectiveConstructorOf(bean);
  const args: string[] = [];
  const filled = new Set<Field>();
  const argumentFor = (field: Field | undefined, parameter: Node): string | undefined => {
    const source = saved.find((it) => it.field === field);
    if (!source || fits(source.type, parameterTypeOf(parameter)) === 'no') return undefined;
    if (fieldKeeping(bean, parameter) === field) filled.add(source.field);
    return source.restore;
  };
  const signature = constructor?.signatures.at(-1);
  for (const [at, parameter] of (signature ? parametersOf(signature) : []).entries()) {
    const target = parameterTarget(parameter);
    const argument =
      target.type === 'ObjectPattern'
        ? objectArgument(bean, target.properties, saved)
        : parameter.type === 'RestElement'
          ? undefined
          : argumentFor(fieldFor(bean, constructor!, parameter, at), parameter);
    if (argument !== undefined) args.push(argument);
    else if (isOptionalParameter(parameter)) break;
    else
      throw new Obstacle(
        `No saved field gives ${parameterName(parameter) ?? 'an argument'} to the constructor of ${bean.name}.`,
      );
  }
  return { args, filled };
}

function objectArgument(bean: Bean, pattern: readonly Node[], saved: readonly Saved[]): string | undefined {
  const entries = pattern.map((entry) => {
    const key = entry.type === 'Property' ? keyName(entry.key, entry.computed) : undefined;
    const source = key === undefined ? undefined : saved.find(({ field }) => field === savedFieldNamed(bean, key));
    return source && `${literalKey(bean.file, key!)}: ${source.restore}`;
  });
  return entries.includes(undefined) ? undefined : `{ ${entries.join(', ')} }`;
}

function assignmentsTo(target: string, { field, type, restore }: Saved): string[] {
  const { file } = field.bean;
  const access = target + memberAccess(file, field.name);
  if (!isReadonlyMember(field)) return [`${access} = ${restore};`];
  if (!field.name.startsWith('#'))
    return [`Object.assign(${target}, { ${literalKey(file, field.name)}: ${restore} });`];
  // A private field that cannot be assigned can still be filled.
  if (type.kind === 'array' && !type.readonly) return [`${access}.splice(0, Infinity, ...${restore});`];
  const name = type.kind === 'global' ? type.name : '';
  if (name !== 'Map' && name !== 'Set')
    throw new Obstacle(`${field.name} is read-only, and the constructor does not take it.`);
  const fill = name === 'Map' ? `(value, key) => ${access}.set(key, value)` : `(item) => ${access}.add(item)`;
  return [`${access}.clear();`, `${restore}.forEach(${fill});`];
}

function checkClass(bean: Bean): void {
  const { node, name } = bean;
  if (!isClass(node) || node.abstract || node.declare) throw new Obstacle(`${name} cannot be constructed.`);
  if (!lookUp(name, node.body) || (!node.id && node.parent.type !== 'VariableDeclarator'))
    throw new Obstacle('The class has no name to construct it by.');
  if (lineageOf(bean).unseenBase) throw new Obstacle(`The state that ${name} inherits is out of sight.`);
  if (findMembers(bean, 'toJSON').length + findMembers(bean, 'fromJSON', true).length > 0)
    throw new Obstacle(`${name} already has toJSON() or fromJSON().`);
  if (isNameTaken(bean, 'toJSON') || isNameTaken(bean, 'fromJSON', true))
    throw new Obstacle(`A subclass of ${name} already has toJSON() or fromJSON().`);
}

function writePair(bean: Bean, plan: Plan): void {
  checkClass(bean);
  plan.writing.add(bean);
  const { file, name, node } = bean;
  const saved = savedFieldsOf(bean, plan);
  if (saved.length === 0) throw new Obstacle(`${name} has no state to save.`);
  const { args, filled } = constructionOf(bean, saved);
  const generics = node.typeParameters?.params ?? [];
  const applied = generics.length > 0 ? `<${generics.map((it) => it.name.name).join(', ')}>` : '';
  const declared =
    generics.length > 0 ? `<${generics.map((it) => codeOf(it).replace(/^((in|out) )+/, '')).join(', ')}>` : '';
  const creation = `new ${name}${applied}(${args.join(', ')})`;
  const rest = saved.filter(({ field }) => !filled.has(field));
  const body =
    rest.length === 0
      ? [`return ${creation};`]
      : [`const restored = ${creation};`, ...rest.flatMap((it) => assignmentsTo('restored', it)), 'return restored;'];
  const heading = styleOf(file).typescript
    ? [`static fromJSON${declared}(json: ${jsonTypeOf(bean, applied)}): ${name}${applied} {`]
    : [`/** @param {${jsonTypeOf(bean)}} json */`, 'static fromJSON(json) {'];
  const entries = saved.map(({ key, save }) => `\t\t${literalKey(file, key)}: ${save},`);
  plan.edits.push(
    addMembers(bean, [
      'toJSON() {',
      '\treturn {',
      ...entries,
      '\t};',
      '}',
      '',
      ...heading,
      ...body.map((line) => `\t${line}`),
      '}',
    ]),
  );
  plan.writing.delete(bean);
  plan.written.add(bean);
}

function attempt(bean: Bean): Edit[] | Obstacle {
  const plan: Plan = { edits: [], writing: new Set(), written: new Set() };
  try {
    writePair(bean, plan);
    return plan.edits;
  } catch (error) {
    if (error instanceof Obstacle) return error;
    throw error;
  }
}

/**
 * Gives a class a `toJSON` and a `fromJSON` that undo each other, and so too the file's classes that it holds.
 * Callbacks and host objects are left out and marked `@transient`. Nothing where data would be lost.
 */
export function addJsonMethods(bean: Bean): Edit[] | undefined {
  const result = attempt(bean);
  return result instanceof Obstacle ? undefined : result;
}

/** Why `addJsonMethods` gives nothing, as a sentence. */
export function obstacleToJsonMethods(bean: Bean): string | undefined {
  const result = attempt(bean);
  return result instanceof Obstacle ? result.message : undefined;
}
