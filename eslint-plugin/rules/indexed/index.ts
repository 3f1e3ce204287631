import type { BeanRule } from '../../bean-rule.js';
import validBoundsCheck from './valid-bounds-check.js';

export const indexedRules: readonly BeanRule[] = [validBoundsCheck];
