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

/** The default property leads, even if it is for experts. */
export function sectionsOf(rows: readonly SheetRow[]): { plain: SheetRow[]; expert: SheetRow[] } {
  const rest = rows.filter(({ isDefault }) => !isDefault);
  return {
    plain: [...rows.filter(({ isDefault }) => isDefault), ...rest.filter(({ expert }) => !expert)],
    expert: rest.filter(({ expert }) => expert),
  };
}

/** Of plain data, as messages hold. */
export function isSame(a: unknown, b: unknown): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}
