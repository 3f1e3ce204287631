import { isDeepStrictEqual } from 'node:util';
import {
  DocumentDiagnosticReportKind,
  type Diagnostic,
  type FullDocumentDiagnosticReport,
  type ServerCapabilities,
} from 'vscode-languageserver/node';
import { without } from '../cross-file/corrections.js';
import { diagnosticOf, resultIdOf } from '../diagnostic.js';
import type { Analysis } from '../documents.js';
import { filePathOf } from '../editor.js';
import type { Problem } from '../lint.js';
import { StatusNotification, type Status } from '../protocol.js';
import type { Services } from '../services.js';
import type { Snapshot } from '../snapshot.js';
import { afterPause } from '../timing.js';

/** What a client was last told of a document, so that it is never told the same twice. */
interface Told {
  status?: Status;
  pushed?: string;
  pulled?: { snapshot: Snapshot; problems: readonly Problem[] };
}

function reportOf(items: Diagnostic[]): FullDocumentDiagnosticReport {
  return { kind: DocumentDiagnosticReportKind.Full, resultId: resultIdOf(items), items };
}

export function serveDiagnostics({ editor, documents, followUps, workspace }: Services): ServerCapabilities {
  const { connection, capabilities } = editor;
  const pulls = editor.pullsDiagnostics;
  // A client that pulls but cannot be asked to pull again gets the later, cross-file findings pushed.
  const pullsOnce = pulls && !capabilities.workspace?.diagnostics?.refreshSupport;
  const told = new Map<string, Told>();
  const refresh = afterPause(10, () =>
    editor.inBackground(Promise.resolve(connection.languages.diagnostics.refresh())),
  );

  const diagnosticsOf = ({ snapshot }: Analysis, problems: readonly Problem[]): Diagnostic[] =>
    problems.map((problem) => diagnosticOf(snapshot, problem));

  function push({ snapshot: { uri, version } }: Analysis, last: Told, diagnostics: Diagnostic[]): void {
    const pushed = JSON.stringify([version, diagnostics]);
    if (pushed !== last.pushed) editor.inBackground(connection.sendDiagnostics({ uri, version, diagnostics }));
    last.pushed = pushed;
  }

  function tellStatus(status: Status): Told {
    const last = told.get(status.uri) ?? {};
    told.set(status.uri, last);
    if (!isDeepStrictEqual(status, last.status))
      editor.inBackground(connection.sendNotification(StatusNotification, status));
    last.status = status;
    return last;
  }

  async function update(uri: string): Promise<void> {
    const analysis = await documents.analysisOf(uri);
    if (!analysis) return;
    const last = tellStatus(analysis.status);
    const problems = followUps.problemsOf(analysis);
    if (!pulls) {
      push(analysis, last, diagnosticsOf(analysis, problems));
    } else if (pullsOnce) {
      const isPulled = last.pulled?.snapshot === analysis.snapshot;
      const later = without(problems, isPulled ? last.pulled!.problems : analysis.problems);
      if (later.length > 0 || last.pushed) push(analysis, last, diagnosticsOf(analysis, later));
    } else if (last.pulled?.snapshot === analysis.snapshot) {
      // After an edit the client pulls of its own accord.
      const shown = diagnosticsOf(analysis, last.pulled.problems);
      if (!isDeepStrictEqual(shown, diagnosticsOf(analysis, problems))) refresh();
    }
  }

  documents.delayed.event(tellStatus);
  documents.changed.event(({ uri }) => editor.inBackground(update(uri)));
  followUps.arrived.event((uri) => editor.inBackground(update(uri)));
  documents.closed.event(({ uri }) => {
    if (told.get(uri)?.pushed) editor.inBackground(connection.sendDiagnostics({ uri, diagnostics: [] }));
    told.delete(uri);
  });

  connection.languages.diagnostics.on(async ({ textDocument: { uri } }, token) => {
    const analysis = await documents.analysisOf(uri, token);
    if (!analysis) return reportOf([...workspace.savedIn(filePathOf(uri) ?? '')]);
    const problems = pullsOnce ? analysis.problems : followUps.problemsOf(analysis);
    told.set(uri, Object.assign(told.get(uri) ?? {}, { pulled: { snapshot: analysis.snapshot, problems } }));
    return reportOf(diagnosticsOf(analysis, problems));
  });

  // The server itself asks for a refresh when another file matters, so clients need not pull every open file on each edit.
  const diagnosticProvider = { identifier: 'beans', interFileDependencies: false, workspaceDiagnostics: true };
  return pulls ? { diagnosticProvider } : {};
}
