import assert from 'node:assert/strict';
import { EventEmitter } from 'node:events';
import fc from 'fast-check';
import { fixedVersionsOf, lint } from '../../support/lint.js';
import { run } from '../../support/programs.js';

const EVENTS = ['tick', 'reset', 'data-in'];

const HANDLERS = [
  'this.field',
  'this.method.bind(this)',
  '() => this.method()',
  '(n) => { this.count += n; }',
  '() => step',
  'local',
];
const EVENT_FORMS = ['literal', 'constant', 'loop'] as const;
const FAULTS = ['none', 'missing', 'event', 'target', 'handler', 'fresh', 'addsAgain'] as const;

const subscriptions = fc.record({
  handler: fc.constantFrom(...HANDLERS),
  form: fc.constantFrom(...EVENT_FORMS),
  fault: fc.constantFrom(...FAULTS),
  adder: fc.constantFrom('on', 'addListener'),
  remover: fc.constantFrom('off', 'removeListener'),
  target: fc.constantFrom('this.source', 'source'),
});

const classes = fc.record({
  subscriptions: fc.array(subscriptions, { minLength: 1, maxLength: EVENTS.length }),
  life: fc.constantFrom(
    ['connect', 'disconnect'],
    ['init', 'dispose'],
    ['ngOnInit', 'ngOnDestroy'],
    ['componentDidMount', 'componentWillUnmount'],
  ),
  teardown: fc.constantFrom('direct', 'helper', 'inherited', 'absent'),
  semicolons: fc.boolean(),
  file: fc.constantFrom('case.ts', 'case.js'),
});

type Plan = typeof classes extends fc.Arbitrary<infer Value> ? Value : never;

function statementsOf({ handler, form, fault, adder, remover, target }: Plan['subscriptions'][number], at: number) {
  const literal = `'${EVENTS[at]}'`;
  const event = form === 'constant' ? `EVENT_${at}` : literal;
  const add =
    form === 'loop'
      ? `for (const name of [${literal}, 'also${at}']) ${target}.${adder}(name, this.field);`
      : `${target}.${adder}(${event}, ${handler});`;
  const named =
    form !== 'loop' && /step|local/.test(handler) ? 'this.method' : form === 'loop' ? 'this.field' : handler;
  const removal = {
    none: `this.source.${remover}(${event}, ${named});`,
    missing: '',
    event: `this.source.${remover}('${EVENTS[at]}s', ${named});`,
    target: `this.other.${remover}(${event}, ${named});`,
    handler: `this.source.${remover}(${event}, this.spare);`,
    fresh: `this.source.${remover}(${event}, () => this.method());`,
    addsAgain: named === 'this.field' ? `this.source.${adder}(${event}, this.field);` : '',
  }[fault];
  return { add, removal };
}

function sourceOf({ subscriptions, life: [start, end], teardown, semicolons }: Plan) {
  const statements = subscriptions.map(statementsOf);
  const body = (lines: string[]) => `{\n${lines.flatMap((line) => (line ? `    ${line}\n` : [])).join('')}  }`;
  const removals = body(statements.map(({ removal }) => removal));
  const ending = {
    direct: `${end}() ${removals}`,
    helper: `${end}() ${body(['this.release();'])}\n  release() ${removals}`,
    inherited: '',
    absent: '',
  }[teardown];
  const source = `${EVENTS.map((event, at) => `const EVENT_${at} = '${event}';`).join('\n')}
class Base {
  ${teardown === 'inherited' ? `${end}() ${body(['this.ended = true;'])}` : ''}
}
export class Meter extends Base {
  count = 0;
  field = () => this.count++;
  spare = () => {};
  constructor(source, other) ${body(['super();', 'this.source = source;', 'this.other = other;'])}
  ${start}() ${body(['const { source } = this;', 'const step = 1;', 'const local = () => this.method();', ...statements.map(({ add }) => add)])}
  method() ${body(['this.count++;'])}
  ${ending}
}
`;
  return semicolons ? source : source.replace(/;$/gm, '');
}

/** The listeners that are on while the object lives, and those that its teardown leaves. */
function exercise(source: string, { life: [start, end] }: Plan) {
  const emitters = [new EventEmitter(), new EventEmitter()];
  const count = () =>
    emitters.flatMap((emitter) => emitter.eventNames().flatMap((name) => emitter.listeners(name))).length;
  const meter = new (run(source).Meter)(...emitters);
  meter[start]();
  for (const event of EVENTS) emitters[0]!.emit(event, 1);
  const [live, heard] = [count(), meter.count];
  (meter[end] ?? meter.dispose)?.call(meter);
  return { live, heard, ended: meter.ended, left: count() };
}

describe('the listener fixes, against a real EventEmitter', () => {
  it('report exactly the classes that leak, and leave no listener behind', () => {
    const findingsIn = (source: string, file: string) => [
      ...lint(source, { rule: 'matching-listener-removal', file }),
      ...lint(source, { rule: 'no-leaked-listener', options: { requireTeardown: true }, file }),
    ];
    let leaky = 0;
    fc.assert(
      fc.property(classes, (plan) => {
        let source = sourceOf(plan);
        const before = exercise(source, plan);
        const isReported = findingsIn(source, plan.file).length > 0;
        if (before.left > 0) leaky++;
        assert.equal(isReported, before.left > 0, source);
        for (let round = 0; round < 12; round++) {
          const [fixed] = findingsIn(source, plan.file).flatMap((finding) => fixedVersionsOf(source, finding));
          if (!fixed) break;
          source = fixed;
        }
        // A handler that holds a local differs at each run, so no one removal can name it. That stays reported, with no edit.
        const withheld = findingsIn(source, plan.file);
        const after = exercise(source, plan);
        assert.ok(
          withheld.length <= plan.subscriptions.filter(({ handler }) => handler === '() => step').length,
          source,
        );
        assert.deepEqual(after, { ...before, left: withheld.length }, source);
      }),
      { seed: 4, numRuns: 150 },
    );
    assert.ok(leaky > 100, `only ${leaky} of the classes leaked`);
  });
});
