import { code, suspect, type Case } from '../../support/cases.js';

const kettle = (members: string, heritage = '') => code`
  type BoilListener = (degrees: number) => void;
  type DryListener = (reason: string) => void;
  export class Kettle${heritage} {
    ${members}
  }
`;
const SET = 'readonly #all = new Set<BoilListener>();';
const ADD = 'addBoilListener(listener: BoilListener) { this.#all.add(listener); }';

export default [
  { name: 'an event that comes once', code: kettle(`${SET} ${ADD.replace('addBoil', 'addClose')}`) },
  {
    name: 'several adders and no remover at all',
    code: kettle(`${SET} ${ADD} ${ADD.replace('addBoil', 'addSteam')}`),
    findings: [{ messageId: 'noRemover' }, { messageId: 'noRemover' }],
  },
  {
    name: 'a set',
    code: kettle(`${SET} ${ADD}`),
    findings: [{ messageId: 'noRemover', at: 'addBoilListener', fixes: ['this.#all.delete(listener);'] }],
  },
  ...suspect({
    name: 'a bare adder over an array, in JavaScript',
    file: 'case.js',
    code: code`
      export class Kettle {
          constructor() {
              /** @type {Function[]} */
              this.all = []
          }

          addListener(fn) {
              this.all.push(fn)
          }
      }
    `,
    findings: [
      {
        messageId: 'noRemover',
        fixes: ['    removeListener(fn) {\n        this.all = this.all.filter((other) => other !== fn)\n    }'],
      },
    ],
  }),
  {
    name: 'a read-only array',
    code: kettle('readonly all: BoilListener[] = []; addBoilListener(l: BoilListener) { this.all.push(l); }'),
    findings: [{ messageId: 'noRemover', fixes: ['if (index !== -1) this.all.splice(index, 1);'] }],
  },
  {
    name: 'handed to a field',
    code: kettle(
      'support!: Record<string, (l: BoilListener) => void>; addBoilListener(l: BoilListener) { this.support.addBoilListener(l); }',
    ),
    findings: [{ messageId: 'noRemover', fixes: ['this.support.removeBoilListener(l);'] }],
  },
  {
    name: 'abstract',
    code: 'export abstract class Kettle {\n  abstract addBoilListener(l: () => void): void;\n}\n',
    findings: [{ messageId: 'noRemover', fixes: ['abstract removeBoilListener(l: () => void): void;'] }],
  },
  {
    name: 'a pair from the settings',
    settings: { listenerPairs: [{ add: 'watch', remove: 'unwatch' }] },
    code: kettle(`${SET} watch(listener: BoilListener) { this.#all.add(listener); }`),
    findings: [{ messageId: 'noRemover', message: 'unwatch()' }],
  },
  {
    name: 'the base in another file has no remover either',
    files: { 'base.ts': 'export class Appliance {}' },
    code: `import { Appliance } from './base';\n${kettle(`${SET} ${ADD}`, ' extends Appliance')}`,
    findings: [{ messageId: 'noRemover' }],
  },
  {
    name: 'no adder',
    code: kettle(`${SET} removeBoilListener(l: BoilListener) { this.#all.delete(l); }`),
    findings: [{ messageId: 'noAdder' }],
  },
  {
    name: 'an adder with a longer name',
    code: kettle(
      `${SET} addBoilListenerOnce(l: BoilListener) { this.#keep(() => l); } #keep(_make: unknown) {}
      removeBoilListener(l: BoilListener) { this.#all.delete(l); }`,
    ),
  },
  {
    name: 'swapped parameters',
    code: kettle('addListener(type: string, fn: BoilListener) {} removeListener(fn: BoilListener, type: string) {}'),
    findings: [{ messageId: 'order', message: 'removeListener(fn, type)' }],
  },
  {
    name: 'an extra parameter',
    code: kettle(`${SET} ${ADD} removeBoilListener(type: string, l: BoilListener) {}`),
    findings: [{ messageId: 'count' }],
  },
  {
    name: 'the listener type of another event',
    code: kettle(`${SET} ${ADD} removeBoilListener(listener: DryListener) {}`),
    findings: [{ messageId: 'type', fixes: ['removeBoilListener(listener: BoilListener)'] }],
  },

  { name: 'a pair', code: kettle(`${SET} ${ADD} removeBoilListener(l: BoilListener) { this.#all.delete(l); }`) },
  { name: 'a remover of another name', code: kettle(`${SET} ${ADD} off(l: BoilListener) { this.#all.delete(l); }`) },
  {
    name: 'an adder of another name',
    code: kettle(
      `${SET} onBoil(l: BoilListener) { this.#all.add(l); } removeBoilListener(l: BoilListener) { this.#all.delete(l); }`,
    ),
  },
  {
    name: 'an id that the remover takes',
    code: kettle('addBoilListener(l: BoilListener) { return 1; } removeBoilListener(id: number) {}'),
  },
  { name: 'a remover of the one listener', code: kettle(`${SET} ${ADD} removeBoilListener() { this.#all.clear(); }`) },
  { name: 'a base that is not seen', code: kettle(`${SET} ${ADD}`, ' extends EventTarget') },
  { name: 'a private adder', code: kettle(`${SET} private ${ADD}`) },
  {
    name: 'a signal ends it',
    code: kettle(
      `${SET} addBoilListener(l: BoilListener, signal: AbortSignal) { this.#all.add(l); signal.onabort = () => this.#all.delete(l); }`,
    ),
  },
  {
    name: 'a helper for its own listening',
    code: kettle(
      'kept: unknown[] = []; addDomListener(el: Element, fn: () => void) { el.addEventListener("click", fn); this.kept.push([el, fn]); }',
    ),
  },
  {
    name: 'an adder of another name that files the listener under an id',
    code: kettle(
      'all = new Map<number, unknown>(); next = 0; onBoil(heat: number, l: BoilListener) { const id = this.next++; this.all.set(id, [heat, l]); return id; } removeBoilListener(id: number) { this.all.delete(id); }',
    ),
  },
] satisfies Case[];
