import { basename, relative, sep } from 'node:path';
import { isSourcePath, isWithin } from '../disk.js';
import type { DiskChange } from '../editor.js';
import { ToolboxChangedNotification, ToolboxRequest, type Toolbox } from '../protocol.js';
import type { Services } from '../services.js';
import { afterPause, atMostEvery } from '../timing.js';
import { isHidden } from './source-files.js';
import { WorkspaceIndex } from './workspace-index.js';

/** Nothing is read until a client first asks. From then on, it is told when the answer would be another. */
export function serveToolbox({ editor, host, documents }: Services): void {
  const index = new WorkspaceIndex(editor, host);
  let isStarted = false;
  /** The last answer, as JSON, until the client has been told that it is out of date. */
  let served: string | undefined;

  async function toolbox(): Promise<Toolbox> {
    const unsaved = new Map<string, Toolbox['beans']>();
    for (const { uri, path } of documents.snapshots) {
      const analysis = index.files.has(path) ? await documents.lastGoodOf(uri) : undefined;
      if (analysis) unsaved.set(path, await documents.ask(analysis, 'toolboxBeansOf', undefined));
    }
    const beans = [...index.files.keys()].sort().flatMap((path) => unsaved.get(path) ?? index.files.get(path)!.beans);
    return { beans, complete: index.isComplete };
  }

  async function announceChange(): Promise<void> {
    if (served === undefined || served === JSON.stringify(await toolbox())) return;
    served = undefined;
    await editor.connection.sendNotification(ToolboxChangedNotification, {});
  }

  function canMatter({ path, structural }: DiskChange): boolean {
    const way = basename(path) === '.gitignore' ? path.slice(0, -'.gitignore'.length) : path;
    const isVisible = (folder: string): boolean =>
      isWithin(folder, way) && !relative(folder, way).split(sep).some(isHidden);
    return (structural || way !== path || isSourcePath(path)) && editor.folders.some(isVisible);
  }

  function start(): void {
    const announce = (): void => editor.inBackground(announceChange());
    const announceAfterTyping = afterPause(500, announce);
    const refresh = afterPause(200, () => editor.inBackground(index.refresh()));
    index.changed.event(atMostEvery(300, announce));
    documents.changed.event(announceAfterTyping);
    documents.closed.event(announceAfterTyping);
    editor.foldersChanged.event(refresh);
    editor.diskChanged.event((changes) => changes.some(canMatter) && refresh());
    editor.inBackground(index.refresh());
  }

  editor.connection.onRequest(ToolboxRequest, async () => {
    if (!isStarted) start();
    isStarted = true;
    const answer = await toolbox();
    served = JSON.stringify(answer);
    return answer;
  });
}
