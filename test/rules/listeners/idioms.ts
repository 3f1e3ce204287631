import type { Case, ExpectedFinding } from '../../support/cases.js';

/** A case in JavaScript, which needs no declarations for the frameworks that it uses. */
export function script(name: string, code: string, ...findings: ExpectedFinding[]): Case {
  return { name, file: 'case.js', code, findings };
}
