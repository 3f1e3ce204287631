import * as vscode from 'vscode';
import { CHECK_WORKSPACE_COMMAND, type WorkspaceSummary } from '../../server/protocol.js';
import type { LanguageServer } from '../language-server.js';
import { outcomeOf } from '../status/wording.js';
import { explain } from './outcome.js';

async function report(summary: WorkspaceSummary): Promise<void> {
  const offers = [
    ...(summary.problems > 0 ? [{ title: 'Show Problems', command: 'workbench.panel.markers.view.focus' }] : []),
    ...(summary.unchecked.length > 0 ? [{ title: 'Show Output', command: 'beans.showOutput' }] : []),
  ];
  const show = summary.unchecked.length > 0 ? 'showWarningMessage' : 'showInformationMessage';
  const chosen = await vscode.window[show](outcomeOf(summary), ...offers);
  if (chosen) await vscode.commands.executeCommand(chosen.command);
}

export async function checkWorkspace(server: LanguageServer): Promise<void> {
  if (!vscode.workspace.workspaceFolders?.length) return explain('Open a folder to check its files.');
  const options = { location: vscode.ProgressLocation.Notification, title: 'Checking beans', cancellable: true };
  await vscode.window.withProgress(options, async (progress, token) => {
    let shown = 0;
    const onProgress = ({ message, percentage = shown }: { message?: string; percentage?: number }): void => {
      progress.report({ message, increment: percentage - shown });
      shown = percentage;
    };
    try {
      void report(await server.execute<WorkspaceSummary>(CHECK_WORKSPACE_COMMAND, token, onProgress));
    } catch (error) {
      if (!token.isCancellationRequested) throw error;
    }
  });
}
