import { code, type Case } from '../../support/cases.js';

const pin = (saved: string, restored: string, extra = '') => code`
  export class Pin {
    label = '';
    x = 0;
    y = 0;
    ${extra}
    toJSON(): Record<string, unknown> {
      return { ${saved} };
    }
    static fromJSON(json: Record<string, unknown>): Pin {
      const pin = new Pin();
      pin.label = json.label as string;
      pin.x = json.x as number;
      ${restored}
      return pin;
    }
  }
`;
const TWO = 'label: this.label, x: this.x';
const ALL = `${TWO}, y: this.y`;
const READ_Y = 'pin.y = json.y as number;';
const saving = (body: string) =>
  `export class Queue {\n  jobs: number[] = [];\n  options: Record<string, unknown> = {};\n  dirty = true;\n  toJSON() { ${body} }\n}\n`;

export default [
  {
    name: 'read but not written',
    code: pin(TWO, READ_Y),
    findings: [{ messageId: 'neverSaved', at: 'json.y', fixes: ['y: this.y, x: this.x'] }],
  },
  {
    name: 'read with a default, but never saved',
    code: pin(TWO, 'pin.y = (json.y as number) ?? 0;'),
    findings: [{ messageId: 'neverSaved' }],
  },
  {
    name: 'another key',
    code: pin(ALL, 'pin.y = json.top as number;'),
    findings: [{ messageId: 'otherKey', fixes: ['json.y as number'] }],
  },
  {
    name: 'written but not read',
    code: pin(ALL, ''),
    findings: [{ messageId: 'neverRestored', at: 'y: this.y', fixes: [READ_Y] }],
  },
  {
    name: 'left out of both',
    code: pin(TWO, ''),
    findings: [{ messageId: 'leftOut', at: 'y', fixes: [READ_Y, '@transient'] }],
  },
  {
    name: 'a count that is saved and not restored',
    code: pin(`${ALL}, hits: this.hits`, READ_Y, 'hits = 0; reset() { this.hits = 0; }'),
    findings: [{ messageId: 'neverRestored' }],
  },
  {
    name: 'a string format, destructured, under names from the settings',
    file: 'case.js',
    settings: { serializers: [{ save: 'dump', restore: 'load' }] },
    code: code`
      export class Tab {
        constructor(title, pinned) {
          this.title = title;
          this.pinned = pinned;
        }
        dump() {
          const data = {};
          data.title = this.title;
          data.isPinned = this.pinned;
          return JSON.stringify(data);
        }
        static load(text) {
          const { title, pinned } = JSON.parse(text);
          return new Tab(title, pinned);
        }
      }
    `,
    findings: [{ messageId: 'otherKey', fixes: ['{ title, isPinned: pinned }'] }],
  },
  {
    name: 'its own field, under a base that is out of sight',
    file: 'case.js',
    code: code`
      import { Block } from 'editor';
      export class Quote extends Block {
        constructor(author) {
          super();
          this._author = author;
        }
        exportJSON() {
          return { ...super.exportJSON(), type: 'quote' };
        }
        static importJSON(json) {
          return new Quote(json.author).indent(json.depth);
        }
      }
    `,
    findings: [{ messageId: 'neverSaved', at: 'json.author', fixes: ['author: this._author'] }],
  },
  {
    name: 'the base in another file does not write it',
    files: {
      'base.ts':
        'export class Base {\n  tag = "";\n  toJSON(): Record<string, unknown> { return { tag: this.tag }; }\n}',
    },
    code: code`
      import { Base } from './base';
      export class Note extends Base {
        private text = '';
        static fromJSON(json: Record<string, string>) {
          return Object.assign(new Note(), { tag: json.tag, text: json.text.trim() });
        }
      }
    `,
    findings: [{ messageId: 'neverSaved', at: 'json.text' }],
  },
  {
    name: 'trailing constructor arguments',
    file: 'case.js',
    code: code`
      import { Mesh } from 'engine';
      export class Cone extends Mesh {
        constructor(radius, height, sides = 8) {
          super();
          this.shape = { radius, height, sides };
        }
        static fromJSON(data) {
          return new Cone(data.radius, data.height);
        }
      }
    `,
    findings: [{ messageId: 'argumentsDropped', fixes: ['data.height, data.sides)'] }],
  },
  {
    name: 'draining',
    code: saving('return { jobs: this.jobs.splice(0) };'),
    findings: [{ messageId: 'changesState', fixes: ['this.jobs.slice(0)'] }],
  },
  {
    name: 'sorting in place',
    code: saving('const jobs = this.jobs.sort(); return { jobs };'),
    findings: [{ messageId: 'changesState', fixes: ['this.jobs.slice().sort()'] }],
  },
  {
    name: 'merging into its state',
    code: saving('return Object.assign(this.options, { v: 1 });'),
    findings: [{ messageId: 'changesState', fixes: ['assign({}, this.options'] }],
  },
  {
    name: 'editing an alias',
    code: saving('const data = this.options; delete data.secret; return data;'),
    findings: [{ messageId: 'changesState' }],
  },

  { name: 'a matching pair', code: pin(ALL, READ_Y) },
  {
    name: 'keys for other readers',
    code: pin(
      `${ALL}, type: 'Pin', far: this.x > 9, area: this.area`,
      READ_Y,
      'area = 0; grow() { this.area = this.x * this.y; }',
    ),
  },
  { name: 'an old key', code: pin(ALL, 'pin.y = (json.y ?? json.top) as number;') },
  {
    name: 'an old key under a test',
    code: pin(ALL, `${READ_Y} if (json.top !== undefined) pin.y = json.top as number;`),
  },
  {
    name: 'defaults left out',
    code: pin(`${TWO}, ...(this.y !== 0 && { y: this.y })`, 'pin.y = (json.y as number) ?? 0;'),
  },
  { name: 'a helper writes it', code: pin(`${TWO}, ...this.place()`, READ_Y, 'place() { return { y: this.y }; }') },
  {
    name: 'a helper reads it',
    code: pin(
      ALL,
      'Pin.place(pin, json);',
      'static place(pin: Pin, { y }: Record<string, unknown>) { pin.y = y as number; }',
    ),
  },
  { name: 'the data is handed on', code: pin(ALL, 'Object.assign(pin, json);') },
  { name: 'the whole object is spread', code: pin('...(this as object)', READ_Y) },
  { name: 'a transient field', code: pin(ALL, READ_Y, '/** @transient */ hovered = false;') },
  {
    name: 'a save that sorts a copy and clears a flag',
    code: saving('this.dirty = false; return { jobs: [...this.jobs].sort() };'),
  },
  {
    name: 'a writer of other things',
    code: 'export class Writer {\n  parts: string[] = [];\n  serialize(value: string) { this.parts.push(value); return this.parts.splice(0).join(); }\n}\n',
  },
] satisfies Case[];
