import { isDeepStrictEqual } from 'node:util';
import * as vscode from 'vscode';
import { ToolboxRequest, type Toolbox } from '../../server/protocol.js';
import { reasonOf, type LanguageServer } from '../language-server.js';
import { reveal, revealCommand } from '../navigation.js';
import { Refresher } from '../refresher.js';
import { checkNoteOf, counted, whyNoBeans } from '../status/wording.js';
import { beanIcon, tooltipOf } from '../tree-items.js';
import { byFolder, labelOf, problemsIn, summaryOf, wayTo, type Entry } from './folders.js';
import { pickBean } from './search.js';

/** With more beans than this, folders start closed. */
const FEW_BEANS = 50;

/** A class's own icon is too near this colour for the colour alone to show. */
const FAULTY = new vscode.ThemeIcon('bug', new vscode.ThemeColor('list.errorForeground'));

const pathOf = (uri: string): string => vscode.workspace.asRelativePath(vscode.Uri.parse(uri)).replaceAll('\\', '/');

/** The workspace's beans. Nothing is indexed until the view is first shown. */
export class ToolboxView implements vscode.TreeDataProvider<Entry>, vscode.Disposable {
  #entries: Entry[] = [];
  #count = 0;
  readonly #changed = new vscode.EventEmitter<void>();
  readonly #view: vscode.TreeView<Entry>;
  readonly #refresher: Refresher;
  readonly #subscriptions: vscode.Disposable;

  readonly onDidChangeTreeData = this.#changed.event;

  constructor(private readonly server: LanguageServer) {
    this.#view = vscode.window.createTreeView('beans.toolbox', { treeDataProvider: this, showCollapseAll: true });
    const fail = (error: unknown): void => void (this.#view.message = `No beans could be listed. ${reasonOf(error)}`);
    const refresher = (this.#refresher = new Refresher(() => this.#load(), fail, 300));
    this.#subscriptions = vscode.Disposable.from(
      this.#view,
      this.#changed,
      refresher,
      server.onDidChangeToolbox(() => refresher.schedule()),
      server.onDidChangeState(() => refresher.schedule()),
      this.#view.onDidChangeVisibility(() => refresher.now()),
    );
    refresher.schedule();
  }

  getChildren(entry?: Entry): Entry[] {
    if (!entry) return this.#entries;
    return 'entries' in entry ? entry.entries : [];
  }

  getParent({ id }: Entry): Entry | undefined {
    return wayTo(id, this.#entries).at(-2);
  }

  getTreeItem(entry: Entry): vscode.TreeItem {
    const problems = problemsIn([entry]);
    const itemOf = (
      label: string,
      details: (string | undefined)[],
      icon: vscode.ThemeIcon | vscode.Uri,
    ): vscode.TreeItem => ({
      id: entry.id,
      label,
      description: details.filter(Boolean).join(' · '),
      iconPath: problems > 0 && !('entries' in entry) ? FAULTY : icon,
      accessibilityInformation: { label: [label, ...details].filter(Boolean).join(', ') },
    });
    if ('entries' in entry) {
      const { Collapsed, Expanded } = vscode.TreeItemCollapsibleState;
      const collapsibleState = this.#count > FEW_BEANS ? Collapsed : Expanded;
      return {
        ...itemOf(entry.label, [summaryOf({ problems })], new vscode.ThemeIcon('symbol-folder')),
        collapsibleState,
      };
    }
    if (!('bean' in entry)) {
      const item = itemOf(
        entry.label,
        [`${summaryOf({ problems })} outside classes`],
        new vscode.ThemeIcon('symbol-file'),
      );
      return { ...item, command: revealCommand(entry.location) };
    }
    const { bean, place } = entry;
    return {
      ...itemOf(labelOf(bean), [place, summaryOf(bean)], beanIcon(bean.icon, vscode.Uri.parse(bean.location.uri))),
      contextValue: 'bean',
      tooltip: tooltipOf(`class ${bean.name}`, [pathOf(bean.location.uri)], bean.documentation),
      command: revealCommand(bean.location),
    };
  }

  /** Finds a bean wherever it is, opens it, and selects its row if the view is on show. */
  async search(): Promise<void> {
    const tool = await pickBean(this.server, pathOf);
    if (!tool) return;
    await reveal(tool.bean.location);
    await this.#refresher.now();
    const row = wayTo(tool.id, this.#entries).at(-1);
    if (row && this.#view.visible) await this.#view.reveal(row, { select: true, focus: false });
  }

  dispose(): void {
    this.#subscriptions.dispose();
  }

  async #load(): Promise<void> {
    if (!this.#view.visible) return;
    const isStopped = this.server.state === 'stopped';
    const { beans, complete, check }: Toolbox = isStopped
      ? { beans: [], complete: true }
      : await this.server.request(ToolboxRequest, {});
    const entries = byFolder(beans, pathOf, check?.outside);
    const problems = problemsIn(entries);
    this.#view.description = [!complete && 'indexing…', check && checkNoteOf(check.state, problems)]
      .filter(Boolean)
      .join(' ');
    this.#view.badge = { value: problems, tooltip: counted(problems, 'problem') };
    this.#view.message = entries.length > 0 ? '' : isStopped ? whyNoBeans('stopped', undefined) : whyEmpty(complete);
    // A refresh can misdirect a click, as it can in the outline.
    if (isDeepStrictEqual(entries, this.#entries)) return;
    this.#entries = entries;
    this.#count = beans.length;
    this.#changed.fire();
  }
}

function whyEmpty(complete: boolean): string {
  if (!vscode.workspace.workspaceFolders?.length) return 'Open a folder to see its beans.';
  return complete ? 'No beans were found in this workspace.' : 'Looking for beans…';
}
