import * as vscode from 'vscode';
import type { WorkspaceEdit } from 'vscode-languageserver-protocol';
import type { LanguageServer } from '../language-server.js';

/** Says why a command did nothing. */
export function explain(reason: string): void {
  // A notification would turn `[text](command:…)` in a quoted name into a link.
  void vscode.window.showInformationMessage(reason.replaceAll('](', '] ('));
}

/** For when the server has nothing to offer, which it never has for a file that does not parse. */
export function explainNothing(server: LanguageServer, document: vscode.TextDocument, otherwise: string): void {
  const isBroken = server.statusOf(document)?.state === 'syntax-error';
  explain(isBroken ? 'This file has a syntax error. Mend that first.' : otherwise);
}

/** Whether to go on with an edit, which the user is asked only if it changes what the program does. */
export async function accepts(title: string, warnings: readonly string[] = []): Promise<boolean> {
  if (warnings.length === 0) return true;
  const options = { modal: true, detail: warnings.join('\n\n') };
  return (await vscode.window.showWarningMessage(`${title}?`, options, 'Generate')) !== undefined;
}

/** Leaves the keyboard in the editor, where one undo takes the edit back. */
export async function applyAndShow(
  server: LanguageServer,
  document: vscode.TextDocument,
  edit: WorkspaceEdit,
): Promise<void> {
  let first: vscode.Range | undefined;
  const watching = vscode.workspace.onDidChangeTextDocument((change) => {
    // Changes come last to first, so the place of the final one is the same before and after.
    if (change.document === document) first ??= change.contentChanges.at(-1)?.range;
  });
  await server.apply(edit).finally(() => void watching.dispose());
  const { viewColumn } = vscode.window.visibleTextEditors.find((editor) => editor.document === document) ?? {};
  const editor = await vscode.window.showTextDocument(document, viewColumn);
  if (first) editor.revealRange(first, vscode.TextEditorRevealType.InCenterIfOutsideViewport);
}
