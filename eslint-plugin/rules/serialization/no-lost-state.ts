import { beanRule } from '../../bean-rule.js';
import { copyMethodsIn } from '../../checks/serialization/persistence/copy-methods.js';
import { lostStateOf } from '../../checks/serialization/persistence/lost-state.js';
import { omissionsOf } from '../../checks/serialization/persistence/oversights.js';
import { persistencesOf, savingBeansOf } from '../../checks/serialization/persistence/pairs.js';
import { asymmetriesOf } from '../../checks/serialization/persistence/symmetry.js';
import { markTransient, saveKey } from '../../fixes/persistence-fixes.js';
import { forgotten, FORGOTTEN_MESSAGES, leftOut, LEFT_OUT_MESSAGES, TRANSIENT_MESSAGE } from './lost-field.js';

export default beanRule({
  name: 'no-lost-state',
  meta: {
    family: 'serialization',
    recommended: 'warn',
    judges: true,
    description: 'Disallow a copy or a save that leaves out a field which users set',
    hasSuggestions: true,
    options: {
      leaveSuspects: {
        type: 'boolean',
        description: 'Leave to `complete-copy` and `symmetric-persistence` what their option `suspects` reports.',
      },
    },
    defaults: { leaveSuspects: false },
    presetOptions: { strict: { leaveSuspects: true } },
    messages: {
      ...FORGOTTEN_MESSAGES,
      ...LEFT_OUT_MESSAGES,
      ...TRANSIENT_MESSAGE,
      unsaved:
        '{{method}}() never reads {{field}}, so a saved {{bean}} does not have its value. Save it, or mark it @transient.',
      inheritedSave:
        '{{bean}} inherits {{method}}() from {{base}}, which never reads {{field}}, so a saved {{bean}} does not have its value. Override it, or mark the field @transient.',
      inheritedCopy:
        "{{bean}} inherits {{method}}() from {{base}}, which never reads {{field}}, so a copy does not get the original's value. Override it, or mark the field @transient.",
      saveKey: 'Write {{field}} in {{method}}().',
    },
  },
  *checkFile(file, { leaveSuspects }) {
    if (!leaveSuspects) {
      for (const copy of copyMethodsIn(file))
        for (const field of omissionsOf(copy).others) yield forgotten(copy, field);
      for (const pair of savingBeansOf(file).flatMap(persistencesOf))
        for (const found of asymmetriesOf(pair))
          if (found.kind === 'leftOut' && !found.isOversight) yield leftOut(pair.save!, pair.restore, found.field);
    }
    for (const { kind, field, method } of savingBeansOf(file).flatMap(lostStateOf)) {
      const data = { bean: field.bean.name, base: method.bean.name, method: method.name, field: field.name };
      const isOwn = kind === 'unsaved';
      const edits = isOwn ? saveKey(method, field) : undefined;
      yield {
        at: isOwn ? method.nameNode : field.nameNode,
        messageId: kind,
        data,
        suggest: [
          edits && { messageId: 'saveKey', data, edits },
          { messageId: 'markTransient', data, edits: markTransient(field) },
        ],
        related: [
          isOwn
            ? { at: field.nameNode, label: 'The field is declared here.' }
            : { at: method.nameNode, label: 'It is inherited from here.' },
        ],
      };
    }
  },
});
