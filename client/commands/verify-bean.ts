import { spawn } from 'node:child_process';
import { dirname, resolve } from 'node:path';
import * as vscode from 'vscode';
import { headlineOf, traceOf } from '../../eslint-plugin/verify/report.js';
import type { Verification, Violation } from '../../eslint-plugin/verify/schema.js';
import type { ActiveFile } from '../active-file.js';
import type { Row } from '../outline/rows.js';
import { rangeOf } from '../ranges.js';
import type { Tool } from '../toolbox/folders.js';
import { explain } from './outcome.js';

interface Target {
  readonly uri: vscode.Uri;
  readonly name: string;
}

/** Runs `beans verify` on one class, and keeps its violations on their lines until those files change. */
export class BeanVerifier implements vscode.Disposable {
  readonly #shown = vscode.languages.createDiagnosticCollection('beans verify');
  /** For each class that was verified, its violations, which may lie in the files of its bases. */
  readonly #found = new Map<string, [vscode.Uri, vscode.Diagnostic][]>();
  readonly #stopped = new AbortController();
  readonly #watching = vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
    if (contentChanges.length > 0) this.#forget(document.uri);
  });

  constructor(
    private readonly script: string,
    private readonly active: ActiveFile,
    private readonly output: vscode.LogOutputChannel,
  ) {}

  async verify(row?: Row | Tool): Promise<void> {
    if (!vscode.workspace.isTrusted) return explain("Verify Bean runs the workspace's code, so it needs your trust.");
    const target = await this.#targetOf(row);
    if (!target) return explain(this.active.whyNoBeans);
    const { uri, name } = target;
    if (uri.scheme !== 'file') return explain('Save this file first: Verify Bean loads it from the disk.');
    const document = vscode.workspace.textDocuments.find((it) => it.uri.toString() === uri.toString());
    if (document?.isDirty && !(await document.save())) return;

    const cwd = vscode.workspace.getWorkspaceFolder(uri)?.uri.fsPath ?? dirname(uri.fsPath);
    const options = { location: vscode.ProgressLocation.Notification, title: 'Verifying the bean…', cancellable: true };
    const result = await vscode.window.withProgress(options, (_, token) => this.#run(target, cwd, token));
    if (!result) return;
    const { beans = [] } = result.verification ?? {};
    const violations = beans.flatMap((bean) => bean.violations);
    this.#found.set(
      `${uri.toString()}#${name}`,
      violations.map((violation) => diagnosticOf(violation, uri, cwd)),
    );
    this.#show();
    for (const reason of beans.flatMap(({ untried }) => untried)) this.output.info(`Verify Bean: ${name}: ${reason}`);
    explain(summaryOf(name, result.verification) ?? result.remarks.replace(/^beans: /gm, ''));
  }

  dispose(): void {
    this.#stopped.abort();
    vscode.Disposable.from(this.#watching, this.#shown).dispose();
  }

  async #targetOf(row: Row | Tool | undefined): Promise<Target | undefined> {
    if (row && !('kind' in row)) return { uri: vscode.Uri.parse(row.bean.location.uri), name: row.bean.name };
    const uri = this.active.document?.uri;
    const bean = row?.bean ?? (await this.active.beanAtCursor());
    return uri && bean && { uri, name: bean.name };
  }

  /** Nothing where the user has cancelled it. */
  #run(
    { uri, name }: Target,
    cwd: string,
    token: vscode.CancellationToken,
  ): Promise<{ verification?: Verification; remarks: string } | undefined> {
    const more = vscode.workspace.getConfiguration('beans', uri).get<string[]>('verify.arguments', []);
    const args = [this.script, 'verify', uri.fsPath, ...more, `--class=${name}`, '--format=json'];
    // On the desktop, the extension's own executable is Electron.
    const env = { ...process.env, ELECTRON_RUN_AS_NODE: '1' };
    const child = spawn(process.execPath, args, {
      cwd,
      env,
      signal: this.#stopped.signal,
      stdio: ['ignore', 'pipe', 'pipe'],
    });
    let [report, remarks] = ['', ''];
    child.stdout.setEncoding('utf8').on('data', (text: string) => (report += text));
    child.stderr.setEncoding('utf8').on('data', (text: string) => (remarks += text));
    child.on('error', (error) => (remarks += error.message));
    token.onCancellationRequested(() => child.kill());
    return new Promise((settle) => {
      child.on('close', (status) => {
        if (token.isCancellationRequested || this.#stopped.signal.aborted) return settle(undefined);
        if (remarks) this.output.info(`Verify Bean: ${remarks.trim()}`);
        const last = remarks.split('\n').filter((line) => line.startsWith('beans: '));
        settle({
          verification: parsed(report),
          remarks: last.join(' ') || `Verify Bean ended with status ${status}. The output says why.`,
        });
      });
    });
  }

  #forget(uri: vscode.Uri): void {
    const text = uri.toString();
    const stale = [...this.#found].filter(
      ([key, entries]) => key.startsWith(`${text}#`) || entries.some(([it]) => it.toString() === text),
    );
    for (const [key] of stale) this.#found.delete(key);
    if (stale.length > 0) this.#show();
  }

  #show(): void {
    // Two subclasses may have shown the same fault of their base.
    const entries = [...this.#found.values()].flat();
    const distinct = new Map(
      entries.map((it) => [JSON.stringify([it[0].toString(), it[1].range, it[1].message.split('. ')[0]]), it]),
    );
    this.#shown.clear();
    this.#shown.set(
      [...distinct.values()].map(([uri, diagnostic]): [vscode.Uri, vscode.Diagnostic[]] => [uri, [diagnostic]]),
    );
  }
}

function parsed(report: string): Verification | undefined {
  try {
    return JSON.parse(report) as Verification;
  } catch {
    return undefined;
  }
}

function diagnosticOf(violation: Violation, home: vscode.Uri, cwd: string): [vscode.Uri, vscode.Diagnostic] {
  const { location, contract } = violation;
  const { start, end } = rangeOf(location ?? { line: 1, column: 1, endLine: 1, endColumn: 1 });
  const range = new vscode.Range(start.line, start.character, end.line, end.character);
  const diagnostic = new vscode.Diagnostic(range, [`${headlineOf(violation)}.`, ...traceOf(violation)].join('\n'));
  return [
    location ? vscode.Uri.file(resolve(cwd, location.file)) : home,
    Object.assign(diagnostic, { source: 'beans verify', code: contract }),
  ];
}

/** Nothing where the class was not tried to the end, of which the command's own remarks tell. */
function summaryOf(name: string, verification: Verification | undefined): string | undefined {
  const beans = verification?.beans ?? [];
  const own = beans.find(({ status }) => status !== 'base');
  if (own?.status === 'skipped')
    return `${name} cannot be built: ${own.reason} Give it "args" or "create" in beans.setup.js.`;
  if (own?.status !== 'verified') return undefined;
  const count = beans.flatMap(({ violations }) => violations).length;
  const untried = own.untried.length > 0 ? ' The output lists what could not be tried.' : '';
  return `${name} has ${count || 'no'} violation${count === 1 ? '' : 's'}.${untried}`;
}
