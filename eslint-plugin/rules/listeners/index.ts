import type { BeanRule } from '../../bean-rule.js';
import matchingListenerRemoval from './matching-listener-removal.js';
import noLeakedListener from './no-leaked-listener.js';
import noLeakedSubscription from './no-leaked-subscription.js';
import { sourceRules } from './source-rules.js';

export const listenersRules: readonly BeanRule[] = [
  matchingListenerRemoval,
  noLeakedListener,
  noLeakedSubscription,
  ...sourceRules,
];
