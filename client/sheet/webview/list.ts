import type { SheetValue, ValueEditor } from '../../../server/protocol.js';
import { blankValue, moved, summaryOf } from '../values.js';
import { singleControl, type Control, type ControlOptions } from './controls.js';
import { codicon, element, focusEditorIn, iconButton } from './elements.js';

function controlFor(editor: ValueEditor, options: ControlOptions): Control {
  return editor.kind === 'list' ? list(editor.item, options) : singleControl(editor, options);
}

/** A list takes one line too, until it is unfolded. */
export function rowControlFor(editor: ValueEditor, options: ControlOptions): Control {
  const control = controlFor(editor, options);
  if (editor.kind !== 'list') return control;
  const text = element('span');
  const summary = element('summary', { ariaLabel: `Items of ${options.label}` }, codicon('chevron-right'), text);
  return {
    element: element('details', { className: 'items' }, summary, control.element),
    show(value) {
      text.textContent = value === null ? options.placeholder : summaryOf(value);
      control.show(value);
    },
  };
}

interface Slot {
  element: HTMLElement;
  control: Control;
  up: HTMLButtonElement;
  down: HTMLButtonElement;
}

/** Slots stay where they are and the values move through them. Every change commits the whole list. */
function list(itemEditor: ValueEditor, { label, placeholder, commit }: ControlOptions): Control {
  let items: SheetValue[] = [];
  const slots: Slot[] = [];
  const holder = element('ol');

  function show(value: SheetValue | null): void {
    items = Array.isArray(value) ? value : [];
    for (const slot of slots.splice(items.length)) slot.element.remove();
    items.forEach((item, index) => {
      const slot = (slots[index] ??= slotAt(index));
      slot.control.show(item);
      slot.up.disabled = index === 0;
      slot.down.disabled = index === items.length - 1;
    });
  }

  function change(next: SheetValue[], focusAt: number): void {
    show(next);
    commit(next);
    if (slots[focusAt]) focusEditorIn(slots[focusAt].element);
    else add.focus();
  }

  function move(from: number, to: number, button?: 'up' | 'down'): void {
    if (to < 0 || to >= items.length) return;
    // Leaving a text box commits it, and that must happen while its slot still holds its item.
    (document.activeElement as HTMLElement | null)?.blur();
    change(moved(items, from, to), to);
    if (button) slots[to]![button].focus();
  }

  function slotAt(index: number): Slot {
    const name = `${label}, item ${index + 1}`;
    const control = controlFor(itemEditor, {
      label: name,
      placeholder,
      commit: (value) => commit((items = items.with(index, value))),
    });
    const up = iconButton('arrow-up', `Move up: ${name}`, () => move(index, index - 1, 'up'));
    const down = iconButton('arrow-down', `Move down: ${name}`, () => move(index, index + 1, 'down'));
    const remove = iconButton('close', `Remove: ${name}`, () =>
      change(items.toSpliced(index, 1), Math.min(index, items.length - 2)),
    );
    const onkeydown = (event: KeyboardEvent): void => {
      if (!event.altKey || (event.key !== 'ArrowUp' && event.key !== 'ArrowDown')) return;
      event.preventDefault();
      event.stopPropagation();
      move(index, event.key === 'ArrowUp' ? index - 1 : index + 1);
    };
    const item = holder.appendChild(element('li', { onkeydown }, control.element, up, down, remove));
    return { element: item, control, up, down };
  }

  const onclick = (): void => change([...items, blankValue(itemEditor)], items.length);
  const add = element('button', { className: 'add', ariaLabel: `Add to ${label}`, onclick }, codicon('add'), 'Add');
  return { element: element('div', { className: 'list', role: 'group', ariaLabel: label }, holder, add), show };
}
