import type { BeanRule } from '../../bean-rule.js';
import noSilentChange from './no-silent-change.js';
import validBeanInfo from './valid-bean-info.js';
import validPropertyChange from './valid-property-change.js';

export const propertiesRules: readonly BeanRule[] = [validPropertyChange, noSilentChange, validBeanInfo];
