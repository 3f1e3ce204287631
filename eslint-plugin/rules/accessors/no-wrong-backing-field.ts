import { findField } from '../../analysis/classes/fields.js';
import { findMembers, lineageOf } from '../../analysis/classes/inheritance.js';
import { isWrite } from '../../analysis/classes/member-uses.js';
import { memberLabel } from '../../analysis/classes/members.js';
import { thisKey } from '../../analysis/syntax/access-path.js';
import { textOf } from '../../analysis/syntax/source-file.js';
import { beanRule, type Finding, type Suggestion } from '../../bean-rule.js';
import { droppedValueIn, unreturnedIn } from '../../checks/accessors/dropped-value.js';
import { lazyFaultsIn } from '../../checks/accessors/lazy-getters.js';
import { misspeltFieldIn } from '../../checks/accessors/misspelt-field.js';
import { pastedBodyIn } from '../../checks/accessors/pasted-bodies.js';
import { invertedGuardIn, lateGuardIn, wrongCacheIn, wrongGuardIn } from '../../checks/accessors/pasted-code.js';
import { isPlainlyRight } from '../../checks/accessors/plain-halves.js';
import { isInherited, recursionIn, surplusWriteIn } from '../../checks/accessors/recursion.js';
import { slotsOf, type Slot } from '../../checks/accessors/slots.js';
import { wrongFieldIn, type WrongField } from '../../checks/accessors/wrong-field.js';
import { deleteStatement } from '../../fixes/delete-statement.js';
import type { Edit } from '../../fixes/edit.js';
import { keepValue } from '../../fixes/keep-value.js';
import { replaceOperator } from '../../fixes/put.js';
import { invertCondition } from '../../fixes/store-value.js';
import {
  addBackingField,
  addReturn,
  canKeepValue,
  expectedKeyText,
  forwardingTarget,
  redirectToField,
  redirectToObject,
  repeatedWriteIn,
  useExpectedSlot,
  usePastedName,
} from '../../fixes/use-field.js';
import { halvesOf, partnerOf, type Half } from '../../model/halves.js';
import { namesakeOf, stateUsesIn } from '../../model/state.js';
import { suspectsOption } from '../suspects.js';

const messages = {
  wrongRead: "{{accessor}} returns '{{used}}'{{whose}}, so it never shows '{{property}}'. Return '{{expected}}'.",
  wrongWrite: "{{accessor}} writes '{{used}}'{{whose}}, so '{{property}}' never changes. Write '{{expected}}'.",
  wrongGuard:
    "{{accessor}} compares its value with '{{used}}'{{whose}}, so it skips real changes of '{{property}}'. Compare with '{{expected}}'.",
  wrongCache:
    "{{accessor}} mixes up its cache with '{{used}}'{{whose}}, so one of them goes wrong. Use '{{expected}}'.",
  pasted:
    "{{accessor}} is a copy of {{owner}} and still uses '{{used}}', so it works on '{{other}}' and not on '{{property}}'. Use '{{expected}}'.",
  invertedGuard:
    "{{accessor}} stores its value only when '{{field}}' already holds it, so '{{property}}' never changes. Use '{{operator}}'.",
  lateGuard:
    "{{accessor}} compares its value with '{{field}}' just after storing it there, so it never sees a change. Compare before the write.",
  invertedTest:
    '{{accessor}} fills `{{cache}}` only when that has a value already, and nothing else gives it one, so it stays empty. Invert the test.',
  idleFlag:
    '{{accessor}} gives `{{cache}}` the value that this test has just found in it, so the flag never turns over. Invert the test or the value.',
  recursion: '{{accessor}} calls itself{{through}}, and so overflows the stack. {{advice}}.',
  droppedValue: "{{accessor}} never stores '{{parameter}}', so the new value is lost. Assign it to '{{field}}'.",
  unreturned: "{{accessor}} reads '{{field}}' but does not return it, so it gives undefined. Add 'return'.",
  use: "Replace '{{used}}' with '{{name}}'.",
  invert: 'Invert the test.',
  addReturn: "Return '{{field}}'.",
  addField: "Add the field '{{name}}', and keep the value there.",
  delete: "Delete this use of '{{used}}'.",
  store: "Assign '{{parameter}}' to '{{field}}'.",
};
type Id = keyof typeof messages;

function use(used: string, name: string, edits: readonly Edit[] | undefined): Suggestion<Id> | undefined {
  return edits && { messageId: 'use', data: { used, name }, edits };
}

