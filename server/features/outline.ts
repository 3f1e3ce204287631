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

const typedOutlines = new WeakMap<GoodAnalysis, Promise<Introspection>>();
const enrichedOutlines = new WeakSet<Introspection>();

const countOfEvents = ({ beans }: Introspection): number => beans.reduce((sum, { events }) => sum + events.length, 0);

/** With what other files add, as far as that is known now: inherited members, and events whose types are imported. */
export async function outlineOf(services: Services, analysis: GoodAnalysis): Promise<Introspection> {
  const inherited = services.followUps.outlineOf(analysis);
  if (inherited) return inherited;
  const own = await ownOutlineOf(services, analysis);
  if (inherited === undefined || own.beans.length === 0 || !/\b(import|require)\b/.test(analysis.snapshot.text))
    return own;
  // A worker that fails here has failed the follow-up too, which says so.
  const asked = typedOutlines.get(analysis) ?? services.project.ask(analysis, 'outline', undefined).catch(() => own);
  typedOutlines.set(analysis, asked);
  const typed = await within(PATIENCE, asked);
  if (!typed || countOfEvents(typed) <= countOfEvents(own)) return own;
  enrichedOutlines.add(typed);
  return typed;
}

export function serveOutline(services: Services): void {
  const { editor, documents, followUps } = services;
  const served = new Map<string, { version: number; outline: Introspection }>();
  /** The documents whose outline has had more events than the file alone shows. */
  const enriched = new Set<string>();

  editor.connection.onRequest(OutlineRequest, async ({ textDocument: { uri }, followsEdits }, token) => {
    let analysis = await documents.lastGoodOf(uri, token);
    // Otherwise the inherited members would vanish at each keystroke, and come back a moment later.
    const needsMore = analysis && (hasUnseenBase(analysis) || enriched.has(uri));
    if (analysis && needsMore && followUps.isWarm(uri) && followUps.outlineOf(analysis) === undefined) {
      await within(PATIENCE, followUps.hurry(uri));
      analysis = await documents.lastGoodOf(uri, token);
    }
    if (!analysis) return { schemaVersion: 1, beans: [] } satisfies Introspection;
    const outline = await outlineOf(services, analysis);
    if (enrichedOutlines.has(outline)) enriched.add(uri);
    served.set(uri, { version: analysis.snapshot.version, outline });
    return followsEdits ? followingEdits(documents, analysis, outline).outline : outline;
  });

  async function announceChange(uri: string): Promise<void> {
    const analysis = served.has(uri) ? await documents.lastGoodOf(uri) : undefined;
    if (analysis) typedOutlines.delete(analysis);
    const last = served.get(uri);
    if (!analysis || last?.version !== analysis.snapshot.version) return;
    if (isDeepStrictEqual(last.outline, await outlineOf(services, analysis)) || served.get(uri) !== last) return;
    served.delete(uri);
    await editor.connection.sendNotification(OutlineChangedNotification, { uri });
  }

  followUps.arrived.event((uri) => editor.inBackground(announceChange(uri)));
  documents.changed.event(({ uri }) => editor.inBackground(announceChange(uri)));
  documents.closed.event(({ uri }) => {
    served.delete(uri);
    enriched.delete(uri);
  });
}
