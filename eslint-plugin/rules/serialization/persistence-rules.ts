import type { BeanRule } from '../../bean-rule.js';
import completeCopy from './complete-copy.js';
import symmetricPersistence from './symmetric-persistence.js';

export const persistenceRules: readonly BeanRule[] = [symmetricPersistence, completeCopy];
