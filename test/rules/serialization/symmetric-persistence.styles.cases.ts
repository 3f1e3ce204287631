import { code, type Case } from '../../support/cases.js';

const item = (fields: string, saved: string, restored: string, data = 'any') => code`
  export class Item {
    ${fields}
    toJSON() {
      return { ${saved} };
    }
    static fromJSON(json: ${data}) {
      const it = new Item();
      ${restored}
      return it;
    }
  }
`;
const lines = (...members: string[]) => `export class Item {\n  ${members.join('\n  ')}\n}\n`;
const finds = (name: string, text: string, messageId: string, ...fixes: string[]): Case => ({
  name,
  code: text,
  findings: [{ messageId, fixes: fixes.length > 0 ? fixes : undefined }],
});
const sound = (name: string, text: string): Case => ({ name, code: text });
const unseen = (fields: string, saved: string, restored: string): Pick<Case, 'file' | 'code'> => ({
  file: 'case.js',
  code: code`
    import { Mesh } from 'engine';
    export class Ribbon extends Mesh {
      constructor(label, width, twist) {
        super(label);
        ${fields}
      }
      serialize(out) {
        super.serialize(out);
        ${saved}
      }
      static Parse(data) {
        return new Ribbon(${restored});
      }
    }
  `,
});

const AB = 'a = 0; b = 0;';
const BOTH = 'a: this.a, b: this.b';
const A = 'it.a = json.a;';
const AND_B = `${A} it.b = json.b;`;

