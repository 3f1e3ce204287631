import type { SheetValue, ValueEditor } from '../../../server/protocol.js';
import { codicon, element } from './elements.js';

export interface Control {
  readonly element: HTMLElement;
  /** Shows a value, unless the user is typing another. `null` is for no value at all. */
  show(value: SheetValue | null): void;
}

export interface ControlOptions {
  /** The name that a screen reader gives it. */
  label: string;
  /** Stands where there is no value. */
  placeholder: string;
  commit: (value: SheetValue) => void;
}

function checkbox({ label, commit }: ControlOptions): Control {
  const input = element('input', { type: 'checkbox', ariaLabel: label, onchange: () => commit(input.checked) });
  return {
    element: element('span', { className: 'checkbox' }, input, codicon('check'), codicon('dash')),
    show(value) {
      input.checked = value === true;
      input.indeterminate = value === null;
    },
  };
}

function choice(choices: { label: string; value: string }[], { label, placeholder, commit }: ControlOptions): Control {
  const other = element('option', { disabled: true });
  const select = element(
    'select',
    { ariaLabel: label, onchange: () => commit(choices[select.selectedIndex]!.value) },
    ...choices.map((option) => element('option', {}, option.label || '""')),
    other,
  );
  return {
    element: element('span', { className: 'choice' }, select, codicon('chevron-down')),
    show(value) {
      const index = choices.findIndex((option) => option.value === value);
      other.hidden = index >= 0;
      other.textContent = index >= 0 ? '' : typeof value === 'string' ? value : placeholder;
      select.selectedIndex = index >= 0 ? index : choices.length;
    },
  };
}

/** Enter or leaving it commits; Escape drops what was typed. `data-draft` is set while that differs from the value. */
function textBox(box: HTMLInputElement | HTMLTextAreaElement, options: ControlOptions): Control {
  let shown = '';
  const settle = (text: string): void => {
    // Writing the same text again would move the caret.
    if (box.value !== text) box.value = text;
    shown = box.value;
    delete box.dataset.draft;
  };
  const commit = (): void => {
    if (box.value === shown) return;
    settle(box.value);
    options.commit(box.value);
  };
  box.ariaLabel = options.label;
  box.spellcheck = false;
  box.oninput = () => box.toggleAttribute('data-draft', box.value !== shown);
  box.onblur = commit;
  box.onkeydown = (event) => {
    if (event.isComposing) return;
    if (event.key === 'Escape') settle(shown);
    if (event.key !== 'Enter' || event.shiftKey) return;
    event.preventDefault();
    commit();
  };
  return {
    element: box,
    show(value) {
      box.placeholder = value === null ? options.placeholder : '';
      if (box.value === shown) settle(typeof value === 'string' ? value : '');
    },
  };
}

/** The picker takes only `#rrggbb`, and a canvas turns any CSS colour into that. */
function hexOf(color: string): string {
  const canvas = element('canvas', { width: 1, height: 1 }).getContext('2d')!;
  canvas.fillStyle = color;
  canvas.fillRect(0, 0, 1, 1);
  const channels = [...canvas.getImageData(0, 0, 1, 1).data.subarray(0, 3)];
  return `#${channels.map((channel) => channel.toString(16).padStart(2, '0')).join('')}`;
}

function color(options: ControlOptions): Control {
  const text = textBox(element('input', { type: 'text' }), options);
  const picker = element('input', {
    type: 'color',
    ariaLabel: `Pick a colour for ${options.label}`,
    onchange: () => options.commit(picker.value),
  });
  return {
    element: element('span', { className: 'color' }, picker, text.element),
    show(value) {
      text.show(value);
      picker.value = hexOf(typeof value === 'string' ? value : '');
    },
  };
}

export function singleControl(editor: Exclude<ValueEditor, { kind: 'list' }>, options: ControlOptions): Control {
  switch (editor.kind) {
    case 'checkbox':
      return checkbox(options);
    case 'choice':
      return choice(editor.choices, options);
    case 'color':
      return color(options);
    case 'number':
      // A number input would drop `0xff` and `1_000`, and swallow a wrong value that deserves a reason.
      return textBox(element('input', { type: 'text', inputMode: 'decimal' }), options);
    case 'text':
      // An input would drop line breaks.
      return textBox(element('textarea', { rows: 1, wrap: 'off' }), options);
  }
}
