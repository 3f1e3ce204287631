import type { BeanRule } from '../../bean-rule.js';

export const accessorsRules: readonly BeanRule[] = [];
