import { code, suspect } from '../../support/cases.js';
import { script } from './idioms.js';

const emitter = (off: string, emit = ''): string => code`
  export class Emitter {
    byType = new Map();
    on(type, listener) {
      this.byType.get(type).push(listener);
    }
    off(type, listener) {
      ${off}
    }
    emit(type) {
      ${emit}
    }
  }
`;
const SPLICE =
  'const list = this.byType.get(type); if (list.includes(listener)) list.splice(list.indexOf(listener), 1);';
const FIRE = 'for (const listener of this.byType.get(type)) listener();';
const DROP = 'if (!listener) { this.byType.delete(type); return; }';

const list = (add: string, members = ''): string => code`
  export class Store {
    listeners = [];
    subscribe(listener) {
      this.listeners.push(listener);
      ${add}
    }
    ${members}
  }
`;
const once = (after: string): string =>
  list(
    '',
    `emit() { for (let i = 0; i < this.listeners.length; i++) { this.listeners[i](); this.listeners.splice(i, 1); ${after} } }`,
  );

const subject = (open: string, close: string, result: string): string => code`
  export function subject() {
    const observers = [];
    const addObserver = (observer) => observers.push(observer);
    const removeObserver = (observer) => {
      observers.splice(observers.indexOf(observer), 1);
    };
    const stream = ${open}(observer) => {
      addObserver(observer);
      return () => removeObserver(observer);
    }${close};
    return ${result};
  }
`;

const UNSUBSCRIBE =
  'unsubscribe(listener) { const at = this.listeners.indexOf(listener); if (at >= 0) this.listeners.splice(at, 1); }';
const live = (name: string, members: string) =>
  script(name, list('', `${UNSUBSCRIBE} ${members}`), { messageId: 'firedLive' });

