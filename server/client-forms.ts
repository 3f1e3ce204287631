// Edits and code actions are made in LSP's richest form. Here they become what a client has declared that it takes.
import type { ClientCapabilities, TextDocumentEdit, TextEdit, WorkspaceEdit } from 'vscode-languageserver-protocol';

export function editFor({ workspace }: ClientCapabilities, edit: WorkspaceEdit): WorkspaceEdit {
  if (workspace?.workspaceEdit?.documentChanges) return edit;
  const changes = edit.documentChanges as TextDocumentEdit[];
  return {
    changes: Object.fromEntries(changes.map(({ textDocument, edits }) => [textDocument.uri, edits as TextEdit[]])),
  };
}
