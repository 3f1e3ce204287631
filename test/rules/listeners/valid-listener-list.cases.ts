import { code, type Case } from '../../support/cases.js';

const source = (
  remove: string,
  { list = 'listeners: Listener[] = []', add = 'this.listeners.push(listener);', fire = '' } = {},
) => code`
  type Listener = () => void;
  export class Bell {
    private ${list};
    addRingListener(listener: Listener): void {
      ${add}
    }
    removeRingListener(listener: Listener): void {
      ${remove}
    }
    ring(): void {
      ${fire}
    }
  }
`;
const FIND = 'const index = this.listeners.indexOf(listener);';
const SPLICE = `${FIND} if (index >= 0) this.listeners.splice(index, 1);`;
const faulty = (name: string, text: string, messageId: string, ...fixes: string[]): Case => ({
  name,
  code: text,
  findings: [{ messageId, fixes }],
});
const sound = (name: string, text: string): Case => ({ name, code: text });

export default [
  faulty(
    'a discarded filter',
    source('this.listeners.filter((l) => l !== listener);'),
    'discardedCopy',
    'this.listeners = this.listeners.filter(',
  ),
  faulty(
    'a discarded filter of a read-only list',
    source('this.listeners.filter((l) => l !== listener);', { list: 'readonly listeners: Listener[] = []' }),
    'discardedCopy',
  ),
  faulty(
    'a filter kept only in a local',
    source('let all = this.listeners; all = all.filter((l) => l !== listener);'),
    'discardedCopy',
  ),
  faulty(
    'slice for splice',
    source(`${FIND} if (index >= 0) this.listeners.slice(index, 1);`),
    'discardedCopy',
    '.splice(index, 1)',
  ),
  faulty(
    'an inverted filter',
    source('this.listeners = this.listeners.filter((l) => l === listener);'),
    'invertedFilter',
    'l !== listener',
  ),
  faulty(
    'no count',
    source(`${FIND} if (index >= 0) this.listeners.splice(index);`),
    'spliceWithoutCount',
    'splice(index, 1)',
  ),
  faulty(
    'no count and no check',
    source('this.listeners.splice(this.listeners.indexOf(listener));'),
    'spliceWithoutCount',
    'if (index !== -1) this.listeners.splice(index, 1);',
  ),
  faulty(
    'a count of nothing',
    source(`${FIND} if (index >= 0) this.listeners.splice(index, 0);`),
    'spliceOfNothing',
    'splice(index, 1)',
  ),
  faulty(
    'an unchecked search',
    source('this.listeners.splice(this.listeners.indexOf(listener), 1);'),
    'uncheckedIndex',
    `${FIND}\n    if (index !== -1) this.listeners.splice(index, 1);`,
  ),
  faulty(
    'an unchecked variable',
    source(`${FIND} this.listeners.splice(index, 1);`),
    'uncheckedIndex',
    'if (index !== -1) this.listeners',
  ),
  faulty(
    'a check of the listener alone',
    source(`if (!listener) return; ${FIND} this.listeners.splice(index, 1);`),
    'uncheckedIndex',
    'if (index !== -1)',
  ),
  faulty(
    'the index as a truth value',
    source(`${FIND} if (index) this.listeners.splice(index, 1);`),
    'admitsMiss',
    'if (index !== -1)',
  ),
  faulty(
    'a check above zero',
    source(`${FIND} if (index > 0) this.listeners.splice(index, 1);`),
    'skipsFirst',
    'if (index !== -1)',
  ),
  faulty(
    'an early return at zero',
    source(`${FIND} if (index <= 0) return; this.listeners.splice(index, 1);`),
    'skipsFirst',
    'if (index === -1) return',
  ),
  faulty(
    'the listener as an index',
    source('this.listeners.splice(listener as never, 1);'),
    'listenerAsIndex',
    'indexOf(listener as never) >>> 0',
  ),
  faulty('pop', source('this.listeners.pop();'), 'removesEnd'),
  faulty(
    'add in the remover',
    source('this.listeners.add(listener);', {
      list: 'listeners = new Set<Listener>()',
      add: 'this.listeners.add(listener);',
    }),
    'addsAgain',
    '.delete(listener)',
  ),
  faulty('a bound copy is kept', source(SPLICE, { add: 'this.listeners.push(listener.bind(this));' }), 'wrapperKept'),
  faulty(
    'the list of another event',
    code`
      export class Door {
        #opening = new Set<() => void>();
        #closing = new Set<() => void>();
        addOpenListener(listener: () => void) { this.#opening.add(listener); }
        removeOpenListener(listener: () => void) { this.#opening.delete(listener); }
        addCloseListener(listener: () => void) { this.#closing.add(listener); }
        removeCloseListener(listener: () => void) { this.#opening.delete(listener); }
      }
    `,
    'wrongList',
    '{ this.#closing.delete(listener); }',
  ),
  faulty(
    'a returned remover that is called twice',
    code`
      const watchers: (() => void)[] = [];
      export function subscribe(watcher: () => void) {
        watchers.push(watcher);
        return () => watchers.splice(watchers.indexOf(watcher), 1);
      }
    `,
    'uncheckedIndex',
    'indexOf(watcher) >>> 0',
  ),

  faulty(
    'for-of over the live list',
    source(SPLICE, { fire: 'for (const l of this.listeners) l();' }),
    'firedLive',
    'of this.listeners.slice())',
  ),
  faulty(
    'forEach over the live list',
    source(SPLICE, { fire: 'this.listeners?.forEach((l) => l.call(this));' }),
    'firedLive',
    'this.listeners?.slice().forEach',
  ),
  faulty(
    'a counting loop',
    source(SPLICE, { fire: 'for (let i = 0; i < this.listeners.length; i++) this.listeners[i]();' }),
    'firedLive',
    'i < snapshot.length; i++) snapshot[i]()',
  ),
  {
    name: 'lists by event type, on a prototype',
    file: 'case.js',
    code: code`
      export function Bus() { this.byType = {}; }
      Bus.prototype.on = function (type, fn) { (this.byType[type] = this.byType[type] || []).push({ fn }); };
      Bus.prototype.off = function (type, fn) {
        var entries = this.byType[type] || [];
        for (var i = 0; i < entries.length; i++) if (entries[i].fn === fn) entries.splice(i, 1);
      };
      Bus.prototype.emit = function (type) {
        var entries = this.byType[type];
        if (entries) entries.forEach(function (entry) { entry.fn(); });
      };
    `,
    findings: [{ messageId: 'firedLive', at: 'entries' }],
  },
  {
    name: 'the remover is inherited from another file',
    files: { 'bell.ts': source(SPLICE).replace('private', 'protected') },
    code: code`
      import { Bell } from './bell';
      export class Chime extends Bell {
        chime() { for (const l of this.listeners) l(); }
      }
    `,
    findings: [{ messageId: 'firedLive' }],
  },
  faulty(
    'one slot',
    source('this.slot = undefined;', { list: 'slot?: Listener', add: 'this.slot = listener;' }),
    'slotOverwritten',
    'if (this.slot) {',
  ),

  ...['index !== -1', 'index > -1', '~index', '0 <= index', 'index >= 0 && listener'].map((test) =>
    sound(`the check ${test}`, source(`${FIND} if (${test}) this.listeners.splice(index, 1);`)),
  ),
  sound('an early return', source(`${FIND} if (index < 0) return; this.listeners.splice(index, 1);`)),
  sound(
    'a check by includes',
    source('if (this.listeners.includes(listener)) this.listeners.splice(this.listeners.indexOf(listener), 1);'),
  ),
  sound('an asserted index', source(`${FIND} console.assert(index >= 0); this.listeners.splice(index, 1);`)),
  sound('an unsigned shift', source('this.listeners.splice(this.listeners.indexOf(listener) >>> 0, 1);')),
  sound('removing all', source('this.listeners.splice(0);')),
  sound(
    'a filter that is stored later',
    source('let all = this.listeners; all = all.filter((l) => l !== listener); this.listeners = all;'),
  ),
  sound('firing over a copy', source(SPLICE, { fire: 'for (const l of [...this.listeners]) l();' })),
  sound(
    'firing over a local that becomes a copy',
    source(SPLICE, { fire: 'let all = this.listeners; all = all.slice(); all.forEach((l) => l());' }),
  ),
  sound(
    'firing backwards',
    source(SPLICE, { fire: 'for (let i = this.listeners.length - 1; i >= 0; i--) this.listeners[i]();' }),
  ),
  sound('firing later', source(SPLICE, { fire: 'for (const l of this.listeners) setTimeout(() => l());' })),
  sound(
    'firing a list that was swapped out',
    source(SPLICE, { fire: 'const all = this.listeners; this.listeners = []; all.forEach((l) => l());' }),
  ),
  sound(
    'a remover that copies first',
    source(`this.listeners = this.listeners.slice(); ${SPLICE}`, { fire: 'this.listeners.forEach((l) => l());' }),
  ),
  sound(
    'a remover that filters',
    source('this.listeners = this.listeners.filter((l) => l !== listener);', {
      fire: 'this.listeners.forEach((l) => l());',
    }),
  ),
  sound(
    'a remover that knows of the firing',
    source(`if (this.firing) return void setTimeout(() => this.removeRingListener(listener)); ${SPLICE}`, {
      list: 'firing = false; listeners: Listener[] = []',
      fire: 'this.firing = true; this.listeners.forEach((l) => l()); this.firing = false;',
    }),
  ),
  sound(
    'a slot that refuses',
    source('this.slot = undefined;', {
      list: 'slot?: Listener',
      add: 'if (this.slot) throw new Error(); this.slot = listener;',
    }),
  ),
  sound(
    'a list that holds no listeners',
    code`
      export class Shelf {
        items: string[] = [];
        add(item: string) { this.items.push(item); }
        remove(item: string) { this.items.splice(this.items.indexOf(item), 1); }
      }
    `,
  ),
] satisfies Case[];
