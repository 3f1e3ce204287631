import type { Location, Position, Range as LspRange, WorkspaceEdit } from 'vscode-languageserver-protocol';
import { URI } from 'vscode-uri';
import type { Node, Range } from '../eslint-plugin/analysis/syntax/ast.js';
import { fileOf, type SourceFile } from '../eslint-plugin/analysis/syntax/source-file.js';
import { inOrder, rangeOf, type Edit } from '../eslint-plugin/fixes/edit.js';
import { movedIntoScripts, type Component } from '../eslint-plugin/linting/components/component.js';
import { offsetAt, rangeAt, type Snapshot } from './snapshot.js';

/** The bean model of one version of an open document, with the way from its terms to LSP's. */
export interface DocumentModel {
  readonly uri: string;
  readonly version: number;
  readonly file: SourceFile;
  offsetAt(position: Position): number;
  rangeOf(place: Node | Range): LspRange;
  /** The node may be in another file. */
  locationOf(node: Node): Location;
  editOf(edits: readonly Edit[]): WorkspaceEdit;
}

/** It carries the version, so that a client refuses it once the user has typed on. */
export function versionedEdit(snapshot: Snapshot, edits: readonly Edit[]): WorkspaceEdit {
  const { uri, version } = snapshot;
  const textEdits = inOrder(edits).map(({ range, text }) => ({ range: rangeAt(snapshot, range), newText: text }));
  return { documentChanges: [{ textDocument: { uri, version }, edits: textEdits }] };
}

export function modelOf(snapshot: Snapshot, file: SourceFile, component?: Component): DocumentModel {
  const { uri, version } = snapshot;
  return {
    uri,
    version,
    file,
    offsetAt: (position) => offsetAt(snapshot, position),
    rangeOf: (place) => rangeAt(snapshot, rangeOf(place)),
    locationOf(node) {
      const home = fileOf(node);
      return home === file
        ? { uri, range: rangeAt(snapshot, node.range) }
        : { uri: URI.file(home.path).toString(), range: rangeAt(home, node.range) };
    },
    editOf: (edits) =>
      versionedEdit(snapshot, component ? edits.map((edit) => movedIntoScripts(component, edit)) : edits),
  };
}
