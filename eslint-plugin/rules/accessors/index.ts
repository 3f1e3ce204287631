import type { BeanRule } from '../../bean-rule.js';
import noWrongBackingField from './no-wrong-backing-field.js';

export const accessorsRules: readonly BeanRule[] = [noWrongBackingField];
