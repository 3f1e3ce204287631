import type { Location } from 'vscode-languageserver-protocol';
import type { Sheet, SheetRow } from '../../../server/protocol.js';
import { isSame, sectionsOf } from '../values.js';
import { arrange, codicon, element, focusEditorIn, link } from './elements.js';
import { Help } from './help.js';
import { PropertyRow, type Host } from './property-row.js';

const headingOf = ({ displayName, description, customizer }: Sheet): unknown => [
  displayName,
  description,
  customizer?.name,
  Boolean(customizer?.location),
];

/** Rows under a heading that folds them. */
function fold(title: string): { element: HTMLDetailsElement; fill(rows: HTMLElement[]): HTMLElement[] } {
  const [holder, count] = [element('div'), element('span', { className: 'count' })];
  const summary = element('summary', {}, codicon('chevron-right'), element('span', {}, title), count);
  const details = element('details', {}, summary, holder);
  return {
    element: details,
    fill(rows) {
      arrange(holder, rows);
      count.textContent = String(rows.length);
      return rows.length > 0 ? [details] : [];
    },
  };
}

/** The sheet of one bean, through all its changes. */
export class BeanSheet {
  readonly element = element('div', { className: 'sheet' });
  #sheet: Sheet;
  #rows = new Map<string, PropertyRow>();
  #header: HTMLElement;
  readonly #plain = element('div');
  readonly #body = element('div', { className: 'rows' });
  readonly #expert = fold('Expert');
  readonly #readOnly = fold('Read-only');
  readonly #help = new Help();
  readonly #none = element('p', { className: 'empty' }, 'This bean has no properties to show.');

  constructor(
    sheet: Sheet,
    private readonly host: Host,
  ) {
    this.#sheet = sheet;
    this.#header = this.#buildHeader();
    this.#readOnly.element.open = sheet.rows.every(({ editor }) => editor === null);
    this.update(sheet);
  }

  get sheet(): Sheet {
    return this.#sheet;
  }

  update(sheet: Sheet): void {
    const isSameHeading = isSame(headingOf(sheet), headingOf(this.#sheet));
    this.#sheet = sheet;
    if (!isSameHeading) this.#header = this.#buildHeader();

    const before = this.#rows;
    const focused = [...before].find(([, row]) => row.element.contains(document.activeElement));
    this.#rows = new Map(
      sheet.rows.map((row) => {
        const existing = before.get(row.name);
        return [row.name, existing?.update(row) ? existing : new PropertyRow(row, this.host, this.#help)];
      }),
    );
    const elementOf = ({ name }: SheetRow): HTMLElement => this.#rows.get(name)!.element;
    const { plain, expert, readOnly } = sectionsOf(sheet.rows);
    arrange(this.#plain, sheet.rows.length > 0 ? plain.map(elementOf) : [this.#none]);
    const folds = [...this.#expert.fill(expert.map(elementOf)), ...this.#readOnly.fill(readOnly.map(elementOf))];
    arrange(this.#body, [this.#header, this.#plain, ...folds]);
    arrange(this.element, [this.#body, this.#help.element]);
    if (focused && !focused[1].element.isConnected && document.hasFocus()) {
      focusEditorIn(this.#rows.get(focused[0])?.element);
    }
  }

  #buildHeader(): HTMLElement {
    const { name, displayName, description, customizer } = this.#sheet;
    const linkTo = (text: string, target: string, locate: () => Location | null | undefined): HTMLElement =>
      link(text, `Go to ${target}`, () => {
        const location = locate();
        if (location) this.host.reveal(location);
      });
    const customizerLink = customizer?.location
      ? linkTo(customizer.name, customizer.name, () => this.#sheet.customizer?.location)
      : `${customizer?.name} (not found)`;
    const title = linkTo(displayName ?? name, name, () => this.#sheet.location);
    const describe = (): void => this.#help.show(name, description ?? 'Select a property to read about it.');
    describe();
    return element(
      'header',
      { onclick: describe },
      element('h1', {}, codicon('symbol-class'), title),
      customizer && element('p', { className: 'note' }, 'Customizer: ', customizerLink),
    );
  }
}
