import { field, probes, type Fault } from './choices.js';

export const propertyFaults: Record<string, Fault> = {
  'a wrong announcement': (pick) => {
    const { declaration, access } = field(pick, 'flow', 'number', '1');
    const fire = (values: string, name = 'flow') => `this.firePropertyChange('${name}', ${values});`;
    const note = pick('', '// Tell them.\n');
    const body = pick(
      `${note}${fire(`${access}!, flow`)}${pick('', ' // Now.')}\n${access} = flow;`,
      `${note}${fire(`${access}!, flow`)}\n[0].forEach(() => this.writes++);\n${access} = flow;`,
      `${access} = flow;\n${note}${fire(`${access}, flow`)}`,
      `const oldValue = this.writes++;\n${access} = flow;\n${fire(`${access}, flow`)}`,
      `${access} = flow;\n${note}const old = ${access};\n${fire('old, flow')}`,
      `const old = ${access}!;\n${access} = flow;\n${fire('flow, old')}`,
    );
    return {
      rule: 'valid-property-change',
      code: `class V {\nwrites = 0;\nlog: unknown[] = [];\n${declaration}\ngetFlow() { return ${access}; }\nsetFlow(flow: number) {\n${body}\n}
firePropertyChange(name: string, before: ${pick('unknown', 'number')}, after: unknown) { this.log.push(name, before, after, this.getFlow()); }\n}
${probes("const v = new V(); v.setFlow(5); return v.log.join() === 'flow,1,5,5';", 'const v = new V(); v.setFlow(5); return [v.getFlow(), v.writes];')}`,
    };
  },
  'a veto that nothing asks for': (pick) => {
    const { declaration, access } = field(pick, 'flow', 'number', '1');
    const before = pick('', 'const oldValue = 0, newValue = oldValue;');
    return {
      rule: 'valid-property-change',
      code: `class V {\nwrites = 0;\n${declaration}\ngetFlow() { return ${access}; }
/** @constrained */\nsetFlow(flow: number) {\n${before}\n${access} = ${pick('flow', 'Math.abs(flow)', '(this.writes++, flow)')};\n}\n}
${probes('const v: any = new V(); v.addVetoableChangeListener(() => { throw new Error(); }); try { v.setFlow(5); } catch {}\nreturn v.getFlow() === 1;', 'const v = new V(); v.setFlow(5); return [v.getFlow(), v.writes];')}`,
    };
  },
  'a tag that nothing keeps': (pick) => {
    const { declaration, access } = field(pick, 'flow', 'number', '1');
    const body = pick(
      `${access} = flow;`,
      `if (flow > 0) ${access} = flow;`,
      `if (flow < 0) return;\n${access} = flow * 1;`,
    );
    return {
      rule: 'valid-property-change',
      code: `class V {\n${declaration}\ngetFlow() { return ${access}; }\n/** @bound */\nsetFlow(flow: number) {\n${body}\n}\n}
${probes('const v: any = new V(); let seen; v.addPropertyChangeListener((event: any) => (seen = event.newValue)); v.setFlow(5); return seen === 5;', 'const v = new V(); v.setFlow(5); return v.getFlow();')}`,
    };
  },
};

const ROUND_TRIP = 'const copy = V.fromJSON(JSON.parse(JSON.stringify(v)));';

