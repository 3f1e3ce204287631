import { code, type Case, type ExpectedFinding } from '../../support/cases.js';

const STREAMS = code`
  interface Subscription { unsubscribe(): void }
  interface Stream { subscribe(next: () => void): Subscription; pipe(...steps: unknown[]): Stream }
  interface ActivatedRoute { params: Stream }
  interface Services { ticks$: Stream; store: { subscribe(fn: () => void): () => void }; get(url: string): Stream; any: any }
  declare function map(fn: unknown): unknown;
  declare function takeUntil(end: unknown): unknown;
  declare class Subject<T> { next(value: T): void; complete(): void }
  declare function interval(ms: number): Stream;
`;

function widget(name: string, start: string, end: string, finding?: ExpectedFinding, members = ''): Case {
  const body = code`
    export class Widget {
      constructor(private readonly app: Services, private readonly host: Element, private readonly route: ActivatedRoute) {}
      ngOnInit() {
        ${start}
      }
      ngOnDestroy() {
        ${end}
      }
      draw = () => {};
      ${members}
    }
  `;
  return { name, code: STREAMS + body, findings: finding ? [finding] : [] };
}

function effect(name: string, body: string, finding?: ExpectedFinding): Case {
  return {
    name,
    findings: finding ? [finding] : [],
    code: code`
      declare function useEffect(effect: () => void | (() => void), deps?: unknown[]): void;
      declare function useRef(): { current: any };
      export function useThing(box: Element, store: { subscribe(fn: () => void): () => void }, tick: () => void) {
        const timer = useRef();
        useEffect(() => {
          ${body}
        }, [tick]);
      }
    `,
  };
}

const dropped = (fix: string): ExpectedFinding => ({ messageId: 'dropped', fixes: [fix] });
const neverEnded = (fix: string): ExpectedFinding => ({ messageId: 'neverEnded', fixes: [fix] });
const KEEP = 'this.timer = window.setInterval(this.draw, 10);';
const TIMER = 'private timer?: number;';

