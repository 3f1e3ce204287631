// What a value is by the way that it was made, where its type does not say or cannot be seen.
import { memberOfThis } from '../../analysis/classes/bean.js';
import { findField, type Field } from '../../analysis/classes/fields.js';
import { isWrite, usesOf } from '../../analysis/classes/member-uses.js';
import { placeOf } from '../../analysis/flow/places.js';
import { assignmentsTo } from '../../analysis/flow/values.js';
import { lazy } from '../../analysis/lazy.js';
import { thisKey } from '../../analysis/syntax/access-path.js';
import { isNothing } from '../../analysis/syntax/alternatives.js';
import { isFunction, lastName, outermost, propertyValue, unwrap, type Node } from '../../analysis/syntax/ast.js';
import { bindingOf, reassignmentsOf, valueOf } from '../../analysis/syntax/bindings.js';
import { fileOf } from '../../analysis/syntax/source-file.js';
import { typeFromAnnotation } from '../../analysis/types/annotations.js';
import { memberType, typeOf } from '../../analysis/types/expressions.js';
import { elementTypeOf, FUNCTION, optionsOf, UNKNOWN, withoutNullish, type Type } from '../../analysis/types/type.js';
import type { ValueApi } from '../../apis/serialization-schema.js';
import { isApi, isGlobalAmong, isListed, modelsImportedBy, type Row } from '../../model/api-lookup.js';
import { isExportOf, writtenTypeOf } from '../../model/member-signs.js';
import { unitOfCode } from '../../model/owners/units.js';
import type { Vocabulary } from '../../model/vocabulary.js';
import { isMadeObservable } from './instance-state.js';
import type { Channel } from './treatment.js';

function ownFieldAt(node: Node): Field | undefined {
  const name = thisKey(node);
  const bean = name === undefined ? undefined : memberOfThis(node)?.bean;
  return bean && findField(bean, name!);
}

/** Whether an expression is a field whose collection a library has replaced with one that JSON can save. */
export function isObservedField(node: Node): boolean {
  const field = ownFieldAt(valueOf(node));
  return !!field && isMadeObservable(field);
}

/** The name of the type that an expression is cast to, or that its variable, parameter or field is declared with. */
export function writtenTypeNameOf(node: Node): Node | undefined {
  const holder = node.type === 'TSAsExpression' ? node : (ownFieldAt(unwrap(node)) ?? bindingOf(node)?.identifier);
  const type = holder && writtenTypeOf(holder);
  return type?.type === 'TSTypeReference' ? type.typeName : undefined;
}

/** A field that is assigned again may hold anything. */
function onlyValueOf(field: Field): Node | undefined {
  const { bean, name, initialValue } = field;
  const values = new Set([
    initialValue,
    ...usesOf(bean, name)
      .filter(isWrite)
      .map(({ value }) => value),
  ]);
  const [value, other] = [...values].filter((each) => each && !isNothing(each));
  return other ? undefined : value;
}

/** The expression that makes what a constant or a field holds. */
function originOf(node: Node): Node {
  const value = valueOf(node);
  const field = ownFieldAt(value);
  const made = unwrap((field && onlyValueOf(field)) ?? value);
  return made.type === 'AwaitExpression' ? unwrap(made.argument) : made;
}

const valueRowsIn = lazy(({ apis }: Vocabulary): readonly Row<ValueApi>[] =>
  apis.flatMap((model) => (model.values ?? []).map((entry) => ({ model, entry }))),
);

function entryFor(made: Node, at: string | undefined): ValueApi | undefined {
  const name = made.type === 'CallExpression' || made.type === 'NewExpression' ? made.callee : made;
  if (lastName(name) === undefined) return undefined;
  const file = fileOf(made);
  return valueRowsIn(file.vocabulary).find(({ model, entry }) => {
    if (entry.at !== at || (model.modules && !modelsImportedBy(file).has(model))) return false;
    return entry.global ? isGlobalAmong(entry.from, name) : name !== made && isApi(model, entry.from, name);
  })?.entry;
}

/** A value that a library has made. For a proxy, `target` is the type behind it and `source` the expression. */
interface Made {
  readonly entry: ValueApi;
  readonly target: Type;
  readonly source: Node | undefined;
}

function madeBy(call: Node, at?: string): Made | undefined {
  const entry = entryFor(call, at);
  if (!entry) return undefined;
  const [source] = 'arguments' in call ? call.arguments : [];
  const stated = 'typeArguments' in call ? call.typeArguments?.params[0] : undefined;
  return { entry, source, target: stated ? typeFromAnnotation(stated) : source ? typeOf(source) : UNKNOWN };
}

