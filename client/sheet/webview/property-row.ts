import type { Location } from 'vscode-languageserver-protocol';
import type { SheetRow, SheetValue } from '../../../server/protocol.js';
import { isSame } from '../values.js';
import type { Control } from './controls.js';
import { element, link } from './elements.js';
import type { Help } from './help.js';
import { rowControlFor } from './list.js';

export interface Host {
  /** Resolves with the reason for a refusal, or with `null`. */
  set(property: string, value: SheetValue): Promise<string | null>;
  reveal(location: Location): void;
}

let rowCount = 0;

/** All of a row that is built once. The source of an editable default is shown only where there is no value. */
function shapeOf({ editor, source, value, ...row }: SheetRow): unknown {
  return { ...row, editor, location: null, source: editor && (value !== null || !source) ? null : source };
}

/** One property. It lives on while its shape stays the same, so that an update takes neither focus nor typing. */
export class PropertyRow {
  readonly element: HTMLElement;
  #row: SheetRow;
  #unsettled = 0;
  #isRefused = false;
  readonly #control: Control | undefined;
  readonly #refusal = element('p', { className: 'refusal', role: 'alert', id: `refusal-${++rowCount}` });
  readonly #note: HTMLElement;

  constructor(
    row: SheetRow,
    private readonly host: Host,
    help: Help,
  ) {
    this.#row = row;
    const { name, type, editor, source, description, inheritedFrom, readOnlyReason } = row;
    const label = row.displayName ?? name;
    const reveal = (): void => host.reveal(this.#row.location);
    const commit = (value: SheetValue): void => void this.#commit(value);
    this.#control = editor ? rowControlFor(editor, { label, placeholder: source ?? 'no default', commit }) : undefined;
    const notes = [!editor && readOnlyReason, description, inheritedFrom && `From ${inheritedFrom}.`];
    // For screen readers. Everyone else reads it in the help pane.
    this.#note = element('p', { hidden: true, id: `note-${rowCount}` }, notes.filter(Boolean).join(' '));
    const title = type ? `${name}: ${type}` : name;
    this.element = element(
      'div',
      {
        className: `property ${row.isDefault ? 'default' : ''}`,
        onkeydown: ({ key }) => void (key === 'Escape' && this.#isRefused && this.#showSource()),
      },
      element('span', { className: 'name', title: row.isDefault ? `${title} (the default property)` : title }, label),
      element(
        'div',
        { className: 'value' },
        this.#control?.element ?? link(source ?? 'Go to source', `Go to the source of ${label}`, reveal),
      ),
      this.#refusal,
      this.#note,
    );
    for (const event of ['focusin', 'click']) this.element.addEventListener(event, () => help.show(title, ...notes));
    this.#showSource();
  }

  /** Takes a newer state of its property, if it can show that without being built again. */
  update(row: SheetRow): boolean {
    const isFirstValue = row.value !== null && this.#row.value === null;
    const before = isFirstValue ? { ...this.#row, value: row.value } : this.#row;
    if (!isSame(shapeOf(row), shapeOf(before))) return false;
    const hasChanged = !isSame(row.value, this.#row.value);
    this.#row = row;
    if (hasChanged && this.#unsettled === 0) this.#showSource();
    return true;
  }

  async #commit(value: SheetValue): Promise<void> {
    this.#unsettled++;
    const refusal = await this.host.set(this.#row.name, value);
    if (--this.#unsettled > 0) return;
    // Refused text stays, to be corrected. A box or a choice has nothing to correct, and must not misstate the source.
    const { kind } = this.#row.editor!;
    if (refusal === null || kind === 'checkbox' || kind === 'choice') this.#control?.show(this.#row.value);
    this.#showRefusal(refusal);
  }

  #showSource(): void {
    this.#control?.show(this.#row.value);
    this.#showRefusal(null);
  }

  #showRefusal(reason: string | null): void {
    this.#isRefused = reason !== null;
    this.#refusal.textContent = reason;
    for (const input of this.element.querySelectorAll('input, textarea, select')) {
      input.ariaInvalid = String(this.#isRefused);
      input.setAttribute('aria-describedby', `${this.#refusal.id} ${this.#note.id}`);
    }
  }
}
