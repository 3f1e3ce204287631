import type { Location } from 'vscode-languageserver-protocol';
import { addTo } from '../../eslint-plugin/analysis/lazy.js';
import type { ToolboxBean } from '../../server/protocol.js';
import { counted } from '../status/wording.js';

export interface Folder {
  id: string;
  /** A folder whose only entry is another is joined to it, as in `src/widgets`. */
  label: string;
  entries: Entry[];
}

export interface Tool {
  id: string;
  bean: ToolboxBean;
  /** Its file, and its line if that is not enough, when another bean has the same label. */
  place?: string;
}

/** The findings of a file that lie in none of its beans. */
export interface Outside {
  location: Location;
  problems: number;
}

export type Entry = Folder | Tool | (Outside & { id: string; label: string });

interface Draft {
  folders: Map<string, Draft>;
  tools: Tool[];
  files: Extract<Entry, Outside>[];
}

const byName = new Intl.Collator('en', { numeric: true }).compare;

export const labelOf = (bean: ToolboxBean): string => bean.displayName ?? bean.name;

function entriesOf({ folders, tools, files }: Draft, parentId: string): Entry[] {
  const subfolders = [...folders].map(([name, draft]): Folder => {
    const id = `${parentId}/${name}`;
    const entries = entriesOf(draft, id);
    const [only] = entries;
    if (entries.length === 1 && only && 'entries' in only) return { ...only, label: `${name}/${only.label}` };
    return { id, label: name, entries };
  });
  return [
    ...subfolders.sort((a, b) => byName(a.label, b.label)),
    ...tools.sort((a, b) => Number(b.bean.tagged) - Number(a.bean.tagged) || byName(labelOf(a.bean), labelOf(b.bean))),
    ...files.sort((a, b) => byName(a.label, b.label)),
  ];
}

function toolsOf(beans: readonly ToolboxBean[], fileOf: (uri: string) => string): Tool[] {
  const byLabel = new Map<string, ToolboxBean[]>();
  const byLabelInFile = new Map<string, ToolboxBean[]>();
  const keyOf = (bean: ToolboxBean): string => `${bean.location.uri}#${labelOf(bean)}`;
  for (const bean of beans) {
    addTo(byLabel, labelOf(bean), bean);
    addTo(byLabelInFile, keyOf(bean), bean);
  }
  return beans.map((bean) => {
    const { uri, range } = bean.location;
    const inFile = byLabelInFile.get(keyOf(bean))!;
    const place = fileOf(uri) + (inFile.length > 1 ? `:${range.start.line + 1}` : '');
    return {
      id: `${keyOf(bean)}#${inFile.indexOf(bean)}`,
      bean,
      ...(byLabel.get(labelOf(bean))!.length > 1 && { place }),
    };
  });
}

/**
 * Folders first, then the classes that are tagged `@bean`, then the rest, then the files that have other findings.
 * `pathOf` separates with `/`.
 */
export function byFolder(
  beans: readonly ToolboxBean[],
  pathOf: (uri: string) => string,
  outside: readonly Outside[] = [],
): Entry[] {
  const emptyDraft = (): Draft => ({ folders: new Map(), tools: [], files: [] });
  const root = emptyDraft();
  const fileOf = (uri: string): string => pathOf(uri).split('/').at(-1)!;
  function folderOf({ uri }: Location): Draft {
    let draft = root;
    for (const name of pathOf(uri).split('/').slice(0, -1).filter(Boolean)) {
      if (!draft.folders.has(name)) draft.folders.set(name, emptyDraft());
      draft = draft.folders.get(name)!;
    }
    return draft;
  }
  for (const tool of toolsOf(beans, fileOf)) folderOf(tool.bean.location).tools.push(tool);
  for (const file of outside)
    folderOf(file.location).files.push({ ...file, id: file.location.uri, label: fileOf(file.location.uri) });
  return entriesOf(root, '');
}

export function toolsIn(entries: readonly Entry[]): Tool[] {
  return entries.flatMap((entry) => ('entries' in entry ? toolsIn(entry.entries) : 'bean' in entry ? entry : []));
}

/** The folders that lead to an entry, and then the entry. Empty if there is none with this id. */
export function wayTo(id: string, entries: readonly Entry[]): Entry[] {
  for (const entry of entries) {
    const rest = 'entries' in entry ? wayTo(id, entry.entries) : [];
    if (entry.id === id || rest.length > 0) return [entry, ...rest];
  }
  return [];
}

export function problemsIn(entries: readonly Entry[]): number {
  const countOf = (entry: Entry): number =>
    'entries' in entry ? problemsIn(entry.entries) : (('bean' in entry ? entry.bean : entry).problems ?? 0);
  return entries.reduce((sum, entry) => sum + countOf(entry), 0);
}

export function summaryOf({ problems = 0, properties = 0, events = 0 }: Partial<ToolboxBean>): string {
  return [
    problems > 0 && counted(problems, 'problem'),
    properties > 0 && counted(properties, 'property', 'properties'),
    events > 0 && counted(events, 'event'),
  ]
    .filter(Boolean)
    .join(', ');
}
