import type { Case, ExpectedFinding } from '../../support/cases.js';

/** A case in JavaScript, which needs no declarations for the frameworks that it uses. */
export function script(name: string, code: string, ...findings: ExpectedFinding[]): Case {
  return { name, file: 'case.js', code, findings };
}

/** Two cases: the code is left alone by default, and has these findings with `requireTeardown`. */
export function strictOnly(name: string, code: string, ...findings: ExpectedFinding[]): Case[] {
  const strict = script(`${name}, with requireTeardown`, code, ...findings);
  return [script(name, code), { ...strict, options: { requireTeardown: true } }];
}
