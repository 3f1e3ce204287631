import type { Sheet } from '../../../server/protocol.js';
import type { FromWebview, Subject, ToWebview } from '../messages.js';
import { BeanSheet } from './bean-sheet.js';
import { element, focusEditorIn } from './elements.js';

declare function acquireVsCodeApi(): { postMessage(message: FromWebview): void };

const extension = acquireVsCodeApi();
const main = document.querySelector('main')!;
const unsettled = new Map<number, (refusal: string | null) => void>();
let tickets = 0;
let current: BeanSheet | undefined;
let lastFocused: HTMLElement | undefined;

const subjectOf = ({ name, location, version }: Sheet): Subject => ({ name, location, version });

function replace(content: HTMLElement): void {
  // What was being typed is committed to the bean that it was typed for.
  (document.activeElement as HTMLElement | null)?.blur();
  main.replaceChildren(content);
}

function show(sheet: Sheet): void {
  if (current?.sheet.name === sheet.name && current.sheet.location.uri === sheet.location.uri) {
    return current.update(sheet);
  }
  const view: BeanSheet = new BeanSheet(sheet, {
    reveal: (location) => extension.postMessage({ type: 'reveal', location }),
    set: (property, value) =>
      new Promise((settle) => {
        unsettled.set(++tickets, settle);
        extension.postMessage({ type: 'set', ticket: tickets, subject: subjectOf(view.sheet), property, value });
      }),
  });
  current = view;
  replace(view.element);
}

window.addEventListener('message', ({ data: message }: MessageEvent<ToWebview>) => {
  switch (message.type) {
    case 'sheet':
      return show(message.sheet);
    case 'empty':
      current = undefined;
      return replace(element('p', { className: 'empty' }, message.reason));
    case 'settled':
      unsettled.get(message.ticket)?.(message.refusal);
      return void unsettled.delete(message.ticket);
    case 'focus':
      return lastFocused?.isConnected ? lastFocused.focus() : focusEditorIn(main.querySelector('.property') ?? main);
  }
});

main.addEventListener('focusin', ({ target }) => (lastFocused = target as HTMLElement));

// Undo belongs to a text box while the user types in it, and otherwise to the source file.
document.addEventListener('keydown', (event) => {
  const key = event.key.toLowerCase();
  if (!current || !(event.ctrlKey || event.metaKey) || event.altKey || (key !== 'z' && key !== 'y')) return;
  if (document.activeElement?.hasAttribute('data-draft')) return;
  event.preventDefault();
  event.stopPropagation();
  extension.postMessage({ type: key === 'y' || event.shiftKey ? 'redo' : 'undo', subject: subjectOf(current.sheet) });
});

extension.postMessage({ type: 'ready' });
