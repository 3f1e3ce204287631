import * as vscode from 'vscode';
import type { ActiveFile } from '../active-file.js';
import type { LanguageServer } from '../language-server.js';
import { summarize } from './wording.js';

/** Says whether, and by which rules, the active file is checked. */
export class StatusItem implements vscode.Disposable {
  readonly #item = vscode.window.createStatusBarItem('status', vscode.StatusBarAlignment.Right);
  readonly #subscriptions: vscode.Disposable;

  constructor(
    private readonly server: LanguageServer,
    private readonly active: ActiveFile,
  ) {
    this.#item.name = 'Beans';
    this.#subscriptions = vscode.Disposable.from(
      this.#item,
      active.onDidChange(() => this.#update()),
      vscode.workspace.onDidChangeConfiguration((change) => change.affectsConfiguration('beans') && this.#update()),
    );
    this.#update();
  }

  dispose(): void {
    this.#subscriptions.dispose();
  }

  #update(): void {
    const { document } = this.active;
    const item = this.#item;
    if (!document) return item.hide();
    const { icon, note, tooltip, alert, opens } = summarize(this.server.state, this.server.statusOf(document), {
      trusted: vscode.workspace.isTrusted,
      preset: vscode.workspace.getConfiguration('beans', document).get('preset', 'recommended'),
      pathOf: (uri) => vscode.workspace.asRelativePath(vscode.Uri.parse(uri)),
    });
    item.text = `$(${icon}) Beans${note ? `: ${note}` : ''}`;
    item.tooltip = tooltip;
    item.accessibilityInformation = { label: `Beans: ${tooltip}` };
    item.backgroundColor = alert && new vscode.ThemeColor(`statusBarItem.${alert}Background`);
    item.command = opens
      ? { title: 'Open ESLint Config', command: 'vscode.open', arguments: [vscode.Uri.parse(opens)] }
      : 'beans.showOutput';
    item.show();
  }
}
