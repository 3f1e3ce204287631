import { script } from './idioms.js';

const heir = (start: string, end: string, own: string): string => `import { Subject, takeUntil } from 'rxjs';
export class Base {
  gone = new Subject();
  constructor(store) { this.store = store; }
  ngOnInit() { ${start} }
  ngOnDestroy() { ${end} }
  draw() {}
}
export class Heir extends Base {
  ${own}
}
`;
const TICK = ['this.timer = setInterval(() => this.draw(), 1000);', 'clearInterval(this.timer);'] as const;
const KEPT = ['this.sub = this.store.count$.subscribe(() => this.draw());', 'this.sub.unsubscribe();'] as const;
const UNTIL = [
  'this.store.count$.pipe(takeUntil(this.gone)).subscribe(() => this.draw());',
  'this.gone.next();',
] as const;
const HIDES = 'ngOnDestroy() { this.draw(); }';

export default [
  ...Object.entries({ 'an interval': TICK, 'a kept subscription': KEPT, 'a takeUntil': UNTIL }).flatMap(
    ([name, [start, end]]) => [
      script(`an override hides the end of ${name}`, heir(start, end, HIDES), {
        messageId: 'hidden',
        at: 'ngOnDestroy',
        fixes: ['super.ngOnDestroy();'],
      }),
      script(`an override calls the end of ${name}`, heir(start, end, 'ngOnDestroy() { super.ngOnDestroy(); }')),
      script(`an override repeats the end of ${name}`, heir(start, end, `ngOnDestroy() { ${end} }`)),
      script(`the start of ${name} is overridden too`, heir(start, end, `ngOnInit() {} ${HIDES}`)),
    ],
  ),
  script(
    'a request ends by itself',
    heir('this.sub = this.store.load().subscribe(() => this.draw());', KEPT[1], HIDES),
  ),
  script('the base only offers to start it', heir(`} poll() { ${TICK[0]}`, TICK[1], HIDES)),
  script('something else ends it too', heir(`${TICK[0]} this.store.onEnd(() => { ${TICK[1]} });`, TICK[1], HIDES)),
  script("the base's teardown is called later", heir(TICK[0], TICK[1], `${HIDES} onSaved() { super.ngOnDestroy(); }`)),
];
