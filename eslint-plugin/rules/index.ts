import type { BeanRule } from '../bean-rule.js';
import { accessorsRules } from './accessors/index.js';
import { indexedRules } from './indexed/index.js';
import { listenersRules } from './listeners/index.js';
import { propertiesRules } from './properties/index.js';
import { serializationRules } from './serialization/index.js';

export const allRules: readonly BeanRule[] = [
  ...accessorsRules,
  ...indexedRules,
  ...listenersRules,
  ...serializationRules,
  ...propertiesRules,
];
