import * as vscode from 'vscode';
import { AddEventSetRequest } from '../../server/protocol.js';
import type { ActiveFile } from '../active-file.js';
import { positionOf } from '../bean-at.js';
import type { LanguageServer } from '../language-server.js';
import type { Row } from '../outline/rows.js';
import { accepts, applyAndShow, explain } from './outcome.js';

const KINDS = [
  { label: 'Multicast', description: 'any number of listeners', unicast: false },
  { label: 'Unicast', description: 'a second listener is refused', unicast: true },
];

/** Unlike the refactoring, which has no way to ask, this lets the user name the event. */
export async function addEventSet(server: LanguageServer, active: ActiveFile, row?: Row): Promise<void> {
  const { document } = active;
  const bean = row?.bean ?? (await active.beanAtCursor());
  if (!document || !bean) return explain(active.whyNoBeans);
  const textDocument = { uri: document.uri.toString(), version: document.version };
  const title = `Generate Event Set in ${bean.name}`;
  const prompt = 'The name of the event: tick gives addTickListener and removeTickListener.';
  const name = (await vscode.window.showInputBox({ title, prompt }))?.trim();
  const kind = name ? await vscode.window.showQuickPick(KINDS, { title }) : undefined;
  if (!name || !kind) return;
  const params = { textDocument, position: positionOf(bean), name, unicast: kind.unicast };
  const result = await server.request(AddEventSetRequest, params);
  if ('refused' in result) return explain(result.refused);
  if (await accepts(title, result.warnings)) await applyAndShow(server, document, result.edit);
}
