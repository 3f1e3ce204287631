import type { Bean } from '../analysis/classes/bean.js';
import { fieldsOf, findField, type Field } from '../analysis/classes/fields.js';
import { lineageOf } from '../analysis/classes/inheritance.js';
import { isSealedOff, memberTag, visibilityOf, type Member } from '../analysis/classes/members.js';
import { isClass } from '../analysis/syntax/ast.js';
import { lookUp } from '../analysis/syntax/bindings.js';
import { textOf } from '../analysis/syntax/source-file.js';
import { resultTypeOf } from '../analysis/types/declared.js';
import { bareName } from '../model/names.js';
import { literalKey, memberAccess, styleOf } from './code-style.js';
import type { Edit } from './edit.js';
import { ClassReferences } from './imports.js';
import { addDocTag, addMembers } from './insertions.js';
import { assignmentsTo, genericsOf, jsonTypeOf, pairLines } from './json-code.js';
import { constructionOf, type Restored } from './json-construction.js';
import { cast, type Conversion, type ConversionContext } from './json-conversions.js';
import { fieldsSavedBy, inheritedBy, isConstructedLike, madeBy, pairOf, type JsonPair } from './json-inheritance.js';
import { argumentFor, fieldByField, isFinal, throughOwnPair, throughPair } from './json-instances.js';
import { accessTo, conversionFor, holdsNoData, isOpaque, stateOf, type Entry } from './json-state.js';
import { subclassesOf } from './member-access.js';
import { isDeclarationFile, superClassOf } from './members/access.js';
import { propertyBackedBy } from './members/accessors.js';
import { isRefusal, refuse, type Outcome, type Warning } from './members/outcome.js';

/** Why no pair can be written for a class, as a sentence for the user. */
class Obstacle extends Error {}

/** The pairs that one request needs: the class's own, and those of the classes of its file that it holds. */
interface Plan {
  readonly edits: Edit[];
  readonly references: ClassReferences;
  /** In the order in which they were begun. */
  readonly pairs: Map<Bean, 'writing' | 'written'>;
  readonly refused: Set<Bean>;
}

/** What a pair falls short of. Only the class that the user asked about may have any. */
interface Shortfall {
  readonly leftOut: Field[];
  readonly untyped: Field[];
  readonly warnings: Warning[];
  /** What `fromJSON` takes after the JSON. */
  readonly needed: string[];
}

interface Saved extends Entry, Restored {
  /** The entry of the object that `toJSON` gives; none for what a base class saves. */
  readonly saved?: string;
}

/** Writes the pair of a class that a field holds, or leaves the plan as it was. */
function tryPair(bean: Bean, plan: Plan): boolean {
  const [edits, pairs] = [plan.edits.length, plan.pairs.size];
  try {
    writePair(bean, plan);
    return true;
  } catch (error) {
    if (!(error instanceof Obstacle)) throw error;
    plan.edits.length = edits;
    for (const begun of [...plan.pairs.keys()].slice(pairs)) plan.pairs.delete(begun);
    plan.refused.add(bean);
    return false;
  }
}

function instanceConversion(bean: Bean, holder: Bean, plan: Plan, context: ConversionContext): Conversion | undefined {
  const name = plan.refused.has(bean) ? undefined : plan.references.nameOf(bean, holder);
  if (!name) return undefined;
  const state = plan.pairs.get(bean);
  const pair = state ? undefined : pairOf(bean);
  if (pair?.restore.bean === bean) return throughPair(name, context, pair);
  if (bean.file !== holder.file) return fieldByField(bean, name, context);
  // A field of a base class's type may hold any subclass, which the saved form would not tell.
  if (!isFinal(bean)) return undefined;
  if (state === 'writing') return throughOwnPair(name, jsonTypeOf(bean), context);
  return state || tryPair(bean, plan) ? throughPair(name, context) : undefined;
}

function checkClass({ node, name }: Bean): void {
  if (!isClass(node) || node.abstract || node.declare) throw new Obstacle(`${name} cannot be constructed.`);
  if (!lookUp(name, node.body) || (!node.id && node.parent.type !== 'VariableDeclarator'))
    throw new Obstacle('The class has no name to construct it by.');
}

