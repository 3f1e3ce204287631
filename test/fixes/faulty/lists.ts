import { field, probes, type Fault } from './choices.js';

const refuses = (call: string) =>
  `try { ${call}; } catch (error) { return error instanceof RangeError; }\nreturn false;`;

export const indexedFaults: Record<string, Fault> = {
  'a guard that is wrong': (pick) => {
    const length = pick('this.items.length', 'this.count', '(this.items.length)');
    const [test, bad] = pick(
      [`i < 0 || i > ${length}`, 2],
      [`i < 0 || i >= ${length} + (1)`, 2],
      [`i < -1 || i >= ${length}`, -1],
      [`i < 0 && i >= ${length}`, 9],
      [`!(0 <= (i as any) < (${length} as any))`, 9],
      [`i < 0 || ${length} < i`, 2],
    );
    return {
      rule: 'valid-bounds-check',
      code: `class V {\nprivate items = ['a', 'b'];\nget count() { return this.items.length; }
getItem(i: number): string {\nif (${test}) {\nthrow new RangeError();\n}\nreturn this.items[i];\n}\n}
${probes(refuses(`new V().getItem(${bad})`), 'return [0, 1].map((i) => new V().getItem(i));')}`,
    };
  },
  'no guard': (pick) => {
    const { declaration, access } = field(pick, 'items', 'string[]', "['a', 'b']");
    const [type, body] = pick(
      ['number', `return ${access}![i];`],
      ['number', `if (${access}) {\nreturn ${access}[i];\n}\nreturn '';`],
      ['number', `const items = ${access}!;\nreturn items[i];`],
      ['number | string', `if (typeof i === 'number') {\nreturn ${access}![i];\n}\nreturn i;`],
      ['number | string', `return typeof i === 'number' ? ${access}![i] : i;`],
    );
    return {
      rule: 'require-bounds-check',
      code: `class V {\n${declaration}\ngetItem(i: ${type}): string {\n${body}\n}\n}
${probes(refuses('new V().getItem(2)'), `return [new V().getItem(1), ${type.includes('string') ? "new V().getItem('9')" : ''}];`)}`,
    };
  },
  'no getter for the whole list': (pick) => {
    const [type, initial] = pick(['string', "['a']"], ['{ id: number }', '[{ id: 1 }]'], ['T', "['a' as T]"]);
    const { declaration, access } = field(pick, 'items', `${pick('', 'readonly ')}${type}[]`, initial);
    const [base, own] =
      access.includes('#') || declaration.startsWith('private') ? ['', declaration] : [declaration, ''];
    return {
      rule: 'indexed-accessor-pattern',
      code: `class Base<T> {\n${base}\n}\nclass V<${own ? 'T' : 'U'}> extends Base<${own ? 'T' : 'U'}> {\n${own}\ngetItem(i: number) {\nreturn ${access}![i];\n}\n}
${probes('return (new V() as any).getItems().length === 1;')}`,
    };
  },
  'an empty catch': (pick) => ({
    rule: 'no-swallowed-range-error',
    code: `class V {\nitems = ['a'];\nseen: string[] = [];
getItem(i: number) {\nif (i < 0 || i >= this.items.length) throw new RangeError();\nreturn this.items[i];\n}
visit(i: number) {\n${pick('', 'this.seen = []\n')}${pick('', 'if (i !== 7) ')}try { ${pick('this.seen.push(this.getItem(i))', '[this.getItem(i)].forEach((it) => this.seen.push(it))', 'const it = this.getItem(i); this.seen.push(it);')} } catch {}${pick('', ' finally { this.seen.sort(); }')}${pick(' ', '\n')}${pick("this.seen.push('z');", "['z'].forEach((it) => this.seen.push(it));", '')}\n}\n}
${probes(refuses('new V().visit(3)'), 'const v = new V(); v.visit(0); return v.seen;')}`,
  }),
};

const source = (members: string) => `type Listener = () => void;\nclass V {\n${members}\n}`;
const heard = (steps: string) => `const v: any = new V(); let log = '';
const a = () => { log += 'a'; }, b = () => { log += 'b'; }, c = () => { log += 'c'; };\n${steps}\nv.fire();`;
const ADD_TWO = 'v.addRingListener(a); v.addRingListener(b);';

