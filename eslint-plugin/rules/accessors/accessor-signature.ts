import { beansOf, interfacesOf } from '../../analysis/classes/bean.js';
import { memberLabel } from '../../analysis/classes/members.js';
import { beanRule, type Finding } from '../../bean-rule.js';
import {
  disagreementOf,
  fieldSetBy,
  givesNothing,
  lacksGetter,
  nonBooleanResultOf,
} from '../../checks/accessors/signatures.js';
import { addGetter, getterNameFor } from '../../fixes/add-half.js';
import { renameMember } from '../../fixes/rename-member.js';
import { halvesOf, type Half } from '../../model/halves.js';
import { decapitalize } from '../../model/names.js';

const messages = {
  noResult: '{{accessor}} is named as a getter but gives no result. Return the value, or name it for what it does.',
  notBoolean: "{{accessor}} gives {{type}}, but 'is' promises a boolean. Return one, or call it '{{name}}'.",
  typesDisagree:
    '{{getter}} gives {{given}} but {{setter}} takes {{taken}}, so what is read cannot be written back. Make the types agree.',
  noGetter: "{{accessor}} has no getter, so '{{property}}' can be set but not read. Add '{{name}}'.",
  rename: "Rename '{{from}}' to '{{name}}' in this file.",
  addGetter: "Add the getter '{{name}}'.",
};

function check(half: Half): Finding<keyof typeof messages> | undefined {
  const { member } = half;
  const [at, accessor] = [member.nameNode, memberLabel(member)];
  if (givesNothing(half)) return { at, messageId: 'noResult', data: { accessor } };

  const type = nonBooleanResultOf(half);
  if (type) {
    const noun = member.name.slice('is'.length);
    const data = { accessor, type: type.text, name: half.native ? decapitalize(noun) : `get${noun}` };
    const edits = renameMember(member, member.name, data.name);
    return {
      at,
      messageId: 'notBoolean',
      data,
      suggest: [edits && { messageId: 'rename', data: { ...data, from: member.name }, edits }],
    };
  }

  const pair = disagreementOf(half);
  if (pair) {
    const [getter, setter] = [pair.getter.member, pair.setter.member];
    const data = {
      getter: memberLabel(getter),
      setter: memberLabel(setter),
      given: pair.given.text,
      taken: pair.taken.text,
    };
    const related = [{ at: (member === getter ? setter : getter).nameNode, label: 'The other half' }];
    return { at, messageId: 'typesDisagree', data, related };
  }

  if (!lacksGetter(half)) return undefined;
  const data = { accessor, property: half.property, name: getterNameFor(half) };
  const edits = addGetter(half, fieldSetBy(half));
  return { at, messageId: 'noGetter', data, suggest: [edits && { messageId: 'addGetter', data, edits }] };
}

export default beanRule({
  name: 'accessor-signature',
  meta: {
    family: 'accessors',
    recommended: false,
    judges: true,
    description: 'Require getters and setters to have the signatures that their names promise',
    hasSuggestions: true,
    messages,
  },
  checkFile: (file) => [...beansOf(file), ...interfacesOf(file)].flatMap(halvesOf).flatMap((half) => check(half) ?? []),
});