function ownValues(bean: Bean, base: Member | undefined, plan: Plan, short: Shortfall | undefined): Saved[] {
  const { file } = bean;
  const context: ConversionContext = {
    file,
    around: [],
    callbacks: 0,
    nonFinite: false,
    typeParameters: bean.node.typeParameters?.params.map(({ name }) => name.name) ?? [],
    instances: (nested, inner) => instanceConversion(nested, bean, plan, inner),
  };
  const state = stateOf(bean).filter(({ field }) => !isDeclarationFile(field.bean));
  const inherited = base && resultTypeOf(base.signatures[0]!);
  const keys = new Set(inherited?.kind === 'object' ? inherited.fields().map(({ name }) => name) : []);
  return state.flatMap((entry): Saved | [] => {
    const { field, type, holder } = entry;
    if (base && (lineageOf(base.bean).beans.includes(field.bean) || findField(base.bean, field.name))) return [];
    const conversion = holdsNoData(type, field) ? undefined : conversionFor(bean, entry, context);
    if (typeof conversion !== 'object') {
      if (conversion && !short) throw new Obstacle(conversion);
      short?.leftOut.push(field);
      if (!short && field.bean === bean) plan.edits.push(addDocTag(field.node, '@transient'));
      return [];
    }
    if (isOpaque(type) && !context.typeParameters.includes(type.text)) short?.untyped.push(field);
    let key = bareName(field.name);
    while (keys.has(key) || (key !== field.name && state.some((other) => other.field.name === key))) key = `_${key}`;
    keys.add(key);
    const saved = `${literalKey(file, key)}: ${conversion.save(`this${accessTo(field, bean)}${holder?.read ?? ''}`)},`;
    return { ...entry, saved, code: conversion.restore(`json${memberAccess(file, key)}`) };
  });
}

/** How a subclass reads a `#` field of its base, and writes it: through the accessors of its property. */
function accessorsFor(field: Field): Entry['holder'] {
  const { read, write } = propertyBackedBy(field) ?? {};
  if (!read || !write) return undefined;
  const [getter, setter] = [read, write].map(({ member }) => memberAccess(field.bean.file, member.name));
  return {
    read: getter + (read.style === 'native' ? '' : '()'),
    write: (value) => (write.style === 'native' ? `${setter} = ${value}` : `${setter}(${value})`),
  };
}

/** What the base's `toJSON` saves, as read from the instance that its `fromJSON` gives. */
function inheritedValues(bean: Bean, { save }: JsonPair, short: Shortfall | undefined): Saved[] {
  const saved = fieldsSavedBy(save);
  return stateOf(save.bean).flatMap((entry): Saved | [] => {
    const { field, type, holder } = entry;
    if (!saved.includes(field) || holdsNoData(type, field)) return [];
    const isHidden = isSealedOff(field) || visibilityOf(field) === 'protected' || !!memberTag(field, 'private');
    if (!field.name.startsWith('#'))
      return { ...entry, code: `base${accessTo(field, bean, isHidden)}${holder?.read ?? ''}` };
    const accessors = holder ? undefined : accessorsFor(field);
    if (accessors) return { ...entry, holder: accessors, code: `base${accessors.read}` };
    if (!short) throw new Obstacle(`${field.name} is private to ${field.bean.name}.`);
    short.leftOut.push(field);
    return [];
  });
}

/** Without `short`, anything less than a pair that gives back an equal object is an obstacle. */
function writePair(bean: Bean, plan: Plan, short?: Shortfall): void {
  const { file, name } = bean;
  checkClass(bean);
  const inherited = inheritedBy(bean);
  if (isRefusal(inherited)) throw new Obstacle(inherited.refused);
  const { save, pair: base } = inherited;
  const { beans, unseenBase } = lineageOf(bean);
  const unseen = base
    ? undefined
    : (save?.bean.name ?? beans.find(isDeclarationFile)?.name ?? (unseenBase && textOf(unseenBase)));
  const gap = save ? `${unseen} has no static fromJSON` : 'it is out of sight';
  if (unseen && !short) throw new Obstacle(`The state that ${name} inherits cannot be restored: ${gap}.`);
  plan.pairs.set(bean, 'writing');
  const own = ownValues(bean, save, plan, short);
  const type = name + genericsOf(bean).applied;
  const delegates = base && madeBy(base.restore) === 'this' && isConstructedLike(bean, base.restore.bean);
  const values = [...(base && !delegates ? inheritedValues(bean, base, short) : []), ...own];
  const { args, passed, filled, needed } = constructionOf(bean, delegates ? [] : values, ['json', 'restored', 'base']);
  const [missing] = delegates ? [] : needed;
  if (missing && (!short || base || needed.some((it) => !it.type)))
    throw new Obstacle(`No saved field gives ${missing.name} to the constructor of ${name}.`);

  const kept = values.filter((value) => {
    if (passed.has(value.field) || assignmentsTo(bean, value)) return true;
    if (!short) throw new Obstacle(`${value.field.name} is read-only, and the constructor does not take it.`);
    return void short.leftOut.push(value.field);
  });
  const entries = kept.flatMap(({ saved }) => saved ?? []);
  if (entries.length === 0 && !base)
    throw new Obstacle(`${name} has no state ${short?.leftOut.length ? 'that JSON can hold' : 'to save'}.`);
  const assignments = kept.flatMap((value) => (filled.has(value.field) ? [] : (assignmentsTo(bean, value) ?? [])));
  const baseName = base && textOf(superClassOf(bean)!);
  const json = argumentFor(base, baseName ?? '', 'json', bean);
  // A subclass cannot copy `#` fields, so it must be able to have them restored into an instance of its own.
  const isExtensible = !styleOf(file).typescript || !bean.node.typeParameters;
  const made = isExtensible && subclassesOf(bean).length > 0 && fieldsOf(bean).some((it) => it.name.startsWith('#'));
  const creation = delegates
    ? cast(file, `super.fromJSON(${json})`, type)
    : `new ${made ? 'this' : type}(${args.join(', ')})`;
  const body = [
    ...(kept.some(({ saved }) => !saved) ? [`const base = ${baseName}.fromJSON(${json});`] : []),
    ...(assignments.length === 0
      ? [`return ${creation};`]
      : [`const restored = ${creation};`, ...assignments, 'return restored;']),
  ];
  plan.edits.push(addMembers(bean, pairLines(bean, inherited, entries, delegates ? [] : needed, body)));
  plan.pairs.set(bean, 'written');
  if (unseen)
    short!.warnings.push({
      brief: `without the state of ${unseen}`,
      detail: `The state that ${name} inherits from ${unseen} is not restored: ${gap}.`,
    });
  if (missing) short!.needed.push(...needed.map((it) => it.name));
}

