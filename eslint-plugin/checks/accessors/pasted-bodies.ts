import { membersOf, type Bean } from '../../analysis/classes/bean.js';
import { findField } from '../../analysis/classes/fields.js';
import { findMembers, lineageOf } from '../../analysis/classes/inheritance.js';
import { keepsValue, memberTag, parameterName, type Member } from '../../analysis/classes/members.js';
import { addTo, lazy } from '../../analysis/lazy.js';
import { thisKey } from '../../analysis/syntax/access-path.js';
import { keyName, lastName, unwrap, type Node } from '../../analysis/syntax/ast.js';
import { bindingOf, valueOf } from '../../analysis/syntax/bindings.js';
import { nodesIn } from '../../analysis/syntax/node-index.js';
import { textOf } from '../../analysis/syntax/source-file.js';
import { fits } from '../../analysis/types/compare.js';
import { typeOfField } from '../../analysis/types/declared.js';
import { withoutNullish } from '../../analysis/types/type.js';
import { coreOf, halvesOf, partnerOf, type Half } from '../../model/halves.js';
import { bareName, capitalize } from '../../model/names.js';
import { slotsOf } from './slots.js';

/** An accessor that is, word for word, that of another property, down to a name that it should have changed. */
export interface PastedBody {
  readonly owner: Half;
  /** Each place that spells the other property's name. */
  readonly places: readonly Node[];
  readonly used: string;
  readonly expected: string;
}

/** A name in an accessor: a member, an object that is called on, or a string that is passed. */
interface Mention {
  readonly name: string;
  readonly node: Node;
  /** The text of the object that it is a member of, or else what kind of name it is. */
  readonly holder: string;
}

const VARIABLE = '(variable)';
const STRING = '(string)';

const mentionsIn = lazy((member: Member): readonly Mention[] => {
  const mentions: Mention[] = [];
  const parameters = new Set(member.body?.params.map(parameterName));
  for (const { object, property, computed } of nodesIn(member.node, 'MemberExpression')) {
    const name = computed ? undefined : keyName(property, false);
    if (name !== undefined) mentions.push({ name, node: property, holder: textOf(unwrap(object)) });
    else if (property.type === 'Identifier' && bindingOf(property)?.moduleLevel)
      mentions.push({ name: property.name, node: property, holder: `${textOf(unwrap(object))}[]` });
    if (object.type === 'Identifier' && !parameters.has(object.name))
      mentions.push({ name: object.name, node: object, holder: VARIABLE });
  }
  for (const call of nodesIn(member.node, 'CallExpression'))
    for (const node of call.arguments)
      if (node.type === 'Literal' && typeof node.value === 'string')
        mentions.push({ name: node.value, node, holder: STRING });
  return mentions;
});

