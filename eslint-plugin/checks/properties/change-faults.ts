import { membersOf, type Bean } from '../../analysis/classes/bean.js';
import { findField } from '../../analysis/classes/fields.js';
import { findMembers, lineageOf } from '../../analysis/classes/inheritance.js';
import { isWrite, usesIn } from '../../analysis/classes/member-uses.js';
import { alwaysFollows, statementsBefore } from '../../analysis/flow/guards.js';
import { fieldNameOf } from '../../analysis/flow/places.js';
import { reaches, summaryOf } from '../../analysis/flow/summary.js';
import { accessesNamed } from '../../analysis/flow/unit.js';
import { lazy } from '../../analysis/lazy.js';
import { ownKey, thisKey } from '../../analysis/syntax/access-path.js';
import {
  contains,
  enclosingFunction,
  outermost,
  parameterTarget,
  receiverOf,
  unwrap,
  type Node,
} from '../../analysis/syntax/ast.js';
import { bindingOf, valueOf } from '../../analysis/syntax/bindings.js';
import { callsNamed } from '../../analysis/syntax/calls.js';
import { nodesIn, resultsOf } from '../../analysis/syntax/node-index.js';
import { textOf, type SourceFile } from '../../analysis/syntax/source-file.js';
import { accessorsIn, type Accessor } from '../../model/accessors.js';
import { fieldReadBy, fieldWrittenBy } from '../../model/backing-field.js';
import { settersOf } from '../../model/contracts.js';
import { capitalize, isMisspelling, pluralOf, stemOf } from '../../model/names.js';
import { unitOfBean } from '../../model/owners/units.js';
import { backingFieldOf, propertiesOf, type Property } from '../../model/properties.js';
import { announcementsIn, type Announcement, type Subject } from './announcements.js';

/** A setter, with the field that it fills and the assignments by which it does. */
export interface Change {
  readonly setter: Accessor;
  readonly field: string;
  readonly writes: readonly Node[];
}

export type ChangeFault = { readonly change: Change; readonly announcement: Announcement } & (
  | { readonly kind: 'wrongName'; readonly literal: NonNullable<Subject['literal']>; readonly right: string }
  | { readonly kind: 'wrongEmitter'; readonly emitter: Node; readonly right: string }
  | { readonly kind: 'staleOldValue' | 'foreignOldValue' | 'swappedValues'; readonly value: Node }
  | { readonly kind: 'early' | 'lateVeto'; readonly write: Node }
);

const keyOf = (name: string): string => stemOf(name.replace(/[- ]/g, ''));

function changeBy(setter: Accessor): Change | undefined {
  const { member, index } = setter;
  const own = usesIn(member).filter(({ node }) => enclosingFunction(node) === member.body);
  if (!index) {
    const field = fieldWrittenBy(member);
    const writes = own.filter((use) => use.name === field && isWrite(use)).map(({ node }) => outermost(node).parent!);
    return field && writes.length > 0 ? { setter, field, writes } : undefined;
  }
  const stores = own.flatMap(({ name, node }) => {
    const element = outermost(node).parent!;
    const write = element.type === 'MemberExpression' && element.computed ? element.parent : undefined;
    return write?.type === 'AssignmentExpression' && write.left === element ? { name, write } : [];
  });
  return stores.length === 1 ? { setter, field: stores[0]!.name, writes: [stores[0]!.write] } : undefined;
}

/** The field whose value an expression gives, directly or through a plain getter, and the node that reads it. */
export function fieldReadAt(
  node: Node,
  { setter: { member, index } }: Change,
): { field: string; at: Node } | undefined {
  const at = valueOf(node);
  if (!contains(member.node, at)) return undefined;
  const isElement =
    index && at.type === 'MemberExpression' && at.computed && bindingOf(at.property)?.identifier === index;
  const isCall = at.type === 'CallExpression' && at.arguments.length === 0;
  const name = ownKey(isElement ? at.object : isCall ? at.callee : at);
  if (name === undefined) return undefined;
  const getter = findMembers(member.bean, name, member.static).find(
    ({ kind }) => kind === (isCall ? 'method' : 'getter'),
  );
  // `const { _flow: old } = this` reads where it is declared.
  const read = bindingOf(at)?.identifier ?? at;
  if (!getter) return isCall ? undefined : { field: name, at: read };
  const results = getter.body ? resultsOf(getter.body) : [];
  const field = results.length === 1 ? ownKey(results[0]!) : undefined;
  return field !== undefined && field === fieldReadBy(getter) ? { field, at: read } : undefined;
}

