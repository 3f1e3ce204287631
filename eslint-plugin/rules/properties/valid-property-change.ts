import { beanRule, type Finding, type Suggestion } from '../../bean-rule.js';
import { announceAfter, askBefore, keepOldValue, renameAnnounced, swapValues } from '../../edits/announcement-cures.js';
import { memberAccess } from '../../edits/code-style.js';
import { replace, type Edit } from '../../edits/edit.js';
import { generateContract } from '../../generators/bound-property.js';
import { isRefusal } from '../../generators/outcome.js';
import type { Bean } from '../../model/bean.js';
import { memberLabel } from '../../model/members.js';
import { backingFieldOf, propertiesOf, propertyTag } from '../../model/properties.js';
import { changeFaultsOf, mayAnnounce, type ChangeFault } from '../../model/properties/change-faults.js';
import { isUnobservedField, keptInOwnWayBy, silentSettersOf } from '../../model/properties/contracts.js';
import { foreignValuesOf, type ForeignValue } from '../../model/properties/foreign-values.js';
import { mentions, textOf } from '../../model/syntax/source-file.js';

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
  rename: "Change to '{{right}}'.",
  keepOldValue: 'Read the old value before the write.',
  giveOwn: 'Give {{field}}.',
  swap: 'Swap the two values.',
  announceAfter: 'Announce after the write.',
  askBefore: 'Ask before the write.',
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
  const cure = (id: Id, edits: Edit[] | undefined, more?: Suggestion<Id>['data']): Finding<Id>['suggest'] => [
    edits && { messageId: id, data: more, edits },
  ];
  if (fault.kind === 'wrongName') {
    const { spelt, right } = fault;
    const suggest = cure('rename', renameAnnounced(spelt.node, right), { right });
    return { at: spelt.node, messageId, data: { ...data, wrong: spelt.text, right }, suggest };
  }
  if (fault.kind === 'wrongEmitter') {
    const { emitter, right } = fault;
    const suggest = cure('rename', [replace(emitter, right)], { right });
    return { at: emitter, messageId, data: { ...data, wrong: textOf(emitter), right }, suggest };
  }
  if ('value' in fault) {
    const suggest =
      fault.kind === 'swappedValues'
        ? cure('swap', swapValues(announcement))
        : cure('keepOldValue', keepOldValue(change, fault.value));
    return { at: fault.value, messageId, data: { ...data, value: textOf(fault.value) }, suggest };
  }
  const suggest =
    fault.kind === 'early'
      ? cure('announceAfter', announceAfter(change, announcement, fault.write))
      : cure('askBefore', askBefore(change, announcement, fault.write));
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
    suggest: [{ messageId: 'giveOwn', data, edits: [replace(value, field)] }],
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