export default [
  live('a list with a method for firing it', 'emit = (event) => this.listeners.forEach((it) => it(event));'),
  live(
    'a source that offers once()',
    'once(listener) { wrap(this, listener); } load() { for (const it of this.listeners) it.loaded(); }',
  ),
  script(
    'an adder that returns its remover',
    list(
      'return () => { const at = this.listeners.indexOf(listener); if (at >= 0) this.listeners.splice(at, 1); };',
      'load() { for (const it of this.listeners) it(); }',
    ),
    { messageId: 'firedLive' },
  ),
  script('two loops over one list', emitter(SPLICE, `${FIRE} ${FIRE}`), {
    messageId: 'firedLive',
    fixes: [`${FIRE} ${FIRE}`.replaceAll('(type)', '(type).slice()')],
  }),
  ...suspect(
    live('hooks that run in the course of other work', 'load(file) { for (const it of this.listeners) it(file); }'),
  ),
  ...suspect(
    live('hooks that are asked for an answer', 'dispatch(key) { return this.listeners.some((it) => it(key)); }'),
  ),
  ...suspect(live('observing objects', 'notify() { for (const it of this.listeners) it.update(); }')),
  script('a teardown of each entry', emitter(SPLICE, 'this.byType.get(type).forEach((it) => it.dispose());')),
  script('a question put to each entry', emitter(SPLICE, 'return this.byType.get(type).map((it) => it.getLabel());')),
  script('a call on a part of each entry', emitter(SPLICE, 'this.byType.get(type).forEach((it) => it.state.reset());')),
  script(
    "a search that is not an array's",
    emitter('const at = this.table.indexOf(type, 0, listener); if (at !== false) this.byType.get(type).splice(at, 1);'),
  ),
  script(
    'a callback that is queued beside the real work',
    emitter('check(type); log(type); send(pack(type)); this.byType.get(type).push(listener);'),
  ),
  script(
    'an index kept from the add',
    list('const at = this.listeners.length - 1; return () => this.listeners.splice(at, 1);'),
    { messageId: 'staleIndex' },
  ),
  script(
    'the result of splice kept as the list',
    list(
      '',
      'unsubscribe(listener) { const at = this.listeners.indexOf(listener); if (at >= 0) this.listeners = this.listeners.splice(at, 1); }',
    ),
    { messageId: 'keepsRemoved', fixes: ['if (at >= 0) this.listeners.splice(at, 1);'] },
  ),
  script('a loop that splices its own list', once(''), { messageId: 'splicedInLoop' }),
  script('a loop that splices and steps back', once('i--;')),
  script('a loop that splices and stops', once('break;')),
  script("a remover that drops the event's whole list", emitter('this.byType.delete(type);'), {
    messageId: 'removesAll',
  }),
  script('a list that is dropped only when no listener is named', emitter(`${DROP} ${SPLICE}`)),
  script('a list that is dropped on another path than the splice', emitter(`${DROP} ${SPLICE}`, FIRE), {
    messageId: 'firedLive',
    fixes: ['.slice()'],
  }),
  {
    name: 'a list of the handles that other sources gave back',
    file: 'case.js',
    code: code`
      export class Group {
        undos = [];
        add(source, listener) {
          const undo = source.addEventListener(listener);
          this.undos.push(undo);
          return () => {
            const at = this.undos.indexOf(undo);
            if (at >= 0) this.undos.splice(at, 1);
          };
        }
        empty() {
          for (const undo of this.undos) undo();
        }
      }
    `,
  },
  {
    name: 'an entry that is taken for its index',
    file: 'case.js',
    code: code`
      export class Bus {
        all = [];
        on(listener) { this.all.push(listener); }
        off(listener) {
          const index = this.all.find((other) => other === listener);
          if (index) this.all.splice(index, 1);
        }
      }
    `,
    findings: [{ messageId: 'entryAsIndex', message: 'Use findIndex()' }],
  },
  {
    name: 'a returned remover at the start of a message',
    file: 'case.js',
    code: code`
      export class Channel {
        listeners = [];
        subscribe(listener) {
          this.listeners.push(listener);
          return () => {
            this.listeners = this.listeners.filter((other) => other === listener);
          };
        }
      }
    `,
    findings: [{ messageId: 'invertedFilter', message: 'The function that subscribe() returns keeps' }],
  },
  script('a local remover that only a cleanup calls', subject('observable(', ')', 'stream')),
  script('the same remover, handed out too', subject('observable(', ')', '{ stream, removeObserver }'), {
    messageId: 'uncheckedIndex',
  }),
  script('the same remover, behind a function that callers may run twice', subject('', '', 'stream'), {
    messageId: 'uncheckedIndex',
  }),
  script('the same remover, behind a memoized function', subject('useCallback(', ')', 'stream'), {
    messageId: 'uncheckedIndex',
  }),
  script(
    'the same remover, on a list that is emptied',
    subject('observable(', ')', '{ stream, reset: () => observers.splice(0) }'),
    { messageId: 'uncheckedIndex' },
  ),
  script(
    'an adder that a getter keeps as its event',
    code`
      export class Emitter {
        listeners = [];
        get event() {
          return (this._event ??= (listener) => {
            this.listeners.push(listener);
            return {
              dispose: () => {
                const at = this.listeners.indexOf(listener);
                if (at >= 0) this.listeners.splice(at, 1);
              },
            };
          });
        }
        fire(value) {
          for (const listener of this.listeners) listener(value);
        }
      }
    `,
    { messageId: 'firedLive' },
  ),
  script(
    'of two loops, the one that dispatches is reported',
    code`
      export class Bus {
        byType = {};
        on(type, listener) { this.byType[type].push(listener); }
        off(type, listener) {
          const at = this.byType[type].indexOf(listener);
          if (at >= 0) this.byType[type].splice(at, 1);
        }
        chain(key, value) { for (const listener of this.byType[key]) value = listener(value); return value; }
        dispatch(type) { for (const listener of this.byType[type]) listener(); }
      }
    `,
    { messageId: 'firedLive', at: 'this.byType[type]' },
  ),
  {
    name: 'a test that the list exists does not find the listener',
    file: 'case.js',
    code: code`
      export class Bus {
        byType = {};
        on(type, listener) { (this.byType[type] ??= []).push(listener); }
        off(type, listener) {
          if (!this.byType[type]) return;
          this.byType[type].splice(this.byType[type].indexOf(listener), 1);
        }
      }
    `,
    findings: [{ messageId: 'uncheckedIndex' }],
  },
  {
    name: 'a search for the listener among records with a context',
    file: 'case.js',
    code: code`
      export class Bus {
        entries = [];
        addListener(listener, context) { this.entries.push({ listener, context }); }
        removeListener(listener) {
          const at = this.entries.indexOf(listener);
          if (at >= 0) this.entries.splice(at, 1);
        }
      }
    `,
    findings: [{ messageId: 'wrapperKept' }],
  },
  {
    name: 'an inverted filter whose result goes into a map',
    file: 'case.js',
    code: code`
      export class Bus {
        byType = new Map();
        on(type, listener) { this.byType.set(type, [...(this.byType.get(type) ?? []), listener]); }
        off(type, listener) { this.byType.set(type, (this.byType.get(type) ?? []).filter((it) => it === listener)); }
      }
    `,
    findings: [{ messageId: 'invertedFilter', fixes: ['it !== listener'] }],
  },
];
