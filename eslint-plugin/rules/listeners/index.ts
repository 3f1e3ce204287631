import type { BeanRule } from '../../bean-rule.js';
import listenerMethodPairs from './listener-method-pairs.js';
import matchingListenerRemoval from './matching-listener-removal.js';
import noLeakedListener from './no-leaked-listener.js';
import noLeakedResource from './no-leaked-resource.js';
import noRepeatedSubscription from './no-repeated-subscription.js';
import noReusedAbortSignal from './no-reused-abort-signal.js';
import noUnreachedRemoval from './no-unreached-removal.js';
import noLeakedSubscription from './no-leaked-subscription.js';
import validListenerList from './valid-listener-list.js';

export const listenersRules: readonly BeanRule[] = [
  matchingListenerRemoval,
  noLeakedListener,
  noLeakedResource,
  noLeakedSubscription,
  noRepeatedSubscription,
  noReusedAbortSignal,
  noUnreachedRemoval,
  listenerMethodPairs,
  validListenerList,
];