export const serializationFaults: Record<string, Fault> = {
  'a field that a copy forgets': (pick) => {
    const method = pick(
      'clone() {\nconst twin = new V();\ntwin.a = this.a;\ntwin.b = this.b;\nreturn twin;\n}',
      'clone() {\nconst twin = new V();\ntwin.a = this.a;\n(twin as V).b = this.b; // Last.\nreturn twin;\n}',
      'clone() {\nreturn new V(this.a, this.b);\n}',
      'clone() {\nreturn new V(this.a, (this as V).b, /* no more */);\n}',
    );
    const members = method.includes('twin')
      ? `a = 0;\nb = 0;\n${pick('c = 0', 'readonly c: number = 0', 'c?: number = 0')};`
      : 'constructor(public a = 0, public b = 0, public c = 0) {}';
    return {
      rule: 'complete-copy',
      code: `class V {\n${members}\n${method}\n}
export function kept() {\nconst { a, b } = Object.assign(new V(), { a: 1, b: 2, c: 3 }).clone(); return [a, b];\n}`,
    };
  },
  'a copy that skips its base': (pick) => {
    const [parameter, guard] = pick(['source: V', ''], ['source?: Base', 'if (!source) return;']);
    return {
      rule: 'complete-copy',
      code: `class Base {\na = 0;\nb = 0;\ncopy(source: Base) { this.a = source.a; this.b = source.b; }\n}
class V extends Base {\nc = 0;\noverride copy(${parameter}) {\n${guard}\nthis.c = (source as V).c;\n}\n}
${probes('const v = new V(); v.copy(Object.assign(new V(), { a: 1 })); return v.a === 1;', guard ? 'new V().copy();' : undefined)}`,
    };
  },
  'a key that is not restored': (pick) => {
    const data = pick('any', 'Record<string, any>', 'Saved', 'Partial<Saved>');
    const read = (key: string) => pick(`json.${key}!`, `(json as Saved).${key}`);
    return {
      rule: 'symmetric-persistence',
      code: `interface Saved { a: number; b: number; c: number }
class V {\na = 0;\nb = 0;\n${pick('', 'readonly ')}c: number = 0;\ntoJSON() { return { a: this.a, b: this.b, c: this.c }; }
static fromJSON(json: ${data}) {\nconst v = new V();\nv.a = ${read('a')};\nv.b = ${read('b')};\nreturn v;\n}\n}
${probes(`const v = Object.assign(new V(), { c: 3 }); ${ROUND_TRIP} return copy.c === 3;`)}`,
    };
  },
  'a value that is not revived': (pick) => {
    const [type, initial, saved] = pick(
      ['Date', 'new Date(5)', 'this.kept'],
      ['Date | null', 'null', 'this.kept'],
      ['Date | undefined', 'undefined', 'this.kept?.toISOString()'],
      ['Set<number>', 'new Set([1])', '[...this.kept]'],
      [
        'Map<string, number>',
        "new Map([['a', 1]])",
        pick('[...this.kept]', 'Object.fromEntries(this.kept)', '[...this.kept.values()]'),
      ],
    );
    const value = type.startsWith('Date') ? 'new Date(7)' : initial;
    return {
      rule: 'symmetric-persistence',
      code: `class V {\nkept: ${type} = ${initial};\ntoJSON() { return { kept: ${saved} }; }
static fromJSON(json: any) {\nconst v = new V();\nv.kept = json.kept;\nreturn v;\n}\n}
${probes(`const v = new V(); v.kept = ${value}; ${ROUND_TRIP} return copy.kept?.constructor === v.kept.constructor;`, type.includes('|') ? `const v = new V(); ${ROUND_TRIP} return copy.kept;` : undefined)}`,
    };
  },
  'a save that changes its object': (pick) => ({
    rule: 'symmetric-persistence',
    code: `class V {\nitems = [2, 1];\noptions = { a: 1 };\ntoJSON() {\n${pick(
      'return { items: this.items.sort() };',
      "return { items: this.items['reverse']() };",
      'return { items: this.items?.splice(0) };',
      'return { first: this.items.shift(), second: this.items.shift() };',
      'return { items: [0, 1].map(() => this.items.pop()) };',
      'return Object.assign(this.options, { b: 2 });',
      'Object.assign(this.options, { b: 2 });\nreturn this.options;',
    )}\n}\n}
export function kept() {\nreturn JSON.stringify(new V());\n}`,
  }),
  'a collection that JSON empties': (pick) => ({
    rule: 'serializable-arguments',
    code: `const tags = new Set([1]);\nconst save = () => JSON.stringify(${pick('{ tags }', '{ tags: tags }', 'tags', '[tags!]', '(Date.now(), tags)')});
${probes("return save().includes('[1]');")}`,
  }),
};
