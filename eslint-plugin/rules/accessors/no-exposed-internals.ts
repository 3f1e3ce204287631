import { memberLabel } from '../../analysis/classes/members.js';
import { beanRule, type Finding } from '../../bean-rule.js';
import {
  returnedInternalsOf,
  storedArgumentsOf,
  storedParameterPropertiesOf,
  type Exposure,
} from '../../checks/accessors/exposure.js';
import { copyExposed, copyParameterProperty } from '../../fixes/copy-value.js';
import type { Edit } from '../../fixes/edit.js';

const messages = {
  returned:
    "{{member}} returns the private {{collection}} '{{field}}' itself, so a caller can change it behind the class's back. Return a copy, or a readonly type.",
  stored:
    "{{member}} keeps the caller's {{collection}} in '{{field}}', so the caller can still change it behind the class's back. Store a copy.",
  returnCopy: "Return a copy of '{{field}}'.",
  storeCopy: "Store a copy in '{{field}}'.",
};

function finding(
  messageId: 'returned' | 'stored',
  exposure: Exposure,
  edits: readonly Edit[] | undefined,
): Finding<keyof typeof messages> {
  const { member, node, field, collection } = exposure;
  return {
    at: node,
    messageId,
    data: { member: member.body ? memberLabel(member) : 'the constructor', field, collection },
    suggest: [edits && { messageId: messageId === 'returned' ? 'returnCopy' : 'storeCopy', data: { field }, edits }],
  };
}

export default beanRule({
  name: 'no-exposed-internals',
  meta: {
    family: 'accessors',
    recommended: false,
    judges: true,
    description: "Disallow returning a private collection, or keeping a caller's, without a copy",
    hasSuggestions: true,
    messages,
  },
  *check(bean) {
    for (const found of returnedInternalsOf(bean)) yield finding('returned', found, copyExposed(found, 'returned'));
    for (const found of storedArgumentsOf(bean)) yield finding('stored', found, copyExposed(found, 'stored'));
    for (const found of storedParameterPropertiesOf(bean))
      yield finding('stored', found, copyParameterProperty(found.member, found.collection, found.type));
  },
});
