import { findMembers } from '../../analysis/classes/inheritance.js';
import { memberLabel } from '../../analysis/classes/members.js';
import { textOf } from '../../analysis/syntax/source-file.js';
import { beanRule, type Finding, type Suggestion } from '../../bean-rule.js';
import { droppedValueIn, unreturnedIn } from '../../checks/accessors/dropped-value.js';
import { misspeltFieldIn } from '../../checks/accessors/misspelt-field.js';
import { pastedBodyIn } from '../../checks/accessors/pasted-bodies.js';
import { invertedGuardIn, lateGuardIn, wrongCacheIn, wrongGuardIn } from '../../checks/accessors/pasted-code.js';
import { isPlainlyRight } from '../../checks/accessors/plain-halves.js';
import { isInherited, recursionIn, surplusWriteIn } from '../../checks/accessors/recursion.js';
import type { Slot } from '../../checks/accessors/slots.js';
import { wrongFieldIn, type WrongField } from '../../checks/accessors/wrong-field.js';
import { replaceOperator } from '../../fixes/correct-guard.js';
import { deleteStatement } from '../../fixes/delete-statement.js';
import { insertAt, replace, type Edit } from '../../fixes/edit.js';
import { keepValue } from '../../fixes/keep-value.js';
import {
  addBackingField,
  expectedKeyText,
  forwardingTarget,
  redirectToField,
  redirectToObject,
  useExpectedSlot,
} from '../../fixes/use-field.js';
import { halvesOf, type Half } from '../../model/halves.js';
import { namesakeOf } from '../../model/state.js';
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
  recursion: '{{accessor}} calls itself{{through}}, and so overflows the stack. {{advice}}.',
  droppedValue: "{{accessor}} never stores '{{parameter}}', so the new value is lost. Assign it to '{{field}}'.",
  unreturned: "{{accessor}} reads '{{field}}' but does not return it, so it gives undefined. Add 'return'.",
  use: "Use '{{name}}'.",
  addField: "Add the field '{{name}}' and use it.",
  delete: 'Delete this write.',
  store: "Assign '{{parameter}}' to '{{field}}'.",
};
type Id = keyof typeof messages;

function use(name: string, edits: readonly Edit[] | undefined): Suggestion<Id> | undefined {
  return edits && { messageId: 'use', data: { name }, edits };
}

function recursion(half: Half): Finding<Id> | undefined {
  const found = recursionIn(half);
  if (!found) return undefined;
  const { member } = half;
  const namesake = namesakeOf(half);
  const isField = (name: string): boolean =>
    findMembers(member.bean, name, member.static).every(({ kind }) => kind === 'field');
  const field = namesake !== undefined && isField(namesake) ? namesake : undefined;
  const object = found.through ? undefined : isInherited(half) ? 'super' : field ? undefined : forwardingTarget(half);
  const surplus = field || object ? undefined : surplusWriteIn(half, found);
  const added = half.native && !field && !object && !surplus && !found.through ? addBackingField(half) : undefined;
  const deletion = surplus && deleteStatement(surplus);
  const fixes = [
    field === undefined ? undefined : use(field, redirectToField(found, field)),
    object === undefined ? undefined : use(`${object}.${member.name}`, redirectToObject(found, object)),
    added && { messageId: 'addField' as const, data: { name: added.name }, edits: added.edits },
    deletion && { messageId: 'delete' as const, edits: [deletion] },
  ];
  const names = [field, object && `${object}.${member.name}`].flatMap((name) => (name ? `'${name}'` : []));
  return {
    at: found.uses[0]!.node,
    messageId: 'recursion',
    data: {
      accessor: memberLabel(member),
      through: found.through ? ` through ${memberLabel(found.through)}` : '',
      advice: surplus
        ? 'Delete this write: the getter reads the value from elsewhere'
        : `Use ${names.join(' or ') || 'a backing field'}`,
    },
    ...(field && !object ? { fix: fixes[0]?.edits } : { suggest: fixes }),
    related: found.through && [{ at: found.through.nameNode, label: `${memberLabel(found.through)} calls back` }],
  };
}

/** A key alone would be taken for a field of the object, so one on anything else comes with its holder. */
function spelled({ node, holder }: Slot, key: string): string {
  if (node.type !== 'MemberExpression' || holder === 'this') return key.replace(/^['"](.*)['"]$/, '$1');
  return node.computed ? `${textOf(node.object)}[${key}]` : `${textOf(node.object)}.${key}`;
}

function mixUp(half: Half, messageId: Id, wrong: WrongField | undefined): Finding<Id> | undefined {
  if (!wrong) return undefined;
  const { slot, owner } = wrong;
  const [used, expected] = [spelled(slot, textOf(slot.keyNode)), spelled(slot, expectedKeyText(wrong))];
  const whose = owner && owner.property !== used ? `, which belongs to '${owner.property}'` : '';
  return {
    at: slot.node,
    messageId,
    data: { accessor: memberLabel(half.member), property: half.property, used, expected, whose },
    suggest: [use(expected, useExpectedSlot(half, wrong))],
    related: owner && [{ at: owner.member.nameNode, label: `${memberLabel(owner.member)} uses '${used}' too` }],
  };
}

function pasted(half: Half): Finding<Id> | undefined {
  const found = pastedBodyIn(half);
  if (!found) return undefined;
  const { places, used, expected } = found;
  const owner = memberLabel(found.owner.member);
  const edits = places.map((place) =>
    replace(
      place,
      textOf(place).replace(used, () => expected),
    ),
  );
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
    suggest: [use(expected, edits)],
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
    suggest: [use(operator, [replaceOperator(test, operator)])],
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
  const edits = keepValue(setter, dropped);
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
  return { at: value, messageId: 'unreturned', data, fix: [insertAt(value.parent!.range[0], 'return ')] };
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
});
