import { memberLabel } from '../../analysis/classes/members.js';
import { textOf } from '../../analysis/syntax/source-file.js';
import { beanRule } from '../../bean-rule.js';
import { copyMethodsIn } from '../../checks/serialization/persistence/copy-methods.js';
import { partsSharedBy } from '../../checks/serialization/persistence/miscopies.js';
import { copyAt } from '../../fixes/copy-value.js';
import { typeOfMember } from '../../fixes/member-access.js';

export default beanRule({
  name: 'no-shallow-copy',
  meta: {
    family: 'serialization',
    recommended: 'warn',
    judges: true,
    description:
      'Disallow a copy that shares with its original a collection or a part which the class changes in place',
    hasSuggestions: true,
    messages: {
      shared:
        '{{method}}() gives the copy the very object that is in {{field}}, and {{changer}} changes that in place, so a change to one {{bean}} shows in the other. Copy it.',
      copyPart: 'Give the copy a copy of {{part}}.',
    },
  },
  *checkFile(file) {
    for (const copy of copyMethodsIn(file))
      for (const { field, from, change, changer, collection } of partsSharedBy(copy)) {
        const { bean, name: method } = copy.method;
        const data = { bean: bean.name, method, field: field.name, part: textOf(from), changer: memberLabel(changer) };
        const isRead = collection && from.type === 'MemberExpression';
        const edit = isRead ? copyAt(from, collection, typeOfMember(bean, field.name)) : undefined;
        yield {
          at: from,
          messageId: 'shared',
          data,
          suggest: [edit && { messageId: 'copyPart', data, edits: [edit] }],
          related: [{ at: change, label: 'It is changed here.' }],
        };
      }
  },
});
