import * as vscode from 'vscode';
import type { Location } from 'vscode-languageserver-protocol';
import type { BeanDescription } from '../../eslint-plugin/introspect/schema.js';
import { OutlineRequest } from '../../server/protocol.js';
import type { ActiveFile } from '../active-file.js';
import { ruleOf } from '../findings/doubles.js';
import type { Findings } from '../findings/findings.js';
import type { LanguageServer } from '../language-server.js';
import { columnShowing, revealCommand } from '../navigation.js';
import { compare, rangeOf } from '../ranges.js';
import type { Refresher } from '../refresher.js';
import { beanIcon, tooltipOf } from '../tree-items.js';
import { badgeUri, registerBadges } from './badges.js';
import { findingsByRow, flatten, rowAt, rowsOf, type Row } from './rows.js';

interface Outline {
  uri: vscode.Uri;
  roots: Row[];
  rows: Row[];
  findings: Map<Row, vscode.Diagnostic[]>;
}

const STALE = 'This file has a syntax error. The outline is stale: it shows the last text that parsed.';

export class OutlineView implements vscode.TreeDataProvider<Row>, vscode.Disposable {
  #outline: Outline | undefined;
  #mustLoad = true;
  /** All that the rows on show were made from. */
  #source = '';
  readonly #changed = new vscode.EventEmitter<void>();
  readonly #view: vscode.TreeView<Row>;
  readonly #refresher: Refresher;
  readonly #subscriptions: vscode.Disposable;

  readonly onDidChangeTreeData = this.#changed.event;

  constructor(
    private readonly server: LanguageServer,
    private readonly active: ActiveFile,
    private readonly findings: Findings,
  ) {
    this.#view = vscode.window.createTreeView('beans.outline', { treeDataProvider: this, showCollapseAll: true });
    this.#refresher = active.refresher('Bean Outline', () => this.#refresh());
    const invalidate = (): void => {
      this.#mustLoad = true;
      this.#refresher.schedule();
    };
    this.#subscriptions = vscode.Disposable.from(
      this.#view,
      this.#changed,
      this.#refresher,
      registerBadges(),
      active.onDidChange(invalidate),
      findings.onDidChange((uri) => uri.toString() === active.document?.uri.toString() && invalidate()),
      // A row's command names the column that shows its file.
      vscode.window.onDidChangeVisibleTextEditors(invalidate),
      vscode.window.onDidChangeTextEditorViewColumn(invalidate),
      active.onDidMoveCursor(() => this.#refresher.schedule()),
      this.#view.onDidChangeVisibility(() => this.#refresher.schedule()),
    );
    invalidate();
  }

  getChildren(row?: Row): Row[] {
    return row?.children ?? this.#outline?.roots ?? [];
  }

  getParent(row: Row): Row | undefined {
    return row.parent;
  }

  getTreeItem(row: Row): vscode.TreeItem {
    const { uri = vscode.Uri.file('/'), findings } = this.#outline ?? {};
    const found = findings?.get(row) ?? [];
    const { None, Collapsed, Expanded } = vscode.TreeItemCollapsibleState;
    const isOpen = row.children.some(({ inherited }) => !inherited);
    const item = new vscode.TreeItem(row.label, row.children.length === 0 ? None : isOpen ? Expanded : Collapsed);
    const target = targetOf(row, uri);
    const problems = found.length > 0 && `${found.length} ${found.length === 1 ? 'problem' : 'problems'}`;
    item.id = uri.toString() + row.id;
    item.description = row.detail;
    item.contextValue = row.actions.join(' ');
    item.command = target && revealCommand(target, columnShowing(target.uri));
    item.accessibilityInformation = { label: [row.label, row.detail, problems].filter(Boolean).join(', ') };
    if (row.kind === 'group') return item;
    item.resourceUri = badgeUri(found, row.inherited);
    item.iconPath = row.kind === 'bean' ? beanIcon(row.bean.icon, uri) : new vscode.ThemeIcon(row.icon);
    const messages = found.slice(0, 5).map((finding) => `${finding.message} (${ruleOf(finding)})`);
    item.tooltip = tooltipOf(row.signature, [...row.notes, ...messages], row.documentation);
    return item;
  }

  dispose(): void {
    this.#subscriptions.dispose();
  }

  /** One task both loads and selects, because the tree cannot reveal a row while its rows are being replaced. */
  async #refresh(): Promise<void> {
    if (!this.#view.visible) return;
    if (this.#mustLoad) await this.#load();
    if (!this.#mustLoad) await this.#selectAtCursor();
  }

  async #load(): Promise<void> {
    this.#mustLoad = false;
    const { document } = this.active;
    const isBroken = document !== undefined && this.server.statusOf(document)?.state === 'syntax-error';
    let beans: BeanDescription[] = [];
    try {
      const params = isBroken && { textDocument: { uri: document.uri.toString() }, followsEdits: true };
      beans = params ? (await this.server.request(OutlineRequest, params)).beans : await this.active.beans();
    } finally {
      this.#view.message = beans.length === 0 ? this.active.whyNoBeans : isBroken ? STALE : '';
      this.#view.description = beans.length > 0 && isBroken ? 'stale' : '';
      this.#show(document?.uri, beans);
    }
  }

  /** VS Code deals its row elements out anew on each refresh, which misdirects a click, so equal rows are left alone. */
  #show(uri: vscode.Uri | undefined, beans: BeanDescription[]): void {
    const findings = uri ? this.findings.get(uri) : [];
    const source = JSON.stringify([
      uri?.toString(),
      beans,
      findings.map(({ range, severity, message }) => [range, severity, message]),
      vscode.window.visibleTextEditors.map(({ document, viewColumn }) => [document.uri.toString(), viewColumn]),
    ]);
    if (source === this.#source) return;
    this.#source = source;
    const roots = rowsOf(beans);
    const rows = flatten(roots);
    this.#outline = uri && { uri, roots, rows, findings: findingsByRow(rows, findings) };
    this.#changed.fire();
  }

  async #selectAtCursor(): Promise<void> {
    const { cursor } = this.active;
    const row = rowAt(this.#outline?.rows ?? [], cursor);
    const [selected] = this.#view.selection;
    if (!row || row === selected || !this.#view.visible) return;
    // A click on an inherited row leads to the base class's text, and must not lose its selection to that class.
    const clicked = selected?.inherited && !selected.location?.file && selected.location?.name;
    if (clicked && compare(rangeOf(clicked).start, cursor) === 0) return;
    await this.#view.reveal(row, { select: true, focus: false });
  }
}

function targetOf({ location }: Row, home: vscode.Uri): Location | undefined {
  if (!location) return undefined;
  return { uri: (location.file ? vscode.Uri.file(location.file) : home).toString(), range: rangeOf(location.name) };
}
