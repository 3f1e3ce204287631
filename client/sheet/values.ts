import type { SheetRow, SheetValue, ValueEditor } from '../../server/protocol.js';

/** What a list's new item starts as. */
export function blankValue(editor: ValueEditor): SheetValue {
  switch (editor.kind) {
    case 'checkbox':
      return false;
    case 'number':
      return '0';
    case 'text':
      return '';
    case 'color':
      return '#000000';
    case 'choice':
      return editor.choices[0]?.value ?? '';
    case 'list':
      return [];
  }
}

export function moved<T>(items: readonly T[], from: number, to: number): T[] {
  if (to < 0 || to >= items.length) return [...items];
  return items.toSpliced(from, 1).toSpliced(to, 0, items[from]!);
}

/**
 * What can be edited comes first: the default property, even if it is for experts, then the class's own, then those
 * that it inherits. The rest is folded.
 */
export function sectionsOf(rows: readonly SheetRow[]): Record<'plain' | 'expert' | 'readOnly', SheetRow[]> {
  const rank = ({ isDefault, inheritedFrom }: SheetRow): number => (isDefault ? 0 : inheritedFrom ? 2 : 1);
  const ordered = rows.toSorted((a, b) => rank(a) - rank(b));
  const editable = ordered.filter(({ editor }) => editor !== null);
  return {
    plain: editable.filter(({ isDefault, expert }) => isDefault || !expert),
    expert: editable.filter(({ isDefault, expert }) => !isDefault && expert),
    readOnly: ordered.filter(({ editor }) => editor === null),
  };
}

/** A list on one line. */
export function summaryOf(value: SheetValue): string {
  return Array.isArray(value) ? `[${value.map(summaryOf).join(', ')}]` : String(value);
}

/** Of plain data, as messages hold. */
export function isSame(a: unknown, b: unknown): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}
