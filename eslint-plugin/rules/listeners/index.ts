import type { BeanRule } from '../../bean-rule.js';

export const listenersRules: readonly BeanRule[] = [];
