import * as vscode from 'vscode';
import type { Location } from 'vscode-languageserver-protocol';

export const REVEAL_COMMAND = 'beans.reveal';

/** Puts the cursor at a location, in the editor that already shows its file if there is one. */
export async function reveal({ uri, range: { start } }: Location, { preserveFocus = false } = {}): Promise<void> {
  const target = vscode.Uri.parse(uri);
  const { activeTextEditor, visibleTextEditors } = vscode.window;
  const showing = [activeTextEditor, ...visibleTextEditors].find(
    (editor) => editor?.document.uri.toString() === target.toString(),
  );
  const selection = new vscode.Range(start.line, start.character, start.line, start.character);
  await vscode.window.showTextDocument(target, { selection, preserveFocus, viewColumn: showing?.viewColumn });
}

/** For a tree's row. The focus stays in the tree, as it does in the built-in Outline. */
export function revealCommand(location: Location): vscode.Command {
  return { title: 'Reveal', command: REVEAL_COMMAND, arguments: [location, { preserveFocus: true }] };
}