/** Whether an expression is the very value that the setter stores. */
function isStored(node: Node, change: Change): boolean {
  const { writes, setter } = change;
  const binding = bindingOf(node);
  // A value that came from the field is stored only to undo the change.
  if (!binding || fieldReadAt(node, change)) return false;
  return (
    writes.some(
      (write) => write.type === 'AssignmentExpression' && write.operator === '=' && bindingOf(write.right) === binding,
    ) &&
    (binding.kind !== 'parameter' || binding.identifier === parameterTarget(setter.value!))
  );
}

function isOwnValue(node: Node, change: Change): boolean {
  return isStored(node, change) || fieldReadAt(node, change)?.field === change.field;
}

/** The assignment that has surely run by the time a node does. */
function writeBefore(node: Node, { writes }: Change): Node | undefined {
  const before = statementsBefore(node);
  return writes.find((write) => before.includes(write.parent!));
}

function namesOwn({ property }: Subject, { setter, field }: Change): boolean {
  return [setter.property, field, ...(setter.index ? [pluralOf(setter.property)] : [])].some(
    (name) =>
      keyOf(name) === keyOf(property) ||
      `is${keyOf(name)}` === keyOf(property) ||
      keyOf(name) === `is${keyOf(property)}`,
  );
}

/** Whether the change makes another property change too: its getter reads the field, or the setter fills its own. */
function affects({ setter: { member }, field }: Change, other: Property): boolean {
  const unit = unitOfBean(member.bean);
  const [getter, kept] = [other.read?.member.body, backingFieldOf(other)?.name];
  const { functions, writes } = summaryOf(unit, member.body!);
  return (
    kept === undefined ||
    (!!getter && accessesNamed(unit, field).some((read) => reaches(unit, getter, read))) ||
    settersOf(other).some(({ body }) => body && functions.has(body)) ||
    writes.some(({ target }) => fieldNameOf(target) === kept)
  );
}

/** `flow` for `ui-flow-change`, where the class has a `flow` and no `uiFlow`: a project may give all its events a prefix. */
function withoutPrefix(announcement: Announcement, bean: Bean): Announcement {
  const { subject } = announcement;
  const rest = subject && !subject.isPropertyName ? /^[a-z\d]+[-_:.](.+)/i.exec(subject.property)?.[1] : undefined;
  const isProperty = (name: string): boolean =>
    [...propertiesOf(bean), ...membersOf(bean)].some((other) => keyOf(other.name) === keyOf(name));
  return rest !== undefined && !isProperty(subject!.property) && isProperty(rest)
    ? { ...announcement, subject: { ...subject!, property: rest } }
    : announcement;
}

/** The string that names the setter's own property in the way that `text` names another. */
function respell(text: string, wrong: string, { setter }: Change): string {
  const words = (setter.index && /s$/.test(wrong) ? pluralOf(setter.property) : setter.property).split(
    /(?=\p{Lu}\p{Ll})/u,
  );
  const isLower = text === text.toLowerCase() && text !== wrong;
  const joint = isLower ? (/[-_ ]/.exec(text)?.[0] ?? (text.includes(':') ? undefined : '')) : undefined;
  return text.replace(wrong, () => (joint === undefined ? words.join('') : words.join(joint).toLowerCase()));
}

const announcedIn = lazy(
  (bean: Bean): ReadonlySet<string> =>
    new Set(
      membersOf(bean)
        .flatMap(announcementsIn)
        .map((announcement) => withoutPrefix(announcement, bean))
        .map(({ subject }) => keyOf(subject?.property ?? '')),
    ),
);

