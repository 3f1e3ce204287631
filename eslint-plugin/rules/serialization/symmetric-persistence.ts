import { textOf } from '../../analysis/syntax/source-file.js';
import { beanRule } from '../../bean-rule.js';
import { persistencesOf, savingBeansOf } from '../../checks/serialization/persistence/pairs.js';
import { saveEffectsOf } from '../../checks/serialization/persistence/save-effects.js';
import { asymmetriesOf } from '../../checks/serialization/persistence/symmetry.js';
import {
  passKeys,
  readSavedKey,
  restoreKey,
  revive,
  saveFromCopy,
  saveKey,
  saveOwnField,
} from '../../fixes/persistence-fixes.js';
import { suspectsOption } from '../suspects.js';
import { leftOut, LEFT_OUT_MESSAGES, TRANSIENT_MESSAGE } from './lost-field.js';

export default beanRule({
  name: 'symmetric-persistence',
  meta: {
    family: 'serialization',
    recommended: true,
    judges: true,
    description: 'Require a save method and its restore method to agree, and saving to change nothing',
    hasSuggestions: true,
    ...suspectsOption('Report every setting that a save leaves out, also those that `no-lost-state` would warn of.'),
    messages: {
      neverSaved:
        "{{restore}}() reads '{{key}}', which {{save}}() never writes, so it is undefined after a round trip. Save it, or read the key that is saved.",
      otherKey:
        "{{restore}}() reads '{{key}}', but {{save}}() writes that value as '{{meant}}', so it is lost in a round trip. Use one key in both.",
      neverRestored:
        "{{save}}() writes '{{key}}', which {{restore}}() never reads, so {{field}} is lost in a round trip. Restore it.",
      ...LEFT_OUT_MESSAGES,
      ...TRANSIENT_MESSAGE,
      wrongField:
        "{{save}}() writes {{value}} a second time, as '{{key}}', and never reads {{field}}, so that is lost in a round trip. Save {{field}}.",
      wrongKey:
        "{{restore}}() reads '{{key}}' a second time where '{{meant}}' belongs, so that is lost in a round trip. Read '{{meant}}'.",
      crossed:
        "{{restore}}() reads '{{key}}' where '{{meant}}' belongs, and the reverse, so a round trip swaps the two. Swap them back.",
      misplaced:
        "{{restore}}() passes '{{key}}' where the constructor takes {{meant}}, so a restored {{bean}} gets the wrong value. Pass '{{meant}}' there.",
      unrevived:
        "{{restore}}() puts the saved form of '{{key}}' into {{field}} as it is, so after a round trip that is no longer a {{type}}. Convert it back.",
      argumentsDropped:
        '{{restore}}() passes the first parameters of {{bean}} by name but not {{keys}}, so a restored one has the defaults instead. Pass them all.',
      changesState: '{{save}}() changes {{state}}, so saving this {{bean}}, even to log it, alters it. Work on a copy.',
      saveKey: "Write '{{key}}' in {{save}}().",
      readKey: "Read '{{meant}}' instead of '{{key}}'.",
      swapKeys: "Swap '{{key}}' and '{{meant}}'.",
      restoreKey: "Read '{{key}}' back into {{field}} in {{restore}}().",
      saveField: 'Save {{field}} instead of {{value}}.',
      revive: "Convert '{{key}}' back to a {{type}}.",
      passKeys: 'Pass {{keys}} to the constructor.',
      useCopy: 'Work on a copy of {{state}}.',
    },
  },
  *checkFile(file, { suspects }) {
    for (const persistence of savingBeansOf(file).flatMap(persistencesOf)) {
      const { bean, save, restore } = persistence;
      const names = { bean: bean.name, save: save?.name, restore: restore.name };
      const toSave = save && [{ at: save.nameNode, label: 'It is saved here.' }];
      for (const found of asymmetriesOf(persistence)) {
        if (found.kind === 'neverSaved') {
          const { read, field, meant } = found;
          const data = { ...names, key: read.key, meant: meant?.key };
          const edits = meant ? readSavedKey(read, meant.key) : field && saveKey(save!, field, read.key);
          const suggest = [edits && { messageId: meant ? ('readKey' as const) : ('saveKey' as const), data, edits }];
          yield { at: read.node, messageId: meant ? 'otherKey' : 'neverSaved', data, suggest, related: toSave };
        } else if (found.kind === 'neverRestored') {
          const data = { ...names, key: found.write.key, field: found.field.name };
          // A flag that is saved only in one of its states needs a default when it is read.
          const edits =
            found.write.value?.type === 'Literal' ? undefined : restoreKey(restore, found.field, found.write.key);
          const related = [{ at: restore.nameNode, label: 'It is restored here.' }];
          yield {
            at: found.write.node,
            messageId: 'neverRestored',
            data,
            suggest: [edits && { messageId: 'restoreKey', data, edits }],
            related,
          };
        } else if (found.kind === 'leftOut') {
          if (found.isOversight || suspects) yield leftOut(save!, restore, found.field);
        } else if (found.kind === 'wrongField') {
          const { write, field } = found;
          const data = { ...names, key: write.key, value: textOf(write.value!), field: field.name };
          const edits = saveOwnField(save!, write, field);
          const suggest = [edits && { messageId: 'saveField' as const, data, edits }];
          yield { at: write.value!, messageId: 'wrongField', data, suggest };
        } else if (found.kind === 'wrongKey') {
          const data = { ...names, key: found.read.key, meant: found.meant.key };
          const edits = readSavedKey(found.read, found.meant.key);
          const suggest = [edits && { messageId: 'readKey' as const, data, edits }];
          yield { at: found.read.node, messageId: 'wrongKey', data, suggest, related: toSave };
        } else if (found.kind === 'crossed') {
          const { read, other } = found;
          const data = { ...names, key: read.key, meant: other.key };
          const [first, second] = [readSavedKey(read, other.key), readSavedKey(other, read.key)];
          const suggest = [first && second && { messageId: 'swapKeys' as const, data, edits: [...first, ...second] }];
          yield { at: read.node, messageId: 'crossed', data, suggest, related: toSave };
        } else if (found.kind === 'misplaced') {
          const data = { ...names, key: found.read.key, meant: found.parameter };
          yield { at: found.read.node, messageId: 'misplaced', data };
        } else if (found.kind === 'unrevived') {
          const data = { ...names, key: found.read.key, field: found.field.name, type: found.type };
          const edits = revive(found);
          const suggest = [edits && { messageId: 'revive' as const, data, edits }];
          yield { at: found.read.node, messageId: 'unrevived', data, suggest, related: toSave };
        } else {
          const data = { ...names, keys: found.keys.join(', ') };
          const edits = passKeys(found.creation, found.keys);
          yield {
            at: found.creation,
            messageId: 'argumentsDropped',
            data,
            suggest: [edits && { messageId: 'passKeys', data, edits }],
          };
        }
      }
    }
    for (const effect of savingBeansOf(file).flatMap(saveEffectsOf)) {
      const edits = saveFromCopy(effect);
      const data = { bean: effect.save.bean.name, save: effect.save.name, state: effect.state };
      yield {
        at: effect.node,
        messageId: 'changesState',
        data,
        suggest: [edits && { messageId: 'useCopy', data, edits }],
      };
    }
  },
});
