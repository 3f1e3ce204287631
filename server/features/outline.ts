import { isDeepStrictEqual } from 'node:util';
import { beansOf } from '../../eslint-plugin/analysis/classes/bean.js';
import { lineageOf } from '../../eslint-plugin/analysis/classes/inheritance.js';
import { lazy } from '../../eslint-plugin/analysis/lazy.js';
import { describeFile } from '../../eslint-plugin/introspect/describe.js';
import type { Introspection } from '../../eslint-plugin/introspect/schema.js';
import type { GoodAnalysis } from '../documents.js';
import { OutlineChangedNotification, OutlineRequest } from '../protocol.js';
import type { Services } from '../services.js';
import { within } from '../timing.js';

/** How long an answer waits for a worker that is up and running, rather than go without what other files add. */
export const PATIENCE = 1000;

export const ownOutlineOf = lazy(({ model }: GoodAnalysis) => describeFile(model.file));

/** Whether a class extends something that only another file can show. */
export function hasUnseenBase({ model, setup }: GoodAnalysis): boolean {
  return setup.crossFile && beansOf(model.file).some((bean) => lineageOf(bean).unseenBase);
}

/** With what is inherited from other files, as far as that is known now. */
export function outlineOf({ followUps }: Services, analysis: GoodAnalysis): Introspection {
  return followUps.outlineOf(analysis) ?? ownOutlineOf(analysis);
}

export function serveOutline(services: Services): void {
  const { editor, documents, followUps } = services;
  const served = new Map<string, { version: number; outline: Introspection }>();

  editor.connection.onRequest(OutlineRequest, async ({ textDocument: { uri } }, token) => {
    let analysis = await documents.lastGoodOf(uri, token);
    // Otherwise the inherited members would vanish at each keystroke, and come back a moment later.
    if (analysis && hasUnseenBase(analysis) && followUps.isWarm(uri) && followUps.outlineOf(analysis) === undefined) {
      await within(PATIENCE, followUps.hurry(uri));
      analysis = await documents.lastGoodOf(uri, token);
    }
    if (!analysis) return { schemaVersion: 1, beans: [] } satisfies Introspection;
    const outline = outlineOf(services, analysis);
    served.set(uri, { version: analysis.snapshot.version, outline });
    return outline;
  });

  async function announceChange(uri: string): Promise<void> {
    const analysis = served.has(uri) ? await documents.lastGoodOf(uri) : undefined;
    const last = served.get(uri);
    if (!analysis || last?.version !== analysis.snapshot.version) return;
    if (isDeepStrictEqual(last.outline, outlineOf(services, analysis))) return;
    served.delete(uri);
    await editor.connection.sendNotification(OutlineChangedNotification, { uri });
  }

  followUps.arrived.event((uri) => editor.inBackground(announceChange(uri)));
  documents.changed.event(({ uri }) => editor.inBackground(announceChange(uri)));
  documents.closed.event(({ uri }) => served.delete(uri));
}
