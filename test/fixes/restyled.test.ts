import assert from 'node:assert/strict';
import fc from 'fast-check';
import plugin from '../../eslint-plugin/index.js';
import { casesOf } from '../support/cases.js';
import { editsOf, textualHarm, type Subject } from '../support/edit-harm.js';
import { restyled, restylingsOf, shapeOf } from '../support/restyle.js';

const RUNS = Number(process.env.BEANS_EDIT_RUNS ?? 1) * 600;
const SEED = Number(process.env.BEANS_EDIT_SEED ?? 1997);
/** Their edits copy and move whole handlers, and have tests of their own. */
const LIFETIME_RULES = /^(matching-listener-removal|no-leaked-|no-unreached-removal|no-repeated-subscription)/;
/** These leave the model with less to go by, so that another edit may be the right one. */
const HIDES_FACTS = /^(cast|comma|brackets|no braces)$/;

const samples: Subject[] = [];
for (const rule of Object.keys(plugin.rules).filter((name) => !LIFETIME_RULES.test(name)))
  for (const { code, file, options, settings, files, findings = [] } of await casesOf(rule))
    if (!files && findings.length > 0) samples.push({ code, file, options, settings, rule });

/** From the first character that an edit changes to the last, and a little around. */
function nearChange(before: string, after: string) {
  let [start, tail] = [0, 0];
  while (before[start] === after[start]) start++;
  while (tail < before.length - start && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return [start - 40, before.length - tail + 40];
}

/** An added line may go beside another sibling, where the nearest is no longer plain enough to imitate. */
function unordered(code: string, file: string | undefined) {
  const isList = (key: string, value: unknown) => /^(body|properties)$/.test(key) && Array.isArray(value);
  const sorted = (key: string, value) =>
    isList(key, value)
      ? value
          .map((it) => JSON.stringify(it))
          .sort()
          .join()
          .replaceAll(/["\\]/g, '')
      : value;
  return JSON.stringify(JSON.parse(shapeOf(code, file) ?? 'null', sorted));
}

describe('an edit, however its code is written,', () => {
  it('parses, keeps every comment, and makes the same program', function () {
    this.timeout(0);
    const fixable = samples.map((sample) => ({ sample, edits: editsOf(sample) })).filter(({ edits }) => edits[0]);
    const choice = fc.tuple(fc.nat(), fc.nat(), fc.uniqueArray(fc.nat(), { minLength: 1, maxLength: 4 }));
    const harms: string[] = [];
    let tried = 0;
    for (const [at, which, picks] of fc.sample(choice, { seed: SEED, numRuns: RUNS, unbiased: true })) {
      const { sample, edits } = fixable[at % fixable.length];
      const { code, file } = sample;
      const [start, end] = nearChange(code, edits[which % edits.length].edited);
      const near = restylingsOf(code, file).filter(({ changes }) => changes.some(([it]) => it >= start && it <= end));
      const kinds = [...new Set(near.map(({ kind }) => kind))];
      const chosen = picks.flatMap((pick) => {
        const alike = near.filter(({ kind }) => kind === kinds[pick % kinds.length]);
        return alike[(pick >> 4) % alike.length] ?? [];
      });
      const source = restyled(code, [...new Set(chosen)], file);
      const shapes = edits.map(({ edited }) => unordered(edited, file));
      const isLayout = chosen.every(({ kind }) => !HIDES_FACTS.test(kind));
      for (const { finding, title, edited } of editsOf({ ...sample, code: source })) {
        tried++;
        const isSameFinding = edits.some((edit) => edit.finding.message === finding.message && edit.title === title);
        const harm =
          textualHarm(source, edited, file) ??
          (isLayout && isSameFinding && !shapes.includes(unordered(edited, file))
            ? 'makes another program'
            : undefined);
        if (harm) harms.push(`${finding.ruleId}: ${title ?? 'the fix'} ${harm}\n${source}\nbecomes\n${edited}`);
      }
    }
    assert.ok(harms.length === 0, `${harms.length} edits do harm:\n${harms.slice(0, 3).join('\n\n')}`);
    assert.ok(tried > RUNS / 2, `only ${tried} edits were tried`);
  });
});
