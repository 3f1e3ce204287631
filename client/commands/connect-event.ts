import * as vscode from 'vscode';
import { ConnectEventRequest, EventSourcesRequest, type EventSource, type EventTarget } from '../../server/protocol.js';
import type { ActiveFile } from '../active-file.js';
import { positionOf } from '../bean-at.js';
import type { LanguageServer } from '../language-server.js';
import type { Row } from '../outline/rows.js';
import { applyAndShow, explain, explainNothing } from './outcome.js';
import { eventPicks, sourcePicks, targetPicks, type Pick, type SourceEvent } from './picks.js';

const BACK = Symbol('back');

interface Connection {
  source: EventSource;
  event: SourceEvent;
  target: EventTarget;
}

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
    const reason = `${bean.name} has no field or constructor parameter whose type has an event set.`;
    return explainNothing(server, document, reason);
  }
  const connection = await askConnection(found.bean, found.sources);
  if (!connection) return;
  const { source, event, target } = connection;
  const result = await server.request(ConnectEventRequest, {
    textDocument: { uri, version: found.version },
    position,
    source: source.name,
    event: event.name,
    target: { field: target.field, method: target.method },
  });
  return 'refused' in result ? explain(result.refused) : applyAndShow(server, document, result.edit);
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
      const answer = await ask(title, 2, `The event of ${source.name}`, eventPicks(source));
      if (!answer) return undefined;
      if (answer === BACK) source = undefined;
      else event = answer;
    } else {
      const prompt = event.targets.length
        ? `The method to call on ${event.name}`
        : `No method of ${bean} or its fields fits ${event.name}`;
      const answer = await ask(title, 3, prompt, targetPicks(event));
      if (answer !== BACK) return answer && { source, event, target: answer };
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
