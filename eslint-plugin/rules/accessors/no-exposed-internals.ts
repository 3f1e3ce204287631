import { memberLabel } from '../../analysis/classes/members.js';
import { beanRule, type Finding } from '../../bean-rule.js';
import {
  returnedInternalsOf,
  storedArgumentsOf,
  storedParameterPropertiesOf,
  type Exposure,
} from '../../checks/accessors/exposure.js';
import { relianceOn, type Reliance } from '../../checks/accessors/reliance.js';
import { copyExposed, copyParameterProperty } from '../../fixes/copy-value.js';
import type { Edit } from '../../fixes/edit.js';

const messages = {
  returned:
    "{{member}} returns the private {{collection}} '{{field}}' itself, so a caller can change it behind the class's back{{reliance}}. Return a copy, or a readonly type.",
  stored:
    "{{member}} keeps the caller's {{collection}} in '{{field}}', so the caller can still change it behind the class's back{{reliance}}. Store a copy.",
  returnCopy: "Return a copy of '{{field}}'.",
  storeCopy: "Store a copy in '{{field}}'.",
};

const RELIANCES: Record<Reliance, string> = {
  copies: 'guards it elsewhere',
  checks: 'checks what goes in',
  sorts: 'keeps it sorted',
  announces: 'announces its changes',
  derives: 'keeps other state in step with it',
};

function finding(
  messageId: 'returned' | 'stored',
  exposure: Exposure,
  edits: readonly Edit[] | undefined,
): Finding<keyof typeof messages> {
  const { member, node, field, collection } = exposure;
  const reliance = relianceOn(member, field);
  return {
    at: node,
    messageId,
    data: {
      member: member.body ? memberLabel(member) : 'the constructor',
      field,
      collection,
      reliance: reliance ? `, though the class ${RELIANCES[reliance]}` : '',
    },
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
    options: {
      onlyReliedOn: {
        type: 'boolean',
        description: 'Report a collection only where its class relies on it staying as it is.',
      },
    },
    defaults: { onlyReliedOn: false },
    presetOptions: { strict: { onlyReliedOn: true }, all: { onlyReliedOn: false } },
  },
  *check(bean, { onlyReliedOn }) {
    const counts = ({ member, field }: Exposure): boolean => !onlyReliedOn || !!relianceOn(member, field);
    for (const found of returnedInternalsOf(bean).filter(counts))
      yield finding('returned', found, copyExposed(found, 'returned'));
    for (const found of storedArgumentsOf(bean).filter(counts))
      yield finding('stored', found, copyExposed(found, 'stored'));
    for (const found of storedParameterPropertiesOf(bean).filter(counts))
      yield finding('stored', found, copyParameterProperty(found.member, found.collection, found.type));
  },
});
