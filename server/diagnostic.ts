import { createHash } from 'node:crypto';
import { DiagnosticSeverity, type Diagnostic } from 'vscode-languageserver-protocol';
import type { Problem } from './lint.js';
import { rangeAt, type Snapshot } from './snapshot.js';

export function diagnosticOf(snapshot: Snapshot, problem: Problem): Diagnostic {
  const { ruleId, isError, message, range, pageUrl, related } = problem;
  return {
    range: rangeAt(snapshot, range),
    severity: isError ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    source: 'beans',
    code: ruleId,
    message,
    ...(pageUrl && { codeDescription: { href: pageUrl } }),
    ...(related.length > 0 && { relatedInformation: related }),
  };
}

/** None for no diagnostics, so that a client need not remember the files that are clean. */
export function resultIdOf(diagnostics: readonly Diagnostic[]): string | undefined {
  return diagnostics.length > 0
    ? createHash('sha256').update(JSON.stringify(diagnostics)).digest('base64url').slice(0, 16)
    : undefined;
}
