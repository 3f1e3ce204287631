import type { BeanRule } from '../../bean-rule.js';
import listenerMethodPairs from './listener-method-pairs.js';
import matchingListenerRemoval from './matching-listener-removal.js';
import noLeakedListener from './no-leaked-listener.js';
import noLeakedSubscription from './no-leaked-subscription.js';
import validListenerList from './valid-listener-list.js';

export const listenersRules: readonly BeanRule[] = [
  matchingListenerRemoval,
  noLeakedListener,
  noLeakedSubscription,
  listenerMethodPairs,
  validListenerList,
];
