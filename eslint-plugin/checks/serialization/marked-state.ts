import type { Bean } from '../../analysis/classes/bean.js';
import { allMembersOf, findMembers, lineageOf } from '../../analysis/classes/inheritance.js';
import { isCallable } from '../../analysis/classes/members.js';
import { isClass, lastName } from '../../analysis/syntax/ast.js';
import { NO_ARGUMENTS } from '../../analysis/types/annotations.js';
import { instanceType } from '../../analysis/types/instances.js';
import { referencedType } from '../../analysis/types/named-types.js';
import { serializableAs } from '../../model/bean-info.js';
import { isDerived, ownStateOf } from './instance-state.js';
import { lossesIn, placeOf, treatmentOf, worstOf, type Loss, type Place } from './losses.js';
import { isTransient } from './persistence/settings-state.js';
import type { Channel } from './treatment.js';

/** Whether the class has one of the project's methods for restoring it. */
export function hasRestorer(bean: Bean, { staticOnly = false } = {}): boolean {
  return bean.file.vocabulary.serializers.some(
    ({ restore }) =>
      findMembers(bean, restore, true).length > 0 || (!staticOnly && findMembers(bean, restore).length > 0),
  );
}

/** Whether the class says itself what is saved: by a save method, or the methods that its `Serializable` asks for. */
function savesItself(bean: Bean): boolean {
  const savers = bean.file.vocabulary.serializers.map(({ save }) => save.toLowerCase());
  // Structured clone never calls `toJSON`.
  const names = serializableAs(bean) === 'clone' ? savers.filter((name) => name !== 'tojson') : savers;
  if (allMembersOf(bean).some((member) => isCallable(member) && names.includes(member.name.toLowerCase()))) return true;
  return lineageOf(bean)
    .beans.flatMap(({ node }) => (isClass(node) ? (node.implements ?? []) : []))
    .filter(({ expression }) => lastName(expression) === 'Serializable')
    .map(({ expression }) => referencedType(expression, [], NO_ARGUMENTS))
    .some((contract) => contract.kind === 'object' && contract.fields().some((it) => it.type().kind === 'function'));
}

/** Whether another marked class on the way answers for the loss, so that it is told once. */
function isToldElsewhere({ fields, subject }: Loss, bean: Bean, { format }: Channel): boolean {
  return (
    subject !== 'cycle' &&
    fields.some(
      ({ bean: owner }) =>
        owner !== bean && serializableAs(owner) === format && !owner.node.typeParameters && !savesItself(owner),
    )
  );
}

/** What a class that is marked serializable loses: the worst for each field, or one for the class as a whole. */
export function markedLossesOf(bean: Bean, exact: boolean): Loss[] {
  const format = serializableAs(bean);
  const type = instanceType(bean);
  if (!format || type.kind !== 'object' || savesItself(bean)) return [];
  const channel: Channel = { format, file: bean.file };
  const root: Place = { path: bean.name, type, optional: false };
  if (!treatmentOf(type, channel).copiesProperties) return lossesIn(root, channel).filter(counts);

  function counts(loss: Loss): boolean {
    if (loss.isAssumed || isToldElsewhere(loss, bean, channel) || loss.fields.some(isTransient)) return false;
    if (loss.severity === 'retyped') return exact && !hasRestorer(bean);
    return exact || loss.severity === 'throws' || !loss.fields.some(isDerived);
  }
  return ownStateOf(type).flatMap(
    (entry) => worstOf(lossesIn(placeOf(entry, root), channel, isTransient).filter(counts)) ?? [],
  );
}
