import type { BeanRule } from '../../bean-rule.js';
import validBeanInfo from './valid-bean-info.js';
import validPropertyChange from './valid-property-change.js';

export const propertiesRules: readonly BeanRule[] = [validPropertyChange, validBeanInfo];
