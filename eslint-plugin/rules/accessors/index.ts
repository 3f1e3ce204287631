import type { BeanRule } from '../../bean-rule.js';
import accessorSignature from './accessor-signature.js';
import booleanAccessorNames from './boolean-accessor-names.js';
import noExposedInternals from './no-exposed-internals.js';
import noGetterOnlyWrite from './no-getter-only-write.js';
import noHalfOverride from './no-half-override.js';
import noHiddenAccessor from './no-hidden-accessor.js';
import noSharedMutableDefault from './no-shared-mutable-default.js';
import noUnstoredValue from './no-unstored-value.js';
import noWrongBackingField from './no-wrong-backing-field.js';

export const accessorsRules: readonly BeanRule[] = [
  noWrongBackingField,
  noUnstoredValue,
  noHalfOverride,
  noHiddenAccessor,
  noGetterOnlyWrite,
  noSharedMutableDefault,
  accessorSignature,
  booleanAccessorNames,
  noExposedInternals,
];
