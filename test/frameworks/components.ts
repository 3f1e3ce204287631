// Writes components that start a few things, and release each of them or fail to.
import type { Pick } from '../fixes/faulty/choices.js';

/** One thing that a component starts. It calls `hear(id)` whenever it fires, and each of its lines ends in `// id`. */
interface Wiring {
  declare: string[];
  start: string[];
  end: string[];
}

/** Where a component keeps its handlers and handles: beside the start, around both hooks, or on `this`. */
type Store = 'constants' | 'variables' | 'fields' | 'options';

function keeping(store: Store, name: string, type: string, value: string) {
  const reference = store === 'fields' || store === 'options' ? `this.${name}` : name;
  const declare = { fields: [`private ${name}!: ${type};`], variables: [`let ${name}: ${type};`] }[store] ?? [];
  return { reference, declare, start: [`${store === 'constants' ? 'const ' : ''}${reference} = ${value};`] };
}

function listener(pick: Pick, store: Store, id: string, handler: string): Wiring {
  const [add, remove, options] = pick(
    ['window.addEventListener', 'window.removeEventListener', ''],
    ['document.addEventListener', 'document.removeEventListener', pick('', ', true', ', { capture: true }')],
    ['bus.on', 'bus.off', ''],
  );
  // No removal differs in `capture`, as happy-dom would let it match.
  const call = (method: string, given: string) => `${method}('${id}', ${given}${options});`;
  const kept =
    store === 'fields' && pick(true, false)
      ? { reference: `this.${id}Handler`, declare: [`private ${id}Handler = ${handler};`], start: [] }
      : keeping(store, `${id}Handler`, '() => void', handler);
  const named = { declare: kept.declare, start: [...kept.start, call(add, kept.reference)] };
  const inline = { declare: [], start: [call(add, handler)] };
  return pick(
    { ...named, end: [call(remove, kept.reference)] },
    { ...named, end: [call(remove, kept.reference)] },
    { ...named, end: [] },
    { ...inline, end: [] },
    { ...inline, end: [call(remove, handler)] },
  );
}

function resource(pick: Pick, store: Store, id: string, handler: string): Wiring {
  const [value, type, release] = pick(
    [`setInterval(${handler}, 100)`, 'number', (handle: string) => `clearInterval(${handle});`],
    [`ticks$.subscribe(${handler})`, 'Subscription', (handle: string) => `${handle}.unsubscribe();`],
    [
      `fromEvent(window, '${id}').subscribe(${handler})`,
      'Subscription',
      (handle: string) => `${handle}.unsubscribe();`,
    ],
  );
  const { reference, ...kept } = keeping(store, `${id}Handle`, type, value);
  return pick(
    { ...kept, end: [release(reference)] },
    { ...kept, end: [] },
    { declare: [], start: [`${value};`], end: [] },
  );
}

export const IDS = ['alpha', 'beta', 'gamma'];

/** The lines for a component's declarations, its start and its end. `self` is something of the component's own. */
function wire(pick: Pick, store: Store, self: string, ids = IDS) {
  const wirings = ids.map((id) => pick(listener, resource)(pick, store, id, `() => hear('${id}', ${self})`));
  const lines = (part: keyof Wiring) =>
    wirings.flatMap((wiring, at) => wiring[part].map((line) => `${line} // ${ids[at]}\n`)).join('');
  return { declare: lines('declare'), start: lines('start'), end: lines('end') };
}

const around = (before: string, lines: string, after: string) => lines && `${before}\n${lines}${after}\n`;

const moduleOf = (imports: string, code: string) => `${imports}
import { fromEvent${code.includes('Subscription') ? ', type Subscription' : ''} } from 'rxjs';
import { bus, hear, ticks$, uniqueTag } from './page';

${code}
`;

export function reactEffect(pick: Pick) {
  const { start, end } = wire(pick, 'constants', 'round');
  const hook = pick('useEffect', 'useLayoutEffect');
  return moduleOf(
    `import { ${hook} } from 'react';`,
    `export function Widget({ round }: { round: number }) {
${hook}(() => {\n${start}${around('return () => {', end, '};')}}${pick(', []', ', [round]', '')});
return null;
}`,
  );
}

export function reactClass(pick: Pick) {
  const { declare, start, end } = wire(pick, 'fields', 'this');
  return moduleOf(
    `import { Component } from 'react';`,
    `export class Widget extends Component {
${declare}componentDidMount() {\n${start}}
${around('componentWillUnmount() {', end, '}')}render() {\nreturn null;\n}
}`,
  );
}

