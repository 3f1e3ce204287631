import assert from 'node:assert/strict';
import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { lint } from '../support/lint.js';
import { run } from '../support/programs.js';
import { ANY, typedValues } from './typed-values.js';

const FORMATS = {
  json: { call: 'JSON.stringify', copy: (value: unknown) => JSON.parse(JSON.stringify(value)) },
  clone: { call: 'structuredClone', copy: structuredClone },
};

/** The value with its instances, dates and typed arrays as the plain data that they hold. */
function withoutTypes(value: unknown, format: string): unknown {
  const inner = (part: unknown) => withoutTypes(part, format);
  if (typeof value !== 'object' || value === null) return value;
  if (value instanceof Date && format === 'json') return value.toISOString();
  if (value instanceof Map) return new Map([...value].map(([key, item]) => [inner(key), inner(item)]));
  if (value instanceof Set) return new Set([...value].map(inner));
  if (Array.isArray(value)) return value.map(inner);
  const isData = Object.prototype.toString.call(value) === '[object Object]' || value instanceof Uint8Array;
  return isData ? Object.fromEntries(Object.entries(value).map(([key, item]) => [key, inner(item)])) : value;
}

/** What really happens to a bean. */
function observed(bean: { value: unknown }, format: keyof typeof FORMATS) {
  let copy;
  try {
    copy = FORMATS[format].copy(bean).value;
  } catch {
    return 'throws';
  }
  if (isDeepStrictEqual(copy, bean.value)) return 'equal';
  return isDeepStrictEqual(withoutTypes(copy, format), withoutTypes(bean.value, format)) ? 'retyped' : 'lost';
}

/** What a rule says will happen to it. */
function predicted(code: string, rule: string) {
  const [plain] = lint(code, { rule });
  if (plain) return /\bthrow a /.test(plain.message) ? 'throws' : 'lost';
  return lint(code, { rule, options: { exact: true } }).length > 0 ? 'retyped' : 'equal';
}

describe('the rules agree with the real serializers', () => {
  for (const format of ['json', 'clone'] as const) {
    it(`on generated fields under ${format}`, () => {
      const seen = new Set<string>();
      const property = fc.property(typedValues(ANY, 'Part'), ({ type, value, before }) => {
        const code = `${before}/** @serializable ${format} */
          export class Bean { value: ${type} = ${value}; }
          export const save = (bean: Bean) => ${FORMATS[format].call}(bean);`;
        const outcome = observed(new (run(code).Bean)(), format);
        seen.add(outcome);
        assert.equal(predicted(code, 'serializable-fields'), outcome, code);
        // A call is forgiven a callback that the type leaves optional.
        if (!/maybe|\| null/.test(code) || !/=>|Promise|Weak/.test(value))
          assert.equal(predicted(code, 'serializable-arguments'), outcome, code);
      });
      fc.assert(property, { seed: 5, numRuns: Number(process.env.RUNS ?? 150) });
      assert.deepEqual([...seen].sort(), ['equal', ...(format === 'json' ? ['lost'] : []), 'retyped', 'throws']);
    });
  }
});
