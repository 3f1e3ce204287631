import type { BeanRule } from '../../bean-rule.js';
import { persistenceRules } from './persistence-rules.js';
import restorableBean from './restorable-bean.js';
import serializableArguments from './serializable-arguments.js';
import serializableFields from './serializable-fields.js';

export const serializationRules: readonly BeanRule[] = [
  serializableFields,
  serializableArguments,
  ...persistenceRules,
  restorableBean,
];
