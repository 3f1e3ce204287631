import { parameterName, parametersOf, type Member } from '../../analysis/classes/members.js';
import { parameterTypeOf } from '../../analysis/types/declared.js';
import { beanRule } from '../../bean-rule.js';
import { disagreementsOf, loneAddersOf, loneRemoversOf } from '../../checks/listeners/sources/method-pairs.js';
import { addRemover, takeAddedType } from '../../fixes/add-remover.js';
import { removerNames } from '../../model/event-sets.js';
import { suspectsOption } from '../suspects.js';

function callForm({ name, signatures }: Member): string {
  return `${name}(${parametersOf(signatures[0]!)
    .map((parameter) => parameterName(parameter) ?? '…')
    .join(', ')})`;
}

export default beanRule({
  name: 'listener-method-pairs',
  meta: {
    family: 'listeners',
    recommended: true,
    judges: true,
    description: 'Require listener adders and removers to come in pairs with the same parameters',
    hasSuggestions: true,
    ...suspectsOption('Also report a bare `addListener` in a class that has no remover at all.'),
    messages: {
      noRemover:
        '{{bean}} has {{adder}}() but no {{remover}}(), so a listener can never be taken off again. Add it, or return a function that removes the listener.',
      noAdder:
        '{{bean}} has {{remover}}(), but nothing adds a listener for it to remove. Add {{adder}}(), or delete this method.',
      order:
        '{{remover}} takes its parameters in another order than {{adder}}, so the same arguments remove nothing. Use one order in both.',
      count:
        '{{remover}} needs more arguments than {{adder}} takes, so the same arguments do not undo it. Give both the same parameters.',
      type: '{{remover}} takes {{removed}} where {{adder}} takes {{added}}, so what was added cannot be removed. Use {{added}} in both.',
      addRemover: 'Add {{remover}}().',
      useType: "Change the parameter's type to {{added}}.",
    },
  },
  *check(bean, { suspects }) {
    for (const lone of loneAddersOf(bean, suspects)) {
      const data = { bean: bean.name, adder: lone.adder.name, remover: removerNames(lone.adder)[0]! };
      const edits = addRemover(lone);
      yield {
        at: lone.adder.nameNode,
        messageId: 'noRemover',
        data,
        suggest: [edits && { messageId: 'addRemover', data, edits }],
      };
    }
    for (const { name, nameNode } of loneRemoversOf(bean)) {
      yield {
        at: nameNode,
        messageId: 'noAdder',
        data: { bean: bean.name, remover: name, adder: name.replace(/^remove/, 'add') },
      };
    }
    for (const found of disagreementsOf(bean)) {
      const { adder, remover } = found;
      const names = { adder: callForm(adder), remover: callForm(remover) };
      const related = [{ at: adder.nameNode, label: 'The adder is here.' }];
      if (found.kind !== 'type') {
        yield { at: remover.nameNode, messageId: found.kind, data: names, related };
        continue;
      }
      const data = { ...names, added: parameterTypeOf(found.added).text, removed: parameterTypeOf(found.removed).text };
      const edits = takeAddedType(adder, found.added, remover, found.removed);
      yield {
        at: found.removed,
        messageId: 'type',
        data,
        related,
        suggest: [edits && { messageId: 'useType', data, edits }],
      };
    }
  },
});
