type Child = Node | string | false | null | undefined;

/** The only way that the sheet makes markup. A string among the children becomes a text node. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<Omit<HTMLElementTagNameMap[Tag], 'innerHTML' | 'outerHTML'>> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children.filter((child): child is Node | string => Boolean(child)));
  return made;
}

export function codicon(name: string): HTMLElement {
  return element('span', { className: `codicon codicon-${name}`, ariaHidden: 'true' });
}

export function iconButton(icon: string, label: string, onclick: () => void): HTMLButtonElement {
  return element('button', { className: 'icon-button', title: label, ariaLabel: label, onclick }, codicon(icon));
}

export function link(text: string, title: string, onclick: () => void): HTMLButtonElement {
  return element('button', { className: 'link', role: 'link', title, onclick }, text);
}

/** Like `replaceChildren`, but a child that stays is not taken out, which would cost it the focus. */
export function arrange(parent: Element, children: readonly Element[]): void {
  const wanted = new Set(children);
  for (const child of [...parent.children]) if (!wanted.has(child)) child.remove();
  let next = parent.firstElementChild;
  for (const child of children) {
    if (child === next) next = next.nextElementSibling;
    else parent.insertBefore(child, next);
  }
}

export function focusEditorIn(parent: Element | undefined): void {
  const editors = parent?.querySelectorAll<HTMLElement>('textarea, select, input:not([type=color]), .add') ?? [];
  const editor = [...editors].find((candidate) => candidate.checkVisibility());
  (editor ?? parent?.querySelector<HTMLElement>('summary, button'))?.focus();
}
