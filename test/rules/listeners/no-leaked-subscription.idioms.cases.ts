import { code, type Case } from '../../support/cases.js';
import { script } from './idioms.js';

const besideFiled = (statement: string) => code`
  import { workspace } from 'editor';
  export class Preview {
    handles = [];
    constructor(panel) {
      this.panel = panel;
      this.handles.push(workspace.onDidOpen(() => this.update()));
      ${statement};
    }
    update() {}
    dispose() { this.panel.dispose(); for (const handle of this.handles) handle.dispose(); }
  }
`;

export default [
  {
    name: "an observer of an element that the framework puts in a component's field",
    file: 'case.js',
    code: code`
      export class Panel extends HTMLElement {
        connectedCallback() {
          this.observer = new IntersectionObserver(() => this.draw());
          this.observer.observe(this.anchor);
        }
        disconnectedCallback() {}
      }
    `,
  },
  {
    name: "an interval from an element's constructor",
    file: 'case.js',
    code: code`
      export class Clock extends HTMLElement {
        constructor() {
          super();
          setInterval(() => this.draw(), 1000);
        }
      }
    `,
    findings: [{ messageId: 'dropped', message: 'Start it at each connectedCallback()' }],
  },
  {
    name: 'a handle that is dropped beside one that is filed',
    file: 'case.js',
    code: code`
      import { workspace } from 'editor';
      export class Preview {
        handles = [];
        constructor() {
          this.handles.push(workspace.onDidOpen(() => this.update()));
          workspace.onDidSave(() => this.update());
        }
        update() {}
        dispose() { for (const handle of this.handles) handle.dispose(); }
      }
    `,
    findings: [{ messageId: 'dropped', fixes: ['this.handles.push(workspace.onDidSave(() => this.update()));'] }],
  },
  {
    name: 'an event function that nothing shows to give a handle',
    file: 'case.js',
    code: code`
      import { workspace } from 'editor';
      export class Preview {
        handles = [];
        constructor() {
          workspace.onDidOpen(() => this.update());
          workspace.onDidSave(() => this.update());
        }
        update() {}
        dispose() { for (const handle of this.handles) handle.dispose(); }
      }
    `,
  },
  {
    name: 'a cleanup that only names the way to end',
    file: 'case.js',
    code: code`
      import { useEffect } from 'react';
      import { store } from './store';
      export function useStore(show) {
        useEffect(() => {
          const unsubscribe = store.subscribe(() => show(store.state));
          return () => unsubscribe;
        }, [show]);
      }
    `,
    findings: [{ messageId: 'neverEnded' }],
  },
  script("a dropped handle for a source's own end", besideFiled('workspace.onDidDispose(() => this.dispose())')),
  script('a dropped handle on what the teardown ends', besideFiled('panel.onDidResize(() => this.update())')),
  script(
    'a handle that goes to a list in the arguments',
    besideFiled('workspace.onDidSave(this.update, this, this.handles)'),
  ),
  script('a call that is given data', besideFiled('workspace.onOpened(this.panel)')),
  {
    name: 'a watch of the position',
    file: 'case.js',
    code: code`
      import { useEffect } from 'react';
      export function usePosition(show) {
        useEffect(() => {
          navigator.geolocation.watchPosition(show);
        }, [show]);
      }
    `,
    findings: [{ messageId: 'dropped', fixes: ['navigator.geolocation.clearWatch(subscription)'] }],
  },
] satisfies Case[];
