import { beansOf } from '../../analysis/classes/bean.js';
import { memberLabel } from '../../analysis/classes/members.js';
import { beanRule } from '../../bean-rule.js';
import { changedLocalAliases, mergesIntoDefaults } from '../../checks/accessors/overwritten-defaults.js';
import { prototypeDefaultsIn } from '../../checks/accessors/prototype-defaults.js';
import { sharedDefaultsOf } from '../../checks/accessors/shared-defaults.js';
import { isStartingValue } from '../../checks/accessors/shared-evidence.js';
import { copyShared, makeInConstructor, mergeIntoNew } from '../../fixes/copy-value.js';
import { functionLabel } from '../../model/object-types.js';
import { suspectsOption } from '../suspects.js';

export default beanRule({
  name: 'no-shared-mutable-default',
  meta: {
    family: 'accessors',
    recommended: true,
    judges: true,
    description: 'Disallow changing or handing out a default value that all instances share',
    hasSuggestions: true,
    ...suspectsOption(
      'Also report objects that may be shared on purpose, and records and tables that a getter hands out.',
    ),
    messages: {
      changed:
        "'{{field}}' is {{shared}} itself, and {{member}} changes it, so every {{bean}} sees the change. Take a copy.",
      nestedChanged:
        "'{{field}}' is still part of {{shared}} after a shallow copy, and {{member}} changes it, so every {{bean}} sees the change. Take a deep copy.",
      handedOut:
        "'{{field}}' is {{shared}} itself, and {{member}} hands it out, so a change through one {{bean}} shows in all. Take a copy.",
      localChanged: "'{{local}}' is {{shared}} itself, and {{member}} changes it for all later calls. Take a copy.",
      mergedInto:
        'This merges into {{shared}} itself, so the values stay there for all later calls. Merge into a new object.',
      onPrototype:
        "'{{field}}' is one {{collection}} on the prototype, and {{member}} changes it, so every {{bean}} sees the change. Make it in the constructor.",
      moveToConstructor: "Give each instance its own '{{field}}' in the constructor.",
      copy: 'Take a {{depth}}copy of {{shared}}.',
      mergeIntoNew: 'Merge into a new object.',
    },
  },
  *check(bean, { suspects }) {
    for (const { alias, by, mutation, isEvident } of sharedDefaultsOf(bean)) {
      if (!isEvident && !suspects) continue;
      const data = {
        field: alias.keys.join('.').replaceAll('.*', '[]'),
        shared: alias.shared.name,
        member: memberLabel(by),
        bean: bean.name,
      };
      const isDeep = alias.nested !== undefined || (mutation !== undefined && mutation.keys.length > alias.keys.length);
      const edits = copyShared(alias.at, alias.shared, isDeep);
      yield {
        at: alias.at,
        messageId: !mutation ? 'handedOut' : alias.nested ? 'nestedChanged' : 'changed',
        data,
        suggest: [edits && { messageId: 'copy', data: { ...data, depth: isDeep ? 'deep ' : '' }, edits }],
        related: [{ at: mutation?.node ?? by.nameNode, label: mutation ? 'Changed here' : 'Handed out here' }],
      };
    }
  },
  *checkFile(file, { suspects }) {
    for (const { at, shared, change } of mergesIntoDefaults(file)) {
      if (!suspects && !isStartingValue(shared)) continue;
      const edits = mergeIntoNew(change, at, shared);
      yield {
        at,
        messageId: 'mergedInto',
        data: { shared: shared.name },
        suggest: [edits && { messageId: 'mergeIntoNew', edits }],
      };
    }
    for (const found of prototypeDefaultsIn(file)) {
      const { type, entry, collection, by, change } = found;
      const data = { field: entry.name, collection, member: functionLabel(by), bean: type.name };
      const edits = makeInConstructor(found);
      yield {
        at: entry.value,
        messageId: 'onPrototype',
        data,
        suggest: [edits && { messageId: 'moveToConstructor', data, edits }],
        related: [{ at: change, label: 'Changed here' }],
      };
    }
    const reported = new Set(
      beansOf(file)
        .flatMap(sharedDefaultsOf)
        .map(({ alias }) => alias.at),
    );
    for (const { at, shared, change, local, member } of changedLocalAliases(file)) {
      if (reported.has(at)) continue;
      const data = { shared: shared.name, local, member };
      const edits = copyShared(at, shared, false);
      yield {
        at,
        messageId: 'localChanged',
        data,
        suggest: [edits && { messageId: 'copy', data: { ...data, depth: '' }, edits }],
        related: [{ at: change, label: 'Changed here' }],
      };
    }
  },
});
