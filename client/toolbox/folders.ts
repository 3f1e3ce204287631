import type { ToolboxBean } from '../../server/protocol.js';

export interface Folder {
  id: string;
  /** A folder whose only entry is another is joined to it, as in `src/widgets`. */
  label: string;
  entries: Entry[];
}

export interface Tool {
  id: string;
  bean: ToolboxBean;
}

export type Entry = Folder | Tool;

interface Draft {
  folders: Map<string, Draft>;
  beans: ToolboxBean[];
}

const byName = new Intl.Collator('en', { numeric: true }).compare;

export const labelOf = (bean: ToolboxBean): string => bean.displayName ?? bean.name;

function entriesOf({ folders, beans }: Draft, parentId: string): Entry[] {
  const subfolders = [...folders].map(([name, draft]): Folder => {
    const id = `${parentId}/${name}`;
    const entries = entriesOf(draft, id);
    const [only] = entries;
    if (entries.length === 1 && only && 'entries' in only) return { ...only, label: `${name}/${only.label}` };
    return { id, label: name, entries };
  });
  const uses = new Map<string, number>();
  const tools = beans.map((bean): Tool => {
    const key = `${bean.location.uri}#${bean.name}`;
    uses.set(key, (uses.get(key) ?? 0) + 1);
    return { id: `${key}#${uses.get(key)}`, bean };
  });
  return [
    ...subfolders.sort((a, b) => byName(a.label, b.label)),
    ...tools.sort((a, b) => Number(b.bean.tagged) - Number(a.bean.tagged) || byName(labelOf(a.bean), labelOf(b.bean))),
  ];
}

/** Folders first, then the classes that are tagged `@bean`, then the rest. `pathOf` separates with `/`. */
export function byFolder(beans: readonly ToolboxBean[], pathOf: (uri: string) => string): Entry[] {
  const root: Draft = { folders: new Map(), beans: [] };
  for (const bean of beans) {
    let draft = root;
    for (const name of pathOf(bean.location.uri).split('/').slice(0, -1).filter(Boolean)) {
      if (!draft.folders.has(name)) draft.folders.set(name, { folders: new Map(), beans: [] });
      draft = draft.folders.get(name)!;
    }
    draft.beans.push(bean);
  }
  return entriesOf(root, '');
}

export function summaryOf({ properties, events }: ToolboxBean): string {
  return [
    properties > 0 && `${properties} ${properties === 1 ? 'property' : 'properties'}`,
    events > 0 && `${events} ${events === 1 ? 'event' : 'events'}`,
  ]
    .filter(Boolean)
    .join(', ');
}
