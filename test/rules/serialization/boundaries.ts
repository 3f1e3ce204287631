import type { Case } from '../../support/cases.js';

export const TAGS = "new Set(['a'])";

/** A module of these lines, with one finding whose message holds `message`, or none. */
function sample(file: string, name: string, lines: string[], messageId?: string, message?: string): Case {
  return { name, file, code: `${lines.join('\n')}\n`, findings: messageId ? [{ messageId, message }] : [] };
}

export const js = sample.bind(undefined, 'case.js');
export const ts = sample.bind(undefined, 'case.ts');
