// The findings for a field that a copy or a save leaves out, which three rules share.
import type { Field } from '../../analysis/classes/fields.js';
import type { Member } from '../../analysis/classes/members.js';
import type { Finding } from '../../bean-rule.js';
import type { CopyMethod } from '../../checks/serialization/persistence/copy-methods.js';
import { copyLikeSibling, passAsOption, passToConstructor } from '../../fixes/copy-fixes.js';
import { markTransient, restoreKey, saveKey } from '../../fixes/persistence-fixes.js';

export const TRANSIENT_MESSAGE = { markTransient: 'Mark {{field}} @transient.' };

export const FORGOTTEN_MESSAGES = {
  forgotten:
    "{{method}}() carries over {{sibling}} but not {{field}}, so a copy of this {{bean}} does not get the original's value. Copy it too, or mark it @transient.",
  copyField: 'Copy {{field}} too.',
};

export const LEFT_OUT_MESSAGES = {
  leftOut:
    '{{save}}() saves the fields beside {{field}} but not that one, so it is lost in a round trip. Save and restore it, or mark it @transient.',
  saveAndRestore: 'Save and restore {{field}}.',
};

export function forgotten(copy: CopyMethod, field: Field): Finding<'forgotten' | 'copyField' | 'markTransient'> {
  const { bean, name: method, nameNode } = copy.method;
  const data = { bean: bean.name, method, field: field.name, sibling: copy.carried.at(-1)!.field.name };
  const edits = copyLikeSibling(copy, field) ?? passToConstructor(copy, field) ?? passAsOption(copy, field);
  return {
    at: nameNode,
    messageId: 'forgotten',
    data,
    suggest: [
      edits && { messageId: 'copyField', data, edits },
      field.bean.file === bean.file ? { messageId: 'markTransient', data, edits: markTransient(field) } : undefined,
    ],
    related: [{ at: field.nameNode, label: 'The field is declared here.' }],
  };
}

export function leftOut(
  save: Member,
  restore: Member,
  field: Field,
): Finding<'leftOut' | 'saveAndRestore' | 'markTransient'> {
  const data = { save: save.name, field: field.name };
  const [saving, restoring] = [saveKey(save, field), restoreKey(restore, field)];
  return {
    at: field.nameNode,
    messageId: 'leftOut',
    data,
    suggest: [
      saving && restoring && { messageId: 'saveAndRestore', data, edits: [...saving, ...restoring] },
      { messageId: 'markTransient', data, edits: markTransient(field) },
    ],
    related: [{ at: save.nameNode, label: 'It is saved here.' }],
  };
}