function wrongName(change: Change, announcement: Announcement, all: readonly Announcement[]): ChangeFault | undefined {
  const { subject, contract, values, oldValue, isOfChange } = announcement;
  const literal = subject?.literal;
  // One that is announced beside the setter's own may be a dependent property, or an older name.
  if (!literal || all.some((other) => other.contract === contract && other.subject && namesOwn(other.subject, change)))
    return undefined;
  const { bean } = change.setter.member;
  const other = propertiesOf(bean).find(({ name }) => keyOf(name) === keyOf(subject.property));
  if (other && affects(change, other)) return undefined;
  const right = respell(literal.text, subject.property, change);
  const isOwn = (value: Node): boolean => isOwnValue(value, change);
  const isMissed = (): boolean =>
    isOfChange &&
    right !== change.setter.property &&
    bean.file.text.includes(right) &&
    !announcedIn(bean).has(keyOf(change.setter.property));
  const isWrong = other
    ? (values.some(isOwn) && (isOfChange || values.length > 1 || contract === 'constrained')) || isMissed()
    : values.some(isOwn) &&
      ((isOfChange && isMisspelling(keyOf(subject.property), keyOf(change.setter.property))) ||
        (subject.isPropertyName && oldValue !== undefined && isOwn(oldValue) && !mayBeUnseenProperty(bean, subject)));
  return isWrong ? { kind: 'wrongName', change, announcement, literal, right } : undefined;
}

/** A setter that gives its value to another property's emitter, while its own is never used. */
function wrongEmitter(
  change: Change,
  announcement: Announcement,
  all: readonly Announcement[],
): ChangeFault | undefined {
  const { subject, values } = announcement;
  const { member, property } = change.setter;
  const name = subject?.emitter && thisKey(subject.emitter);
  if (!name || all.length > 1 || namesOwn(subject, change)) return undefined;
  const other = propertiesOf(member.bean).find((it) => keyOf(it.name) === keyOf(subject.property));
  if (!other || affects(change, other) || !values.some((value) => isOwnValue(value, change))) return undefined;
  const right = name.replace(subject.property, () =>
    /^\p{Lu}/u.test(subject.property) ? capitalize(property) : property,
  );
  const own = findField(member.bean, right)?.initialValue;
  // One that is not made here may be an alias of the other.
  const isIdle = own !== undefined && !thisKey(own) && !announcedIn(member.bean).has(keyOf(property));
  return isIdle ? { kind: 'wrongEmitter', change, announcement, emitter: subject.emitter.property, right } : undefined;
}

/** A base out of sight may declare it, and a name that the class announces elsewhere too is a convention. */
function mayBeUnseenProperty(bean: Bean, { property }: Subject): boolean {
  const announcers = membersOf(bean).filter((member) =>
    announcementsIn(member).some(({ subject }) => subject?.property === property),
  );
  return lineageOf(bean).unseenBase !== undefined || announcers.length > 1 || findMembers(bean, property).length > 0;
}

