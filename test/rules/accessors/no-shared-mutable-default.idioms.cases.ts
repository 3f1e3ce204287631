import { code, suspect, type Case } from '../../support/cases.js';

const panel = (shared: string, members: string, messageId: string) => ({
  file: 'case.js',
  code: `${shared}\nexport class Panel {\n  ${members}\n}\n`,
  findings: [{ messageId }],
});

const memo = (start: string) =>
  panel(
    "const DEFAULT_FORMATS = { LONG: 'MMMM' };",
    `formats = DEFAULT_FORMATS;
      format(key) {
        const known = this.formats[key];
        if (known) return known;
        this.formats[key] = this.formats[key.toUpperCase()].slice(${start});
        return this.formats[key];
      }`,
    'changed',
  );

export default [
  {
    name: 'a constant list that is changed',
    ...panel('const SIZES = [1];', 'items = SIZES; add(n) { this.items.push(n); }', 'changed'),
  },
  {
    name: 'a default list that a method hands out',
    ...panel('const DEFAULT_SIZES = [1];', 'all = DEFAULT_SIZES; getAll() { return this.all; }', 'handedOut'),
  },
  {
    name: 'a static record that is handed out',
    ...panel('', 'static DEFAULTS = { size: 1 }; #all = Panel.DEFAULTS; get all() { return this.#all; }', 'handedOut'),
  },
  {
    name: 'a constant written into a default',
    ...panel(
      'const INITIAL = { open: false };',
      'state = INITIAL; show(now) { if (now) this.state.open = true; }',
      'changed',
    ),
  },
  ...suspect({
    name: 'a list that is neither a constant nor a default',
    ...panel('const samples = [2, 1];', 'rows = samples; order() { this.rows.sort(); }', 'changed'),
  }),
  ...suspect({
    name: 'a merge into what is neither',
    ...panel(
      'const setup = { size: 1 };',
      'constructor(more) { this.all = Object.assign(setup, more); }',
      'mergedInto',
    ),
  }),
  ...suspect({
    name: 'a field that is the defaults by name',
    ...panel(
      'const defaults = { size: 1 };',
      'defaultLook = defaults; resize(size) { this.defaultLook.size = size; }',
      'changed',
    ),
  }),
  ...suspect({
    name: 'a constant that is added where it is missing',
    ...panel(
      'const DEFAULT_ROLES = [1];',
      'roles = DEFAULT_ROLES; start() { if (!this.roles.includes(0)) this.roles.push(0); }',
      'changed',
    ),
  }),
  ...suspect({
    name: 'a constant instance that is added to',
    ...panel('const ROOT_BASE = new Group();', 'group = ROOT_BASE; show() { this.group.add(this); }', 'changed'),
  }),
  ...suspect({
    name: 'a table behind a native getter',
    ...panel('const DEFAULT_SIZES = [1];', '#all = DEFAULT_SIZES; get all() { return this.#all; }', 'handedOut'),
  }),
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
  ...suspect({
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
    findings: [{ messageId: 'handedOut' }, { messageId: 'handedOut' }],
  }),
  {
    name: 'a change to what takes the place of a null entry',
    file: 'case.js',
    code: 'const INITIAL = { error: null };\nexport class Panel { state = INITIAL; render() { this.state.error.seen = true; } }\n',
  },
  ...suspect({
    name: 'a memo of what the table itself gives',
    ...memo('1'),
  }),
  {
    name: "a memo of an instance's own state",
    ...memo('this.width'),
  },
  ...[
    { first: 'this.id = given.id;', isShared: false },
    { first: 'this.id = given?.id;', isShared: true },
  ].map(({ first, isShared }) => ({
    name: `a copy behind a test of a parameter, after ${first}`,
    ...panel(
      'const DEFAULTS = { zoom: 1 };',
      `options = DEFAULTS;
      constructor(given) { ${first} if (given) { this.options = { ...DEFAULTS, ...given }; } }
      zoom(level) { this.options.zoom = level; }`,
      'changed',
    ),
    ...(!isShared && { findings: [] }),
  })),
  ...[true, false].map((replacesFirst) => ({
    name: `a private method that is called ${replacesFirst ? 'after' : 'before'} the default is replaced`,
    file: 'case.js',
    code: code`
      const DEFAULT_INFO = { moved: false };
      export class Drag {
        info = DEFAULT_INFO;
        start() {
          ${replacesFirst ? '' : 'this.#end();'}
          this.info = { moved: false };
          setTimeout(() => this.#end());
        }
        #end() {
          this.info.moved = true;
        }
      }
    `,
    findings: replacesFirst ? [] : [{ messageId: 'changed' }],
  })),
  {
    name: 'a deep merge into the defaults',
    file: 'case.js',
    code: code`
      import $ from 'jquery';
      const DEFAULTS = { speed: 1 };
      export class Slider {
        constructor(options) { this.options = $.extend(true, DEFAULTS, options); }
      }
    `,
    findings: [{ messageId: 'mergedInto', fixes: ['$.extend(true, {}, DEFAULTS, options)'] }],
  },
  {
    name: 'a deep merge into a new object',
    file: 'case.js',
    code: code`
      import $ from 'jquery';
      const DEFAULTS = { speed: 1 };
      export class Slider {
        constructor(options) { this.options = $.extend(true, {}, DEFAULTS, options); }
      }
    `,
  },
  {
    name: 'a local name for a constant to start from',
    file: 'case.js',
    code: code`
      const BASE_REQUEST = { method: 'GET' };
      export class Client {
        send(url, body) {
          const request = BASE_REQUEST;
          if (body) request.body = body;
          return fetch(url, request);
        }
      }
    `,
    findings: [{ messageId: 'localChanged', fixes: ['{ ...BASE_REQUEST }'] }],
  },
  {
    name: 'a tally for the whole class',
    file: 'case.js',
    code: code`
      export class Shader {
        static totals = { compiled: 0 };
        totals = Shader.totals;
        compile() { this.totals.compiled++; }
      }
    `,
  },
  {
    name: 'a service of which the injector makes one',
    code: code`
      declare function Injectable(options: object): ClassDecorator;
      const BOOKS = ['Emma'];
      @Injectable({ providedIn: 'root' })
      export class Library {
        private titles = BOOKS;
        add(title: string) { this.titles.push(title); }
      }
    `,
  },
  {
    name: "a merge of the project's own that takes one source",
    file: 'case.js',
    code: code`
      const DEFAULTS = { retries: 2 };
      function extend(target, source) {
        for (const key in source) target[key] = source[key];
        return target;
      }
      export class Client {
        constructor(options) { this.options = extend(DEFAULTS, options); }
      }
    `,
    findings: [{ messageId: 'mergedInto', fixes: ['extend({ ...DEFAULTS }, options)'] }],
  },
  {
    name: 'a merge that takes one source may go deep',
    file: 'case.js',
    code: code`
      const DEFAULTS = { retry: { times: 2 } };
      function merge(target, source) {
        for (const key in source) target[key] = typeof source[key] === 'object' ? merge(target[key], source[key]) : source[key];
        return target;
      }
      export class Client {
        constructor(options) { this.options = merge(DEFAULTS, options); }
      }
    `,
    findings: [{ messageId: 'mergedInto', fixes: ['merge(structuredClone(DEFAULTS), options)'] }],
  },
] satisfies Case[];