const cases: Case[] = [
  widget('a dropped interval', 'setInterval(this.draw, 10);', '', {
    ...dropped('if (this.interval) clearInterval(this.interval);'),
    at: 'setInterval',
  }),
  widget(
    'an interval that is kept and never cleared',
    KEEP,
    'this.timer = undefined;',
    neverEnded('window.clearInterval(this.timer);'),
    TIMER,
  ),
  widget(
    'an interval that is only cleared to make way',
    `if (this.timer) clearInterval(this.timer); ${KEEP}`,
    '',
    { messageId: 'neverEnded' },
    TIMER,
  ),
  widget(
    'an interval in a field initializer',
    '',
    '',
    neverEnded('clearInterval(this.#beat);'),
    '#beat = setInterval(() => {}, 10);',
  ),
  widget('an interval that is cleared', KEEP, 'clearInterval(this.timer);', undefined, TIMER),
  widget('an interval that clears itself', 'const id = setInterval(() => clearInterval(id), 10);', ''),
  widget('an interval that is handed on', 'this.app.any.push(setInterval(this.draw, 10));', ''),
  widget('an interval that a subclass may clear', KEEP, '', undefined, 'protected timer?: number;'),
  widget('fields that are swept in a loop', KEEP, 'Object.values(this).forEach(clearInterval);', undefined, TIMER),
  widget("a timer of the owner's own", 'this.app.any.setInterval(this.draw, 10); setTimeout(this.draw, 10);', ''),

  widget(
    'an observer in a local',
    'const watcher = new ResizeObserver(this.draw); watcher.observe(this.host);',
    '',
    neverEnded('this.observer?.disconnect();'),
  ),
  widget(
    'an observer that is not kept at all',
    'new MutationObserver(this.draw).observe(document.body);',
    '',
    dropped('(this.observer = new MutationObserver(this.draw)).observe'),
  ),
  widget(
    'an observer that is disconnected',
    'this.watcher.observe(this.host);',
    'this.watcher.disconnect();',
    undefined,
    'watcher = new ResizeObserver(this.draw);',
  ),
  widget('an observer of its own element', `new ResizeObserver(this.draw).observe(document.createElement('p'));`, ''),
  widget(
    'an observer that its callback ends',
    'new IntersectionObserver((_, self) => self.disconnect()).observe(this.host);',
    '',
  ),

  widget(
    'a dropped subscription',
    'this.app.ticks$.subscribe(this.draw);',
    '',
    dropped('this.subscription?.unsubscribe();'),
  ),
  widget('through operators that do not end it', 'interval(5).pipe(map(String)).subscribe(this.draw);', '', {
    messageId: 'dropped',
  }),
  widget(
    'a dropped unsubscribe function',
    'this.app.store.subscribe(this.draw);',
    '',
    dropped('this.unsubscribe?.();'),
  ),
  widget(
    'a subscription that is kept and never ended',
    'this.sub = this.app.ticks$.subscribe(this.draw);',
    '',
    neverEnded('this.sub?.unsubscribe();'),
    'private sub?: Subscription;',
  ),
  widget(
    'a subscription that is ended',
    'this.sub = this.app.ticks$.subscribe(this.draw);',
    'this.sub?.unsubscribe();',
    undefined,
    'private sub?: Subscription;',
  ),
  widget(
    'a notifier that only completes',
    'this.app.ticks$.pipe(takeUntil(this.end$)).subscribe(this.draw);',
    'this.end$.complete();',
    { messageId: 'neverNotified', fixes: ['this.end$.next();'] },
    'private end$ = new Subject<void>();',
  ),
  widget(
    'a notifier that emits',
    'this.app.ticks$.pipe(takeUntil(this.end$)).subscribe(this.draw);',
    'this.end$.next();',
    undefined,
    'private end$ = new Subject<void>();',
  ),
  widget(
    'a list that is only ever filled',
    'this.all.push(this.app.ticks$.subscribe(this.draw));',
    '',
    neverEnded('for (const handle of this.all) handle.unsubscribe();'),
    'private all: Subscription[] = [];',
  ),
  widget(
    'a list that is gone through',
    'this.all.push(this.app.ticks$.subscribe(this.draw));',
    'this.all.forEach((one) => one.unsubscribe());',
    undefined,
    'private all: Subscription[] = [];',
  ),
  widget(
    'an unsubscribe that is not called',
    'this.sub = this.app.ticks$.subscribe(this.draw);',
    'this.sub?.unsubscribe;',
    { messageId: 'neverEnded' },
    'private sub?: Subscription;',
  ),
  widget(
    'the wrong kind of cancelling',
    KEEP,
    'cancelAnimationFrame(this.timer!);',
    { messageId: 'neverEnded' },
    TIMER,
  ),
  widget('an operator that ends it', 'this.app.ticks$.pipe(takeUntil(this.app.any)).subscribe(this.draw);', ''),
  widget('a request, which ends by itself', `this.app.get('/').subscribe(this.draw);`, ''),
  widget("the route's streams, which the router ends", 'this.route.params.subscribe(this.draw);', ''),
  widget('unsubscribing by handler', 'this.app.any.subscribe(this.draw);', 'this.app.any.unsubscribe(this.draw);'),
  widget(
    'a failed unsubscribe is reported once, at the removal',
    'this.app.any.subscribe(() => 1);',
    'this.app.any.unsubscribe(() => 1);',
  ),

  effect(
    "an effect's interval",
    'setInterval(tick, 10);',
    dropped('const interval = setInterval(tick, 10);\n    return () => {\n      clearInterval(interval);'),
  ),
  effect("an effect's timeout", 'const id = setTimeout(tick, 500);', neverEnded('clearTimeout(id);')),
  effect('a timeout of a fixed length', 'setTimeout(tick, 500);'),
  {
    ...effect('a timeout under a condition', 'if (box) {\n      setTimeout(tick, 500);\n    }', {
      messageId: 'dropped',
    }),
    options: { requireTeardown: true },
  },
  effect('an interval in a ref', 'timer.current = setInterval(tick, 10);', neverEnded('clearInterval(timer.current);')),
  effect('cleared at once, not in a cleanup', 'const id = setInterval(tick, 10); return clearInterval(id);', {
    messageId: 'neverEnded',
  }),
  effect('a cleanup that is not returned', 'const id = setInterval(tick, 10); () => clearInterval(id);', {
    messageId: 'neverEnded',
  }),
  effect(
    "an effect's observer",
    'const watcher = new ResizeObserver(tick); watcher.observe(box); return () => {};',
    neverEnded('watcher.disconnect();'),
  ),
  effect("an effect's subscription", 'store.subscribe(tick);', dropped('unsubscribe();')),
  effect('an unsubscribe function that is returned', 'return store.subscribe(tick);'),
  effect('a ref that is cleared', 'timer.current = setTimeout(tick, 10); return () => clearTimeout(timer.current);'),
  effect('a timeout that only yields', 'setTimeout(tick); setTimeout(tick, 0);'),
  effect(
    'a timeout that a flag cancels',
    'let live = true; setTimeout(() => live && tick(), 10); return () => { live = false; };',
  ),

  {
    name: "an interval in Vue's mounted",
    file: 'case.js',
    code: code`
      export default {
        mounted() {
          this.timer = setInterval(() => {}, 10);
        },
        beforeUnmount() {},
      };
    `,
    findings: [{ messageId: 'neverEnded' }],
  },
  { name: 'at module level', file: 'case.js', code: 'setInterval(() => {}, 10);\n' },
  {
    name: 'an interval that nobody can stop, in a plain class',
    file: 'case.js',
    code: 'export class Poller {\n  constructor() {\n    setInterval(() => {}, 10);\n  }\n}\n',
    options: { requireTeardown: true },
    findings: [dropped('dispose() {')],
  },
  {
    name: 'an imported teardown clears it',
    files: {
      'task.ts': 'export class Task {\n  timer?: number;\n  dispose() {\n    clearInterval(this.timer);\n  }\n}\n',
    },
    code: `import { Task } from './task';\nexport class Poll extends Task {\n  run() {\n    this.timer = window.setInterval(() => {}, 10);\n  }\n  close() {}\n}\n`,
  },
  {
    name: 'an imported teardown does not',
    files: { 'task.ts': 'export class Task {\n  dispose() {}\n}\n' },
    code: `import { Task } from './task';\nexport class Poll extends Task {\n  #timer?: number;\n  run() {\n    this.#timer = window.setInterval(() => {}, 10);\n  }\n}\n`,
    findings: [neverEnded('super.dispose();')],
  },
];

export default cases;
