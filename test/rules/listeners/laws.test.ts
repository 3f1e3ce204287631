import assert from 'node:assert/strict';
import fc from 'fast-check';
import { lint } from '../../support/lint.js';

/** Words that say something of a lifetime to a reader, and must say nothing to the analysis. */
const WORDS =
  'bus map store host service socket request debug options element app global instance ready manager model'.split(' ');
const CLASSES = [
  'Chart',
  'App',
  'AppComponent',
  'GlobalToasts',
  'HeaderComponent',
  'UserService',
  'Manager',
  'DebugPanel',
];

const TARGETS = ['window', 'this.GIVEN', 'this.GIVEN.PART', 'this.MADE', 'IMPORTED', 'this.find()'];
const STARTS = {
  dom: (target: string, id: string, handler: string) => [
    `${target}.addEventListener('${id}', ${handler});`,
    `${target}.removeEventListener('${id}', ${handler});`,
  ],
  emitter: (target: string, id: string, handler: string) => [
    `${target}.on('${id}', ${handler});`,
    `${target}.off('${id}', ${handler});`,
  ],
  stream: (target: string, id: string, handler: string) => [
    `this.${id} = ${target}.subscribe(${handler});`,
    `this.${id}.unsubscribe();`,
  ],
  interval: (_: string, id: string, handler: string) => [
    `this.${id} = setInterval(${handler}, 9);`,
    `clearInterval(this.${id});`,
  ],
};

const starts = fc.record({
  api: fc.constantFrom(...(Object.keys(STARTS) as (keyof typeof STARTS)[])),
  target: fc.constantFrom(...TARGETS),
  isInline: fc.boolean(),
  inHelper: fc.boolean(),
  release: fc.constantFrom('teardown', 'pause', 'none'),
});

const plans = fc.record({
  starts: fc.array(starts, { minLength: 1, maxLength: 5 }),
  life: fc.constantFrom(
    ['init', 'dispose'],
    ['start', 'stop'],
    ['ngOnInit', 'ngOnDestroy'],
    ['connectedCallback', 'disconnectedCallback'],
  ),
});

type Plan = typeof plans extends fc.Arbitrary<infer Value> ? Value : never;

const PLACEHOLDERS = ['GIVEN', 'PART', 'MADE', 'IMPORTED', 'HELPER', 'HANDLER'];
const namings = fc.record({
  words: fc.shuffledSubarray(WORDS, { minLength: PLACEHOLDERS.length }),
  className: fc.constantFrom(...CLASSES),
});
const PLAIN = { words: ['a', 'b', 'c', 'd', 'e', 'f'], className: 'Thing' };

function sourceOf({ starts, life: [begin, end] }: Plan, ids: string[], { words, className } = PLAIN) {
  const lines = starts.map((start, at) => {
    const [add, release] = STARTS[start.api](
      start.target,
      ids[at]!,
      start.isInline ? '() => this.draw()' : 'this.#HANDLER',
    );
    return { ...start, add, code: release };
  });
  const adds = (inHelper: boolean) => lines.flatMap((line) => (line.inHelper === inHelper ? line.add : [])).join('\n');
  const releases = (where: string) => lines.flatMap((line) => (line.release === where ? line.code : [])).join('\n');
  const source = `import { IMPORTED } from 'ui';
export class ${className} {
#HANDLER = () => this.draw();
constructor(GIVEN) { this.GIVEN = GIVEN; this.MADE = new Part(); }
${begin}() {\n${adds(false)}\nthis.#HELPER(); }
#HELPER() {\n${adds(true)}\n}
pause() {\n${releases('pause')}\n}
${end}() {\n${releases('teardown')}\n}
}`;
  return PLACEHOLDERS.reduce((text, placeholder, at) => text.replaceAll(placeholder, words[at]!), source);
}

/** Each report, by the start that it is about. */
function reportsOn(source: string) {
  const lines = source.split('\n');
  return lint(source, { file: 'case.js' })
    .map(({ line, ruleId }) => `${/\bid\d+/.exec(lines[line - 1]!)?.[0]} ${ruleId}`)
    .sort();
}

const idsOf = ({ starts }: Plan) => starts.map((_, at) => `id${at}`);

describe('the laws of the listener analysis', () => {
  it('no name outside the vocabulary changes a verdict', () => {
    let reported = 0;
    fc.assert(
      fc.property(plans, namings, (plan, naming) => {
        const reports = reportsOn(sourceOf(plan, idsOf(plan)));
        reported += Number(reports.length > 0);
        const renamed = sourceOf(plan, idsOf(plan), naming);
        assert.deepEqual(reportsOn(renamed), reports, renamed);
      }),
      { seed: 16, numRuns: 200 },
    );
    assert.ok(reported > 100, `only ${reported} of the classes had a report`);
  });

  it('a second bug never removes the report of the first', () => {
    let reported = 0;
    fc.assert(
      fc.property(plans, fc.array(starts, { minLength: 1, maxLength: 3 }), fc.nat(5), (plan, bugs, at) => {
        const reports = reportsOn(sourceOf(plan, idsOf(plan)));
        reported += Number(reports.length > 0);
        const worse = {
          ...plan,
          starts: plan.starts.toSpliced(at, 0, ...bugs.map((bug) => ({ ...bug, release: 'none' as const }))),
        };
        const source = sourceOf(worse, idsOf(plan).toSpliced(at, 0, ...bugs.map((_, n) => `id9${n}`)));
        assert.deepEqual(
          reportsOn(source).filter((report) => !report.startsWith('id9')),
          reports,
          source,
        );
      }),
      { seed: 16, numRuns: 200 },
    );
    assert.ok(reported > 100, `only ${reported} of the classes had a report`);
  });
});
