import type { BeanRule } from '../../bean-rule.js';
import listenerMethodPairs from './listener-method-pairs.js';
import validListenerList from './valid-listener-list.js';

export const sourceRules: readonly BeanRule[] = [listenerMethodPairs, validListenerList];
