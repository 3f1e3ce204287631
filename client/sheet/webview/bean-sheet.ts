import type { Location } from 'vscode-languageserver-protocol';
import type { Sheet, SheetRow } from '../../../server/protocol.js';
import { isSame, sectionsOf } from '../values.js';
import { arrange, codicon, element, focusEditorIn, link } from './elements.js';
import { PropertyRow, type Host } from './property-row.js';

const headingOf = ({ displayName, description, customizer }: Sheet): unknown => [
  displayName,
  description,
  customizer?.name,
  Boolean(customizer?.location),
];

/** The sheet of one bean, through all its changes. */
export class BeanSheet {
  readonly element = element('div');
  #sheet: Sheet;
  #rows = new Map<string, PropertyRow>();
  #header: HTMLElement;
  readonly #plain = element('div');
  readonly #expert = element('div');
  readonly #none = element('p', { className: 'empty' }, 'This bean has no properties to show.');
  readonly #details = element('details', {}, element('summary', {}, codicon('chevron-right'), 'Expert'), this.#expert);

  constructor(
    sheet: Sheet,
    private readonly host: Host,
  ) {
    this.#sheet = sheet;
    this.#header = this.#buildHeader();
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
        return [row.name, existing?.update(row) ? existing : new PropertyRow(row, this.host)];
      }),
    );
    const elementOf = ({ name }: SheetRow): HTMLElement => this.#rows.get(name)!.element;
    const { plain, expert } = sectionsOf(sheet.rows);
    arrange(this.#plain, sheet.rows.length > 0 ? plain.map(elementOf) : [this.#none]);
    arrange(this.#expert, expert.map(elementOf));
    arrange(this.element, [this.#header, this.#plain, ...(expert.length > 0 ? [this.#details] : [])]);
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
    return element(
      'header',
      {},
      element('h1', {}, codicon('symbol-class'), title),
      description && element('p', { className: 'note' }, description),
      customizer && element('p', { className: 'note' }, 'Customizer: ', customizerLink),
    );
  }
}
