import { constructorOf, type Bean } from '../analysis/classes/bean.js';
import { findField } from '../analysis/classes/fields.js';
import { findMembers, lineageOf } from '../analysis/classes/inheritance.js';
import { isOptionalParameter, parametersOf } from '../analysis/classes/members.js';
import { tagOf, type DocTag } from '../analysis/syntax/jsdoc.js';
import { namedType } from '../analysis/types/named-types.js';
import { tagWord } from './bean-info.js';
import { eventSetsOf } from './event-sets.js';

export type CustomizerPart = 'setObject' | 'constructor' | 'listeners';

export interface UnfitCustomizer {
  readonly tag: DocTag;
  readonly customizer: Bean;
  readonly missing: readonly CustomizerPart[];
}

/** What a bean's `@customizer` lacks for a tool to create it, hand it the bean, and hear of its changes. */
export function unfitCustomizerOf(bean: Bean): UnfitCustomizer | undefined {
  const tag = tagOf(bean.node, 'customizer');
  const type = tag && namedType(tagWord(tag), [], bean.nameNode);
  const customizer = type?.kind === 'object' ? type.bean : undefined;
  if (!tag || !customizer) return undefined;
  const { beans, unseenBase } = lineageOf(customizer);
  const has = (name: string): boolean =>
    unseenBase !== undefined || findMembers(customizer, name).length > 0 || findField(customizer, name) !== undefined;
  const constructor = beans.map(constructorOf).find(Boolean);
  const present: Record<CustomizerPart, boolean> = {
    setObject: has('setObject'),
    constructor:
      constructor?.signatures.some((signature) => parametersOf(signature).every(isOptionalParameter)) ?? true,
    listeners:
      (has('addPropertyChangeListener') && has('removePropertyChangeListener')) ||
      eventSetsOf(customizer).some(({ name }) => name === 'propertyChange' || name === '*'),
  };
  const missing = (Object.keys(present) as CustomizerPart[]).filter((part) => !present[part]);
  return missing.length > 0 ? { tag, customizer, missing } : undefined;
}
