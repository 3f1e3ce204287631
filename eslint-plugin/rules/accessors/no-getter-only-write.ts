import { beanRule } from '../../bean-rule.js';
import { gettersAssignedByBaseOf, getterWritesIn } from '../../checks/accessors/getter-writes.js';

export default beanRule({
  name: 'no-getter-only-write',
  meta: {
    family: 'accessors',
    recommended: true,
    description: 'Disallow assigning a property that has a getter and no setter',
    messages: {
      written:
        "'{{name}}' has a getter in {{declarer}} and no setter, so this assignment throws, or outside strict mode does nothing. Write what the getter reads, or add a setter.",
      writtenByBase:
        "The constructor of {{declarer}} assigns '{{name}}', which has only this getter, so making an instance throws. Add a setter.",
    },
  },
  *check(bean) {
    for (const { name, write, getter, declarer } of gettersAssignedByBaseOf(bean))
      yield {
        at: getter,
        messageId: 'writtenByBase',
        data: { name, declarer },
        related: [{ at: write, label: 'Assigned here' }],
      };
  },
  *checkFile(file) {
    for (const { name, write, getter, declarer } of getterWritesIn(file))
      yield {
        at: write,
        messageId: 'written',
        data: { name, declarer: declarer === 'object' ? 'its object' : declarer },
        related: [{ at: getter, label: 'The getter' }],
      };
  },
});
