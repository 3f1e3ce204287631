import assert from 'node:assert/strict';
import * as parser from '@typescript-eslint/parser';
import { beansOf } from '../../eslint-plugin/analysis/classes/bean.js';
import { textOf } from '../../eslint-plugin/analysis/syntax/source-file.js';
import { declaredPropertiesOf } from '../../eslint-plugin/model/declared-properties.js';
import { openText } from '../../eslint-plugin/model/open-file.js';
import { vocabularyFrom } from '../../eslint-plugin/model/vocabulary.js';

/** `name kind type = initial value`, for the last class. */
function declared(source: string, settings?: object) {
  const bean = beansOf(openText(parser, 'case.ts', source, vocabularyFrom(settings))).at(-1)!;
  return [...declaredPropertiesOf(bean).values()].map(({ name, api, type, initialValue }) =>
    [name, api.kind, api.required && 'required', type.text, initialValue && `= ${textOf(initialValue)}`]
      .filter(Boolean)
      .join(' '),
  );
}

describe('properties that a class declares to a library', () => {
  it("are Angular's inputs, models and signals, with the argument that is the initial value", () => {
    const source = `import { Input, input, model, signal as state, computed, type InputSignal } from '@angular/core';
      import * as ng from '@angular/core';
      class Base { readonly step = input(1, { alias: 'by' }); }
      class Dial extends Base {
        label = input<string>();
        id: InputSignal<string> = input.required({ alias: 'key' });
        value = model(0);
        private open = state(false);
        mode = ng.signal<'a' | 'b'>('a');
        twice = computed(() => 2);
        declare size: ng.InputSignal<number>;
        @Input() max = 10;
        @Input() set min(value: number) {}
        plain = 3;
      }`;
    assert.deepEqual(declared(source), [
      'label input string | undefined',
      'id input required string',
      'value model number = 0',
      'open signal boolean = false',
      "mode signal 'a' | 'b' = 'a'",
      'twice computed number',
      'size input number',
      'max input = 10',
      'min input',
      'step input number = 1',
    ]);
  });

  it("are Lit's, by decorator or in the static list", () => {
    const imports = `import { LitElement } from 'lit'; import { property, state } from 'lit/decorators.js';`;
    const decorated = `class A extends LitElement { @property({ type: Number }) accessor size = 2; @state() open = false; }`;
    assert.deepEqual(declared(imports + decorated), ['size reactive number = 2', 'open state = false']);
    const entries = `{ size: { type: Number }, name: {}, open: { state: true } }`;
    for (const list of [`static properties = ${entries};`, `static get properties() { return ${entries}; }`])
      assert.deepEqual(
        declared(`${imports} class A extends LitElement { ${list} constructor() { super(); this.size = 2; } }`),
        ['open state', 'size reactive number = 2', 'name reactive'],
      );
  });

  it("are Vue's, whose default is an option", () => {
    const source = `import { Prop, Vue } from 'vue-property-decorator';
      class A extends Vue { @Prop({ type: Number, default: 3 }) readonly size; }`;
    assert.deepEqual(declared(source), ['size input number = 3']);
  });

  it("are not made by a project's own function or list of the same name", () => {
    const source = `import { input, signal } from './forms';
      class A { static properties = { size: {} }; name = input('name'); stop = signal(0); }`;
    assert.deepEqual(declared(source), []);
  });

  it("follow a project's own model", () => {
    const apis = [
      { name: 'Acme', modules: ['acme'], properties: [{ kind: 'setting', calls: ['setting'], initial: 1 }] },
    ];
    const source = `import { setting } from 'acme'; class A { size = setting('menu.size', 12); }`;
    assert.deepEqual(declared(source, { apis }), ['size setting number = 12']);
  });

  for (const [entries, message] of [
    [{ properties: [{ kind: 'input' }] }, /properties\[0\] must have one of calls, types, decorators, list/],
    [{ properties: [{ kind: 'input', calls: ['x'], initial: 'first' }] }, /initial must be a position/],
    [{ events: [{ types: ['X'], add: 'tap' }] }, /events\[0\] must have one of remove, release/],
    [{ emitters: [{ bases: ['X'], add: 'on' }] }, /emitters\[0\]\.remove must be a name, but is missing/],
  ] as const)
    it(`refuse ${JSON.stringify(entries)}`, () =>
      assert.throws(() => vocabularyFrom({ apis: [{ name: 'a', ...entries }] }), message));
});
