import { lookUp, bindingOf } from '../../analysis/syntax/bindings.js';
import { codeOnOneLine, textOf } from '../../analysis/syntax/source-file.js';
import { beanRule } from '../../bean-rule.js';
import { otherVariablesIn } from '../../checks/indexed/other-variables.js';
import { uncheckedSplicesIn } from '../../checks/indexed/searched-splices.js';
import { guardSplice } from '../../fixes/guard-splice.js';
import { put } from '../../fixes/put.js';

export default beanRule({
  name: 'no-unchecked-index',
  meta: {
    family: 'indexed',
    recommended: 'warn',
    judges: true,
    description: 'Disallow splicing at an index that a search may not have found, and guarding the wrong variable',
    hasSuggestions: true,
    messages: {
      notFound:
        'When {{list}} has no match for `{{sought}}`, {{search}}() gives -1, and this {{effect}} the last entry. Check the index first.',
      otherVariable:
        '`{{guard}}` tests `{{tested}}`, but `{{access}}` goes by `{{index}}`, which nothing keeps below the length. Test `{{index}}`.',
      checkIndex: 'Splice only when the index is not -1.',
      testIndex: 'Test `{{index}}` instead of `{{tested}}`.',
    },
  },
  *checkFile(file) {
    for (const { call, list, method, sought } of uncheckedSplicesIn(file))
      yield {
        at: call,
        messageId: 'notFound',
        data: {
          list: codeOnOneLine(list),
          sought,
          search: method,
          effect: call.arguments.length > 2 ? 'replaces' : 'removes',
        },
        // With `>>> 0`, the form for a place that takes no statement, a replacement would be appended.
        suggest: [call.arguments.length > 2 ? undefined : { messageId: 'checkIndex', edits: guardSplice(call) }],
      };
    for (const { test, tested, access } of otherVariablesIn(file)) {
      const index = textOf(access.property);
      const data = { guard: codeOnOneLine(test), tested: textOf(tested), access: codeOnOneLine(access), index };
      const isInScope =
        lookUp(index, tested) === bindingOf(access.property) &&
        bindingOf(access.property)!.identifier.range[0] < tested.range[0];
      yield {
        at: test,
        messageId: 'otherVariable',
        data,
        suggest: isInScope ? [{ messageId: 'testIndex', data, edits: [put(tested, index)] }] : [],
        related: [{ at: access, label: 'The access' }],
      };
    }
  },
});