const MOST_NAMED = 3;

function warningsOf({ leftOut, untyped, warnings, needed }: Shortfall): Warning[] {
  const about = (names: readonly string[], brief: string, detail: string): Warning | [] => {
    const few = names.length > MOST_NAMED ? `${names[0]} and ${names.length - 1} more` : names.join(', ');
    return names.length > 0 ? { brief: `${brief} ${few}`, detail: `${detail}: ${names.join(', ')}.` } : [];
  };
  return [
    about(
      leftOut.map(({ name }) => name),
      'leaves out',
      'These cannot be restored from JSON, and are left out',
    ),
    about(
      untyped.map(({ name }) => name),
      'knows no type for',
      'These have no known type, and come back only if they hold plain data',
    ),
    ...warnings,
    about(needed, 'fromJSON also takes', 'No saved field gives the constructor these, so the caller of fromJSON must'),
  ].flat();
}

function attempt(bean: Bean, mayFallShort: boolean, refused = new Set<Bean>()): Outcome {
  const plan: Plan = { edits: [], references: new ClassReferences(), pairs: new Map(), refused };
  const short: Shortfall = { leftOut: [], untyped: [], warnings: [], needed: [] };
  try {
    writePair(bean, plan, mayFallShort ? short : undefined);
  } catch (error) {
    if (error instanceof Obstacle) return refuse(error.message);
    throw error;
  }
  const code = plan.edits.map(({ text }) => text).join('\n');
  // A `fromJSON` that takes more than the JSON cannot restore the instances that its own fields hold.
  const callsItself = code.includes(`${bean.name}.fromJSON(`) && !refused.has(bean);
  if (callsItself && short.needed.length > 0) return attempt(bean, mayFallShort, new Set([bean]));
  const marks = short.leftOut.filter((field) => field.bean === bean).map(({ node }) => addDocTag(node, '@transient'));
  const edits = new Map([...marks, ...plan.edits].map((edit) => [`${edit.range.join()} ${edit.text}`, edit]));
  return { edits: [...plan.references.editsFor(code), ...edits.values()], warnings: warningsOf(short) };
}

/**
 * Gives a class a `toJSON` and a `fromJSON` that undo each other, and so too the file's classes that it holds.
 * Callbacks and host objects are left out and marked `@transient`. Nothing where data would be lost.
 */
export function addJsonMethods(bean: Bean): Edit[] | undefined {
  const outcome = attempt(bean, false);
  return isRefusal(outcome) ? undefined : [...outcome.edits];
}

/** Why `addJsonMethods` gives nothing, as a sentence. */
export function obstacleToJsonMethods(bean: Bean): string | undefined {
  const outcome = attempt(bean, false);
  return isRefusal(outcome) ? outcome.refused : undefined;
}

/** As `addJsonMethods`, for a user who is told first of all that the pair cannot restore. */
export function generateJsonMethods(bean: Bean): Outcome {
  return attempt(bean, true);
}
