import assert from 'node:assert/strict';
import fc from 'fast-check';
import { fixedVersionsOf, lint } from '../../support/lint.js';

const ACCESSES = {
  getItem: 'return this.items[i];',
  setItem: 'this.items[i] = value;',
  insertItem: 'this.items.splice(i, 0, value);',
  removeItem: 'this.items.splice(i, 1);',
};
type Method = keyof typeof ACCESSES;

const ITEMS = ['a', 'b', 'c', 'd', 'e', 'f'];
const INDEXES = [-4, -3, -2, -1, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10];

/** One of the many ways to write "i is below the threshold", or "is not". */
const spelling = fc.record({ inclusive: fc.boolean(), mirrored: fc.boolean(), negated: fc.boolean() });
/** A side of the guard, `slip` away from right; `null` where it is missing. */
const side = fc.option(fc.record({ slip: fc.constantFrom(0, 0, 0, 1, -1), spelling }), { freq: 5 });
const guard = fc.record({
  method: fc.constantFrom(...(Object.keys(ACCESSES) as Method[])),
  lower: side,
  upper: side,
  length: fc.constantFrom('this.items.length', 'this.size', 'this.getItemCount()', 'n'),
  layout: fc.constantFrom('throw', 'inside', 'else', 'helper', 'predicate', 'constant', 'ternary'),
  wrongJoin: fc.constantFrom(false, false, false, false, true),
});
type Guard = typeof guard extends fc.Arbitrary<infer Value> ? Value : never;

function comparison(
  base: string,
  threshold: number,
  below: boolean,
  how: NonNullable<Guard['lower']>['spelling'],
): string {
  if (how.negated) return `!(${comparison(base, threshold, !below, { ...how, negated: false })})`;
  const term = threshold - Number(how.inclusive);
  const bound = !base ? String(term) : term === 0 ? base : `${base} ${term < 0 ? '-' : '+'} ${Math.abs(term)}`;
  const equals = below === how.inclusive ? '=' : '';
  return how.mirrored ? `${bound} ${below ? '>' : '<'}${equals} i` : `i ${below ? '<' : '>'}${equals} ${bound}`;
}

function sourceOf({ method, lower, upper, length, layout, wrongJoin }: Guard) {
  const test = (bad: boolean) =>
    [
      lower && comparison('', lower.slip, bad, lower.spelling),
      upper && comparison(length, upper.slip + Number(method === 'insertItem'), !bad, upper.spelling),
    ]
      .filter(Boolean)
      .join(bad === wrongJoin ? ' && ' : ' || ') || String(!bad);
  const [access, fail, count] = [ACCESSES[method], 'throw new RangeError();', 'const n = this.items.length;'];
  const body = {
    throw: `if (${test(true)}) ${fail} ${access}`,
    inside: `if (${test(false)}) { ${access} return; } ${fail}`,
    else: `if (${test(true)}) { ${fail} } else { ${access} }`,
    helper: `this.#check(i); ${access}`,
    predicate: `if (!this.#has(i)) ${fail} ${access}`,
    constant: `const bad = ${test(true)}; if (bad) ${fail} ${access}`,
    ternary: `${test(false)} ? 0 : this.#fail(i); ${access}`,
  }[layout];
  // A write at the length only appends, unless the property's getter shows where its bounds are.
  const getter = `getItem(i) { if (i < 0 || i >= this.items.length) ${fail} return this.items[i]; }`;
  return `class List {
    items = ${JSON.stringify(ITEMS)};
    get size() { return this.items.length; }
    getItemCount() { return this.size; }
    ${method}(i${/^(set|insert)/.test(method) ? ', value' : ''}) { ${count} ${body} }
    ${method === 'setItem' ? getter : ''}
    #check(i) { ${count} if (${test(true)}) ${fail} }
    #has(i) { ${count} return ${test(false)}; }
    #fail(i) { ${fail} }
  }`;
}

/** The indexes for which the real class breaks the contract: it throws for a valid one, or does not for another. */
function brokenIndexes(source: string, method: Method) {
  const List = new Function(`return ${source}`)();
  return INDEXES.filter((index) => {
    const isValid = index >= 0 && index < ITEMS.length + Number(method === 'insertItem');
    try {
      new List()[method](index, 'new');
      return !isValid;
    } catch (error) {
      assert.ok(error instanceof RangeError);
      return isValid;
    }
  });
}

function findings(source: string) {
  return ['valid-bounds-check', 'require-bounds-check'].flatMap((rule) =>
    lint(source, { rule, file: 'case.js', espree: true }),
  );
}

describe('generated guards, run on real arrays', () => {
  it('are reported exactly when some index breaks the contract', () => {
    fc.assert(
      fc.property(guard, (sample) => {
        const source = sourceOf(sample);
        const broken = brokenIndexes(source, sample.method);
        const found = findings(source);
        assert.equal(found.length > 0, broken.length > 0, `wrong for [${broken}]:\n${source}`);
        const isWhole = sample.lower && sample.upper;
        if (isWhole)
          assert.ok(
            found.every(({ ruleId }) => ruleId === 'beans/valid-bounds-check'),
            source,
          );
      }),
      { seed: 3, numRuns: 400 },
    );
  });

  it('keep the contract once the suggestions are taken', () => {
    fc.assert(
      fc.property(guard, (sample) => {
        let source = sourceOf(sample);
        for (let round = 0; round < 3; round++) {
          const [first] = findings(source);
          if (first) source = fixedVersionsOf(source, first)[0] ?? source;
        }
        assert.deepEqual(brokenIndexes(source, sample.method), [], source);
      }),
      { seed: 5, numRuns: 150 },
    );
  });
});