/** The body without its spaces and comments, and with the parameter's name, which pasting may change, taken out. */
function shapeOf({ member, role, value }: Half): string {
  const parameter = value && parameterName(value);
  const text = textOf(member.body!.body).replace(/\/\*[^]*?\*\/|\s\/\/.*/g, '');
  const neutral = parameter ? text.replace(/[.#'"]?[\w$]+/g, (word) => (word === parameter ? '@' : word)) : text;
  return `${role} ${member.static} ${neutral.replace(/[\s;]+/g, '')}`;
}

const twinsIn = lazy((bean: Bean): ReadonlyMap<Half, readonly Half[]> => {
  const byShape = new Map<string, Half[]>();
  const byLastName = new Map<string, Half[]>();
  for (const half of halvesOf(bean)) {
    // Twins end with the same name, which is quicker to find than their shape.
    const last = half.member.body && nodesIn(half.member.body.body, 'MemberExpression').at(-1);
    if (half.member.body) addTo(byLastName, half.role + (last ? lastName(last) : ''), half);
  }
  for (const alike of byLastName.values())
    if (alike.length > 1) for (const half of alike) addTo(byShape, shapeOf(half), half);
  // More than a few of a kind are stubs, and to compare them all would be quadratic.
  const groups = [...byShape.values()].filter(({ length }) => length > 1 && length <= 8);
  return new Map(groups.flatMap((twins) => twins.map((half) => [half, twins] as const)));
});

function wordFor({ property }: Half): string {
  return capitalize(bareName(property).replace(/^is(?=\p{Lu})|(?<=.)\$$/gu, ''));
}

/** `_onCloseEmitter` for `_onOpenEmitter`, from `onOpen` to `onClose`. Nothing where a name lacks the word. */
function reworded(name: string, from: Half, to: Half): string | undefined {
  const word = wordFor(from);
  const start = name.indexOf(bareName(name));
  const isFirst = capitalize(name.slice(start)).startsWith(word);
  const at = isFirst ? start : name.indexOf(word);
  const rest = name.slice(at + word.length);
  if (at < 0 || /^[\p{Ll}\d]/u.test(rest)) return undefined;
  const other = wordFor(to);
  const isLower = name.charAt(at) !== word.charAt(0);
  return name.slice(0, at) + (isLower ? other.charAt(0).toLowerCase() + other.slice(1) : other) + rest;
}

function spells({ name, holder }: Mention, half: Half): boolean {
  return holder === STRING ? coreOf(name.replaceAll('-', '')) === half.core : reworded(name, half, half) !== undefined;
}

const mentionedIn = lazy(
  (bean: Bean): ReadonlySet<string> =>
    new Set(membersOf(bean).flatMap((member) => mentionsIn(member).map(({ holder, name }) => `${holder} ${name}`))),
);

/** Whether `this.expected` is state that could stand where `this.used` does. */
function isLikeField({ member: { bean, static: isStatic } }: Half, used: string, expected: string): boolean {
  const declared = findMembers(bean, expected, isStatic);
  if (declared.some((other) => !keepsValue(other) || other.body)) return false;
  if (isStatic) return declared.length > 0;
  const [a, b] = [used, expected].map((name) => findField(bean, name));
  if (!b) return false;
  const [one, other] = [a ?? b, b].map((field) => withoutNullish(typeOfField(field)));
  return fits(one!, other!) !== 'no' || one!.kind === other!.kind;
}

/** Whether a mention writes a field of the class, on what a method of the object gives: `this.draft().size`. */
function isOnOwnVersion({ name, node: { parent } }: Omit<Mention, 'holder'>, { member }: Half): boolean {
  // What is only read from such a result may be any record's.
  const isWritten =
    parent?.type === 'MemberExpression' &&
    parent.parent.type === 'AssignmentExpression' &&
    parent.parent.left === parent;
  const object = isWritten ? valueOf(parent.object) : undefined;
  const isVersion = object?.type === 'CallExpression' && !object.arguments[0] && thisKey(object.callee) !== undefined;
  return isVersion && !!findField(member.bean, name);
}

/** The name that stands to an accessor's property as a mention does to the owner's, if the class has such a thing. */
function counterpartOf(mention: Mention, owner: Half, half: Half): string | undefined {
  const { holder, name } = mention;
  const partner = partnerOf(half);
  const theirs = partner ? mentionsIn(partner.member).filter((other) => other.holder === holder) : [];
  if (holder === STRING) return theirs.find((other) => spells(other, half))?.name;
  const expected = reworded(name, owner, half)!;
  if (holder === 'this' || isOnOwnVersion(mention, half))
    return isLikeField(half, name, expected) ? expected : undefined;
  const isKnown =
    holder === VARIABLE
      ? theirs.some((other) => other.name === expected)
      : lineageOf(half.member.bean).beans.some((bean) => mentionedIn(bean).has(`${holder} ${expected}`));
  return isKnown ? expected : undefined;
}

export function pastedBodyIn(half: Half): PastedBody | undefined {
  const { member } = half;
  const twins = halvesOf(member.bean).length > 1 ? twinsIn(member.bean).get(half) : undefined;
  if (!twins || memberTag(member, 'deprecated')) return undefined;
  const mentions = mentionsIn(member);
  if (mentions.some((mention) => spells(mention, half))) return undefined;
  // What a plain slot means is settled with more care elsewhere, which knows aliases and pending values.
  const keys = slotsOf(half).flatMap(({ form, key, keyNode }) =>
    form === 'element' || isOnOwnVersion({ name: key, node: keyNode }, half) ? [] : keyNode,
  );
  for (const owner of twins) {
    const places = owner.core === half.core ? [] : mentions.filter((mention) => spells(mention, owner));
    const [first] = places;
    if (!first || places.some(({ node }) => keys.includes(node))) continue;
    const expected = counterpartOf(first, owner, half);
    if (expected === undefined) continue;
    const same = places.filter(({ name, holder }) => name === first.name && holder === first.holder);
    return { owner, places: same.map(({ node }) => node), used: first.name, expected };
  }
  return undefined;
}
