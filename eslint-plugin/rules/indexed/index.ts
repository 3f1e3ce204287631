import type { BeanRule } from '../../bean-rule.js';

export const indexedRules: readonly BeanRule[] = [];
