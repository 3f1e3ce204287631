import type { ApiModel } from './schema.js';

// A `BehaviorSubject` holds a value, and so is a property.
const SUBJECT = {
  types: ['Subject', 'ReplaySubject'],
  add: 'subscribe',
  release: '.unsubscribe',
  parameters: ['value'],
};

export const rxjs: ApiModel = {
  name: 'RxJS',
  modules: ['rxjs', 'rxjs/*'],
  ambient: ['*'],
  events: [
    { ...SUBJECT, types: [...SUBJECT.types, 'Observable'] },
    { ...SUBJECT, through: 'asObservable' },
  ],
  endlessStreams: ['interval', 'animationFrames'],
  periodicStreams: ['timer'],
  eventStreams: ['fromEvent'],
  joins: ['merge', 'combineLatest'],
  derives: ['.asObservable', '.select'],
  // By convention, a method whose name ends in `$` gives a stream.
  likelyStreams: ['.*$'],
  // Any other operator may complete the stream.
  passes: [
    ...['map', 'mapTo', 'filter', 'tap', 'pluck', 'select', 'scan', 'skip*', 'startWith', 'pairwise', 'distinct*'],
    ...['debounce*', 'throttle*', 'audit*', 'sample*', 'delay', 'withLatestFrom', 'share*', 'catchError', 'retry'],
    ...['finalize', 'observeOn', 'buffer*'],
  ],
  flattens: ['switchMap', 'mergeMap', 'concatMap', 'exhaustMap'],
  announces: ['.next'],
  pipes: ['pipe'],
  until: ['takeUntil'],
  subjects: ['Subject', 'ReplaySubject'],
};
