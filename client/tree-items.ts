import * as vscode from 'vscode';
import { iconOf } from './bean-icon.js';

export function beanIcon(tag: string | null, source: vscode.Uri): vscode.ThemeIcon | vscode.Uri {
  const icon = iconOf(tag);
  return 'codicon' in icon ? new vscode.ThemeIcon(icon.codicon) : vscode.Uri.joinPath(source, '..', icon.image);
}

/** The paragraphs are shown as written. `documentation` is a doc comment as `introspect` has made it safe to render. */
export function tooltipOf(
  signature: string,
  paragraphs: readonly (string | null)[],
  documentation?: string | null,
): vscode.MarkdownString {
  const tooltip = new vscode.MarkdownString().appendCodeblock(signature.replace(/\s+/g, ' '), 'typescript');
  if (documentation) tooltip.appendMarkdown(`\n\n${documentation}`);
  for (const paragraph of paragraphs) {
    if (paragraph) tooltip.appendMarkdown(`\n\n${paragraph.replace(/\s+/g, ' ').replace(/[!-/:-@[-`{-~]/g, '\\$&')}`);
  }
  return tooltip;
}
