import { isDecorated } from '../../analysis/classes/members.js';
import { textOf } from '../../analysis/syntax/source-file.js';
import { beanRule } from '../../bean-rule.js';
import { halfHiddenBy, unseenBaseHiddenBy } from '../../checks/accessors/half-overrides.js';
import { fieldSetBy } from '../../checks/accessors/signatures.js';
import { addDelegatingHalf, addGetter, keepingOf } from '../../fixes/add-half.js';
import { halvesOf } from '../../model/halves.js';
import { suspectsOption } from '../suspects.js';

export default beanRule({
  name: 'no-half-override',
  meta: {
    family: 'accessors',
    recommended: true,
    description: 'Disallow overriding one half of a native accessor pair, which hides the other half',
    fixable: true,
    hasSuggestions: true,
    ...suspectsOption(
      'Also report a getter that works out its own value, where nothing is seen to assign the property.',
    ),
    messages: {
      hidesGetter:
        "{{bean}} overrides only the setter of '{{name}}', which hides the getter of {{base}}, so reading it gives undefined. Add a getter.",
      hidesSetter:
        "{{bean}} overrides only the getter of '{{name}}', which hides the setter of {{base}}, so assigning it throws. Add a setter.",
      addGetter: "Add a getter that returns '{{source}}'.",
      addSetter: "Add a setter that assigns 'super.{{name}}'.",
    },
  },
  *check(bean, { suspects }) {
    for (const half of halvesOf(bean)) {
      const hidden = halfHiddenBy(half, suspects);
      const base = hidden?.bean.nameNode ?? unseenBaseHiddenBy(half);
      if (!base) continue;
      const data = { bean: bean.name, name: half.property, base: hidden?.bean.name ?? textOf(base) };
      const finding = {
        at: half.member.nameNode,
        data,
        related: hidden && [{ at: hidden.nameNode, label: 'The hidden half' }],
      };
      const edits = addDelegatingHalf(half, hidden);
      // A getter of the subclass's own may not read what the inherited setter writes, so that fix is only offered.
      if (half.role === 'read') {
        yield { ...finding, messageId: 'hidesSetter', suggest: [edits && { messageId: 'addSetter', data, edits }] };
        continue;
      }
      const keeping = keepingOf(half, hidden);
      if (keeping === 'inherited' && hidden && !isDecorated(half.member)) {
        yield { ...finding, messageId: 'hidesGetter', fix: edits };
        continue;
      }
      const field = keeping === 'own' ? fieldSetBy(half) : undefined;
      const getter = keeping === 'own' ? addGetter(half, field) : edits;
      const source = field ? `this.${field.key}` : `super.${half.property}`;
      yield {
        ...finding,
        messageId: 'hidesGetter',
        suggest: [getter && { messageId: 'addGetter', data: { source }, edits: getter }],
      };
    }
  },
});
