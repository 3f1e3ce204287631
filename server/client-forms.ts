// Edits and code actions are made in LSP's richest form. Here they become what a client has declared that it takes.
import {
  ErrorCodes,
  LSPErrorCodes,
  ResponseError,
  TextDocumentEdit,
  WorkspaceEdit,
  type ClientCapabilities,
  type CodeAction,
  type Command,
  type TextEdit,
} from 'vscode-languageserver/node';
import type { Services } from './services.js';

const APPLY_EDIT = 'beans/applyEdit';

export function takesActionLiterals({ textDocument }: ClientCapabilities): boolean {
  return !!textDocument?.codeAction?.codeActionLiteralSupport;
}

export function editFor({ workspace }: ClientCapabilities, edit: WorkspaceEdit): WorkspaceEdit {
  if (workspace?.workspaceEdit?.documentChanges) return edit;
  const changes = edit.documentChanges as TextDocumentEdit[];
  return {
    changes: Object.fromEntries(changes.map(({ textDocument, edits }) => [textDocument.uri, edits as TextEdit[]])),
  };
}

export function actionsFor(capabilities: ClientCapabilities, actions: readonly CodeAction[]): (CodeAction | Command)[] {
  if (!takesActionLiterals(capabilities))
    return actions.flatMap(({ title, edit }) => (edit ? { title, command: APPLY_EDIT, arguments: [edit] } : []));
  return actions
    .filter(({ disabled }) => !disabled || capabilities.textDocument?.codeAction?.disabledSupport)
    .map((action) => (action.edit ? { ...action, edit: editFor(capabilities, action.edit) } : action));
}

/** The command that stands for an action where the client takes no literals. */
export function serveEditCommand({ editor: { connection, capabilities }, documents, commands }: Services): void {
  if (takesActionLiterals(capabilities)) return;
  const failure = (message: string): Error => new ResponseError(LSPErrorCodes.RequestFailed, message);
  const isCurrent = ({ textDocument }: TextDocumentEdit): boolean =>
    documents.snapshots.some(({ uri, version }) => uri === textDocument.uri && version === textDocument.version);

  commands.add(APPLY_EDIT, async ([edit]) => {
    if (!WorkspaceEdit.is(edit) || !edit.documentChanges?.every(TextDocumentEdit.is))
      throw new ResponseError(ErrorCodes.InvalidParams, `${APPLY_EDIT} takes the argument that its code action gave.`);
    if (!capabilities.workspace?.applyEdit)
      throw failure('This editor takes neither code action literals nor workspace/applyEdit.');
    if (!edit.documentChanges.every(isCurrent)) throw failure('The file has changed in the meantime. Try again.');
    const { applied, failureReason = '' } = await connection.workspace.applyEdit(editFor(capabilities, edit));
    if (!applied) throw failure(`The editor did not apply the edit. ${failureReason}`.trim());
  });
}