function vueOptions(pick: Pick, imports: string, define: string, teardown: string) {
  const { start, end } = wire(pick, 'options', 'this');
  return moduleOf(
    imports,
    `export const Widget = ${define}({
props: ['round'],
${pick('mounted', 'created')}() {\n${start}},
${around(`${teardown}() {`, end, '},')}render: () => null,
});`,
  );
}

export const vue3Options = (pick: Pick) =>
  vueOptions(pick, `import { defineComponent } from 'vue';`, 'defineComponent', pick('beforeUnmount', 'unmounted'));

export const vue2Options = (pick: Pick) =>
  vueOptions(pick, `import Vue from 'vue';`, 'Vue.extend', pick('beforeDestroy', 'destroyed'));

const vueSetup = (names: string[], body: string) =>
  moduleOf(
    `import { ${['defineComponent', ...names].join(', ')} } from 'vue';`,
    `export const Widget = defineComponent({\nprops: ['round'],\nsetup(props) {\n${body}return () => null;\n},\n});`,
  );

export function vueComposition(pick: Pick) {
  const { declare, start, end } = wire(pick, 'variables', 'props');
  const teardown = pick('onUnmounted', 'onBeforeUnmount');
  return vueSetup(
    ['onMounted', ...(end ? [teardown] : [])],
    `${declare}onMounted(() => {\n${start}});\n${around(`${teardown}(() => {`, end, '});')}`,
  );
}

export function vueWatcher(pick: Pick) {
  const { start, end } = wire(pick, 'constants', 'round');
  const body = `${start}${around('onCleanup(() => {', end, '});')}`;
  return pick(
    vueSetup(['watchEffect'], `watchEffect((${end && 'onCleanup'}) => {\nconst { round } = props;\n${body}});\n`),
    vueSetup(
      ['watch'],
      `watch(() => props.round, (round${end && ', _last, onCleanup'}) => {\n${body}}, { immediate: true });\n`,
    ),
  );
}

export function litElement(pick: Pick) {
  const { declare, start, end } = wire(pick, 'fields', 'this');
  return moduleOf(
    `import { LitElement } from 'lit';`,
    `export class Widget extends LitElement {
${declare}connectedCallback() {\nsuper.connectedCallback();\n${start}}
${around('disconnectedCallback() {\nsuper.disconnectedCallback();', end, '}')}}`,
  );
}

/** Angular warns of two components with one selector. */
const angularComponent = (names: string[], body: string, imports = '') =>
  moduleOf(
    `import { ${['Component', ...names].join(', ')} } from '@angular/core';${imports}`,
    `@Component({ selector: uniqueTag(), template: '' })\nexport class Widget {\n${body}}`,
  );

export function angularHooks(pick: Pick) {
  const { declare, start, end } = wire(pick, 'fields', 'this', IDS.slice(0, -1));
  const hook = pick('constructor', 'ngOnInit', 'ngAfterViewInit');
  const last = IDS.at(-1);
  const operators = pick('', '.pipe(map(String))', '.pipe(map(String), takeUntilDestroyed(this.destroyRef))');
  const isEnded = operators.includes('takeUntilDestroyed');
  return angularComponent(
    isEnded ? ['DestroyRef', 'inject'] : [],
    `${isEnded ? 'private destroyRef = inject(DestroyRef);\n' : ''}${declare}${hook}() {
${start}ticks$${operators}.subscribe(() => hear('${last}', this)); // ${last}
}\n${around('ngOnDestroy() {', end, '}')}`,
    `\nimport { map } from 'rxjs';${isEnded ? `\nimport { takeUntilDestroyed } from '@angular/core/rxjs-interop';` : ''}`,
  );
}

export function angularEffect(pick: Pick) {
  const { start, end } = wire(pick, 'constants', 'round');
  const effect = `effect((${end && 'onCleanup'}) => {\nconst round = this.round();\n${start}${around('onCleanup(() => {', end, '});')}});\n`;
  return angularComponent(
    ['effect', 'signal'],
    `round = signal(0);\n${pick(`constructor() {\n${effect}}\n`, `private wiring = ${effect}`)}`,
  );
}

export function solidComponent(pick: Pick) {
  const { start, end } = wire(pick, 'constants', 'round');
  const hook = pick('onMount', 'createEffect');
  return moduleOf(
    `import { ${hook}${end && ', onCleanup'} } from 'solid-js';`,
    `export function Widget(props: { round: number }) {
${hook}(() => {\nconst { round } = props;\n${start}${around('onCleanup(() => {', end, '});')}});
return null;
}`,
  );
}
