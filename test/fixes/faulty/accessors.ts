import { field, probes, type Fault } from './choices.js';

const BACKING = 'no-wrong-backing-field';

export const accessorFaults: Record<string, Fault> = {
  'a setter that assigns itself': (pick) => {
    const { declaration, access } = field(pick, 'size', 'number', '1');
    const [type, value] = pick(['number', 'v'], ['number | string', 'v'], ['number | string', 'Number(v)']);
    const write = pick(
      `this.size = ${value};`,
      `if (v !== ${access}) this.size = ${value};`,
      `this['size'] = ${value};`,
    );
    return {
      rule: BACKING,
      code: `class V {\n${declaration}\nget size() { return ${access}; }\nset size(v: ${type}) {\n${write}\n}\n}
${probes('const v = new V(); v.size = 5; return v.size === 5;', 'return new V().size;')}`,
    };
  },
  'a set method that calls itself': (pick) => {
    const { declaration, access } = field(pick, 'size', 'number', '1');
    const [head, body] = pick(
      ['setSize(v: number): void', 'this.setSize(v);'],
      ['setSize(v: number): void', 'this.setSize((this.calls++, v));'],
      ['setSize(v: number, ...rest: []): void', 'this.setSize(v, ...rest);'],
      ['setSize(v: number): void', `${access} = v;\nthis.setSize(v);`],
      ['setSize(v: number): this', 'return this.setSize(v);'],
      [
        'setSize(v: number): void;\nsetSize(v: string): void;\nsetSize(v: number | string): void',
        'this.setSize(v as number);',
      ],
      ['setSize(v?: number): void', 'this.setSize(v);'],
    );
    return {
      rule: BACKING,
      code: `class V {\ncalls = 0;\n${declaration}\ngetSize() { return ${access}; }\n${head} {\n${body}\n}\n}
${probes('const v = new V(); v.setSize(5); return v.getSize() === 5;', 'return new V().getSize();')}`,
    };
  },
  'a getter that reads itself': (pick) => {
    const { declaration } = field(pick, 'size', 'number', '1');
    const [member, read] = pick(
      ['get size(): number {\nreturn this.size;\n}', 'size'],
      ['get size(): number {\nreturn this.size * 1;\n}', 'size'],
      ['getSize(): number {\nreturn this.getSize();\n}', 'getSize()'],
      ['getSize(fresh = false): number {\nthis.getSize(fresh);\nreturn 1;\n}', 'getSize()'],
    );
    return {
      rule: BACKING,
      code: `class V {\n${declaration}\n${member}\n}\n${probes(`return new V().${read} === 1;`)}`,
    };
  },
  'a call that may be meant for a base out of sight': (pick) => ({
    rule: BACKING,
    isGuess: true,
    code: `declare const Base: new () => object;
class V extends Base {\n_size = 0;\nsetSize(v: number): void {\n${pick('', 'this._size = v;')}\nthis.setSize(v);\n}\n}`,
  }),
  'a pair with no field': (pick) => {
    const [given, taken] = pick(['number', 'number'], ['number', 'number | string'], ['number | undefined', 'number']);
    const [base, heritage, early] = pick(
      ['', '', ''],
      ['', '', 'first = (this.size = 2);'],
      ['class Base { constructor() { (this as unknown as V).size = 2; } }', ' extends Base', ''],
    );
    return {
      rule: BACKING,
      code: `${base}\nclass V${heritage} {\n${early}\nget size(): ${given} {\nreturn this.size;\n}\nset size(v: ${taken}) {\nthis.size = v;\n}\n}
${probes('const v = new V(); v.size = 5; return v.size === 5;')}`,
    };
  },
  "another property's field": (pick) => {
    const [width, height] = [field(pick, 'width', 'number', '1'), field(pick, 'height', 'number', '2')];
    const [read, write] = pick([width, height], [height, width]);
    return {
      rule: BACKING,
      code: `class V {\n${width.declaration}\n${height.declaration}
get width() { return ${width.access}; }\nset width(v) { ${width.access} = v; }
get height()${pick('', ': number')} {\nreturn ${read.access};\n}\nset height(v: number) {\n${write.access} = v;\n}\n}
${probes('const v = new V(); v.height = 5; return v.height === 5 && v.width === 1;', 'return new V().width;')}`,
    };
  },
  'a dropped value': (pick) => {
    const { declaration, access } = field(pick, 'size', 'number', '1');
    const read = pick(`return ${access};`, `const self = this;\nreturn ${access.replace('this', 'self')};`);
    const body = pick(`${access} === v;`, `v = ${access}!;`, `if (v === 0) throw new Error();\nthis.changes++;`);
    return {
      rule: BACKING,
      code: `class V {\nchanges = 0;\n${declaration}\ngetSize() {\n${read}\n}\nsetSize(v: ${pick('number', 'number | string')}) {\n${body}\n}\n}
${probes('const v = new V(); v.setSize(5); return v.getSize() === 5;')}`,
    };
  },
  'a missing return': (pick) => {
    const { declaration, access } = field(pick, 'size', 'number', '1');
    return {
      rule: BACKING,
      code: `class V {\n${declaration}\ngetSize()${pick('', ': number', ': void')} {\n${access};\n}\n}
${probes('return (new V().getSize() as unknown) === 1;')}`,
    };
  },
  'half an override': (pick) => {
    const [parameters, type, argument] = pick(['', 'number', ''], ['<T>', 'T', '<number>'], ['<T = number>', 'T', '']);
    const [given, taken] = pick([type, type], [`${type} | undefined`, type], [type, `${type} | string`]);
    const middle = parameters && pick(true, false);
    const [modifier, cast] = pick(['', ''], ['', ''], ['protected ', ' as any']);
    const own = pick(
      `set v(x: ${pick('number', '5 | 6')}) {\nsuper.v = x;\n}`,
      `get v()${pick('', ': number')} {\nreturn super.v!;\n}`,
      'set v(x: number) {\nthis.#own = x;\n}',
    );
    return {
      rule: 'no-half-override',
      isGuess: own.includes('#own'),
      code: `class A${parameters} {\n#v!: ${type};\n${modifier}get v(): ${given} { return this.#v; }\n${modifier}set v(x: ${taken}) { this.#v = x as ${type}; }\n}
${middle ? 'class M<U = number> extends A<U> {}' : ''}
class B extends ${middle ? 'M' : 'A'}${argument} {\n#own = 0;\n${modifier}override ${own}\n}
${probes(`const b = new B()${cast}; Object.assign(b, { v: 5 }); return b.v === 5;`)}`,
    };
  },
  'a setter with no getter': (pick) => {
    const [type, value] = pick(['number', '5'], ['(() => void)', 'Date'], ['string[]', "['a']"]);
    const { declaration, access } = field(pick, 'size', type, value);
    const [head, use] = pick(
      [`setSize(v: ${type})`, 'v.setSize(given); return v.getSize()'],
      [`setSize<T extends ${type}>(v: T)`, 'v.setSize(given); return v.getSize()'],
      [`set size(v: ${type})`, 'v.size = given; return v.size'],
    );
    return {
      rule: 'accessor-signature',
      code: `class V {\n${declaration}\n${head} {\n${access} = v;\n}\n}
${pick('', '', 'class W extends V { getSize(unit: string) { return unit; } }')}
${probes(`const v: any = new V(); const given = ${value}; ${use} === given;`)}`,
    };
  },
  'a name that promises a boolean': (pick) => ({
    rule: 'accessor-signature',
    code: `class V {\nisSent() { return 'yes'; }\n}\n${pick('', "type Sent = V['isSent'];", 'class W extends V { getSent() { return 1; } }')}
export function kept() {\n${pick('return new V().isSent();', 'const { isSent } = new V(); return isSent();', "return new V()['isSent']();")}\n}`,
  }),
  'a collection that is handed out': (pick) => {
    const [type, initial] = pick(
      ['number[]', '[1]'],
      ['[number]', '[1]'],
      ['number[] | string[]', '[1]'],
      ['Set<number>', 'new Set([1])'],
    );
    const { declaration, access } = field(pick, 'items', type.includes('|') ? `(${type})` : type, initial);
    const result = pick(access, `${access}!`, `${access} ?? undefined`, `${access} as ${type}`);
    return {
      rule: 'no-exposed-internals',
      code: `class V {\n${declaration}\ngetItems() {\nreturn ${result};\n}
${type === 'number[]' ? pick('', 'add() { this.getItems()!.push(2); }') : ''}\n}
const first = new V().getItems();\nexport const same: ${type} | null | undefined = first;
${probes('const v = new V(); return v.getItems() !== v.getItems();', 'const v: any = new V(); v.add?.(); return [...v.getItems()];')}`,
    };
  },
  'a default that is merged into': (pick) => ({
    rule: 'no-shared-mutable-default',
    code: `const DEFAULTS = { size: 1 };
class V {\noptions: { size: number };\nconstructor(options = {}) {\nthis.options = Object.assign(${pick('DEFAULTS', 'DEFAULTS as { size: number }')}, options);\n}\n}
${probes('new V({ size: 2 }); return new V().options.size === 1;', 'return new V({ size: 2 }).options;')}`,
  }),
};
