import * as vscode from 'vscode';
import { CodeActionRequest, type CodeAction, type Position } from 'vscode-languageserver-protocol';
import { FIX_ALL_KIND, GENERATOR_KINDS, type GeneratorWarnings } from '../../server/protocol.js';
import type { ActiveFile } from '../active-file.js';
import { positionOf } from '../bean-at.js';
import type { LanguageServer } from '../language-server.js';
import type { Row } from '../outline/rows.js';
import { rangeOf } from '../ranges.js';
import { accepts, applyAndShow, explain, explainNothing } from './outcome.js';

/** Those that need no question answered. */
type Generator = Exclude<keyof typeof GENERATOR_KINDS, 'eventSet'>;

const NEEDS: Record<Generator, string> = {
  accessors: 'a field that lacks accessors',
  indexed: 'a field or property that holds an array',
  bound: 'a property that is not bound yet',
  constrained: 'a property that is not constrained yet',
  json: 'a class that has neither toJSON nor fromJSON',
};

export const GENERATORS = Object.keys(NEEDS) as Generator[];

async function actionsAt(
  server: LanguageServer,
  document: vscode.TextDocument,
  position: Position,
  kind: string,
): Promise<CodeAction[]> {
  const actions = await server.request(CodeActionRequest.type, {
    textDocument: { uri: document.uri.toString() },
    range: { start: position, end: position },
    context: { diagnostics: [], only: [kind] },
  });
  return (actions ?? []).filter((action): action is CodeAction => 'kind' in action);
}

async function positionFor(generator: Generator, active: ActiveFile, row: Row | undefined): Promise<Position> {
  if (generator !== 'json') {
    return row?.location ? rangeOf(row.location.name).start : active.cursor;
  }
  const bean = row?.bean ?? (await active.beanAtCursor());
  return bean ? positionOf(bean) : active.cursor;
}

/** Runs one of the server's refactorings on an outline's row, or at the cursor. */
export async function generate(
  server: LanguageServer,
  active: ActiveFile,
  generator: Generator,
  row?: Row,
): Promise<void> {
  const { document } = active;
  if (!document) return explain(active.whyNoBeans);
  const position = await positionFor(generator, active, row);
  const [action] = await actionsAt(server, document, position, GENERATOR_KINDS[generator]);
  if (!action?.edit)
    return explainNothing(server, document, action?.disabled?.reason ?? `This needs ${NEEDS[generator]}.`);
  const { title, warnings } = (action.data as GeneratorWarnings | undefined) ?? { title: action.title };
  if (await accepts(title, warnings)) await applyAndShow(server, document, action.edit);
}

export async function fixAll(server: LanguageServer, active: ActiveFile): Promise<void> {
  const { document, cursor } = active;
  if (!document) return explain(active.whyNoBeans);
  const [action] = await actionsAt(server, document, cursor, FIX_ALL_KIND);
  if (action?.edit) await server.apply(action.edit);
  else explainNothing(server, document, action?.disabled?.reason ?? 'No problem in this file has an automatic fix.');
}
