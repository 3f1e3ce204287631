import { isDeepStrictEqual } from 'node:util';
import * as vscode from 'vscode';
import { ToolboxRequest } from '../../server/protocol.js';
import { reasonOf, type LanguageServer } from '../language-server.js';
import { revealCommand } from '../navigation.js';
import { Refresher } from '../refresher.js';
import { whyNoBeans } from '../status/wording.js';
import { beanIcon, tooltipOf } from '../tree-items.js';
import { byFolder, labelOf, summaryOf, type Entry } from './folders.js';

/** With more beans than this, folders start closed. */
const FEW_BEANS = 50;

const pathOf = (uri: string): string => vscode.workspace.asRelativePath(vscode.Uri.parse(uri)).replaceAll('\\', '/');

/** The workspace's beans. Nothing is indexed until the view is first shown. */
export class ToolboxView implements vscode.TreeDataProvider<Entry>, vscode.Disposable {
  #entries: Entry[] = [];
  #count = 0;
  readonly #changed = new vscode.EventEmitter<void>();
  readonly #view: vscode.TreeView<Entry>;
  readonly #subscriptions: vscode.Disposable;

  readonly onDidChangeTreeData = this.#changed.event;

  constructor(private readonly server: LanguageServer) {
    this.#view = vscode.window.createTreeView('beans.toolbox', { treeDataProvider: this, showCollapseAll: true });
    const fail = (error: unknown): void => void (this.#view.message = `No beans could be listed. ${reasonOf(error)}`);
    const refresher = new Refresher(() => this.#load(), fail, 300);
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

  getTreeItem(entry: Entry): vscode.TreeItem {
    const { id } = entry;
    if ('entries' in entry) {
      const { Collapsed, Expanded } = vscode.TreeItemCollapsibleState;
      const collapsibleState = this.#count > FEW_BEANS ? Collapsed : Expanded;
      return { id, label: entry.label, iconPath: new vscode.ThemeIcon('symbol-folder'), collapsibleState };
    }
    const { bean } = entry;
    return {
      id,
      label: labelOf(bean),
      description: summaryOf(bean),
      contextValue: 'bean',
      iconPath: beanIcon(bean.icon, vscode.Uri.parse(bean.location.uri)),
      tooltip: tooltipOf(`class ${bean.name}`, [bean.description, pathOf(bean.location.uri)]),
      accessibilityInformation: { label: [labelOf(bean), summaryOf(bean)].filter(Boolean).join(', ') },
      command: revealCommand(bean.location),
    };
  }

  dispose(): void {
    this.#subscriptions.dispose();
  }

  async #load(): Promise<void> {
    if (!this.#view.visible) return;
    const isStopped = this.server.state === 'stopped';
    const { beans, complete } = isStopped
      ? { beans: [], complete: true }
      : await this.server.request(ToolboxRequest, {});
    this.#view.description = complete ? '' : 'indexing…';
    this.#view.message = beans.length > 0 ? '' : isStopped ? whyNoBeans('stopped', undefined) : whyEmpty(complete);
    const entries = byFolder(beans, pathOf);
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
