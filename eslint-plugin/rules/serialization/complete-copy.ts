import { beanRule } from '../../bean-rule.js';
import { copyLikeSibling, markTransient } from '../../edits/persistence-cures.js';
import { incompleteCopiesOf } from '../../model/persistence/copies.js';

export default beanRule({
  name: 'complete-copy',
  meta: {
    family: 'serialization',
    recommended: true,
    description: 'Require `copy()` and `clone()` to carry over each field that the user sets',
    hasSuggestions: true,
    messages: {
      forgotten:
        "{{method}}() carries over {{sibling}} but not {{field}}, so a copy of this {{bean}} does not get the original's value. Copy it too, or mark it @transient.",
      copyField: 'Copy {{field}} too.',
      markTransient: 'Mark {{field}} @transient.',
    },
  },
  *check(bean) {
    for (const copy of incompleteCopiesOf(bean)) {
      for (const field of copy.forgotten) {
        const data = {
          bean: bean.name,
          method: copy.method.name,
          field: field.name,
          sibling: copy.carried.at(-1)!.field.name,
        };
        const edits = copyLikeSibling(copy, field);
        yield {
          at: copy.method.nameNode,
          messageId: 'forgotten',
          data,
          suggest: [
            edits && { messageId: 'copyField', data, edits },
            { messageId: 'markTransient', data, edits: markTransient(field) },
          ],
          related: [{ at: field.nameNode, label: 'The field is declared here.' }],
        };
      }
    }
  },
});
