// Mounts a component in its real framework. A framework looks for the DOM as it loads, so each is imported late.

import { buildSync } from 'esbuild';

/** A copy of its own, for a framework that other tests have loaded under another DOM or none. */
function freshCopyOf(name: string) {
  const stdin = { contents: `export * from '${name}';`, resolveDir: import.meta.dirname };
  const [{ text }] = buildSync({ stdin, bundle: true, format: 'cjs', write: false, minify: true }).outputFiles;
  const module = { exports: {} };
  new Function('module', text)(module);
  return module.exports;
}

export interface Mounted {
  /** Changes the prop `round`, or moves an element, so that whatever can run again does. */
  update(): unknown;
  unmount(): unknown;
}

export interface Driver {
  /** What a component may import. */
  modules: Record<string, unknown>;
  mount(component, container: HTMLElement): Mounted | Promise<Mounted>;
}

export async function react(): Promise<Driver> {
  const [library, { flushSync }, { createRoot }] = [
    await import('react'),
    await import('react-dom'),
    await import('react-dom/client'),
  ];
  return {
    modules: { react: library },
    mount(component, container) {
      const root = createRoot(container);
      const render = (round: number) => flushSync(() => root.render(library.createElement(component, { round })));
      render(0);
      return { update: () => render(1), unmount: () => root.unmount() };
    },
  };
}

export async function vue3(): Promise<Driver> {
  const vue = freshCopyOf('vue') as typeof import('vue');
  return {
    modules: { vue },
    mount(component, container) {
      const round = vue.ref(0);
      const app = vue.createApp(() => vue.h(component, { round: round.value }));
      app.mount(container);
      return {
        update() {
          round.value++;
          return vue.nextTick();
        },
        unmount: () => app.unmount(),
      };
    },
  };
}

export async function vue2(): Promise<Driver> {
  const { default: Vue } = await import('vue2');
  Object.assign(Vue.config, { productionTip: false, devtools: false });
  return {
    modules: { vue: Vue },
    mount(Component, container) {
      const instance = new Component({ propsData: { round: 0 } }).$mount(container);
      return {
        update() {
          instance.round++;
          return Vue.nextTick();
        },
        unmount: () => instance.$destroy(),
      };
    },
  };
}

export async function lit(): Promise<Driver> {
  let count = 0;
  return {
    modules: { lit: freshCopyOf('lit') },
    async mount(component, container) {
      const tag = `test-element-${count++}`;
      customElements.define(tag, component);
      const element = container.appendChild(document.createElement(tag));
      await element['updateComplete'];
      return {
        update() {
          element.remove();
          container.append(element);
        },
        unmount: () => element.remove(),
      };
    },
  };
}

export async function angular(): Promise<Driver> {
  await import('@angular/compiler');
  const core = await import('@angular/core');
  const { createApplication } = await import('@angular/platform-browser');
  return {
    modules: { '@angular/core': core, '@angular/core/rxjs-interop': await import('@angular/core/rxjs-interop') },
    async mount(component, hostElement) {
      const app = await createApplication({ providers: [core.provideZonelessChangeDetection()] });
      const mounted = core.createComponent<{ round?: { set(value: number): void } }>(component, {
        environmentInjector: app.injector,
        hostElement,
      });
      app.attachView(mounted.hostView);
      app.tick();
      return {
        update() {
          mounted.instance.round?.set(1);
          app.tick();
        },
        unmount: () => mounted.destroy(),
      };
    },
  };
}

export async function solid(): Promise<Driver> {
  // Under Node, the package's own name gives the build for servers, which runs no effect.
  const library = await import('solid-js/dist/solid.js');
  return {
    modules: { 'solid-js': library },
    mount(component) {
      const [round, setRound] = library.createSignal(0);
      return library.createRoot((unmount) => {
        library.createComponent(
          component,
          library.mergeProps(() => ({ round: round() })),
        );
        return { update: () => setRound(1), unmount };
      });
    },
  };
}
