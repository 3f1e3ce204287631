import { code } from '../../support/cases.js';
import { script } from './idioms.js';

const angular = (members: string, after = ''): string => code`
  import { inject } from '@angular/core';
  export class Cart {
    ${members}
    ngOnDestroy() {}
  }
  ${after}
`;
const listening = (source: string, stream = 'items$'): string =>
  `source = ${source}; ngOnInit() { this.source.${stream}.subscribe(() => this.draw()); }`;
const rendering = (target: string): string =>
  angular(`ngOnInit() { this.renderer.listen(${target}, 'click', () => this.close()); }`);
const part = (host: string): string =>
  `export class Picker { constructor(${host}) { ${host}.drags.subscribe(() => this.pick()); } dispose() {} }\n`;
const effect = (body: string): string =>
  `export function useThing(hide, ref) { useEffect(() => { ${body} }, [hide]); }\n`;

export default [
  script("a stream of a plain object's host", part('input'), { messageId: 'dropped' }),
  script('the changes of a query', angular('init(items) { items.changes.subscribe(() => this.draw()); }')),
  script("a timeout of the caller's length", effect('setTimeout(hide, ref);'), { messageId: 'dropped' }),
  script('a shared service', angular(listening('inject(CartService)')), {
    messageId: 'dropped',
    fixes: ['.pipe(takeUntilDestroyed(this.destroyRef)).subscribe(', '.unsubscribe();'],
  }),
  script(
    'a service that is provided here',
    angular(listening('inject(CartService)'), 'Cart.meta = { providers: [CartService] };'),
  ),
  script(
    'a provided service, known by its parameter',
    angular(
      'constructor(_store) { _store.select(pick).subscribe(() => this.draw()); }',
      'Cart.meta = { providers: [CartStore] };',
    ),
  ),
  script("a service of the component's own element", angular(listening('inject(CartService, { self: true })'))),
  script('a parent component', angular(listening('inject(Checkout)')), { messageId: 'dropped' }),
  script('a service that listens to another', angular(`static ɵprov = {}; ${listening('inject(CartService)')}`)),
  script('the renderer, on the document', rendering(`'document'`), {
    messageId: 'dropped',
    fixes: ['this.unsubscribe?.();'],
  }),
  script('the renderer, on its own element', rendering('this.element.nativeElement')),
  script('a timeout that waits for a paint', effect('setTimeout(hide, 16);')),
  script('a timeout that moves the focus', effect('setTimeout(() => ref.current?.focus(), 300);')),
  script(
    'a timeout that replaces the last',
    code`
      export function useThing(hide) {
        const timer = useRef();
        useEffect(() => { clearTimeout(timer.current); timer.current = setTimeout(hide, 300); }, [hide]);
      }
    `,
  ),
  script(
    'an observer of an element that the component may have rendered',
    'export class Wheel { componentDidLoad() { new IntersectionObserver(() => this.show()).observe(this.el); } }\n',
  ),
];
