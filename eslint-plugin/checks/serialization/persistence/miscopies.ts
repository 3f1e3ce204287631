// The places where a copy method puts a value into the wrong field, or shares what it should copy.
import { allFieldsOf, findField, type Field } from '../../../analysis/classes/fields.js';
import { lineageOf } from '../../../analysis/classes/inheritance.js';
import { isWrite, usesOf } from '../../../analysis/classes/member-uses.js';
import type { Member } from '../../../analysis/classes/members.js';
import { fieldNameOf, placeOf, placeUnder, THIS } from '../../../analysis/flow/places.js';
import { valuesAt } from '../../../analysis/flow/values.js';
import { lastName, receiverOf, unwrap, type Node, type NodeOf } from '../../../analysis/syntax/ast.js';
import { nodesIn } from '../../../analysis/syntax/node-index.js';
import { textOf } from '../../../analysis/syntax/source-file.js';
import { typeOfField } from '../../../analysis/types/declared.js';
import { isGlobalAmong } from '../../../model/api-lookup.js';
import { collectionMadeBy, collectionOf, type Collection } from '../../../model/collections.js';
import { mutationsIn } from '../../../model/mutations.js';
import { stemOf } from '../../../model/names.js';
import { unitOfBean } from '../../../model/owners/units.js';
import { argumentFor, defaultOf, inputKeptBy } from './constructor-inputs.js';
import { keepingOf, transfersOf } from './copies.js';
import { isOpenEnded, type CopyMethod } from './copy-methods.js';
import { isTransient, settingOf, startOf } from './settings-state.js';
import { creationsIn, propertyStem, returnedCallsOf } from './touches.js';

type Access = NodeOf<'MemberExpression'>;

/** A value that a copy method puts into a field of the copy. */
interface Transfer {
  readonly field: Field;
  /** The copy's field, unless the value goes through the constructor. */
  readonly to: Access | undefined;
  readonly from: Access;
  /** Whether the copy gets the very object that is read. */
  readonly isShared: boolean;
}

function accessIn(value: Node | undefined): Pick<Transfer, 'from' | 'isShared'> | undefined {
  const isCloned = value?.type === 'CallExpression' && /^(clone|slice)$/.test(lastName(value.callee) ?? '');
  const from = isCloned ? receiverOf(value) : value && unwrap(value);
  return from?.type === 'MemberExpression' && !from.computed ? { from, isShared: !isCloned } : undefined;
}

/** `a.x = b.y`, `a.x = b.y.clone()`, `a.x.copy(b.y)` and `new A(b.y)`. */
function transfersIn({ method, copy }: CopyMethod): Transfer[] {
  const targets = new Set(copy.uses.map(({ node }) => node));
  const assigned = nodesIn(method.node, 'ExpressionStatement').flatMap(({ expression }): Transfer | [] => {
    const isCopyCall = expression.type === 'CallExpression' && /^copy(From)?$/.test(lastName(expression.callee) ?? '');
    const [to, value] = isCopyCall
      ? [receiverOf(expression), expression.arguments[0]]
      : expression.type === 'AssignmentExpression' && expression.operator === '='
        ? [expression.left, expression.right]
        : [];
    if (to?.type !== 'MemberExpression' || !targets.has(to)) return [];
    const [field, source] = [findField(method.bean, lastName(to)!), accessIn(value)];
    return field && source ? { field, to, from: source.from, isShared: source.isShared && !isCopyCall } : [];
  });
  const passed = creationsIn(method).flatMap((creation) =>
    allFieldsOf(method.bean).flatMap((field): Transfer | [] => {
      const input = inputKeptBy(field, method.bean);
      const argument = input && argumentFor(creation, input);
      const isOwnArgument = input?.option === undefined || argument?.parent?.type === 'Property';
      const source = isOwnArgument ? accessIn(argument) : undefined;
      const isReplaced = copy.uses.some((use) => use.name === field.name && isWrite(use));
      return source && !isReplaced
        ? { field, to: undefined, from: source.from, isShared: source.isShared && input!.isExact }
        : [];
    }),
  );
  return [...assigned, ...passed];
}

/** A value that a copy method takes from the wrong field of the original. */
export interface Miscopy {
  readonly field: Field;
  readonly to: Access | undefined;
  readonly from: Access;
  /** The original's name in the method. */
  readonly original: Node;
}

function isSound({ field, from, to }: Transfer): boolean {
  return propertyStem(lastName(from)) === stemOf(field.name) && (!to || textOf(to) !== textOf(from));
}

