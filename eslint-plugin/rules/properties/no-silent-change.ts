import { beanRule } from '../../bean-rule.js';
import { silentWritersIn } from '../../checks/properties/silent-writers.js';
import { functionLabel } from '../../model/object-types.js';

export default beanRule({
  name: 'no-silent-change',
  meta: {
    family: 'properties',
    recommended: 'warn',
    judges: true,
    description: "Disallow a writer that skips the notification which the property's other writers make",
    messages: {
      silent:
        "{{writer}} changes '{{property}}' without the notification that {{announcer}} makes, so listeners miss this change. Announce it here too.",
    },
  },
  *checkFile(file) {
    for (const { property, writer, write, announcer, announcement } of silentWritersIn(file))
      yield {
        at: write.at,
        messageId: 'silent',
        data: { property, writer: functionLabel(writer), announcer: functionLabel(announcer) },
        related: [{ at: announcement, label: `${functionLabel(announcer)} announces it here` }],
      };
  },
});
