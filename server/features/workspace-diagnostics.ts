import {
  DocumentDiagnosticReportKind,
  WorkDoneProgressReporter,
  type PreviousResultId,
  type WorkspaceDocumentDiagnosticReport,
} from 'vscode-languageserver/node';
import { URI } from 'vscode-uri';
import { resultIdOf } from '../diagnostic.js';
import { filePathOf } from '../editor.js';
import { CHECK_WORKSPACE_COMMAND } from '../protocol.js';
import type { Services } from '../services.js';
import { atMostEvery } from '../timing.js';

const given = (reporter: WorkDoneProgressReporter): WorkDoneProgressReporter | undefined =>
  WorkDoneProgressReporter.isNullInstance(reporter) ? undefined : reporter;

/** The findings of closed files. No capability says that a client pulls them, so they are pushed until it does. */
export function serveWorkspaceDiagnostics({ editor, commands, documents, workspace }: Services): void {
  const { connection } = editor;
  let isPulled = false;
  /** Where the setting is not given, to ask for the workspace's findings is to turn it on. */
  let isOnByPull = false;
  /** The paths of the files whose findings have been pushed. */
  const pushed = new Set<string>();
  /** By path, the URIs of documents that were closed. The client may still show what their last pull gave. */
  const closed = new Map<string, string>();

  const refresh = atMostEvery(2000, () => {
    if (editor.capabilities.workspace?.diagnostics?.refreshSupport)
      editor.inBackground(Promise.resolve(connection.languages.diagnostics.refresh()));
  });

  function push(path: string, diagnostics = [...workspace.savedIn(path)]): void {
    if (diagnostics.length > 0) pushed.add(path);
    else if (!pushed.delete(path)) return;
    editor.inBackground(connection.sendDiagnostics({ uri: URI.file(path).toString(), diagnostics }));
  }

  /** Brings `held`, the result ids that the client has by path, up to date. */
  function reports(held: Map<string, PreviousResultId>): WorkspaceDocumentDiagnosticReport[] {
    const current = workspace.current();
    const open = new Map(documents.snapshots.map((snapshot) => [snapshot.path, snapshot]));
    for (const [path, uri] of closed) if (!held.has(path)) held.set(path, { uri, value: '' });
    closed.clear();
    return [...new Set([...current.keys(), ...held.keys()])].flatMap((path): WorkspaceDocumentDiagnosticReport | [] => {
      const document = open.get(path);
      const items = [...(current.get(path) ?? [])];
      // An open document may have findings that the workspace knows nothing of.
      if (document && items.length === 0 && !workspace.has(path)) return [];
      const uri = document?.uri ?? held.get(path)?.uri ?? URI.file(path).toString();
      const version = (document && documents.latestOf(uri)?.snapshot.version) ?? null;
      const resultId = resultIdOf(items);
      if (resultId && resultId === held.get(path)?.value)
        return { kind: DocumentDiagnosticReportKind.Unchanged, uri, version, resultId };
      if (resultId) held.set(path, { uri, value: resultId });
      else held.delete(path);
      return { kind: DocumentDiagnosticReportKind.Full, uri, version, resultId, items };
    });
  }

  async function followSetting(): Promise<void> {
    await workspace.keepAllCurrent((await editor.checksWorkspace()) ?? isOnByPull);
  }

  workspace.changed.event((path) => {
    if (isPulled) refresh();
    else if (!documents.snapshots.some((open) => open.path === path)) push(path);
  });
  documents.changed.event(({ path }) => push(path, []));
  documents.closed.event(({ uri, path }) => {
    if (!isPulled) push(path);
    else if (filePathOf(uri)) closed.set(path, uri);
  });
  editor.initialized.event(() => editor.inBackground(followSetting()));
  editor.settingsChanged.event(() => editor.inBackground(followSetting()));

  commands.add(CHECK_WORKSPACE_COMMAND, (_, token, reporter) => workspace.check(token, given(reporter)));

  connection.languages.diagnostics.onWorkspace(async ({ previousResultIds = [] }, token, reporter, partial) => {
    isPulled = true;
    for (const path of pushed) push(path, []);
    const held = new Map(previousResultIds.filter(({ uri }) => filePathOf(uri)).map((id) => [filePathOf(id.uri)!, id]));
    let isAnswered = false;
    let hasStreamed = false;
    const stream = atMostEvery(500, () => {
      if (isAnswered) return;
      hasStreamed = true;
      partial?.report({ items: reports(held).filter((report) => 'items' in report) });
    });
    const streaming = partial && workspace.changed.event(stream);
    try {
      if ((await editor.checksWorkspace()) === undefined && !isOnByPull) {
        isOnByPull = true;
        await workspace.keepAllCurrent(true, token, given(reporter));
      }
    } finally {
      if (token.isCancellationRequested && workspace.state !== 'checked') isOnByPull = false;
      isAnswered = true;
      streaming?.dispose();
    }
    if (!hasStreamed) return { items: reports(held) };
    // Once a part of a result has been sent, all of it must go that way.
    partial?.report({ items: reports(held) });
    return { items: [] };
  });
}
