import assert from 'node:assert/strict';
import { join } from 'node:path';
import ts from 'typescript';
import { reactive } from 'vue';
import { isDomEventType, isElementMember } from '../../eslint-plugin/apis/dom-names.js';
import { code } from '../support/cases.js';
import { programOver, run, VIRTUAL_ROOT } from '../support/programs.js';
import { generate, soundCode, warningsOf } from './workbench.js';

describe('the generators lose nothing', () => {
  const sound = soundCode({ linted: false });

  describe('of what takes all the properties of an instance', () => {
    const READERS = [
      'JSON.parse(JSON.stringify(this))',
      'JSON.parse(JSON.stringify({ all: [this] })).all[0]',
      '{ ...this }',
      '{ ...Object.assign(new A(), this) }',
      'Object.fromEntries(Object.entries(this))',
      'structuredClone(this)',
    ];
    const CLASSES = [
      ['ts', 'size = 1;'],
      ['ts', 'private _id = 0;\n  size = 1;\n  getId() { return this._id; }'],
      ['ts', 'constructor(public size = 1) {}'],
      ['js', 'constructor() {\n    this.size = 1;\n  }'],
    ];
    for (const [language, members] of CLASSES) {
      it(`in ${members.replace(/\s+/g, ' ')}`, () => {
        for (const reader of READERS) {
          const text = `export class A {\n  ${members}\n  name = 'a';\n  read() { return ${reader}; }\n}\n`;
          for (const generator of ['accessors', 'bound'] as const) {
            const result = sound(generate(text, language, generator, 'size = 1'), language);
            const [before, after] = [text, result].map((it) => Object.assign(new (run(it).A)(), { size: 5 }).read());
            assert.deepEqual(after, before, result);
            assert.equal(warningsOf(text, language, generator, 'size = 1').length, 1);
          }
        }
      });
    }

    it('in a base class, and elsewhere in the file', () => {
      const texts = [
        'class B { save() { return JSON.stringify(this); } }\nclass A extends B { size = 1; }\nexport const saved = new A().save();',
        'class A { size = 1; }\nconst all: A[] = [new A()];\nexport const saved = JSON.stringify(all);',
        'class A { size = 1; toJSON() { return { ...this }; } }\nexport const saved = JSON.stringify(new A());',
      ];
      for (const text of texts)
        assert.equal(run(sound(generate(text, 'ts', 'accessors', 'size = 1'), 'ts')).saved, run(text).saved);
    });

    it('keeps a copy that no constructor made working, and says what its own copies will have', () => {
      const text =
        'export class A { size = 1; clone(): A { return Object.assign(Object.create(A.prototype), this); } }';
      const { A } = run(sound(generate(text, 'ts', 'accessors', 'size = 1'), 'ts'));
      assert.equal(Object.assign(new A(), { size: 2 }).clone().size, 2);
      assert.match(
        warningsOf(text, 'ts', 'accessors', 'size = 1')[1],
        /^Line 1 makes an instance without the constructor/,
      );
    });

    it("keeps an instance working behind Vue's proxy", () => {
      const text = "import { reactive } from 'vue';\nclass A { size = 1; }\nexport const state = reactive(new A());";
      const { state } = run(generate(text, 'ts', 'bound', 'size = 1'), { require: () => ({ reactive }) });
      state.size++;
      assert.equal(state.size, 2);
    });

    it("keeps a field in reach of a base's constructor", () => {
      const text = code`
        class B { constructor() { this.start(); } start() {} }
        export class A extends B { size = 1; override start() { this.size = 0; } }`;
      assert.equal(new (run(sound(generate(text, 'ts', 'accessors', 'size = 1'), 'ts')).A)().size, 1);
    });

    it('says so first, where the file shows no such code', () => {
      const [title, ...warnings] = warningsOf('export class A { tags = [1]; }', 'ts', 'accessors', 'tags');
      assert.equal(
        title,
        "Generate accessors for 'tags' (JSON and copies will lack 'tags'; callers get a copy of 'tags')",
      );
      assert.match(
        warnings[0],
        /^JSON.stringify, spreads, Object.assign and structuredClone .* other files are not searched/,
      );
      assert.deepEqual(warningsOf('class A { #size = 1; }', 'ts', 'accessors', '#size'), [
        "Generate accessors for '#size'",
      ]);
    });

    it("does not take a library's postMessage for a copy", () => {
      const posting = (target: string) =>
        `import { Loop } from 'loop';\nclass A { size = 1; send(worker: Worker) { ${target}.postMessage(this); } }`;
      assert.doesNotMatch(generate(posting('Loop'), 'ts', 'accessors', 'size = 1'), /defineProperty/);
      assert.match(generate(posting('worker'), 'ts', 'accessors', 'size = 1'), /defineProperty/);
    });

    it('refuses to take the setter from a field that is filled by key', () => {
      const text = 'class A { readonly size = 1; constructor(props: object) { Object.assign(this, props); } }';
      assert.match(generate(text, 'ts', 'accessors', 'size = 1'), /^Line 1 may assign 'size' without naming it/);
    });
  });

  it('keeps the types that the compiler has narrowed, and a list that is filled after it is stored', () => {
    const text = code`
      export class A {
        key?: string;
        items?: number[];
        constructor(key?: string) { this.key = key; if (this.key) this.key.trim(); }
        add() { if (!this.items) this.items = []; this.items.push(1); return this; }
        refill() { const items: number[] = []; this.items = items; items.push(2); return this; }
      }`;
    const result = ['key?: string;', 'items?'].reduce((it, at) => generate(it, 'ts', 'accessors', at), text);
    const { A } = run(sound(result, 'ts'));
    assert.deepEqual([new A().add().items, new A().refill().items], [[1], [2]]);
  });

  it('refuses a field that is deleted, or that overrides one out of sight', () => {
    assert.match(generate('class A { x?: number; f() { delete this.x; } }', 'ts', 'accessors', 'x?'), /deletes 'x'/);
    const shared = 'class B {}\nB.prototype.x = 0;\nclass A extends B { f() { this.x = 1; } }';
    assert.match(generate(shared, 'js', 'accessors', 'x = 1'), /overrides a member/);
    for (const field of ['override x = 1;', 'x = { ...this.x };'])
      assert.match(generate(`class A extends Unseen { ${field} }`, 'ts', 'accessors', 'x = '), /overrides a member/);
  });

  it('keeps the name of a public field that other files can use', () => {
    const text = 'export class A { #id = 1; size = 1; getId() { return this.#id; } }';
    assert.equal(new (run(generate(text, 'ts', 'accessors', 'size = 1')).A)().size, 1);
  });

  it('leaves a field that is declared to a library as it is', () => {
    const texts = [
      "import { input } from '@angular/core';\nclass A { size = input(1); }",
      "import { LitElement } from 'lit';\nclass A extends LitElement { static properties = { size: {} }; size = 1; }",
    ];
    for (const text of texts) assert.match(generate(text, 'ts', 'accessors', 'size = '), /declared to a library/);
  });

  it("moves a field's doc comment to its accessor", () => {
    const text = code`
      export class A {
        /**
         * How wide.
         *
         * - in pixels
         * @type {number}
         * @deprecated Use
         *   \`width\`.
         */
        size = 1;
        /** A name. */
        name = '';
      }`;
    const result = sound(generate(generate(text, 'js', 'accessors', 'size = 1'), 'js', 'bound', "name = '"), 'js');
    const doc = '/**|* How wide.|*|* - in pixels|* @returns {number}|* @deprecated Use|*   `width`.|*/|get size()';
    const lines = result.replace(/\n +/g, '|');
    assert.ok(lines.includes(doc) && lines.includes("|/** @type {number} */|#size = 1;|#name = '';"), result);
    assert.match(lines, /\* A name\.\|\* @returns {string}\|\*\/\|get name/);
    assert.match(
      generate('class A { /** Hi. */ x = 1; }', 'ts', 'accessors', 'x = 1'),
      /{\s+#x = 1;\s+\/\*\* Hi. \*\/\s+get x/,
    );
  });

  it('exports the types that callers need, where the class is exported', () => {
    for (const text of ['export class A {}\n', 'class A {}\nexport { A };\n', 'class A {}\nexport default A;\n']) {
      const result = sound(generate(text, 'ts', 'unicast'), 'ts');
      assert.match(result, /^export interface ActionEvent[^]*^export class TooManyListenersError/m);
    }
    assert.doesNotMatch(generate('class A {}\n', 'ts', 'unicast'), /export/);
  });

  it('adds no event set that a cast would hide', () => {
    assert.match(generate('const a = new class { x = 1; } as object;', 'ts', 'eventSet'), /cast to another type/);
  });

  it('puts a new type before a doc comment that stands apart from its class', () => {
    const result = generate('const a = 1;\n\n/** The class. */\n\nclass A {}\n', 'ts', 'eventSet');
    assert.match(result, /interface ActionEvent[^]*The class\. \*\/\s+class A/);
  });

  it("avoids the DOM's names", () => {
    const closing = generate('/** @defaultEvent close */\nexport class Dialog {}\n', 'ts', 'eventSet');
    assert.match(sound(closing, 'ts'), /export interface DialogCloseEvent\b/);
    const element = (members: string) => `export class A extends HTMLElement { ${members} }`;
    assert.match(sound(generate(element("#title = '';"), 'ts', 'accessors', '#title'), 'ts'), /getTitle\(\)/);
    assert.match(
      generate(element("#title = '';"), 'ts', 'bound', '#title'),
      /inherits a member named 'title' from HTMLElement/,
    );
    assert.match(generate(element("override id = '';"), 'ts', 'accessors', 'id'), /overrides a member/);
    assert.match(generate("class A extends Error { name = 'A'; }", 'ts', 'accessors', 'name'), /overrides a member/);
    assert.match(
      generate(element('#attributes = [1]; getSize() { return 1; }'), 'ts', 'indexed', '#attr'),
      /'getAttribute'/,
    );
  });

  it("knows the DOM's names as TypeScript does", () => {
    const path = join(VIRTUAL_ROOT, 'dom.ts');
    const program = programOver(new Map([[path, 'declare const element: HTMLElement;']]));
    const checker = program.getTypeChecker();
    const file = program.getSourceFile(path)!;
    const [element] = (file.statements[0] as ts.VariableStatement).declarationList.declarations;
    const members = checker
      .getTypeAtLocation(element)
      .getProperties()
      .map(({ name }) => name);
    assert.deepEqual(
      members.filter((name) => !/^(on[a-z]+|[A-Z_]+)$/.test(name) && !isElementMember(name)),
      [],
    );
    const types = checker.getSymbolsInScope(file, ts.SymbolFlags.Type).map(({ name }) => name);
    assert.deepEqual(
      types.filter((name) => /.Event$/.test(name) && !isDomEventType(name)),
      [],
    );
  });
});
