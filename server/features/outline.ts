import { isDeepStrictEqual } from 'node:util';
import type { Introspection } from '../../eslint-plugin/introspect/schema.js';
import type { GoodAnalysis } from '../documents.js';
import { OutlineChangedNotification, OutlineRequest } from '../protocol.js';
import type { Services } from '../services.js';
import { within } from '../timing.js';
import { followingEdits } from './moved-outline.js';

/** How long an answer waits for a worker that is up and running, rather than go without what other files add. */
export const PATIENCE = 1000;

export function ownOutlineOf(
  { documents }: Pick<Services, 'documents'>,
  analysis: GoodAnalysis,
): Promise<Introspection> {
  return documents.ask(analysis, 'outline', undefined);
}

/** Whether a class extends something that only another file can show. */
export function hasUnseenBase({ parsed, setup }: GoodAnalysis): boolean {
  return setup.crossFile && parsed.hasUnseenBase;
}

/** With what is inherited from other files, as far as that is known now. */
export async function outlineOf(services: Services, analysis: GoodAnalysis): Promise<Introspection> {
  return services.followUps.outlineOf(analysis) ?? ownOutlineOf(services, analysis);
}

export function serveOutline(services: Services): void {
  const { editor, documents, followUps } = services;
  const served = new Map<string, { version: number; outline: Introspection }>();

  editor.connection.onRequest(OutlineRequest, async ({ textDocument: { uri }, followsEdits }, token) => {
    let analysis = await documents.lastGoodOf(uri, token);
    // Otherwise the inherited members would vanish at each keystroke, and come back a moment later.
    if (analysis && hasUnseenBase(analysis) && followUps.isWarm(uri) && followUps.outlineOf(analysis) === undefined) {
      await within(PATIENCE, followUps.hurry(uri));
      analysis = await documents.lastGoodOf(uri, token);
    }
    if (!analysis) return { schemaVersion: 1, beans: [] } satisfies Introspection;
    const outline = await outlineOf(services, analysis);
    served.set(uri, { version: analysis.snapshot.version, outline });
    return followsEdits ? followingEdits(documents, analysis, outline).outline : outline;
  });

  async function announceChange(uri: string): Promise<void> {
    const analysis = served.has(uri) ? await documents.lastGoodOf(uri) : undefined;
    const last = served.get(uri);
    if (!analysis || last?.version !== analysis.snapshot.version) return;
    if (isDeepStrictEqual(last.outline, await outlineOf(services, analysis)) || served.get(uri) !== last) return;
    served.delete(uri);
    await editor.connection.sendNotification(OutlineChangedNotification, { uri });
  }

  followUps.arrived.event((uri) => editor.inBackground(announceChange(uri)));
  documents.changed.event(({ uri }) => editor.inBackground(announceChange(uri)));
  documents.closed.event(({ uri }) => served.delete(uri));
}
