import assert from 'node:assert/strict';
import fc from 'fast-check';
import ts from 'typescript';
import { tryEdits, type Subject } from '../support/edit-harm.js';
import { restyled, restylingsOf } from '../support/restyle.js';
import { accessorFaults } from './faulty/accessors.js';
import type { Fault, Pick } from './faulty/choices.js';
import { indexedFaults, listenerListFaults } from './faulty/lists.js';
import { propertyFaults, serializationFaults } from './faulty/state.js';

const RUNS = Number(process.env.BEANS_EDIT_RUNS ?? 1) * 16;
const SEED = Number(process.env.BEANS_EDIT_SEED ?? 1997);

function asJavaScript(subject: Subject): Subject {
  const compilerOptions = { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.ESNext };
  return { ...subject, file: 'case.js', code: ts.transpileModule(subject.code, { compilerOptions }).outputText };
}

/** The fault in TypeScript or JavaScript, with some of its class written in another way. */
function subjectOf(fault: Fault, choices: number[]): Subject {
  const pick: Pick = (...options) => options[choices.pop()! % options.length];
  const written = fault(pick);
  const subject = pick(false, false, true) ? asJavaScript(written) : written;
  const { code, file } = subject;
  const end = code.search(/export function|$/);
  // A cast to `any`, or a comma, would hide from the model what the edit needs to know.
  const restylings = restylingsOf(code, file).filter(
    ({ kind, changes }) => changes[0]?.[0] < end && kind !== 'comma' && kind !== 'cast',
  );
  const kinds = [...new Set(restylings.map(({ kind }) => kind))];
  const chosen = Array.from({ length: pick(0, 2, 6) }, () => pick(...kinds)).map((kind) =>
    pick(...restylings.filter((restyling) => restyling.kind === kind)),
  );
  return { ...subject, code: restyled(code, [...new Set(chosen)], file) };
}

describe('the edits for a generated class compile, cure it, and change nothing else', () => {
  const faults = {
    ...accessorFaults,
    ...indexedFaults,
    ...listenerListFaults,
    ...propertyFaults,
    ...serializationFaults,
  };
  for (const [name, fault] of Object.entries(faults))
    it(name, () => {
      const choices = fc.sample(fc.array(fc.nat(), { minLength: 40, maxLength: 40 }), {
        seed: SEED,
        numRuns: RUNS,
        unbiased: true,
      });
      const { edits, harms } = tryEdits(choices.map((numbers) => subjectOf(fault, numbers)));
      assert.ok(harms.length === 0, `${harms.length} edits do harm:\n${harms.slice(0, 3).join('\n\n')}`);
      assert.notEqual(edits.flat().length, 0, 'no edit is offered');
    });
});
