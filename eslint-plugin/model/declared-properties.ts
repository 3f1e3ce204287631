import { membersNamed, membersOf, type Bean } from '../analysis/classes/bean.js';
import { fieldsOf, findField, initializerOf } from '../analysis/classes/fields.js';
import { lineageOf } from '../analysis/classes/inheritance.js';
import { modulesOf } from '../analysis/flow/qualified-names.js';
import { lazy } from '../analysis/lazy.js';
import { isFunction, keyName, lastName, type Node } from '../analysis/syntax/ast.js';
import { constantOf } from '../analysis/syntax/constants.js';
import { definitionOf } from '../analysis/syntax/declarations.js';
import { typeFromAnnotation } from '../analysis/types/annotations.js';
import { resultTypeOf } from '../analysis/types/declared.js';
import { typeOf } from '../analysis/types/expressions.js';
import { arrayOf, primitive, unionOf, UNKNOWN, type Type } from '../analysis/types/type.js';
import type { PropertyApi } from '../apis/schema.js';
import { isAmong, type Row } from './api-lookup.js';
import { evidenceOf, heldBy, isField, optionIn, signIn, type Holder, type Sign } from './member-signs.js';
import { frameworkOf } from './owners/components.js';
import type { Vocabulary } from './vocabulary.js';

/** A property as a class declares it to a library: `size = input(1)`, `@property() size`, an entry of a list. */
export interface DeclaredProperty {
  /** The class that declares it. */
  readonly bean: Bean;
  readonly name: string;
  readonly api: PropertyApi;
  /** The member, or the list's entry. */
  readonly node: Node;
  readonly nameNode: Node;
  /** Whether the member holds an object, such as a signal, that holds the value. */
  readonly isWrapped: boolean;
  /** The expression for the value that it starts with: the `1` in `input(1)`, and in `@Input() size = 1`. */
  readonly initialValue: Node | undefined;
  /** The type of the value, as far as the declaration adds to what the member's own type says. */
  readonly type: Type;
}

const rowsIn = lazy(({ apis }: Vocabulary): readonly Row<PropertyApi>[] =>
  apis.flatMap((model) => (model.properties ?? []).map((entry) => ({ model, entry }))),
);

const CONSTRUCTED: Readonly<Record<string, Type | undefined>> = {
  String: primitive('string'),
  Number: primitive('number'),
  Boolean: primitive('boolean'),
  Array: arrayOf(UNKNOWN),
};

function typeIn(options: Node | undefined, { typeOption }: PropertyApi): Type {
  const option = optionIn(options, typeOption);
  const name = option && lastName(option);
  return name && Object.hasOwn(CONSTRUCTED, name) ? CONSTRUCTED[name]! : UNKNOWN;
}

function applies({ option }: PropertyApi, options: Node | undefined): boolean {
  const value = optionIn(options, option);
  return option === undefined || (value !== undefined && !!constantOf(value)?.value);
}

function wrappedTypeOf({ call, typeArguments: [stated] }: Sign, api: PropertyApi, initial: Node | undefined): Type {
  const [first] = call?.arguments ?? [];
  if (!stated) return initial ? typeOf(initial) : isFunction(first) ? resultTypeOf(first) : UNKNOWN;
  const type = typeFromAnnotation(stated);
  const startsEmpty = call?.typeArguments && api.initial !== undefined && !initial;
  return startsEmpty ? unionOf([type, primitive('undefined')]) : type;
}

function declaredBy(holder: Holder): DeclaredProperty[] {
  const { bean, name, node, nameNode } = holder;
  const evidence = evidenceOf(holder);
  const found = rowsIn(bean.file.vocabulary).flatMap(({ model, entry: api }) => {
    const sign = signIn(evidence, model, api);
    return sign && applies(api, sign.decorator) ? { api, sign } : [];
  });
  // `input.required()` says more than the annotation `InputSignal`.
  const { api, sign } = found.find((each) => each.sign.call) ?? found[0] ?? {};
  if (!api || !sign) return [];
  const argument = api.initial === undefined ? undefined : sign.call?.arguments[api.initial];
  const plain = optionIn(sign.decorator, api.initialOption) ?? (isField(holder) ? holder.initialValue : undefined);
  const initialValue = sign.holdsObject ? argument : plain;
  const type = sign.holdsObject ? wrappedTypeOf(sign, api, argument) : typeIn(sign.decorator, api);
  return [{ bean, name, api, node, nameNode, isWrapped: sign.holdsObject, initialValue, type }];
}

function listedIn(bean: Bean, { model, entry: api }: Row<PropertyApi>): DeclaredProperty[] {
  const [list] = api.list === undefined ? [] : membersNamed(bean, api.list, true);
  const value = list && (initializerOf(list) ?? heldBy(list));
  const object = value && definitionOf(value);
  if (object?.type !== 'ObjectExpression') return [];
  const isImported = [...modulesOf(bean.file)].some((module) => isAmong(model.modules, module));
  if (model.modules && !isImported && frameworkOf(bean)?.model !== model) return [];
  return object.properties.flatMap((node) => {
    const name = node.type === 'Property' ? keyName(node.key, node.computed) : undefined;
    if (node.type !== 'Property' || name === undefined || !applies(api, node.value)) return [];
    const initialValue = optionIn(node.value, api.initialOption) ?? findField(bean, name)?.initialValue;
    return { bean, name, api, node, nameNode: node.key, isWrapped: false, initialValue, type: typeIn(node.value, api) };
  });
}

const ownDeclaredPropertiesOf = lazy((bean: Bean): readonly DeclaredProperty[] => {
  const accessors = membersOf(bean).filter((member) => !member.static && /^[gs]etter$/.test(member.kind));
  return [
    ...[...fieldsOf(bean), ...accessors].flatMap(declaredBy),
    ...rowsIn(bean.file.vocabulary).flatMap((row) => listedIn(bean, row)),
  ];
});

/** By name, own and inherited, of any visibility. The nearest declaration counts. */
export const declaredPropertiesOf = lazy((bean: Bean): ReadonlyMap<string, DeclaredProperty> => {
  const byName = new Map<string, DeclaredProperty>();
  for (const property of lineageOf(bean).beans.flatMap(ownDeclaredPropertiesOf))
    if (!byName.has(property.name)) byName.set(property.name, property);
  return byName;
});
