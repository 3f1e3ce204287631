import { element } from './elements.js';

/** A doc comment as paragraphs, with what it has in backticks as code. All of it stays text. */
function paragraphsOf(comment: string): HTMLElement[] {
  const plain = comment.replace(/\{@link\w* +(?:[^\s|}]+[\s|]+(?=[^\s}]))?([^}]*)\}/g, '$1');
  return plain
    .split(/(?:^|\s)#{2,} |\n{2,}/)
    .filter((text) => text.trim())
    .map((text) => element('p', {}, ...text.split('`').map((part, at) => (at % 2 ? element('code', {}, part) : part))));
}

/** The pane under the rows, which describes the one that has the focus or was last clicked. */
export class Help {
  readonly element = element('footer', { className: 'help note' });

  show(heading: string, ...texts: (string | null | false)[]): void {
    const paragraphs = texts.flatMap((text) => (text ? paragraphsOf(text) : []));
    this.element.replaceChildren(element('h2', {}, heading), ...paragraphs);
    this.element.scrollTop = 0;
  }
}
