import { membersOf, type Bean } from '../analysis/classes/bean.js';
import {
  isCallable,
  isOptionalParameter,
  parameterName,
  parametersOf,
  type Member,
  type Signature,
} from '../analysis/classes/members.js';
import { lazy } from '../analysis/lazy.js';
import { lastName, outermost, parameterTarget, type Node } from '../analysis/syntax/ast.js';
import { bindingOf, readsOf } from '../analysis/syntax/bindings.js';
import { fits } from '../analysis/types/compare.js';
import { parameterTypeOf, resultTypeOf } from '../analysis/types/declared.js';
import { typeOf } from '../analysis/types/expressions.js';
import { primitive, withoutNullish, type Type } from '../analysis/types/type.js';
import { accessorName, decapitalize } from './names.js';

export type Role = 'read' | 'write' | 'indexedRead' | 'indexedWrite' | 'indexedInsert' | 'indexedRemove';

/** One signature whose name and parameters follow an accessor pattern. Its types may still break the pattern. */
export interface Accessor {
  readonly member: Member;
  readonly signature: Signature;
  readonly role: Role;
  readonly style: 'native' | 'get' | 'set' | 'is' | 'list';
  /** The name that the member spells: `item` for `getItemAt`, and nothing for `removeAt`. */
  readonly property: string;
  readonly index?: Node;
  readonly value?: Node;
}

const INDEX_NAME = /^_?(i|idx|ix|index|pos|position|at|nth|slot)$|[a-z](Index|Idx)$|_index$/;
const LIST_METHODS = new Set(['splice', 'at', 'with', 'toSpliced']);

function isUsedAsIndex(read: Node, isNumber: boolean): boolean {
  const node = outermost(read);
  const parent = node.parent!;
  if (parent.type === 'CallExpression')
    return parent.arguments[0] === node && LIST_METHODS.has(lastName(parent.callee) ?? '');
  if (parent.type === 'BinaryExpression')
    return /^[<>]/.test(parent.operator) && [parent.left, parent.right].some((side) => lastName(side) === 'length');
  if (parent.type !== 'MemberExpression' || parent.property !== node) return false;
  const { kind } = withoutNullish(typeOf(parent.object));
  return kind === 'array' || kind === 'tuple' || (isNumber && kind !== 'object');
}

/** A number is an index only when it is named or used as one. */
export function isIndexParameter(parameter: Node): boolean {
  const name = parameterName(parameter);
  const numeric = fits(withoutNullish(parameterTypeOf(parameter)), primitive('number'));
  if (name === undefined || parameter.type === 'RestElement' || numeric === 'no') return false;
  // A `position` is as often a point, unless it is known to be a number.
  if (INDEX_NAME.test(name) && (numeric === 'yes' || !/^_?(pos|at|slot)/.test(name))) return true;
  const binding = bindingOf(parameterTarget(parameter));
  return binding !== undefined && readsOf(binding).some((read) => isUsedAsIndex(read, numeric === 'yes'));
}

function accessorsFrom(member: Member, signature: Signature): Accessor[] {
  const parameters = parametersOf(signature);
  const [first, second] = parameters;
  const required = parameters.filter((parameter) => !isOptionalParameter(parameter)).length;
  const base = { member, signature };
  if (member.kind === 'getter') return [{ ...base, role: 'read', style: 'native', property: member.name }];
  if (member.kind === 'setter')
    return [{ ...base, role: 'write', style: 'native', property: member.name, value: first }];
  if (!isCallable(member)) return [];

  const named = accessorName(member.name);
  if (!named) {
    const [, verb, noun = ''] = /^(insert|add|remove|delete)(\p{Lu}.*)?$/u.exec(member.name) ?? [];
    const inserts = verb === 'insert' || verb === 'add';
    if (!verb || required > (inserts ? 2 : 1) || (inserts && !second)) return [];
    // `addAt(item, index)` is as common as `insertAt(index, item)`.
    const index = parameters.slice(0, inserts ? 2 : 1).find(isIndexParameter);
    if (!index || (verb === 'add' && !noun.endsWith('At'))) return [];
    const property = decapitalize(noun.replace(/At$|(At|By)Index$/, ''));
    const value = inserts ? (index === first ? second : first) : undefined;
    return [{ ...base, role: inserts ? 'indexedInsert' : 'indexedRemove', style: 'list', property, index, value }];
  }

  const { prefix: style, property } = named;
  const element = property.replace(/^at$|At$|(At|By)Index$/, '');
  if (style === 'set') {
    if (!first || first.type === 'RestElement') return [];
    const index =
      second && required <= 2 ? [first, ...(element === property ? [] : [second])].find(isIndexParameter) : undefined;
    if (index && required === 2)
      return [
        { ...base, role: 'indexedWrite', style, property: element, index, value: index === first ? second : first },
      ];
    return required <= 1 ? [{ ...base, role: 'write', style, property, value: first }] : [];
  }
  const whole: Accessor[] = required === 0 ? [{ ...base, role: 'read', style, property }] : [];
  const indexed = first && required <= 1 && style === 'get' && isIndexParameter(first);
  if (!indexed) return whole;
  // `getItem(index = 0)` always reads one element; `getItems(index?)` reads all or one.
  return [
    ...(first.type === 'AssignmentPattern' ? [] : whole),
    { ...base, role: 'indexedRead', style, property: element, index: first },
  ];
}

export const accessorsIn = lazy((member: Member): readonly Accessor[] =>
  member.signatures.flatMap((signature) => accessorsFrom(member, signature)),
);

/** The accessors that a bean declares itself, static and private ones too. */
export const accessorsOf = lazy((bean: Bean): readonly Accessor[] => membersOf(bean).flatMap(accessorsIn));

/** The type that an accessor gives or takes; for an indexed one, that of an element. */
export const valueTypeOf = lazy(({ signature, value }: Accessor): Type =>
  value ? parameterTypeOf(value) : resultTypeOf(signature),
);
