import { textOf } from '../../analysis/syntax/source-file.js';
import { beanRule } from '../../bean-rule.js';
import { baseSkippedBy } from '../../checks/serialization/persistence/copies.js';
import { miscopiesIn } from '../../checks/serialization/persistence/miscopies.js';
import { copyMethodsIn } from '../../checks/serialization/persistence/copy-methods.js';
import { omissionsOf } from '../../checks/serialization/persistence/oversights.js';
import { callBaseCopy, copyFromOriginal } from '../../fixes/copy-fixes.js';
import { suspectsOption } from '../suspects.js';
import { forgotten, FORGOTTEN_MESSAGES, TRANSIENT_MESSAGE } from './lost-field.js';

export default beanRule({
  name: 'complete-copy',
  meta: {
    family: 'serialization',
    recommended: true,
    judges: true,
    description: 'Require `copy()` and `clone()` to carry over each field that the user sets',
    hasSuggestions: true,
    ...suspectsOption('Report every setting that a copy loses, also those that `no-lost-state` would warn of.'),
    messages: {
      ...FORGOTTEN_MESSAGES,
      ...TRANSIENT_MESSAGE,
      miscopied:
        '{{method}}() sets {{to}} from {{from}} and never reads {{meant}}, so a copy gets the wrong value. Read {{meant}}.',
      misplaced:
        '{{method}}() passes {{from}} where the constructor takes {{to}}, so a copy gets the wrong value. Pass {{meant}} there.',
      baseSkipped:
        "{{method}}() never calls the one in {{base}}, so a copy of this {{bean}} does not get the original's {{field}}. Call super.{{method}}().",
      readOriginal: 'Replace {{from}} with {{meant}}.',
      callBase: 'Call super.{{method}}().',
    },
  },
  *checkFile(file, { suspects }) {
    for (const copy of copyMethodsIn(file)) {
      const names = { bean: copy.method.bean.name, method: copy.method.name };
      const { oversights, others } = omissionsOf(copy);
      for (const field of suspects ? [...oversights, ...others] : oversights) yield forgotten(copy, field);
      for (const miscopy of miscopiesIn(copy)) {
        const { field, to, from, original } = miscopy;
        const data = {
          ...names,
          to: to ? textOf(to) : field.name,
          from: textOf(from),
          meant: `${textOf(original)}.${field.name}`,
        };
        const suggest = [{ messageId: 'readOriginal' as const, data, edits: copyFromOriginal(miscopy) }];
        yield { at: from, messageId: to ? 'miscopied' : 'misplaced', data, suggest };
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
