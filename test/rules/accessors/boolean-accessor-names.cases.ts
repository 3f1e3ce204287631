import type { Case } from '../../support/cases.js';

const door = (members: string) => `class Door {\n  #open = false;\n  ${members}\n}\n`;
const method = (name: string) =>
  name.startsWith('set') ? `${name}(open: boolean) { this.#open = open; }` : `${name}() { return this.#open; }`;
const withMethods = (...names: string[]) => door(names.map(method).join('\n  '));

export default [
  {
    name: 'setIsX beside isX',
    code: `${withMethods('isOpen', 'setIsOpen')}new Door().setIsOpen(true);`,
    findings: [{ messageId: 'split', at: 'setIsOpen', fixes: ['new Door().setOpen(true)'] }],
  },
  {
    name: 'setIsX beside getX',
    code: withMethods('getOpen', 'setIsOpen'),
    findings: [{ messageId: 'split', fixes: ['setOpen('] }],
  },
  {
    name: 'getIsX beside setX',
    code: withMethods('getIsOpen', 'setOpen'),
    findings: [{ messageId: 'split', at: 'getIsOpen', fixes: [' isOpen()'] }],
  },
  {
    name: 'getIsX beside isX',
    code: withMethods('isOpen', 'setOpen', 'getIsOpen'),
    findings: [{ messageId: 'doubled', at: 'getIsOpen', fixes: [] }],
  },
  {
    name: 'native halves',
    code: withMethods('get isOpen', 'set open'),
    findings: [{ messageId: 'split', fixes: ['set isOpen('] }],
  },
  {
    name: 'an interface',
    code: 'interface Door { isOpen(): boolean; setIsOpen(open: boolean): void; }',
    findings: [{ messageId: 'split', fixes: ['setOpen('] }],
  },
  {
    name: 'no rename of what a class implements',
    code: 'interface Door { isOpen(): boolean; setIsOpen(open: boolean): void; }\nclass Gate implements Door { isOpen() { return true; } setIsOpen(open: boolean) {} }',
    findings: [
      { messageId: 'split', fixes: [] },
      { messageId: 'split', fixes: [] },
    ],
  },
  {
    name: 'the getter is in a base in another file',
    files: { 'base.ts': 'export class Base { isOpen() { return true; } }' },
    code: "import { Base } from './base';\nclass Door extends Base { setIsOpen(open: boolean) {} }",
    findings: [{ messageId: 'split' }],
  },
  {
    name: 'a field with the prefix',
    code: 'class Door { #isOpen = false; isOpen() { return this.#isOpen; } same(other: Door) { return other.#isOpen; } }',
    findings: [
      {
        messageId: 'prefixedField',
        at: '#isOpen',
        fixes: ['#open = false; isOpen() { return this.#open; } same(other: Door) { return other.#open; }'],
      },
    ],
  },
  {
    name: 'a field with the prefix that the constructor makes',
    file: 'case.js',
    code: 'class Door { constructor() { this._isOpen = false; } isOpen() { return this._isOpen; } }',
    findings: [{ messageId: 'prefixedField', fixes: ['this._open = false; } isOpen() { return this._open; }'] }],
  },
  {
    name: 'a field that replaces the method',
    file: 'case.js',
    code: 'class Door { constructor() { this.isOpen = false; } isOpen() { return this.isOpen; } }',
    findings: [{ messageId: 'hidesMethod' }],
  },
  { name: 'isX with setX', code: withMethods('isOpen', 'setOpen') },
  { name: 'getIsX with setIsX', code: withMethods('getIsOpen', 'setIsOpen') },
  { name: 'a native pair with the prefix', code: withMethods('get isOpen', 'set isOpen') },
  { name: 'a native getter with a setter method', code: withMethods('get isOpen', 'setOpen') },
  {
    name: 'an old name that is on its way out',
    code: door(`${method('isOpen')} ${method('setOpen')} /** @deprecated */ ${method('setIsOpen')}`),
  },
  {
    name: 'a flag and a value of one name',
    code: 'interface Field { getIsDefault(): boolean; setDefault(value: string): void; }',
  },
] satisfies Case[];
