import { memberAround } from '../../analysis/classes/bean.js';
import { lastName } from '../../analysis/syntax/ast.js';
import { textOf } from '../../analysis/syntax/source-file.js';
import { beanRule } from '../../bean-rule.js';
import { droppedValueIn } from '../../checks/accessors/dropped-value.js';
import { lazyFaultsIn } from '../../checks/accessors/lazy-getters.js';
import { misspeltFieldIn } from '../../checks/accessors/misspelt-field.js';
import { constantsStoredBy, twinFieldIn } from '../../checks/accessors/unstored-values.js';
import { wrongFieldIn } from '../../checks/accessors/wrong-field.js';
import { storeInCache, storeParameter, writeTwin } from '../../fixes/store-value.js';
import { accessorFunctionsIn, type AccessorFunction } from '../../model/accessor-functions.js';
import { halfOf, partnerOf } from '../../model/halves.js';

/** Whether `no-wrong-backing-field` has a proof against a setter, or against its getter. */
function isProvedWrong({ fn }: AccessorFunction): boolean {
  const member = memberAround(fn);
  const setter = member?.body === fn ? halfOf(member) : undefined;
  if (!setter) return false;
  const halves = [setter, partnerOf(setter) ?? []].flat();
  return !!droppedValueIn(setter) || halves.some((half) => wrongFieldIn(half, false) ?? misspeltFieldIn(half));
}

export default beanRule({
  name: 'no-unstored-value',
  meta: {
    family: 'accessors',
    recommended: 'warn',
    judges: true,
    description: 'Disallow a lazy getter or a setter that fails to keep its value where it is read',
    hasSuggestions: true,
    messages: {
      neverStored:
        '{{accessor}} makes a value when `{{cache}}` is empty, but nothing ever stores one there, so it starts again at every call. Store it.',
      notStoredHere:
        '{{accessor}} returns `{{value}}` here without storing it in `{{cache}}`, so every call that gets here makes another. Store it first.',
      constant:
        "{{accessor}} stores {{value}} here whatever `{{parameter}}` is, so '{{property}}' can differ from what was set. Store `{{parameter}}`.",
      twin: "{{accessor}} writes '{{field}}', which nothing in this file reads, while '{{twin}}' is read and keeps its old value. Write '{{twin}}'.",
      store: 'Store the value in `{{cache}}`.',
      use: "Replace '{{used}}' with '{{name}}'.",
    },
  },
  *checkFile(file) {
    for (const fault of lazyFaultsIn(file)) {
      if (!('value' in fault)) continue;
      const data = { accessor: fault.label, cache: textOf(fault.cache), value: textOf(fault.value) };
      const edits = storeInCache(fault.cache, fault.value);
      yield { at: fault.value, messageId: fault.kind, data, suggest: [edits && { messageId: 'store', data, edits }] };
    }
    for (const setter of accessorFunctionsIn(file)) {
      if (setter.value?.type !== 'Identifier') continue;
      const [constants, twin] = [constantsStoredBy(setter), twinFieldIn(setter)];
      if ((constants.length === 0 && !twin) || isProvedWrong(setter)) continue;
      const about = { accessor: setter.label, property: setter.property, parameter: setter.value.name };
      for (const write of constants) {
        const [used, edits] = [textOf(write.right), storeParameter(write, setter.value)];
        yield {
          at: write,
          messageId: 'constant',
          data: { ...about, value: used },
          suggest: [edits && { messageId: 'use', data: { used, name: about.parameter }, edits }],
        };
      }
      if (!twin) continue;
      const [field, edits] = [lastName(twin.write), writeTwin(twin, setter.value)];
      yield {
        at: twin.write,
        messageId: 'twin',
        data: { ...about, field, twin: twin.twin },
        suggest: [edits && { messageId: 'use', data: { used: field, name: twin.twin }, edits }],
        related: [{ at: twin.read, label: `'${twin.twin}' is read here` }],
      };
    }
  },
});
