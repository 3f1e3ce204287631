import type { BeanRule } from '../../bean-rule.js';
import indexedAccessorPattern from './indexed-accessor-pattern.js';
import noSwallowedRangeError from './no-swallowed-range-error.js';
import noUncheckedIndex from './no-unchecked-index.js';
import requireBoundsCheck from './require-bounds-check.js';
import validBoundsCheck from './valid-bounds-check.js';

export const indexedRules: readonly BeanRule[] = [
  validBoundsCheck,
  noUncheckedIndex,
  requireBoundsCheck,
  indexedAccessorPattern,
  noSwallowedRangeError,
];
