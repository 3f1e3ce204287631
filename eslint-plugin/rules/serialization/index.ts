import type { BeanRule } from '../../bean-rule.js';
import completeCopy from './complete-copy.js';
import restorableBean from './restorable-bean.js';
import serializableArguments from './serializable-arguments.js';
import serializableFields from './serializable-fields.js';
import symmetricPersistence from './symmetric-persistence.js';

export const serializationRules: readonly BeanRule[] = [
  serializableFields,
  serializableArguments,
  symmetricPersistence,
  completeCopy,
  restorableBean,
];
