import type { BeanRule } from '../../bean-rule.js';
import completeCopy from './complete-copy.js';
import noFalseJsonType from './no-false-json-type.js';
import noLostState from './no-lost-state.js';
import noShallowCopy from './no-shallow-copy.js';
import restorableBean from './restorable-bean.js';
import serializableArguments from './serializable-arguments.js';
import serializableFields from './serializable-fields.js';
import serializablePayloads from './serializable-payloads.js';
import symmetricPersistence from './symmetric-persistence.js';

export const serializationRules: readonly BeanRule[] = [
  serializableFields,
  serializableArguments,
  serializablePayloads,
  noFalseJsonType,
  symmetricPersistence,
  completeCopy,
  noLostState,
  noShallowCopy,
  restorableBean,
];