/** Lines that were pasted and half edited, `this.bottom = source.top` and `this.z = this.z`, and arguments out of place. */
export function miscopiesIn(found: CopyMethod): Miscopy[] {
  const { method, original } = found;
  const transfers = transfersIn(found);
  const reads = new Set(original.uses.map(({ node }) => node));
  const sound = transfers.filter((it) => isSound(it) && reads.has(it.from));
  return transfers.flatMap((transfer) => {
    const { field, to, from, isShared } = transfer;
    if (isSound(transfer)) return [];
    const other = reads.has(from) ? findField(method.bean, lastName(from)!) : undefined;
    if (!to) {
      // The field that is read has a parameter of its own, and no other field that keeps this one agrees with it.
      const [meant, own] = [inputKeptBy(field, method.bean)!, other && inputKeptBy(other, method.bean)];
      const isElsewhere = !!own && (own.position !== meant.position || own.option !== meant.option);
      const isNamesake = stemOf(meant.name ?? '') === stemOf(field.name);
      return isElsewhere && isNamesake ? { field, to, from, original: from.object } : [];
    }
    if (sound.length === 0 || original.stems.has(stemOf(field.name))) return [];
    const miscopy = { field, to, from, original: sound[0]!.from.object };
    if (textOf(to) === textOf(from)) return isShared && !isOpenEnded(found) ? miscopy : [];
    const isPasted = other && sound.some((it) => it.field === other) && startOf(other) === startOf(field);
    return isPasted && settingOf(field, keepingOf(found)) ? miscopy : [];
  });
}

/** A part that a copy shares with its original, and that the class changes in place. */
export interface SharedPart {
  readonly field: Field;
  /** The read of the field, or the original where all its fields are assigned at once. */
  readonly from: Node;
  readonly change: Node;
  readonly changer: Member;
  readonly collection: Collection | undefined;
}

/** The first change that a method makes inside a field's value, unless it has just put a new value there. */
function changeTo(
  field: Field,
  { bean }: Member,
  isCollection: boolean,
): Pick<SharedPart, 'change' | 'changer'> | undefined {
  const users = lineageOf(bean).beans.flatMap((owner) => usesOf(owner, field.name));
  const writers = new Set(users.flatMap(({ user, kind }) => (kind === 'read' ? [] : user)));
  for (const user of new Set(users.map(({ user }) => user))) {
    if (user.kind === 'constructor' || writers.has(user) || transfersOf(bean).has(user)) continue;
    for (const { node, object, method } of mutationsIn(user.node))
      if (fieldNameOf(object) === field.name && (isCollection || method === undefined))
        return { change: node, changer: user };
  }
  return undefined;
}

/** Only what the class makes itself is a part of it. An object that it is always given is meant to be shared. */
function isMadeByClass(field: Field): boolean {
  const unit = unitOfBean(field.bean);
  const values = valuesAt(unit, placeUnder(THIS, field.name)).flatMap((it) => [it, ...valuesAt(unit, placeOf(it))]);
  return [...values, defaultOf(field)].some(
    (value) => value && (value.type === 'NewExpression' || collectionMadeBy(value)),
  );
}

/** The fields that `Object.assign(copy, original)` hands over, and that the method does not then replace. */
function assignedWhole({ method, original, copy }: CopyMethod): Pick<SharedPart, 'field' | 'from'>[] {
  const isMerged = ({ parent: call }: Node): boolean =>
    call?.type === 'CallExpression' &&
    isGlobalAmong(['Object.assign'], call.callee) &&
    call.arguments.length === 2 &&
    (copy.escapes.some(({ parent }) => parent === call) || returnedCallsOf(method).includes(call));
  const from = original.escapes.find(isMerged);
  const fields = from ? allFieldsOf(method.bean) : [];
  return fields.flatMap((field) =>
    field.name.startsWith('#') || copy.stems.has(stemOf(field.name)) ? [] : { field, from: from! },
  );
}

export function partsSharedBy(found: CopyMethod): SharedPart[] {
  const reads = new Set(found.original.uses.map(({ node }) => node));
  const named = transfersIn(found).filter((it) => it.isShared && isSound(it) && reads.has(it.from));
  return [...named, ...assignedWhole(found)].flatMap(({ field, from }) => {
    const collection = collectionOf(typeOfField(field));
    const change = isTransient(field) ? undefined : changeTo(field, found.method, collection !== undefined);
    return change && (collection || isMadeByClass(field)) ? { field, from, ...change, collection } : [];
  });
}
