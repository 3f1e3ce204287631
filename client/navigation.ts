import * as vscode from 'vscode';
import type { Location } from 'vscode-languageserver-protocol';

function cursorAt({ range: { start } }: Location): vscode.Range {
  return new vscode.Range(start.line, start.character, start.line, start.character);
}

/** The column of the editor that already shows a file, if there is one. */
export function columnShowing(uri: string): vscode.ViewColumn | undefined {
  const target = vscode.Uri.parse(uri).toString();
  const { activeTextEditor, visibleTextEditors } = vscode.window;
  return [activeTextEditor, ...visibleTextEditors].find((editor) => editor?.document.uri.toString() === target)
    ?.viewColumn;
}

/** Puts the cursor at a location, in the editor that already shows its file if there is one. */
export async function reveal(location: Location, { preserveFocus = false } = {}): Promise<void> {
  const options = { selection: cursorAt(location), preserveFocus, viewColumn: columnShowing(location.uri) };
  await vscode.window.showTextDocument(vscode.Uri.parse(location.uri), options);
}

/**
 * For a tree's row. VS Code forgets the arguments of an extension's own command as soon as the tree starts to refresh,
 * so a click at that moment would be lost. Those of `vscode.open` travel with the row.
 */
export function revealCommand(location: Location, viewColumn?: vscode.ViewColumn): vscode.Command {
  const options: vscode.TextDocumentShowOptions = { selection: cursorAt(location), viewColumn };
  return { title: 'Reveal', command: 'vscode.open', arguments: [vscode.Uri.parse(location.uri), options] };
}
