import type { BeanRule } from '../../bean-rule.js';

export const serializationRules: readonly BeanRule[] = [];