/** Whether an accessor that calls itself can have meant nothing but its field. */
function canOnlyMean(field: string, half: Half): boolean {
  const { member, role } = half;
  const partner = partnerOf(half);
  const isUsedAlready = stateUsesIn(member).some((it) => it.name === field && (role === 'read' || isWrite(it)));
  const isKeptElsewhere =
    partner && slotsOf(partner).some(({ holder, key }) => holder !== 'this' || (key !== field && key !== member.name));
  const isDeclared = member.static ? findMembers(member.bean, field, true)[0] : findField(member.bean, field);
  if (!isDeclared || isUsedAlready || isKeptElsewhere || member.declarations.length > 1) return false;
  return !lineageOf(member.bean).unseenBase && forwardingTarget(half) === undefined;
}

function recursion(half: Half): Finding<Id> | undefined {
  const found = recursionIn(half);
  if (!found) return undefined;
  const { member } = half;
  const used = found.uses[0]!.name;
  const namesake = namesakeOf(half);
  const isField = (name: string): boolean =>
    findMembers(member.bean, name, member.static).every(({ kind }) => kind === 'field');
  const field = namesake !== undefined && isField(namesake) ? namesake : undefined;
  const object = found.through ? undefined : isInherited(half) ? 'super' : forwardingTarget(half);
  const repeated = field === undefined ? undefined : repeatedWriteIn(half, found, field);
  // A base out of sight may have the method that the call was meant for.
  const mayMeanSuper = !half.native && lineageOf(member.bean).unseenBase !== undefined;
  const surplus = object ? undefined : field ? !mayMeanSuper && repeated : surplusWriteIn(half, found);
  const added = half.native && !field && !object && !surplus && !found.through ? addBackingField(half) : undefined;
  const deletion = surplus && surplus.type === 'ExpressionStatement' ? deleteStatement(surplus) : undefined;
  const toField = field === undefined || repeated ? undefined : redirectToField(found, field);
  const fixes = [
    toField && use(used, field!, toField.edits),
    object === undefined ? undefined : use(used, `${object}.${member.name}`, redirectToObject(found, object)),
    added && { messageId: 'addField' as const, data: { name: added.name }, edits: added.edits },
    deletion && { messageId: 'delete' as const, data: { used }, edits: [deletion] },
  ];
  const other = object ?? (repeated && mayMeanSuper ? 'super' : undefined);
  const names = [!repeated && field, other && `${other}.${member.name}`].flatMap((name) => (name ? `'${name}'` : []));
  return {
    at: found.uses[0]!.node,
    messageId: 'recursion',
    data: {
      accessor: memberLabel(member),
      through: found.through ? ` through ${memberLabel(found.through)}` : '',
      advice: surplus
        ? `Delete this write: ${field ? `'${field}' gets the value already` : 'the getter reads the value from elsewhere'}`
        : `Use ${names.join(' or ') || 'a backing field'}`,
    },
    ...(toField?.isSure && !object && !found.through && canOnlyMean(field!, half)
      ? { fix: toField.edits }
      : { suggest: fixes }),
    related: found.through && [{ at: found.through.nameNode, label: `${memberLabel(found.through)} calls back` }],
  };
}

