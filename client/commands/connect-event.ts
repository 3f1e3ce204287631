import * as vscode from 'vscode';
import {
  BODY_TO_WRITE,
  ConnectEventRequest,
  EventSourcesRequest,
  type Connection,
  type EventSource,
  type SourceEvent,
} from '../../server/protocol.js';
import type { ActiveFile } from '../active-file.js';
import { positionOf } from '../bean-at.js';
import type { LanguageServer } from '../language-server.js';
import type { Row } from '../outline/rows.js';
import { applyAndShow, explain, explainNothing } from './outcome.js';
import { eventPicks, sourcePicks, targetPicks, type Pick } from './picks.js';

const BACK = Symbol('back');

/** Asks for a source, one of its events and a method, and has the server write the hookup. */
export async function connectEvent(server: LanguageServer, active: ActiveFile, row?: Row): Promise<void> {
  const { document } = active;
  const bean = row?.bean ?? (await active.beanAtCursor());
  if (!document || !bean) return explain(active.whyNoBeans);
  const uri = document.uri.toString();
  const position = positionOf(bean);
  const found = await vscode.window.withProgress(
    { location: vscode.ProgressLocation.Window, title: 'Looking for event sources' },
    () => server.request(EventSourcesRequest, { textDocument: { uri }, position }),
  );
  if (!found?.sources.length) {
    const reason = `${bean.name} has no field, getter or constructor parameter whose type has events.`;
    return explainNothing(server, document, reason);
  }
  const connection = await askConnection(found.bean, found.sources);
  if (!connection) return;
  const textDocument = { uri, version: found.version };
  const result = await server.request(ConnectEventRequest, { textDocument, position, ...connection });
  if ('refused' in result) return explain(result.refused);
  await applyAndShow(server, document, result.edit);
  if (connection.target.create) selectBodyOf(document, connection.target.method);
}

/** Selects the comment that stands for the body of a new method, so that typing replaces it. */
function selectBodyOf(document: vscode.TextDocument, method: string): void {
  const head = new RegExp(`(?<![\\w$.#])${method.replaceAll('$', '\\$')}\\(.*\\{\\s*(?=//)`, 'g');
  const text = document.getText();
  const match = [...text.matchAll(head)].find(({ index, 0: { length } }) =>
    text.startsWith(BODY_TO_WRITE, index + length),
  );
  const editor = vscode.window.activeTextEditor;
  if (!match || editor?.document !== document) return;
  const start = document.positionAt(match.index + match[0].length);
  editor.selection = new vscode.Selection(start, start.translate(0, BODY_TO_WRITE.length));
  editor.revealRange(editor.selection, vscode.TextEditorRevealType.InCenterIfOutsideViewport);
}

function askName(title: string, prompt: string, value: string, form: RegExp): Thenable<string | undefined> {
  const validateInput = (name: string): string | undefined => (form.test(name) ? undefined : `${prompt} is needed.`);
  return vscode.window.showInputBox({ title, prompt, value, validateInput });
}

async function askEvent(title: string, source: EventSource): Promise<SourceEvent | typeof BACK | undefined> {
  const event = await ask(title, 2, `The event of ${source.name}`, eventPicks(source));
  if (event === BACK || !event?.needsName) return event;
  const name = await askName(title, 'The name of the event', '', /^(?!\*$)./);
  if (name === undefined) return undefined;
  const words = name.match(/[\p{L}\p{N}]+/gu)?.map((word) => word[0]!.toUpperCase() + word.slice(1)) ?? [];
  const newMethod = event.newMethod && event.newMethod + words.join('');
  return source.events.find((known) => known.name === name) ?? { ...event, name, newMethod };
}

async function askTarget(
  title: string,
  bean: string,
  event: SourceEvent,
): Promise<Connection['target'] | typeof BACK | undefined> {
  const picks = targetPicks(event);
  const prompt = picks.length
    ? `The method to call on ${event.name}`
    : `No method of ${bean} or its fields fits ${event.name}`;
  const target = await ask(title, 3, prompt, picks);
  if (target === BACK || !target?.create) return target;
  const method = await askName(
    title,
    'A name for the method',
    target.method,
    /^#?[\p{ID_Start}_$][\p{ID_Continue}$]*$/u,
  );
  return method === undefined ? undefined : { ...target, method };
}

async function askConnection(bean: string, sources: readonly EventSource[]): Promise<Connection | undefined> {
  const title = `Connect Event in ${bean}`;
  let source: EventSource | undefined;
  let event: SourceEvent | undefined;
  for (;;) {
    if (!source) {
      const answer = await ask(title, 1, 'The source of the event', sourcePicks(sources));
      if (!answer || answer === BACK) return undefined;
      source = answer;
    } else if (!event) {
      const answer = await askEvent(title, source);
      if (!answer) return undefined;
      if (answer === BACK) source = undefined;
      else event = answer;
    } else {
      const answer = await askTarget(title, bean, event);
      if (answer !== BACK) return answer && { source: source.name, event: event.name, target: answer };
      event = undefined;
    }
  }
}

function ask<T>(title: string, step: number, prompt: string, items: Pick<T>[]): Promise<T | typeof BACK | undefined> {
  const picker = vscode.window.createQuickPick<Pick<T>>();
  Object.assign(picker, { title, step, totalSteps: 3, placeholder: prompt, items, matchOnDescription: true });
  picker.buttons = step > 1 ? [vscode.QuickInputButtons.Back] : [];
  return new Promise<T | typeof BACK | undefined>((resolve) => {
    picker.onDidAccept(() => picker.selectedItems[0] && resolve(picker.selectedItems[0].value));
    picker.onDidTriggerButton(() => resolve(BACK));
    picker.onDidHide(() => resolve(undefined));
    picker.show();
  }).finally(() => picker.dispose());
}