export const listenerListFaults: Record<string, Fault> = {
  'a remover that is wrong': (pick) => {
    const { declaration, access } = field(pick, 'listeners', 'Listener[]', '[]');
    const list = `${access}${/\?|null/.test(declaration) ? '!' : ''}`;
    const search = `${list}.indexOf(listener)`;
    const body = pick(
      `${list}.splice(${search}, 1);`,
      `${list}.splice(${search});`,
      `${access}?.splice(${access}.indexOf(listener), 0);`,
      `if (!this.closed) ${list}.splice(${search} as number, 1);\nelse this.closed = true;`,
      `const index = 0, position = index;\n${list}.splice(${search}, 1);`,
      `const at = ${search};\n${list}.splice(at);`,
      `const at = ${search};\nif (at > 0) {\n${list}.splice(at, 1);\n}`,
      `const at = ${search};\nif (!at) return;\n${list}.splice(at!, 1);`,
      `${list}.slice(${search}, 1);`,
      `const at = ${search};\nif (at >= 0) ${list}.slice(at, at + 1);`,
      `${list}.filter((other) => other ${pick('!==', '===')} listener);`,
      `${access} = ${list}.filter((other) => other === listener);`,
      `${list}.splice(listener as any, 1);`,
    );
    return {
      rule: 'valid-listener-list',
      code: `${source(`closed = false;\n${declaration}\naddRingListener(listener: Listener) { ${list}.push(listener); }
removeRingListener(listener: Listener) {\n${body}\n}\nfire() { for (const listener of [...${list}]) listener(); }`)}
${probes(`${heard(`${ADD_TWO} v.addRingListener(c); v.removeRingListener(b); v.removeRingListener(a); v.removeRingListener(a);`)} return log === 'c';`)}`,
    };
  },
  'a list that is fired live': (pick) => {
    const { declaration, access } = field(pick, 'listeners', 'Listener[]', '[]');
    const loop = pick(
      `${access}!.forEach((listener) => listener());`,
      `${access}?.forEach((listener) => listener());`,
      `${access}?.['forEach']((listener) => listener());`,
      `for (const listener of ${access} ?? []) listener();`,
      `for (const listener of ${access} as Listener[]) listener();`,
      `for (let i = 0; i < ${access}!.length; i++) ${access}![i]();`,
      `const snapshot = 0;\nfor (let i = snapshot; i < ${access}!.length; i++) ${access}![i]();`,
      `for (let i = 0; ${access} && i < ${access}.length; i++) ${access}[i]();`,
    );
    return {
      rule: 'valid-listener-list',
      code: `${source(`${declaration}\naddRingListener(listener: Listener) { ${access}!.push(listener); }
removeRingListener(listener: Listener) { const at = ${access}!.indexOf(listener); if (at >= 0) ${access}!.splice(at, 1); }\nfire() {\n${loop}\n}`)}
${probes(`${heard('const once = () => v.removeRingListener(once); v.addRingListener(once); v.addRingListener(a);')} return log === 'a';`, `${heard(ADD_TWO)} return log;`)}`,
    };
  },
  'one slot': (pick) => ({
    rule: 'valid-listener-list',
    code: `${source(`private slot${pick('?: Listener', '!: Listener', ': Listener | null = null', ': Listener = () => {}')};
addRingListener(listener: Listener) {\n${pick('', 'if (Date) ')}this.slot = listener;\n}\nfire() { this.slot?.(); }`)}
${probes(`try { ${heard(ADD_TWO)} } catch { return true; }\nreturn false;`, `${heard('v.addRingListener(a);')} return log;`)}`,
  }),
  'no remover': (pick) => {
    const [type, initial, add] = pick(['Listener[]', '[]', 'push'], ['Set<Listener>', 'new Set()', 'add']);
    const { declaration, access } = field(pick, 'listeners', type, initial);
    const [parameter, guard] = pick(['listener: Listener', ''], ['listener?: Listener', 'if (listener) ']);
    return {
      rule: 'listener-method-pairs',
      code: `${source(`${declaration}\naddRingListener(${parameter}) {\n${guard}${access}${pick('!', '?')}.${add}(listener);\n}
fire() { for (const listener of ${access}!) listener(); }`)}
${probes(`${heard(`${ADD_TWO} v.removeRingListener(a); v.removeRingListener(c);`)} return log === 'b';`, `${heard(ADD_TWO)} return log;`)}`,
    };
  },
};
