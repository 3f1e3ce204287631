import { basename, relative, sep } from 'node:path';
import { isSourcePath, isWithin } from '../disk.js';
import type { DiskChange } from '../editor.js';
import { ToolboxChangedNotification, ToolboxRequest, type Toolbox } from '../protocol.js';
import type { Services } from '../services.js';
import type { Snapshot } from '../snapshot.js';
import { afterPause, atMostEvery } from '../timing.js';
import { isHidden } from './source-files.js';
import { WorkspaceIndex } from './workspace-index.js';

/** Nothing is read until a client first asks. From then on, it is told when the answer would be another. */
export function serveToolbox({ editor, host, documents }: Services): void {
  const index = new WorkspaceIndex(editor, host);
  let isStarted = false;
  /** The last answer, as JSON, until the client has been told that it is out of date. */
  let served: string | undefined;

  /** The beans of the open documents, by path. */
  const unsaved = new Map<string, Toolbox['beans']>();

  function toolbox(): Toolbox {
    const beans = [...index.files.keys()].sort().flatMap((path) => unsaved.get(path) ?? index.files.get(path)!.beans);
    return { beans, complete: index.isComplete };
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

  function canMatter({ path, structural }: DiskChange): boolean {
    const way = basename(path) === '.gitignore' ? path.slice(0, -'.gitignore'.length) : path;
    const isVisible = (folder: string): boolean =>
      isWithin(folder, way) && !relative(folder, way).split(sep).some(isHidden);
    return (structural || way !== path || isSourcePath(path)) && editor.folders.some(isVisible);
  }

  function start(): void {
    const readAllOpen = (): void => documents.snapshots.forEach((snapshot) => editor.inBackground(readOpen(snapshot)));
    const refresh = afterPause(200, () => editor.inBackground(index.refresh()));
    index.changed.event(announce);
    documents.changed.event(afterPause(500, readAllOpen));
    documents.closed.event(({ path }) => unsaved.delete(path) && announce());
    editor.foldersChanged.event(refresh);
    editor.diskChanged.event((changes) => changes.some(canMatter) && refresh());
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
