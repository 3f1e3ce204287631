import * as vscode from 'vscode';
import { ActiveFile } from './active-file.js';
import { addEventSet } from './commands/add-event-set.js';
import { checkWorkspace } from './commands/check-workspace.js';
import { connectEvent } from './commands/connect-event.js';
import { fixAll, generate, GENERATORS } from './commands/source-actions.js';
import { BeanVerifier } from './commands/verify-bean.js';
import { Findings } from './findings/findings.js';
import { SHOW_RULE_PAGE, showRulePage } from './findings/rule-pages.js';
import { LanguageServer } from './language-server.js';
import { reveal } from './navigation.js';
import type { Row } from './outline/rows.js';
import { OutlineView } from './outline/view.js';
import { SheetView } from './sheet/view.js';
import { StatusItem } from './status/item.js';
import type { Tool } from './toolbox/folders.js';
import { ToolboxView } from './toolbox/view.js';

let running: LanguageServer | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const output = vscode.window.createOutputChannel('Beans', { log: true });
  const findings = new Findings();
  const server = new LanguageServer(context.asAbsolutePath('dist/server.js'), output, findings);
  const active = new ActiveFile(server);
  const sheet = new SheetView(server, active, context.extensionUri);
  const toolbox = new ToolboxView(server);
  const verifier = new BeanVerifier(context.asAbsolutePath('dist/beans.js'), active, output);
  const { registerCommand } = vscode.commands;

  // The outline's menu passes its row. From the palette, a command works at the cursor.
  context.subscriptions.push(
    output,
    findings,
    server,
    active,
    sheet,
    verifier,
    new OutlineView(server, active, findings),
    toolbox,
    new StatusItem(server, active),
    registerCommand('beans.restart', () => server.restart()),
    registerCommand('beans.showOutput', () => output.show(true)),
    registerCommand('beans.checkWorkspace', () => checkWorkspace(server)),
    registerCommand('beans.findBean', () => toolbox.search()),
    registerCommand('beans.fixAll', () => fixAll(server, active)),
    registerCommand('beans.connectEvent', (row?: Row) => connectEvent(server, active, row)),
    registerCommand('beans.editProperties', (row?: Row) => sheet.focus(row)),
    registerCommand('beans.verify', (row?: Row | Tool) => verifier.verify(row)),
    registerCommand('beans.generate.eventSet', (row?: Row) => addEventSet(server, active, row)),
    ...GENERATORS.map((name) =>
      registerCommand(`beans.generate.${name}`, (row?: Row) => generate(server, active, name, row)),
    ),
    // For key bindings and other extensions.
    registerCommand('beans.reveal', reveal),
    registerCommand(SHOW_RULE_PAGE, (rule: unknown) => showRulePage(context.extensionUri, rule)),
    vscode.workspace.onDidGrantWorkspaceTrust(() => server.restart()),
  );
  running = server;
  void server.restart();
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}