/** Whether a deep proxy puts another proxy around a value: plain objects, arrays, maps and sets that are not marked. */
function isProxied(type: Type, source: Node | undefined): boolean {
  const value = source && valueOf(source);
  if (value?.type === 'CallExpression' && isListed('unproxied', value.callee)) return false;
  return optionsOf(withoutNullish(type)).every(
    (option) =>
      /^(object|array|tuple)$/.test(option.kind) || (option.kind === 'global' && /^(Map|Set)$/.test(option.name)),
  );
}

/** What a deep proxy gives for a key, or for an element. */
function partOf({ entry, target, source }: Made, key: string | undefined): Made | undefined {
  const holder = source && valueOf(source);
  const isElement = key === undefined || /^\d+$/.test(key);
  const type = isElement ? elementTypeOf(target) : memberType(target, key);
  const inner =
    holder?.type === 'ArrayExpression'
      ? (holder.elements[0] ?? undefined)
      : holder?.type === 'ObjectExpression' && key !== undefined
        ? propertyValue(holder, key)
        : undefined;
  return entry.deep && isProxied(type, inner) ? { entry, target: type, source: inner } : undefined;
}

function madeAt(node: Node): Made | undefined {
  const value = originOf(node);
  const binding = bindingOf(value);
  const pattern = binding?.identifier.parent;
  if (pattern?.type === 'ArrayPattern' && pattern.parent.type === 'VariableDeclarator' && pattern.parent.init)
    return reassignmentsOf(binding!).length > 0
      ? undefined
      : madeBy(unwrap(pattern.parent.init), String(pattern.elements.indexOf(binding!.identifier)));
  const whole = madeBy(value);
  if (whole || value.type !== 'MemberExpression') return whole;
  const key = lastName(value);
  const held = key === undefined ? undefined : madeBy(originOf(value.object), key);
  if (held && held.entry.is !== 'Proxy') return held;
  const outer = held ? undefined : madeAt(value.object);
  const made = held ?? (outer && partOf(outer, key));
  if (!made) return undefined;
  const later = assignmentsTo(unitOfCode(fileOf(node).program), placeOf(value)).map((assignment) => assignment.value);
  return [made.source, ...later].every((source) => isProxied(made.target, source)) ? made : undefined;
}

function typeOfMade({ entry: { is }, target }: Made): Type {
  if (is === 'Function') return FUNCTION;
  return { kind: 'global', name: is, args: is === 'Proxy' ? [target] : [], text: is, isMade: true };
}

/** Only structured clone tells a proxy from its target, and only a proxy with no traps of its own is like it. */
function seenBy({ format }: Channel, made: Made | undefined): Type | undefined {
  if (made?.entry.is !== 'Proxy' || format === 'clone') return made && typeOfMade(made);
  return made.entry.global ? UNKNOWN : made.target;
}

/** What `catch` gets is most often an error, though anything can be thrown. */
export const CAUGHT: Type = { kind: 'global', name: 'Error', args: [], text: 'Error' };

function isCaught(node: Node): boolean {
  const binding = bindingOf(node);
  const holder = binding && reassignmentsOf(binding).length === 0 ? binding.identifier.parent : undefined;
  if (!isFunction(holder)) return holder?.type === 'CatchClause';
  const call = outermost(holder).parent!;
  return (
    holder.params[0] === binding!.identifier && call.type === 'CallExpression' && lastName(call.callee) === 'catch'
  );
}

function declaredAs(node: Node): Type | undefined {
  const file = fileOf(node);
  const rows = valueRowsIn(file.vocabulary).filter(
    ({ model, entry }) => entry.types && modelsImportedBy(file).has(model),
  );
  const name = rows.length > 0 ? writtenTypeNameOf(node) : undefined;
  const entry = name && rows.find(({ model, entry: { types } }) => isExportOf(model, types, name))?.entry;
  return entry && typeOfMade({ entry, target: UNKNOWN, source: undefined });
}

/** A proxy has the type of its target, and what libraries and the platform make has none without the checker. */
export function madeTypeOf(node: Node, channel: Channel): Type | undefined {
  // A store saves the value of a ref.
  const made = madeAt(node) ?? (channel.isState ? madeBy(originOf(node), 'value') : undefined);
  const isUntyped = (): boolean => typeOf(node).kind === 'unknown';
  return seenBy(channel, made) ?? declaredAs(node) ?? (isCaught(node) && isUntyped() ? CAUGHT : undefined);
}

/** The same for a field, from the one value that its class gives it. */
export function madeTypeOfField(field: Field, channel: Channel): Type | undefined {
  const value = onlyValueOf(field);
  return value && seenBy(channel, madeAt(value));
}

/** What a copy by spreading still holds of a deep proxy, under a key or as an element. */
export function spreadTypeOf(source: Node, key: string | undefined, channel: Channel): Type | undefined {
  const whole = madeAt(source);
  return seenBy(channel, whole && partOf(whole, key));
}
