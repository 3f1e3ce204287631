import assert from 'node:assert/strict';
import { Linter } from 'eslint';
import plugin from '../../eslint-plugin/index.js';
import { casesOf, code } from '../support/cases.js';
import { BABEL_FLOW, BABEL_TYPESCRIPT, HERMES, parsesUnder } from '../support/dialects.js';
import { fixedVersionsOf, lint } from '../support/lint.js';

for (const rule of Object.keys(plugin.rules)) {
  const cases = await casesOf(rule);

  describe(`${rule} gives the findings and fixes that it gives under typescript-eslint`, () => {
    const expected = new Map();
    const compare = (dialect: Linter.LanguageOptions, samples: typeof cases) => {
      assert.notEqual(samples.length, 0);
      for (const sample of samples) {
        const { name, code: source, file, options, settings } = sample;
        const how = { rule, file, options, settings };
        if (!expected.has(sample)) expected.set(sample, lint(source, how));
        assert.deepEqual({ [name]: lint(source, { ...how, dialect }) }, { [name]: expected.get(sample) });
      }
    };

    it("under Babel's TypeScript", () => {
      const samples = cases.filter(({ file = '' }) => !file.endsWith('x'));
      compare(BABEL_TYPESCRIPT, samples);
    });

    for (const [name, dialect] of Object.entries({ Babel: BABEL_FLOW, Hermes: HERMES })) {
      // A class that Flow only declares is not modelled.
      const isFlow = ({ code: source }) => !source.includes('declare class') && parsesUnder(dialect, source);
      it(`under ${name}, where the code is Flow too`, () => compare(dialect, cases.filter(isFlow)));
    }
  });
}

const listening = (added: string, removed: string) => code`
  export class Panel {
    onResize: () => void = () => {};
    start() { window.addEventListener('resize', ${added}); }
    dispose() { window.removeEventListener('resize', ${removed}); }
  }
`;
const saving = (type: string, before = '') => code`
  ${before}
  /** @serializable json */
  export class Order {
    lines: ${type};
  }
`;
const indexing = (result: string) => code`
  export class Deck {
    #cards: Array<string> = [];
    getCards(): $ReadOnlyArray<string> { return this.#cards; }
    getCard(index: number): ${result} { return this.#cards[index]; }
  }
`;

/** Each entry: what it shows, the rule, the code, and the ids of the messages. */
const FLOW = [
  ['a cast handler is the handler', 'matching-listener-removal', listening('(this.onResize: any)', 'this.onResize')],
  [
    'a cast does not hide a fresh function',
    'matching-listener-removal',
    listening('(this.onResize: any)', '(this.onResize.bind(this): any)'),
    'fresh',
  ],
  ['a maybe type admits a miss', 'require-bounds-check', indexing('?string')],
  ['void admits a miss', 'require-bounds-check', indexing('string | void')],
  ['a plain type admits none', 'require-bounds-check', indexing('string'), 'unchecked'],
  ['a read-only array is no exposure', 'no-exposed-internals', indexing('string')],
  ['a read-only Set', 'serializable-fields', saving('$ReadOnlySet<string>'), 'json'],
  ['an exact object', 'serializable-fields', saving("{| +'the tags'?: Set<string> |}"), 'json'],
  ['a member named get', 'serializable-fields', saving('{ get : Set<string> }'), 'json'],
  ['an indexer', 'serializable-fields', saving('{ [sku: string]: Map<string, number> }'), 'json'],
  ['a spread may replace a member', 'serializable-fields', saving('{ tags: Set<string>, ...Other }')],
  ['a generic alias', 'serializable-fields', saving('Box<Set<string>>', 'type Box<T: mixed> = { held: T };'), 'json'],
  ['an opaque alias', 'serializable-fields', saving('Tags', 'opaque type Tags = Set<string>;'), 'json'],
  ['an imported namesake', 'serializable-fields', saving('Set<string>', "import type { Set } from './set';")],
  ['a qualified namesake', 'serializable-fields', saving('Immutable.Set<string>')],
  [
    'the marker interface',
    'serializable-fields',
    'export class Order implements Serializable { tags: Set<string> = new Set(); }',
    'json',
  ],
  [
    'enum members stand for their names',
    'matching-listener-removal',
    code`
      enum Kind { Resize, Scroll }
      export class Panel {
        onMove = () => {};
        start() { window.addEventListener(Kind.Resize, this.onMove); }
        dispose() { window.removeEventListener('Resize', this.onMove); }
      }
    `,
  ],
  [
    'an interface',
    'accessor-signature',
    'interface Dial { setHue(hue: number): void, reset(number, ...Array<mixed>): void }',
    'noGetter',
  ],
];

const effect = `useEffect(() => { window.addEventListener('resize', onResize); }, [onResize]);`;
const ONLY_HERMES = [
  [
    'a component',
    'no-leaked-listener',
    `component Ruler(onResize: () => void) { ${effect} return null; }`,
    'noTeardown',
  ],
  ['a hook', 'no-leaked-listener', `hook useRuler(onResize: () => void) { ${effect} }`, 'noTeardown'],
  ['as const', 'matching-listener-removal', listening('this.onResize as any', '(() => {}) as const'), 'fresh'],
];

for (const [parser, dialect, samples] of [
  ['Babel', BABEL_FLOW, FLOW],
  ['Hermes', HERMES, [...FLOW, ...ONLY_HERMES]],
] as const) {
  describe(`Flow under ${parser}`, () => {
    for (const [name, rule, source, ...expected] of samples) {
      it(name, () => {
        const how = { rule, dialect, file: 'case.js' };
        const messages = lint(source, how);
        assert.deepEqual(
          messages.map(({ messageId }) => messageId),
          expected,
        );
        for (const fixed of messages.flatMap((message) => fixedVersionsOf(source, message)))
          assert.deepEqual(lint(fixed, how), [], fixed);
      });
    }

    it('leaves the tree that other rules read as it was', () => {
      const seen: string[] = [];
      const spy = { create: () => ({ '*': (node) => void seen.push(`${node.type} ${node.range}`) }) };
      const nodesWith = (rules: object) => {
        const plugins = { beans: plugin, other: { rules: { spy } } };
        new Linter().verify(indexing('?string'), {
          plugins,
          languageOptions: dialect,
          rules: { ...rules, 'other/spy': 2 },
        });
        return seen.splice(0);
      };
      const alone = nodesWith({});
      assert.ok(alone.some((node) => node.startsWith('NullableTypeAnnotation')));
      assert.deepEqual(nodesWith(plugin.configs.all.rules), alone);
    });
  });
}
