import { beanRule } from '../../bean-rule.js';
import { toJsonCulpritsOf } from '../../checks/serialization/culprits.js';
import { markedLossesOf } from '../../checks/serialization/marked-state.js';
import { addJsonMethods } from '../../fixes/json-methods.js';
import { markTransient } from '../../fixes/persistence-fixes.js';
import { serializableAs } from '../../model/bean-info.js';
import { isCuredByJsonMethods } from './lossy-value.js';

export default beanRule({
  name: 'serializable-fields',
  meta: {
    family: 'serialization',
    recommended: true,
    description: 'Require the fields of a serializable class to survive being saved',
    hasSuggestions: true,
    options: {
      exact: {
        type: 'boolean',
        description:
          'Also report what only loses its type, such as a Date in JSON, and caches that are not @transient.',
      },
    },
    defaults: { exact: false },
    presetOptions: { strict: { exact: true } },
    messages: {
      json: '`{{path}}` is {{what}}, which {{effect}}. Convert it in toJSON() and fromJSON(), or mark it @transient{{proviso}}.',
      clone: '`{{path}}` is {{what}}, which {{effect}}. Keep plain data there, or mark it @transient{{proviso}}.',
      inToJson: '{{bean}}.toJSON() hands on `{{path}}`, {{what}}, which {{effect}}. Convert it, or leave it out.',
      addJsonMethods: 'Add toJSON() and fromJSON() to {{bean}}.',
      markTransient: 'Mark {{field}} @transient.',
    },
  },
  *check(bean, { exact }) {
    for (const { node, loss } of toJsonCulpritsOf(bean)) {
      const { path, what, effect } = loss;
      yield { at: node, messageId: 'inToJson', data: { bean: bean.name, path, what, effect } };
    }
    const format = serializableAs(bean);
    const losses = format ? markedLossesOf(bean, exact) : [];
    const pair =
      format === 'json' && losses.length > 0 && losses.every(isCuredByJsonMethods) ? addJsonMethods(bean) : undefined;
    for (const { path, what, effect, fields, severity } of losses) {
      const [own] = fields;
      const at = own?.bean === bean ? own.nameNode : bean.nameNode;
      const culprit = fields.at(-1);
      const nearest = fields.findLast((field) => field.bean.file === bean.file);
      yield {
        at,
        messageId: format!,
        // The tag only silences the rule, and what throws goes on throwing.
        data: { path, what, effect, proviso: severity === 'throws' ? ' if your own code drops it before saving' : '' },
        suggest: [
          pair && { messageId: 'addJsonMethods', data: { bean: bean.name }, edits: pair },
          nearest && { messageId: 'markTransient', data: { field: nearest.name }, edits: markTransient(nearest) },
        ],
        related: culprit && culprit.nameNode !== at ? [{ at: culprit.nameNode, label: 'It is declared here.' }] : [],
      };
    }
  },
});
