import { memberLabel } from '../../analysis/classes/members.js';
import { textOf } from '../../analysis/syntax/source-file.js';
import { beanRule } from '../../bean-rule.js';
import { indexNameOf, publicIndexersOf } from '../../checks/indexed/indexers.js';
import { missingChecksOf, neighbourReadIn, type BoundsCheck } from '../../checks/indexed/missing-checks.js';
import { insertGuard, listCode } from '../../fixes/insert-guard.js';

const BAD_INDEXES: Record<BoundsCheck, string> = { integer: 'fractional', lower: 'negative', upper: 'too large' };

const EFFECTS = {
  read: 'finds nothing there, with no result type that admits it',
  write: 'stores the value outside the list',
  insert: 'inserts at another place',
  remove: 'removes another entry or none',
};

export default beanRule({
  name: 'require-bounds-check',
  meta: {
    family: 'indexed',
    recommended: false,
    judges: true,
    presetOptions: { all: { integer: true } },
    description: 'Require indexed accessors to check both bounds, unless their result admits a miss',
    hasSuggestions: true,
    options: { integer: { type: 'boolean', description: 'Also require a check that the index is an integer.' } },
    defaults: { integer: false },
    messages: {
      unchecked:
        'When {{index}} is {{bad}}, {{accessor}} still indexes {{list}} and {{effect}}. Check {{index}} first.',
      beforeBase:
        'When {{index}} is negative, {{accessor}} reads what lies before its part of {{list}}. Check {{index}} first.',
      insertGuard: 'Add a bounds check for {{index}}.',
    },
  },
  *check(bean, { integer }) {
    for (const indexer of publicIndexersOf(bean)) {
      const missing = missingChecksOf(indexer, integer ? ['lower', 'upper', 'integer'] : ['lower', 'upper']);
      const neighbour = missing ? undefined : neighbourReadIn(indexer);
      if (neighbour) {
        const data = {
          accessor: memberLabel(indexer.member),
          index: indexNameOf(indexer),
          list: textOf(neighbour.object),
        };
        yield { at: neighbour, messageId: 'beforeBase', data };
      }
      if (!missing) continue;
      const { site, checks } = missing;
      const edits = insertGuard(indexer, missing);
      yield {
        at: site.usual.via ?? site.node,
        messageId: 'unchecked',
        data: {
          accessor: memberLabel(indexer.member),
          index: indexNameOf(indexer),
          bad: checks.map((check) => BAD_INDEXES[check]).join(' or '),
          list: listCode(site),
          effect: missing.crashes ? 'throws a TypeError on the missing element' : EFFECTS[site.kind],
        },
        suggest: [edits && { messageId: 'insertGuard', data: { index: indexNameOf(indexer) }, edits }],
      };
    }
  },
});
