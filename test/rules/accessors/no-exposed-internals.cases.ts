import type { Case } from '../../support/cases.js';

const roster = (members: string, field = '#names: string[] = [];') => `class Roster {\n  ${field}\n  ${members}\n}\n`;
const returned = (fix: string) => [{ messageId: 'returned', fixes: [fix] }];
const stored = (fix: string) => [{ messageId: 'stored', fixes: [fix] }];
const GET = 'get names() { return this.#names; }';

export default [
  {
    name: 'an array that is returned',
    code: roster(GET),
    findings: [
      {
        messageId: 'returned',
        at: 'this.#names',
        message: "get names returns the private array '#names' itself",
        fixes: ['return [...this.#names];'],
      },
    ],
  },
  {
    name: 'a Map',
    code: roster(GET, '#names = new Map<string, number>();'),
    findings: returned('new Map(this.#names)'),
  },
  { name: 'a Date', code: roster(GET, '#names = new Date();'), findings: returned('new Date(this.#names)') },
  {
    name: 'a typed array',
    code: roster(GET, '#names = new Uint8Array(2);'),
    findings: returned('this.#names.slice()'),
  },
  {
    name: 'a record, from an arrow',
    code: roster('all = () => this.#names;', '#names: Record<string, number> = {};'),
    findings: returned('=> ({ ...this.#names })'),
  },
  {
    name: 'a list that may be missing',
    code: roster(GET, '#names: string[] | null = null;'),
    findings: returned('this.#names && [...this.#names]'),
  },
  {
    name: 'an optional list with a fallback',
    code: roster('get names() { return this.#names ?? []; }', '#names?: string[];'),
    findings: returned('(this.#names && [...this.#names]) ?? []'),
  },
  {
    name: 'a lazy list',
    code: roster('get names() { return (this.#names ??= []); }', '#names?: string[];'),
    findings: returned('[...(this.#names ??= [])]'),
  },
  {
    name: 'a static list',
    code: roster('static all() { return Roster.names; }', 'private static names = [""];'),
    findings: returned('[...Roster.names]'),
  },
  {
    name: "a caller's array",
    code: roster('setNames(names: string[]) { this.#names = names; }'),
    findings: stored('= [...names];'),
  },
  {
    name: 'an optional argument',
    code: roster('constructor(names?: string[]) { this.#names = names ?? []; }'),
    findings: stored('(names && [...names]) ?? []'),
  },
  {
    name: 'through a function that returns its argument',
    code: `function present<T>(value: T) { if (!value) throw new Error(); return value; }\n${roster('set names(names: string[]) { this.#names = present(names); }')}`,
    findings: stored('present([...names])'),
  },
  {
    name: 'JavaScript, where the field tells the type',
    file: 'case.js',
    code: roster('set names(names) { this._names = names; }', 'constructor() { this._names = []; }'),
    findings: stored('[...names]'),
  },
  {
    name: 'a parameter property',
    code: 'class Roster extends Object {\n  constructor(private readonly names: Set<string>) {\n    super();\n  }\n}\n',
    findings: stored('super();\n    this.names = new Set(names);'),
  },
  {
    name: 'a static list, from an instance',
    code: roster('all() { return Roster.#names; }', 'static #names = [""];'),
    findings: returned('[...Roster.#names]'),
  },
  {
    name: 'a readonly result',
    code: roster(
      'get names(): readonly string[] { return this.#names; } all(): Iterable<string> { return this.#names; }',
    ),
  },
  {
    name: 'a readonly field',
    code: roster(`${GET} constructor(names: readonly string[]) { this.#names = names; }`, '#names: readonly string[];'),
  },
  { name: 'a frozen list', file: 'case.js', code: roster(GET, '#names = Object.freeze([]);') },
  {
    name: 'copies',
    code: roster(
      'get names() { return this.#names.slice(); } set names(names) { names = [...names]; this.#names = names; }',
    ),
  },
  { name: 'a rest parameter', code: roster('setNames(...names: string[]) { this.#names = names; }') },
  {
    name: 'a list that is given away',
    code: roster('take() { const names = this.#names; this.#names = []; return names; }'),
  },
  {
    name: 'members that are not public',
    code: roster('protected all() { return this.#names; } private constructor(private more: string[]) {}'),
  },
  {
    name: 'a public field',
    code: roster('all() { return this.names; } fill(names: string[]) { this.names = names; }', 'names = [""];'),
  },
  { name: 'a collaborator', code: roster('constructor(private out: Console) {} getOut() { return this.out; }') },
  {
    name: 'a collection type from another file',
    files: { 'tags.ts': 'export type Tags = Set<string>;' },
    code: "import type { Tags } from './tags.js';\nexport class Note { #tags!: Tags; getTags(): Tags { return this.#tags; } }\n",
    findings: [{ messageId: 'returned', fixes: ['new Set(this.#tags)'] }],
  },
] satisfies Case[];
