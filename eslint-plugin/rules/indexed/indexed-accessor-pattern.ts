import { interfacesOf, type Bean } from '../../analysis/classes/bean.js';
import { memberLabel } from '../../analysis/classes/members.js';
import { beanRule, type Finding } from '../../bean-rule.js';
import {
  errorsOf,
  indexNameOf,
  inheritsDoc,
  publicIndexersOf,
  rangeErrorName,
  throwsTagsOf,
} from '../../checks/indexed/indexers.js';
import {
  disagreeingAccessor,
  elementTypeIn,
  leadsFamily,
  listWithoutArrayAccessor,
} from '../../checks/indexed/whole-array.js';
import { addArrayGetter } from '../../fixes/array-accessor.js';
import { throwsTag } from '../../fixes/bounds-guard.js';
import { listCode } from '../../fixes/insert-guard.js';
import { addDocTag } from '../../fixes/insertions.js';
import { accessorsIn } from '../../model/accessors.js';
import { capitalize, pluralOf } from '../../model/names.js';

const messages = {
  noArrayAccessor:
    '{{accessor}} reaches one element of {{list}}, but nothing gives them all, so they cannot be listed or saved. Add a getter for the whole array.',
  typesDisagree:
    'The elements of {{accessor}} are {{type}}, but those of {{other}} are {{otherType}}. Give both one element type.',
  undocumentedError:
    '{{accessor}} throws a {{error}} for a bad index, which its callers cannot see from its type. Document it with @throws.',
  addGetter: 'Add {{getter}}(), which returns a copy of the list.',
  addThrows: 'Document the error with @throws.',
};

function* checkIndexers(bean: Bean): Iterable<Finding<keyof typeof messages>> {
  for (const indexer of publicIndexersOf(bean)) {
    const { member } = indexer;
    const at = member.nameNode;
    const label = memberLabel(member);
    const accessor = member.static ? undefined : accessorsIn(member).find(({ index }) => index);

    const site = accessor && leadsFamily(accessor) ? listWithoutArrayAccessor(accessor) : undefined;
    if (accessor && site) {
      const getter = `get${capitalize(pluralOf(accessor.property))}`;
      const edits = addArrayGetter(member, getter, site);
      yield {
        at,
        messageId: 'noArrayAccessor',
        data: { accessor: label, list: listCode(site) },
        suggest: [edits && { messageId: 'addGetter', data: { getter }, edits }],
      };
    }

    const other = accessor && disagreeingAccessor(accessor);
    if (accessor && other) {
      const [type, otherType] = [elementTypeIn(accessor).text, elementTypeIn(other).text];
      yield {
        at,
        messageId: 'typesDisagree',
        data: { accessor: label, type, other: memberLabel(other.member), otherType },
        related: [{ at: other.member.nameNode, label: `Its elements are ${otherType}` }],
      };
    }

    const error = errorsOf(indexer).map(rangeErrorName).find(Boolean);
    if (error && throwsTagsOf(member).length === 0 && !inheritsDoc(member)) {
      const edits = [addDocTag(indexer.signature, throwsTag(indexNameOf(indexer), error))];
      yield {
        at,
        messageId: 'undocumentedError',
        data: { accessor: label, error },
        suggest: [{ messageId: 'addThrows', edits }],
      };
    }
  }
}

export default beanRule({
  name: 'indexed-accessor-pattern',
  meta: {
    family: 'indexed',
    recommended: false,
    judges: true,
    description:
      'Require indexed accessors to have a whole-array accessor of the same element type, and to document their range error',
    hasSuggestions: true,
    messages,
  },
  check: checkIndexers,
  *checkFile(file) {
    for (const bean of interfacesOf(file)) yield* checkIndexers(bean);
  },
});
