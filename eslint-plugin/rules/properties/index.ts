import type { BeanRule } from '../../bean-rule.js';

export const propertiesRules: readonly BeanRule[] = [];