/** A key alone would be taken for a field of the object, so one on anything else comes with its holder. */
function spelled({ node, holder }: Slot, key: string): string {
  if (node.type !== 'MemberExpression' || holder === 'this') return key.replace(/^['"](.*)['"]$/, '$1');
  return node.computed ? `${textOf(node.object)}[${key}]` : `${textOf(node.object)}.${key}`;
}

function mixUp(half: Half, messageId: Id, wrong: WrongField | undefined): Finding<Id> | undefined {
  // Where the other half names the accessor itself, the fault is that half's recursion.
  if (!wrong || (wrong.slot.holder === 'this' && wrong.expected.key === half.member.name)) return undefined;
  const { slot, owner } = wrong;
  const [used, expected] = [spelled(slot, textOf(slot.keyNode)), spelled(slot, expectedKeyText(wrong))];
  const whose = owner && owner.property !== used ? `, which belongs to '${owner.property}'` : '';
  return {
    at: slot.node,
    messageId,
    data: { accessor: memberLabel(half.member), property: half.property, used, expected, whose },
    suggest: [use(used, expected, useExpectedSlot(half, wrong))],
    related: owner && [{ at: owner.member.nameNode, label: `${memberLabel(owner.member)} uses '${used}' too` }],
  };
}

function pasted(half: Half): Finding<Id> | undefined {
  const found = pastedBodyIn(half);
  if (!found) return undefined;
  const { places, used, expected } = found;
  const owner = memberLabel(found.owner.member);
  return {
    at: places[0]!,
    messageId: 'pasted',
    data: {
      accessor: memberLabel(half.member),
      property: half.property,
      owner,
      other: found.owner.property,
      used,
      expected,
    },
    suggest: [use(used, expected, usePastedName(found))],
    related: [{ at: found.owner.member.nameNode, label: `${owner} has the same body` }],
  };
}

function invertedGuard(setter: Half): Finding<Id> | undefined {
  const found = invertedGuardIn(setter);
  if (!found) return undefined;
  const { test, slot } = found;
  const operator = (test.operator.startsWith('!') ? '=' : '!') + test.operator.slice(1);
  return {
    at: test,
    messageId: 'invertedGuard',
    data: { accessor: memberLabel(setter.member), property: setter.property, field: slot.key, operator },
    suggest: [use(test.operator, operator, [replaceOperator(test, operator)])],
  };
}

function lateGuard(setter: Half): Finding<Id> | undefined {
  const found = lateGuardIn(setter);
  return (
    found && {
      at: found.test,
      messageId: 'lateGuard',
      data: { accessor: memberLabel(setter.member), field: found.slot.key },
    }
  );
}

function droppedValue(setter: Half): Finding<Id> | undefined {
  const dropped = droppedValueIn(setter);
  if (!dropped) return undefined;
  const { parameter, field } = dropped;
  const data = {
    accessor: memberLabel(setter.member),
    parameter,
    field: field.key === parameter ? `this.${field.key}` : field.key,
  };
  const edits = canKeepValue(setter, dropped) ? keepValue(setter, dropped) : undefined;
  return {
    at: dropped.misspelt ?? dropped.standIn ?? setter.member.nameNode,
    messageId: 'droppedValue',
    data,
    suggest: [edits && { messageId: 'store', data, edits }],
  };
}

function unreturned(getter: Half): Finding<Id> | undefined {
  const value = unreturnedIn(getter);
  if (!value) return undefined;
  const data = { accessor: memberLabel(getter.member), field: textOf(value) };
  const found = addReturn(getter, value);
  // Any other read may be there for its effect, as that of `offsetHeight` is.
  const isOwnField = thisKey(value) !== undefined && thisKey(value) === namesakeOf(getter);
  return {
    at: value,
    messageId: 'unreturned',
    data,
    ...(found?.isSure && isOwnField
      ? { fix: found.edits }
      : { suggest: [found && { messageId: 'addReturn', data, edits: found.edits }] }),
  };
}

export default beanRule({
  name: 'no-wrong-backing-field',
  meta: {
    family: 'accessors',
    recommended: true,
    description: "Disallow accessors that use another property's field, call themselves, or drop their value",
    messages,
    fixable: true,
    hasSuggestions: true,
    ...suspectsOption(
      "Also report a setter that converts its value and keeps the result only in another property's field.",
    ),
  },
  *check(bean, { suspects }) {
    for (const half of halvesOf(bean)) {
      if (!half.member.body || isPlainlyRight(half)) continue;
      const finding =
        recursion(half) ??
        (half.role === 'read'
          ? (mixUp(half, 'wrongRead', wrongFieldIn(half, suspects) ?? misspeltFieldIn(half)) ??
            mixUp(half, 'wrongCache', wrongCacheIn(half)) ??
            unreturned(half))
          : (mixUp(half, 'wrongWrite', wrongFieldIn(half, suspects) ?? misspeltFieldIn(half)) ??
            mixUp(half, 'wrongGuard', wrongGuardIn(half)) ??
            invertedGuard(half) ??
            lateGuard(half) ??
            droppedValue(half))) ??
        pasted(half);
      if (finding) yield finding;
    }
  },
  *checkFile(file) {
    for (const fault of lazyFaultsIn(file)) {
      if (!('test' in fault)) continue;
      const edits = fault.kind === 'invertedTest' ? invertCondition(fault.test) : undefined;
      yield {
        at: fault.test,
        messageId: fault.kind,
        data: { accessor: fault.label, cache: textOf(fault.cache) },
        suggest: [edits && { messageId: 'invert', edits }],
      };
    }
  },
});
