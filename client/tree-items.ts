import * as vscode from 'vscode';
import { iconOf } from './bean-icon.js';

export function beanIcon(tag: string | null, source: vscode.Uri): vscode.ThemeIcon | vscode.Uri {
  const icon = iconOf(tag);
  return 'codicon' in icon ? new vscode.ThemeIcon(icon.codicon) : vscode.Uri.joinPath(source, '..', icon.image);
}

/** Comments and messages are shown as written, never as Markdown. */
export function tooltipOf(signature: string, paragraphs: readonly (string | null)[]): vscode.MarkdownString {
  const tooltip = new vscode.MarkdownString().appendCodeblock(signature.replace(/\s+/g, ' '), 'typescript');
  for (const paragraph of paragraphs) {
    if (paragraph) tooltip.appendMarkdown(`\n\n${paragraph.replace(/\s+/g, ' ').replace(/[!-/:-@[-`{-~]/g, '\\$&')}`);
  }
  return tooltip;
}
