import * as vscode from 'vscode';

export const SHOW_RULE_PAGE = 'beans.showRulePage';

/** A link to a Markdown file opens its source, so a finding's link runs a command instead. */
export function linkToRenderedPage(diagnostic: vscode.Diagnostic): void {
  const { code } = diagnostic;
  const rule = typeof code === 'object' && code.target.scheme === 'file' && /([\w-]+)\.md$/.exec(code.target.path)?.[1];
  if (rule) code.target = vscode.Uri.from({ scheme: 'command', path: SHOW_RULE_PAGE, query: JSON.stringify([rule]) });
}

export async function showRulePage(extensionUri: vscode.Uri, rule: unknown): Promise<void> {
  if (typeof rule !== 'string' || !/^[\w-]+$/.test(rule))
    throw new Error(`${SHOW_RULE_PAGE} takes the name of a rule.`);
  const page = vscode.Uri.joinPath(extensionUri, 'rules-docs', `${rule}.md`);
  // The preview is an extension, which may be turned off.
  const hasPreview = vscode.extensions.getExtension('vscode.markdown-language-features');
  await vscode.commands.executeCommand(hasPreview ? 'markdown.showPreviewToSide' : 'vscode.open', page);
}
