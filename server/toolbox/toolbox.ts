import { URI } from 'vscode-uri';
import { ToolboxChangedNotification, ToolboxRequest, type Toolbox } from '../protocol.js';
import type { Services } from '../services.js';
import type { Snapshot } from '../snapshot.js';
import { afterPause, atMostEvery } from '../timing.js';
import { canChangeSources } from '../workspace/source-files.js';
import { countedIn } from './counts.js';
import type { IndexedBean } from './toolbox-beans.js';
import { WorkspaceIndex } from './workspace-index.js';

/** Nothing is read until a client first asks. From then on, it is told when the answer would be another. */
export function serveToolbox({ editor, host, documents, followUps, workspace }: Services): void {
  const index = new WorkspaceIndex(editor, host);
  let isStarted = false;
  /** The last answer, as JSON, until the client has been told that it is out of date. */
  let served: string | undefined;

  /** The beans of the open documents, by path. */
  const unsaved = new Map<string, IndexedBean[]>();

  function toolbox(): Toolbox {
    const { state } = workspace;
    const findings = workspace.current();
    const files = [...new Set([...index.files.keys(), ...findings.keys()])].sort().map((path) => {
      const beans = unsaved.get(path) ?? index.files.get(path)?.beans ?? [];
      return { path, ...countedIn(beans, state === 'unchecked' ? undefined : (findings.get(path) ?? [])) };
    });
    const listing = { beans: files.flatMap(({ beans }) => beans), complete: index.isComplete };
    if (state === 'unchecked') return listing;
    const outside = files.flatMap(({ path, outside: [first, ...rest] }) =>
      first ? { location: { uri: URI.file(path).toString(), range: first.range }, problems: 1 + rest.length } : [],
    );
    return { ...listing, check: { state, outside } };
  }

  const announce = atMostEvery(300, () => {
    if (served === undefined || served === JSON.stringify(toolbox())) return;
    served = undefined;
    editor.inBackground(editor.connection.sendNotification(ToolboxChangedNotification, {}));
  });

  async function readOpen({ uri, path }: Snapshot): Promise<void> {
    const analysis = await documents.lastGoodOf(uri);
    if (analysis) unsaved.set(path, await documents.ask(analysis, 'toolboxBeansOf', undefined));
    announce();
  }

  function start(): void {
    const readAllOpen = (): void => documents.snapshots.forEach((snapshot) => editor.inBackground(readOpen(snapshot)));
    const refresh = afterPause(200, () => editor.inBackground(index.refresh()));
    for (const source of [index.changed, workspace.changed, workspace.stateChanged, followUps.arrived])
      source.event(announce);
    documents.changed.event(afterPause(500, readAllOpen));
    documents.closed.event(({ path }) => unsaved.delete(path) && announce());
    editor.foldersChanged.event(refresh);
    editor.diskChanged.event(
      (changes) => changes.some((change) => canChangeSources(editor.folders, change)) && refresh(),
    );
    editor.inBackground(index.refresh());
    readAllOpen();
  }

  editor.connection.onRequest(ToolboxRequest, () => {
    if (!isStarted) start();
    isStarted = true;
    const answer = toolbox();
    served = JSON.stringify(answer);
    return answer;
  });
}