export default [
  finds('an optional field', item('a = 0; b?: string;', BOTH, A), 'neverRestored', 'it.b = json.b;'),
  finds('other spellings', item(AB, BOTH, A).replaceAll('JSON', 'Json'), 'neverRestored'),
  finds('toObject and fromObject', item(AB, BOTH, A).replaceAll('JSON', 'Object'), 'neverRestored'),
  finds(
    'a save that fills in its argument',
    lines(AB, 'serialize(out: any) { out.a = this.a; out.b = this.b; }', 'parse(data: any) { this.a = data.a; }'),
    'neverRestored',
  ),
  finds(
    'a count that is read with a default',
    item('a = 0; private b = 0; win() { this.b++; }', 'a: this.a', `${A} it.b = json.b ?? 0;`),
    'neverSaved',
  ),
  finds(
    'a misspelled key, beside keys that are unknown',
    item('a = 0; b = 0; extra: any;', '...this.extra, a: this.a, height: this.b', `${A} it.b = json.hieght;`),
    'otherKey',
    'json.height',
  ),
  finds('a saved id that is made anew', item('a = 0; b = crypto.randomUUID();', BOTH, A), 'neverRestored'),
  finds(
    'a saved time whose option is not passed',
    lines(
      'at: number;',
      'constructor(public options: { at?: number }) { this.at = options.at ?? Date.now(); }',
      'asJSON() { return { options: this.options, at: this.at }; }',
      'static fromJSON(json: any) { return new Item(json.options); }',
    ),
    'neverRestored',
  ),
  {
    name: 'a key in the place of a parameter that is skipped',
    code: lines(
      'constructor(public a = 0, public b = 0, public c = 0) {}',
      'toJSON() { return { ...this }; }',
      'static fromJSON(json: any) { return new Item(json.a, json.c); }',
    ),
    findings: [{ messageId: 'misplaced', at: 'json.c' }],
  },
  {
    name: 'methods on a prototype, under a base that is out of sight',
    file: 'case.js',
    code: code`
      app.Change = function (text) { app.Event.call(this); this.text_ = text; };
      app.Change.prototype.toJson = function () {
        var json = app.Event.prototype.toJson.call(this);
        json['text'] = this.text_;
        return json;
      };
      app.Change.prototype.fromJson = function (json) {
        app.Event.prototype.fromJson.call(this, json);
        this.text_ = json['value'];
      };
    `,
    findings: [{ messageId: 'otherKey', fixes: ["this.text_ = json['text']"] }],
  },
  finds('a pasted write', item(AB, 'a: this.a, b: this.a', AND_B), 'wrongField', BOTH),
  finds('a pasted read', item(AB, BOTH, `${A} it.b = json.a;`), 'wrongKey', AND_B),
  finds('a Date left a string', item('a = 0; b = new Date();', BOTH, AND_B), 'unrevived', 'new Date(json.b)'),
  finds(
    'a Set left a list',
    item('a = 0; b = new Set<1>();', 'a: this.a, b: [...this.b]', AND_B),
    'unrevived',
    'new Set(json.b)',
  ),
  finds(
    'a Map left an object',
    item('a = 0; b = new Map<string, unknown>();', 'a: this.a, b: Object.fromEntries(this.b)', AND_B),
    'unrevived',
    'new Map(Object.entries(json.b))',
  ),
  finds(
    'a bigint passed as a string',
    lines(
      'constructor(readonly cents: bigint) {}',
      'toJSON() { return { cents: String(this.cents) }; }',
      'static fromJSON(json: any) { return new Item(json.cents); }',
    ),
    'unrevived',
    'BigInt(json.cents)',
  ),
  finds(
    'a field converted in place',
    lines('due: any = new Date();', 'toJSON() { this.due = this.due.toISOString(); return { due: this.due }; }'),
    'changesState',
  ),
  {
    name: 'a misspelled key, under an unseen base',
    ...unseen(
      'this.size = width;',
      'out.lineWidth = this.size; out.twist = 0;',
      'data.label, data.linesWidth, data.twist',
    ),
    findings: [{ messageId: 'otherKey', fixes: ['data.lineWidth'] }],
  },

  {
    name: 'an argument that the base is given too',
    ...unseen('this.label = label; this.width = width;', 'out.width = this.width;', 'data.label, data.width'),
  },
  {
    name: 'a base that saves by reflection',
    ...unseen('this._width = width; this._twist = twist;', 'out.kind = 1;', 'data.kind, data.width, data.twist'),
  },
  {
    name: 'a save that only converts what its base has copied',
    ...unseen(
      'this.width = width; this.twist = twist;',
      'out.twist = this.twist.toJSON();',
      '0, data.width, data.twist',
    ),
  },
  {
    name: 'a save that copies plain values by hand',
    ...unseen('this.width = width; this.twist = twist;', 'out.twist = this.twist;', '0, data.width, data.twist'),
    findings: [{ messageId: 'neverSaved', at: 'data.width' }],
  },
  sound('a request and a response', item(`${AB} c = 0;`, 'a: this.a', `${AND_B} it.c = json.c;`)),
  sound(
    'a translation',
    item(
      'a = 0; firstName = ""; lastSeen = 0;',
      'a: this.a, firstName: this.firstName, lastSeen: this.lastSeen',
      `${A} it.firstName = json.first_name ?? ''; it.lastSeen = json.last_seen ?? 0;`,
    ),
  ),
  sound(
    'an old format after a return',
    item(AB, `v: 2, ${BOTH}`, `if (json.v === 2) { ${AND_B} return it; }\n it.a = json.alpha;`),
  ),
  sound(
    'a key that the type leaves optional',
    item('a = 0; private b? = 0;', 'a: this.a', `${A} it.b = json.b;`, '{ a: number; b?: number }'),
  ),
  sound(
    'a total that is built up again',
    item(
      'a: number[] = []; b = 0; add(n: number) { this.a.push(n); this.b += n; }',
      BOTH,
      'for (const n of json.a) it.add(n);',
    ),
  ),
  sound(
    'the same on an object from a factory',
    item(
      'a: number[] = []; b = 0; add(n: number) { this.a.push(n); this.b += n; } static of = () => new Item();',
      BOTH,
      'for (const n of json.a) it.add(n);',
    ).replace('it = new Item', 'it = Item.of'),
  ),
  sound(
    'a default that another argument gives',
    lines(
      'constructor(public a: number[], public b = a.length) {}',
      `toJSON() { return { ${BOTH} }; }`,
      'static fromJSON(json: any) { return new Item(json.a); }',
    ),
  ),
  sound('the name of the class', item("a = 0; b = 'Item';", BOTH, A)),
  sound('a link that is saved as a name', item('a = 0; b?: URL;', 'a: this.a, b: this.b?.host', A)),
  sound('a Date that arrives as one', item('a = 0; b = new Date();', BOTH, AND_B, '{ a: number; b: Date }')),
  sound(
    'a reviver',
    item('a = 0; b = new Date(); static read = (text: string) => JSON.parse(text, (_, it) => it);', BOTH, AND_B),
  ),
  sound(
    'a constructor that converts',
    lines(
      'due: Date;',
      'constructor(due: string) { this.due = new Date(due); }',
      'toJSON() { return { due: this.due.toISOString() }; }',
      'static fromJSON(json: any) { return new Item(json.due); }',
    ),
  ),
] satisfies Case[];
