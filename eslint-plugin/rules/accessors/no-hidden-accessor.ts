import { beanRule } from '../../bean-rule.js';
import { hiddenAccessorsOf, isBare } from '../../checks/accessors/hidden-accessors.js';
import { assignInConstructor, deleteField } from '../../fixes/unhide-accessor.js';

export default beanRule({
  name: 'no-hidden-accessor',
  meta: {
    family: 'accessors',
    recommended: true,
    description: 'Disallow a field that hides an accessor of the same name',
    hasSuggestions: true,
    messages: {
      hides:
        "The field '{{name}}' hides the accessor that {{declarer}} declares, so that never runs. Remove the field, and assign any first value in the constructor.",
      hidden:
        "The field '{{name}}' of {{base}} is set on every instance, so this accessor never runs. Make it an accessor in {{base}} too.",
      deleteField: "Remove the field '{{name}}'.",
      assign: "Assign '{{name}}' in the constructor instead.",
    },
  },
  *check(bean) {
    for (const { field, accessor, declarer } of hiddenAccessorsOf(bean)) {
      const data = { name: field.name, declarer: declarer.name, base: field.bean.name };
      if (field.bean !== bean) {
        yield { at: accessor, messageId: 'hidden', data, related: [{ at: field.nameNode, label: 'The field' }] };
        continue;
      }
      const edits = isBare(field) ? deleteField(field) : assignInConstructor(field);
      yield {
        at: field.nameNode,
        messageId: 'hides',
        data,
        suggest: [edits && { messageId: isBare(field) ? 'deleteField' : 'assign', data, edits }],
        related: [{ at: accessor, label: 'The accessor' }],
      };
    }
  },
});
