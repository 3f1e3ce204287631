import { beansOf, interfacesOf } from '../../analysis/classes/bean.js';
import { memberLabel } from '../../analysis/classes/members.js';
import { beanRule, type Finding } from '../../bean-rule.js';
import { prefixedFieldOf, splitOf } from '../../checks/accessors/boolean-names.js';
import { renameMember } from '../../fixes/rename-member.js';
import { halvesOf, type Half } from '../../model/halves.js';

const messages = {
  split:
    "{{accessor}} belongs to '{{property}}' but {{other}} to '{{otherProperty}}', so one property is split in two. Rename it to '{{name}}'.",
  doubled: "{{accessor}} repeats {{other}}, and so makes a second property, '{{property}}'. Keep only {{other}}.",
  prefixedField:
    "The field '{{field}}' is behind {{accessor}}, whose property is '{{property}}', so tools that go by fields see another name. Rename it to '{{name}}'.",
  hidesMethod:
    "The field '{{field}}' replaces the method {{accessor}} on every instance, so calling it throws. Rename the field.",
  rename: "Rename '{{from}}' to '{{name}}' in this file.",
};
type Id = keyof typeof messages;

function renaming({ member }: Half, from: string, name: string | undefined): Finding<Id>['suggest'] {
  const edits = name === undefined ? undefined : renameMember(member, from, name);
  return [edits && { messageId: 'rename', data: { from, name: name! }, edits }];
}

function* check(half: Half): Iterable<Finding<Id>> {
  const { member, property } = half;
  const accessor = memberLabel(member);
  const split = splitOf(half);
  if (split) {
    const { other, name } = split;
    yield {
      at: member.nameNode,
      messageId: name ? 'split' : 'doubled',
      data: { accessor, property, other: memberLabel(other.member), otherProperty: other.property, name: name ?? '' },
      suggest: renaming(half, member.name, name),
      related: [{ at: other.member.nameNode, label: `The accessor of '${other.property}'` }],
    };
  }
  const field = prefixedFieldOf(half);
  if (field) {
    yield {
      at: field.at,
      messageId: field.better ? 'prefixedField' : 'hidesMethod',
      data: { accessor, property, field: field.name, name: field.better ?? '' },
      suggest: renaming(half, field.name, field.better),
    };
  }
}

export default beanRule({
  name: 'boolean-accessor-names',
  meta: {
    family: 'accessors',
    recommended: false,
    judges: true,
    description: 'Require the accessors and the field of a boolean property to agree on its name',
    hasSuggestions: true,
    messages,
  },
  *checkFile(file) {
    for (const half of [...beansOf(file), ...interfacesOf(file)].flatMap(halvesOf)) yield* check(half);
  },
});
