import assert from 'node:assert/strict';
import { join } from 'node:path';
import type { Linter } from 'eslint';
import type ts from 'typescript';
import type { Case } from './cases.js';
import { fixedVersionsOf, lint, underlined } from './lint.js';
import { programOver, typeErrors, VIRTUAL_ROOT } from './programs.js';

const pathOf = (folder: string, { file = 'case.ts' }: Case) => join(VIRTUAL_ROOT, folder, file);

function filesOf(folder: string, sample: Case, source = sample.code): [string, string][] {
  const others = Object.entries(sample.files ?? {}).map(([name, text]): [string, string] => [
    join(VIRTUAL_ROOT, folder, name),
    text,
  ]);
  return [[pathOf(folder, sample), source], ...others];
}

export function assertFindings({ code, findings = [] }: Case, messages: Linter.LintMessage[]) {
  if (findings === 'some') return assert.notEqual(messages.length, 0, 'nothing is reported');
  const said = messages.map(({ line, message }) => `line ${line}: ${message}`).join('\n');
  assert.deepEqual(
    messages.map(({ messageId }) => messageId),
    findings.map(({ messageId }) => messageId),
    `reported:\n${said || 'nothing'}`,
  );
  findings.forEach(({ at, message, fixes }, n) => {
    const found = messages[n]!;
    assert.doesNotMatch(found.message, /\{\{ ?\w+ ?\}\}/);
    if (at !== undefined) assert.equal(underlined(code, found), at);
    if (message !== undefined) assert.ok(found.message.includes(message), `the message is: ${found.message}`);
    if (!fixes) return;
    // Nearly every leak has the suggestion that writes `@singleton`, which has cases of its own.
    const isAsked = fixes.some((part) => part.includes('@singleton'));
    const results = fixedVersionsOf(code, found).filter((result) => isAsked || !result.includes('@singleton'));
    assert.equal(results.length, fixes.length, `the fixes are:\n${results.join('\n---\n')}`);
    fixes.forEach((part, k) =>
      assert.ok(results[k]!.includes(part), `fix ${k + 1} lacks ${JSON.stringify(part)}:\n${results[k]}`),
    );
  });
}

/**
 * Runs a rule on each case with types and without, under espree where it is JavaScript, and with CRLF.
 * Every fix and suggestion is applied: the result must parse, have no new type error, and have lost the finding.
 */
export function describeRule(rule: string, cases: readonly Case[]) {
  describe(rule, () => {
    const check = (
      sample: Case,
      folder: string,
      source: string,
      extra: { program?: ts.Program; espree?: boolean } = {},
    ) =>
      lint(source, {
        rule,
        options: sample.options,
        settings: sample.settings,
        file: pathOf(folder, sample),
        ...extra,
      });

    // One program holds all the cases, and a second all their fixes.
    let originals: ts.Program | undefined;
    let fixes: ts.Program | undefined;
    const typed = (at: number) => {
      originals ??= programOver(new Map(cases.flatMap((sample, n) => filesOf(`${n}`, sample))));
      return check(cases[at]!, `${at}`, cases[at]!.code, { program: originals });
    };
    const fixed = (at: number) =>
      typed(at).flatMap((message, n) =>
        fixedVersionsOf(cases[at]!.code, message).map((source, k) => ({ folder: `${at}-${n}-${k}`, source, message })),
      );
    const fixedProgram = () =>
      (fixes ??= programOver(
        new Map(
          cases.flatMap((sample, at) => fixed(at).flatMap(({ folder, source }) => filesOf(folder, sample, source))),
        ),
      ));
    after(() => {
      originals = fixes = undefined;
    });

    cases.forEach((sample, at) => {
      it(sample.name, () => {
        const messages = typed(at);
        assertFindings(sample, messages);
        const untyped = check(sample, `${at}`, sample.code);
        assert.deepEqual(untyped, sample.files ? [] : messages, 'without types');
        if (/\.[cm]?jsx?$/.test(sample.file ?? ''))
          assert.deepEqual(check(sample, `${at}`, sample.code, { espree: true }), untyped, 'under espree');

        const crlf = sample.code.replace(/\r?\n/g, '\r\n');
        assert.deepEqual(
          check(sample, `${at}`, crlf).map((message) => fixedVersionsOf(crlf, message)),
          untyped.map((message) =>
            fixedVersionsOf(sample.code, message).map((source, k) =>
              crlf.includes('\n') ? source.replace(/\r?\n/g, '\r\n') : fixedVersionsOf(crlf, message)[k],
            ),
          ),
          'with CRLF',
        );

        for (const { folder, source, message } of messages.length > 0 ? fixed(at) : []) {
          const known = typeErrors(originals!, pathOf(`${at}`, sample));
          const fresh = typeErrors(fixedProgram(), pathOf(folder, sample)).filter(
            // The cases import packages that are not installed, and a fix may import more from one.
            (error) => !known.includes(error) && !known.includes(error.replace(/(module '@[^/]+\/[^/]+)\/[^']+/, '$1')),
          );
          assert.deepEqual(fresh, [], `a fix does not type-check: ${fresh.join('; ')}\n${source}`);
          const left = check(sample, folder, source, { program: fixedProgram() });
          const same = (list: Linter.LintMessage[]) => list.filter((other) => other.message === message.message).length;
          assert.ok(
            left.length < messages.length && same(left) < same(messages),
            `a fix leaves: ${left.map((other) => other.message).join('; ')}\n${source}`,
          );
        }
      });
    });
  });
}
