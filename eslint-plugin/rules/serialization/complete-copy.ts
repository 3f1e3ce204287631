import { textOf } from '../../analysis/syntax/source-file.js';
import { beanRule } from '../../bean-rule.js';
import { baseSkippedBy, fieldsForgottenBy, miscopiesIn } from '../../checks/serialization/persistence/copies.js';
import { copyMethodsOf } from '../../checks/serialization/persistence/copy-methods.js';
import {
  callBaseCopy,
  copyFromOriginal,
  copyLikeSibling,
  passAsOption,
  passToConstructor,
} from '../../fixes/copy-fixes.js';
import { markTransient } from '../../fixes/persistence-fixes.js';
import { suspectsOption } from '../suspects.js';

export default beanRule({
  name: 'complete-copy',
  meta: {
    family: 'serialization',
    recommended: true,
    judges: true,
    description: 'Require `copy()` and `clone()` to carry over each field that the user sets',
    hasSuggestions: true,
    ...suspectsOption(
      'Also report several fields that are left out together, and those that a `clone()` cannot pass to the constructor.',
    ),
    messages: {
      forgotten:
        "{{method}}() carries over {{sibling}} but not {{field}}, so a copy of this {{bean}} does not get the original's value. Copy it too, or mark it @transient.",
      miscopied:
        '{{method}}() sets {{to}} from {{from}} and never reads {{meant}}, so a copy gets the wrong value. Read {{meant}}.',
      baseSkipped:
        "{{method}}() never calls the one in {{base}}, so a copy of this {{bean}} does not get the original's {{field}}. Call super.{{method}}().",
      copyField: 'Copy {{field}} too.',
      markTransient: 'Mark {{field}} @transient.',
      readOriginal: 'Replace {{from}} with {{meant}}.',
      callBase: 'Call super.{{method}}().',
    },
  },
  *check(bean, { suspects }) {
    for (const copy of copyMethodsOf(bean)) {
      const names = { bean: bean.name, method: copy.method.name };
      for (const field of fieldsForgottenBy(copy, suspects)) {
        const data = { ...names, field: field.name, sibling: copy.carried.at(-1)!.field.name };
        const edits = copyLikeSibling(copy, field) ?? passToConstructor(copy, field) ?? passAsOption(copy, field);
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
      for (const miscopy of miscopiesIn(copy)) {
        const { to, from, original } = miscopy;
        const data = {
          ...names,
          to: textOf(to),
          from: textOf(from),
          meant: `${textOf(original)}.${textOf(to.property)}`,
        };
        const suggest = [{ messageId: 'readOriginal' as const, data, edits: copyFromOriginal(miscopy) }];
        yield { at: from, messageId: 'miscopied', data, suggest };
      }
      const base = baseSkippedBy(copy);
      if (!base) continue;
      const data = { ...names, base: base.method.bean.name, field: base.carried[0]!.field.name };
      const edits = callBaseCopy(copy, base);
      yield {
        at: copy.method.nameNode,
        messageId: 'baseSkipped',
        data,
        suggest: [edits && { messageId: 'callBase', data, edits }],
        related: [{ at: base.method.nameNode, label: 'The base copies it here.' }],
      };
    }
  },
});
