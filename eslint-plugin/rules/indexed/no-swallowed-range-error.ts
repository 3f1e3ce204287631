import { memberLabel } from '../../analysis/classes/members.js';
import { nodesOf } from '../../analysis/syntax/node-index.js';
import { beanRule } from '../../bean-rule.js';
import { isEmpty, throwingIndexerIn } from '../../checks/indexed/swallowed-errors.js';
import { removeCatch } from '../../fixes/remove-catch.js';

export default beanRule({
  name: 'no-swallowed-range-error',
  meta: {
    family: 'indexed',
    recommended: false,
    judges: true,
    description: 'Disallow an empty catch around an indexed accessor',
    hasSuggestions: true,
    messages: {
      swallowed:
        '{{accessor}} throws for a bad index and this empty catch hides that, so the work is silently left undone. Check the index, or let the error through.',
      removeCatch: 'Remove the empty catch, and let the error through.',
    },
  },
  *checkFile(file) {
    for (const statement of file.text.includes('catch') ? nodesOf(file, 'TryStatement') : []) {
      const { handler } = statement;
      const accessor = handler && isEmpty(handler) ? throwingIndexerIn(statement) : undefined;
      if (!handler || !accessor) continue;
      const edits = removeCatch(statement);
      yield {
        at: handler,
        messageId: 'swallowed',
        data: { accessor: memberLabel(accessor) },
        suggest: [edits && { messageId: 'removeCatch', edits }],
        related: [{ at: accessor.nameNode, label: 'The accessor that throws' }],
      };
    }
  },
});
