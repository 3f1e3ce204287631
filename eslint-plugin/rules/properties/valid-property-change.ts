import type { Bean } from '../../analysis/classes/bean.js';
import { memberLabel } from '../../analysis/classes/members.js';
import { mentions, textOf } from '../../analysis/syntax/source-file.js';
import { beanRule, type Finding, type Suggestion } from '../../bean-rule.js';
import { changeFaultsOf, mayAnnounce, type ChangeFault } from '../../checks/properties/change-faults.js';
import { foreignValuesOf, type ForeignValue } from '../../checks/properties/foreign-values.js';
import { announceAfter, askBefore, keepOldValue, renameAnnounced, swapValues } from '../../fixes/announcement-fixes.js';
import { memberAccess } from '../../fixes/code-style.js';
import type { Edit } from '../../fixes/edit.js';
import { generateContract } from '../../fixes/members/bound-property.js';
import { isRefusal } from '../../fixes/members/outcome.js';
import { put } from '../../fixes/put.js';
import { isUnobservedField, keptInOwnWayBy, silentSettersOf } from '../../model/contracts.js';
import { backingFieldOf, propertiesOf, propertyTag } from '../../model/properties.js';

const messages = {
  wrongName:
    "{{setter}} changes '{{property}}' but names it '{{wrong}}', so the listeners of '{{property}}' never hear of it. Use '{{right}}'.",
  wrongEmitter:
    "{{setter}} changes '{{property}}' but fires {{wrong}}, so the listeners of '{{property}}' never hear of it. Fire {{right}}.",
  staleOldValue:
    '{{setter}} gives {{value}} as the old value, but that is the new one here, so listeners see no change. Read the old value before the write.',
  foreignOldValue:
    "{{setter}} gives {{value}} as the old value of '{{property}}', but that is another property's. Read {{field}} before the write.",
  foreignValue:
    "{{setter}} announces '{{property}}' with {{value}}, which is another property's, so listeners get the wrong value. Give {{field}}.",
  swappedValues:
    '{{setter}} gives the new value where the old one belongs, so listeners see the change backwards. Swap them.',
  early:
    "{{setter}} announces the change before it writes {{field}}, so a listener that reads '{{property}}' gets the old value. Announce after the write.",
  lateVeto: '{{setter}} asks for a veto after it has written {{field}}, so a vetoed value stays. Ask before the write.',
  silentSetter: "'{{property}}' is @{{contract}}, but {{setter}} never {{duty}}. Add that, or remove the tag.",
  plainField:
    "'{{property}}' is @{{contract}}, but it is a plain field, so nothing {{duty}}. Give it a setter, or remove the tag.",
  rename: "Replace '{{wrong}}' with '{{right}}'.",
  keepOldValue: 'Read the old value before the write.',
  giveOwn: 'Announce {{field}} instead of {{value}}.',
  swap: 'Swap the old and the new value.',
  announceAfter: 'Move the announcement after the write.',
  askBefore: 'Move the request for a veto before the write.',
  keepContract: "Make '{{property}}' {{contract}}.",
};

type Id = keyof typeof messages;

function findingFor(fault: ChangeFault): Finding<Id> {
  const { change, announcement, kind: messageId } = fault;
  const data = {
    setter: memberLabel(change.setter.member),
    property: change.setter.property,
    field: `this.${change.field}`,
  };
  const offer = (id: Id, edits: Edit[] | undefined, more?: Suggestion<Id>['data']): Finding<Id>['suggest'] => [
    edits && { messageId: id, data: more, edits },
  ];
  if (fault.kind === 'wrongName') {
    const { literal, right } = fault;
    const suggest = offer('rename', renameAnnounced(literal.node, right), { wrong: literal.text, right });
    return { at: literal.node, messageId, data: { ...data, wrong: literal.text, right }, suggest };
  }
  if (fault.kind === 'wrongEmitter') {
    const { emitter, right } = fault;
    const suggest = offer('rename', [put(emitter, right)], { wrong: textOf(emitter), right });
    return { at: emitter, messageId, data: { ...data, wrong: textOf(emitter), right }, suggest };
  }
  if ('value' in fault) {
    const suggest =
      fault.kind === 'swappedValues'
        ? offer('swap', swapValues(announcement))
        : offer('keepOldValue', keepOldValue(change, fault.value));
    return { at: fault.value, messageId, data: { ...data, value: textOf(fault.value) }, suggest };
  }
  const suggest =
    fault.kind === 'early'
      ? offer('announceAfter', announceAfter(change, announcement, fault.write))
      : offer('askBefore', askBefore(change, announcement, fault.write));
  return {
    at: announcement.call.callee,
    messageId,
    data,
    suggest,
    related: [{ at: fault.write, label: 'The value is written here.' }],
  };
}

function findingForValue({ setter: { member, property }, value, field: name }: ForeignValue): Finding<Id> {
  const field = `this${memberAccess(member.bean.file, name)}`;
  const data = { setter: memberLabel(member), property, value: textOf(value), field };
  return {
    at: value,
    messageId: 'foreignValue',
    data,
    suggest: [{ messageId: 'giveOwn', data, edits: [put(value, field)] }],
  };
}

const DUTIES = { bound: 'announces a change', constrained: 'asks for a veto' };

function* brokenContracts(bean: Bean): Iterable<Finding<Id>> {
  for (const property of propertiesOf(bean)) {
    for (const contract of ['bound', 'constrained'] as const) {
      if (!propertyTag(property, contract)) continue;
      const setter = silentSettersOf(property, contract).find((member) => member.bean === bean);
      const field = backingFieldOf(property);
      if (!setter && !(field?.bean === bean && isUnobservedField(property))) continue;
      const data = { property: property.name, contract, duty: DUTIES[contract], setter: setter && memberLabel(setter) };
      const outcome =
        field?.bean === bean && !keptInOwnWayBy(bean).includes(contract)
          ? generateContract(field, contract)
          : undefined;
      yield {
        at: (setter ?? field!).nameNode,
        messageId: setter ? 'silentSetter' : 'plainField',
        data,
        suggest: outcome && !isRefusal(outcome) ? [{ messageId: 'keepContract', data, edits: outcome.edits }] : [],
      };
    }
  }
}

export default beanRule({
  name: 'valid-property-change',
  meta: {
    family: 'properties',
    recommended: true,
    judges: true,
    description:
      'Require a setter to announce its change under the right name, with the right values, at the right time',
    hasSuggestions: true,
    messages,
  },
  *check(bean) {
    if (mayAnnounce(bean)) {
      yield* changeFaultsOf(bean).map(findingFor);
      yield* foreignValuesOf(bean).map(findingForValue);
    }
    if (mentions(bean.file, '@bound') || mentions(bean.file, '@constrained')) yield* brokenContracts(bean);
  },
});
