import type { BeanRule } from '../../bean-rule.js';
import accessorSignature from './accessor-signature.js';
import booleanAccessorNames from './boolean-accessor-names.js';
import noExposedInternals from './no-exposed-internals.js';
import noHalfOverride from './no-half-override.js';
import noSharedMutableDefault from './no-shared-mutable-default.js';
import noWrongBackingField from './no-wrong-backing-field.js';

export const accessorsRules: readonly BeanRule[] = [
  noWrongBackingField,
  noHalfOverride,
  noSharedMutableDefault,
  accessorSignature,
  booleanAccessorNames,
  noExposedInternals,
];
