import { code, type Case } from '../../support/cases.js';

export default [
  {
    name: 'an empty collection that is not called a default is a registry',
    file: 'case.js',
    code: code`
      const THEMES = new Map();
      const locks = new Set();
      export class Page {
        constructor(held = locks) {
          this.held = held;
          this.themes = THEMES;
        }
        enter(name) {
          this.held.add(this);
          this.themes.set(name, this);
        }
      }
    `,
  },
  {
    name: 'a queue is there to be shared',
    file: 'case.js',
    code: code`
      const DEFAULT_JOB_QUEUE = new Jobs();
      export class Loader {
        jobs = DEFAULT_JOB_QUEUE;
        load(job) {
          this.jobs.add(job);
        }
      }
    `,
  },
  {
    name: 'the only instance may change the defaults',
    file: 'case.js',
    code: code`
      const defaultPrefs = { zoom: 1 };
      class Prefs {
        values = defaultPrefs;
        zoomTo(zoom) {
          this.values.zoom = zoom;
        }
      }
      export const prefs = new Prefs();
    `,
  },
  {
    name: 'a record that stands in for one that is looked up',
    file: 'case.js',
    code: code`
      const DEFAULT_TERMS = { text: '' };
      export class Consent {
        terms = DEFAULT_TERMS;
        refresh() {
          this.terms = this.fetch() || DEFAULT_TERMS;
        }
        getTerms() {
          return this.terms;
        }
      }
    `,
  },
] satisfies Case[];
