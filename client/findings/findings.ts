import * as vscode from 'vscode';
import { isSameReport, withoutDoubles } from './doubles.js';
import { linkToRenderedPage } from './rule-pages.js';

type Diagnostics = readonly vscode.Diagnostic[];
type Entries = readonly (readonly [vscode.Uri, Diagnostics | undefined])[];

/**
 * The collection that the language client writes to. It keeps all that the server finds, and shows what no other
 * extension shows. Going by what is on screen, rather than by who is installed, means that a finding is never
 * lost where the ESLint extension is off, failing, waiting for a save or blind to other files.
 */
export class Findings implements vscode.DiagnosticCollection {
  readonly name = 'beans';
  readonly #all = new Map<string, [vscode.Uri, Diagnostics]>();
  readonly #shown = vscode.languages.createDiagnosticCollection(this.name);
  readonly #changed = new vscode.EventEmitter<vscode.Uri>();
  readonly #watching = vscode.languages.onDidChangeDiagnostics(({ uris }) => {
    for (const uri of uris) if (this.has(uri)) this.#show(uri);
  });

  readonly onDidChange = this.#changed.event;

  set(target: vscode.Uri | Entries, diagnostics?: Diagnostics): void {
    for (const [uri, found] of target instanceof vscode.Uri ? [[target, diagnostics] as const] : target) {
      found?.forEach(linkToRenderedPage);
      if (found?.length) this.#all.set(uri.toString(), [uri, found]);
      else this.#all.delete(uri.toString());
      this.#show(uri);
      this.#changed.fire(uri);
    }
  }

  get(uri: vscode.Uri): Diagnostics {
    return this.#all.get(uri.toString())?.[1] ?? [];
  }

  has(uri: vscode.Uri): boolean {
    return this.#all.has(uri.toString());
  }

  delete(uri: vscode.Uri): void {
    this.set(uri, undefined);
  }

  clear(): void {
    for (const [uri] of this) this.delete(uri);
  }

  forEach(callback: (uri: vscode.Uri, diagnostics: Diagnostics, collection: this) => unknown, self?: unknown): void {
    for (const [uri, diagnostics] of this) callback.call(self, uri, diagnostics, this);
  }

  [Symbol.iterator](): Iterator<[vscode.Uri, Diagnostics]> {
    return this.#all.values();
  }

  /** Whether it is a quick fix for what another extension shows, and so offers itself. */
  isDoubled({ uri }: vscode.TextDocument, action: vscode.CodeAction | vscode.Command): boolean {
    if (!('kind' in action) || !action.kind || !vscode.CodeActionKind.QuickFix.contains(action.kind)) return false;
    const shown = new Set(this.#shown.get(uri));
    const hidden = this.get(uri).filter((finding) => !shown.has(finding));
    const { diagnostics = [] } = action;
    return diagnostics.length > 0 && diagnostics.every((fixed) => hidden.some((other) => isSameReport(fixed, other)));
  }

  dispose(): void {
    vscode.Disposable.from(this.#watching, this.#changed, this.#shown).dispose();
  }

  #show(uri: vscode.Uri): void {
    const before = new Set(this.#shown.get(uri));
    const theirs = vscode.languages.getDiagnostics(uri).filter((diagnostic) => !before.has(diagnostic));
    const after = withoutDoubles(this.get(uri), theirs);
    // Our own change is announced like any other, and must not cause another.
    if (after.length === before.size && after.every((diagnostic) => before.has(diagnostic))) return;
    this.#shown.set(uri, after.length > 0 ? after : undefined);
  }
}