function wrongOldValue(change: Change, announcement: Announcement): ChangeFault | undefined {
  const { subject, oldValue, newValue, values, call, isOfChange } = announcement;
  const isOwn = subject ? namesOwn(subject, change) : isOfChange;
  if (!isOwn) return undefined;
  const fault = { change, announcement };
  const isStale = (value: Node): boolean => {
    const read = fieldReadAt(value, change);
    return read?.field === change.field && writeBefore(read.at, change) !== undefined;
  };
  if (!oldValue) {
    // Two arguments that are both the new value: whichever place the old one has, it is lost.
    const stale = values.length === 2 && values.some((value) => isStored(value, change)) && values.find(isStale);
    return stale && (isOfChange || subject) && call.arguments.includes(stale as never)
      ? { ...fault, kind: 'staleOldValue', value: stale }
      : undefined;
  }
  if (isStored(oldValue, change)) {
    const isSwapped = newValue && fieldReadAt(newValue, change)?.field === change.field && !isStale(newValue);
    return { ...fault, kind: isSwapped ? 'swappedValues' : 'staleOldValue', value: oldValue };
  }
  if (isStale(oldValue)) return { ...fault, kind: 'staleOldValue', value: oldValue };
  const field = subject && fieldReadAt(oldValue, change)?.field;
  const isForeign =
    field !== undefined &&
    field !== change.field &&
    !keyOf(field).includes(keyOf(change.field)) &&
    !usesIn(change.setter.member).some((use) => use.name === field && isWrite(use)) &&
    propertiesOf(change.setter.member.bean).some(
      (other) => other.write && backingFieldOf(other)?.name === field && !affects(change, other),
    );
  return isForeign ? { ...fault, kind: 'foreignOldValue', value: oldValue } : undefined;
}

function wrongOrder(change: Change, announcement: Announcement, all: readonly Announcement[]): ChangeFault | undefined {
  const { call, contract, subject, isOfChange, values, oldValue } = announcement;
  const { writes, setter } = change;
  if (subject && !namesOwn(subject, change)) return undefined;
  const isBefore = (node: Node): boolean => node.range[1] <= call.range[0];
  if (contract === 'constrained') {
    // A write after it undoes the first one, and a veto that was asked in time makes this one a notice of undoing.
    const write = writes.every(isBefore) && writeBefore(call, change);
    const wasAsked = all.some((other) => other.contract === contract && isBefore(other.call));
    return write && !wasAsked ? { kind: 'lateVeto', change, announcement, write } : undefined;
  }
  // A module's own function is out of sight, and may queue the event.
  if (bindingOf(receiverOf(call) ?? call)?.declaration.type === 'ImportNamespaceSpecifier') return undefined;
  const write = writes.find((later) => alwaysFollows(call, later));
  const isAnswered = outermost(call).parent!.type !== 'ExpressionStatement';
  const tellsOfProperty = subject !== undefined && (isOfChange || values.length > 1);
  if (!write || writes.some(isBefore) || isAnswered || !(tellsOfProperty || (isOfChange && values.length === 0)))
    return undefined;
  // With another announcement after the write, this one is a warning; an event that is kept may be asked for its answer.
  if (all.some((other) => other.contract === contract && other.call.range[0] >= write.range[1])) return undefined;
  if (
    nodesIn(setter.member.node, 'MemberExpression').some((node) =>
      /defaultPrevented|cancel/i.test(textOf(node.property)),
    )
  )
    return undefined;
  // A value that is worked out, as in `requestUpdate('open', !open)`, does not depend on when it is given.
  if (oldValue && unwrap(oldValue).type === 'UnaryExpression') return undefined;
  return { kind: 'early', change, announcement, write };
}

const announces = lazy(
  (file: SourceFile): boolean =>
    callsNamed(file, [...file.vocabulary.notifiers, ...file.vocabulary.vetoers]).length > 0,
);

export function mayAnnounce(bean: Bean): boolean {
  return lineageOf(bean).beans.some(({ file }) => announces(file));
}

/** What is wrong with the way a bean's own setters announce their changes: one fault for each announcement. */
export function changeFaultsOf(bean: Bean): ChangeFault[] {
  return membersOf(bean)
    .filter(
      (member) => (member.kind === 'setter' || member.name.startsWith('set')) && announcementsIn(member).length > 0,
    )
    .flatMap((member) => {
      const setter = accessorsIn(member).findLast(({ role }) => role === 'write' || role === 'indexedWrite');
      const change = setter?.value && changeBy(setter);
      const all = change ? announcementsIn(member).map((one) => withoutPrefix(one, bean)) : [];
      return all.flatMap(
        (one) =>
          wrongName(change!, one, all) ??
          wrongEmitter(change!, one, all) ??
          wrongOrder(change!, one, all) ??
          wrongOldValue(change!, one) ??
          [],
      );
    });
}
