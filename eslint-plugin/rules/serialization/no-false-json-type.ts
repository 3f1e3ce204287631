import { beanRule } from '../../bean-rule.js';
import { falseTypesIn } from '../../checks/serialization/parsed-types.js';

export default beanRule({
  name: 'no-false-json-type',
  meta: {
    family: 'serialization',
    recommended: 'warn',
    judges: true,
    description: 'Disallow taking the result of JSON.parse for a type with methods, a Date or a Map',
    messages: {
      whole:
        'JSON.parse() gives plain data and never {{what}}, but this is used as one. Build it from the parsed data.',
      part: 'JSON.parse() gives plain data, but this is used as {{type}}, whose `{{path}}` is {{what}}. Convert that back, or declare the type that is saved.',
    },
  },
  *checkFile(file) {
    for (const { parse, type, loss } of falseTypesIn(file)) {
      const path = loss.path.replace(/^value\.?/, '');
      yield {
        at: parse,
        messageId: path ? 'part' : 'whole',
        data: { type: type || 'a type', path, what: loss.what },
        related: loss.fields.slice(-1).map(({ nameNode }) => ({ at: nameNode, label: 'It is declared here.' })),
      };
    }
  },
});
