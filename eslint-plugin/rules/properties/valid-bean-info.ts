import { lazy } from '../../analysis/lazy.js';
import type { SourceFile } from '../../analysis/syntax/source-file.js';
import { beanRule } from '../../bean-rule.js';
import {
  miscountedProperties,
  rangeOfWord,
  unknownNamesOf,
  type UnknownName,
} from '../../checks/properties/tag-faults.js';
import { replace } from '../../fixes/edit.js';
import { completeCustomizer } from '../../fixes/members/customizer.js';
import { tagWord } from '../../model/bean-info.js';
import { unfitCustomizerOf, type CustomizerPart } from '../../model/customizers.js';

const NAMING_TAG =
  /@(?:default(?:Property|Event)|customizer|constructorProperties|serializable|editor|tags|throws\s+\{?(?:Rang(?!eError\b)|Too))/;
const hasNamingTags = lazy((file: SourceFile): boolean => NAMING_TAG.test(file.text));

const EXPECTED: Record<UnknownName['expected'], (bean: string) => string> = {
  property: (bean) => `property of ${bean}`,
  event: (bean) => `event of ${bean}`,
  class: () => 'class that this file declares or imports',
  format: () => 'format',
  value: () => "value of the property's type",
};

const PARTS: Record<CustomizerPart, string> = {
  setObject: 'setObject(bean)',
  constructor: 'a constructor that needs no argument',
  listeners: 'addPropertyChangeListener() with removePropertyChangeListener()',
};

export default beanRule({
  name: 'valid-bean-info',
  meta: {
    family: 'properties',
    recommended: true,
    description: 'Require bean tags to name things that exist, and a customizer to be usable',
    hasSuggestions: true,
    messages: {
      unknownName: "@{{tag}} names '{{word}}', which is no {{expected}}, so tools ignore it. {{advice}}",
      noName: '@{{tag}} names no {{expected}}, so tools ignore it. Add the name.',
      miscounted:
        '@constructorProperties names {{named}}, but the constructor of {{bean}} takes {{taken}}, so it cannot be called with them. Name one property for each parameter.',
      unfitCustomizer:
        '{{customizer}} lacks {{missing}}, so a tool cannot use it to edit a {{bean}}. Add what is missing.',
      useName: "Replace '{{word}}' with '{{meant}}'.",
      complete: 'Add the missing members to {{customizer}}.',
    },
  },
  *check(bean) {
    if (!hasNamingTags(bean.file)) return;
    for (const { tag, word, range, expected, meant } of unknownNamesOf(bean)) {
      const advice = meant ? `Did you mean '${meant}'?` : 'Correct the name, or remove it.';
      yield {
        at: range,
        messageId: word ? 'unknownName' : 'noName',
        data: { tag: tag.name, word, expected: EXPECTED[expected](bean.name), advice },
        suggest:
          meant && range !== tag.range
            ? [{ messageId: 'useName', data: { word, meant }, edits: [replace(range, meant)] }]
            : [],
      };
    }

    const miscounted = miscountedProperties(bean);
    if (miscounted) {
      const { tag, named, taken } = miscounted;
      const data = { bean: bean.name, named: `${named} ${named === 1 ? 'property' : 'properties'}`, taken };
      yield { at: tag.range, messageId: 'miscounted', data };
    }

    const unfit = unfitCustomizerOf(bean);
    if (!unfit) return;
    const { tag, customizer, missing } = unfit;
    const data = {
      bean: bean.name,
      customizer: customizer.name,
      missing: missing.map((part) => PARTS[part]).join(', and '),
    };
    const edits = completeCustomizer(bean, unfit);
    yield {
      at: rangeOfWord(bean.file, tag, tagWord(tag)),
      messageId: 'unfitCustomizer',
      data,
      suggest: [edits && { messageId: 'complete', data, edits }],
      related: [{ at: customizer.nameNode, label: 'The customizer is declared here.' }],
    };
  },
});
