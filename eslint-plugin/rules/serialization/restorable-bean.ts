import { parameterName } from '../../analysis/classes/members.js';
import { beanRule } from '../../bean-rule.js';
import { unrestorableOf } from '../../checks/serialization/restoration.js';
import { nameConstructorProperties } from '../../fixes/constructor-properties.js';

export default beanRule({
  name: 'restorable-bean',
  meta: {
    family: 'serialization',
    recommended: true,
    description: 'Require a serializable class to be constructible from what is saved',
    hasSuggestions: true,
    messages: {
      unrecoverable:
        '{{bean}} is serializable, but its constructor needs {{parameters}}, which no saved property supplies, so it cannot be rebuilt. Keep the value as a property, give it a default, or add a static fromJSON().',
      nameProperties: 'Name the properties with @constructorProperties.',
    },
  },
  *check(bean) {
    const found = unrestorableOf(bean);
    if (!found) return;
    const { constructor, parameters } = found;
    const names = parameters.map(parameterName).map((name) => (name ? `'${name}'` : 'a destructured argument'));
    const isOwn = constructor.bean === bean;
    const edits = nameConstructorProperties(bean, constructor);
    yield {
      at: isOwn ? parameters[0]! : bean.nameNode,
      messageId: 'unrecoverable',
      data: { bean: bean.name, parameters: names.join(' and ') },
      suggest: [edits && { messageId: 'nameProperties', edits }],
      related: isOwn ? [] : [{ at: parameters[0]!, label: 'The constructor is inherited from here.' }],
    };
  },
});
