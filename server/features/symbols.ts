import {
  SymbolKind,
  type DocumentSymbol,
  type ServerCapabilities,
  type SymbolInformation,
} from 'vscode-languageserver/node';
import type { BeanDescription, FeatureDescription, Location } from '../../eslint-plugin/introspect/schema.js';
import { traitsOfEvent, traitsOfProperty, typeOfEvent, viewOf } from '../../eslint-plugin/introspect/view.js';
import type { Services } from '../services.js';
import { offsetsOf, rangeAt, type Snapshot } from '../snapshot.js';
import { followingEdits } from './moved-outline.js';
import { ownOutlineOf } from './outline.js';

function symbolOf(
  snapshot: Snapshot,
  { name, location }: { name: string; location: Location },
  kind: SymbolKind,
  details: readonly (string | null)[],
): DocumentSymbol {
  const [start, end] = offsetsOf(snapshot, location);
  const [nameStart, nameEnd] = offsetsOf(snapshot, location.name);
  // Clients reject a blank name, and a name outside its range, as that of `const A = class {}` is.
  return {
    name: name.trim() ? name : JSON.stringify(name),
    detail: details.filter(Boolean).join(', '),
    kind,
    range: rangeAt(snapshot, [Math.min(start, nameStart), Math.max(end, nameEnd)]),
    selectionRange: rangeAt(snapshot, [nameStart, nameEnd]),
  };
}

function symbolOfBean(snapshot: Snapshot, bean: BeanDescription): DocumentSymbol {
  const own = <Feature extends FeatureDescription>(features: Feature[]): Feature[] =>
    features.filter(({ inheritedFrom, location }) => inheritedFrom === null && !location.file);
  const children = [
    ...own(bean.properties).map((each) =>
      symbolOf(snapshot, each, SymbolKind.Property, [each.type, ...traitsOfProperty(each)]),
    ),
    ...own(bean.events).map((each) =>
      symbolOf(snapshot, each, SymbolKind.Event, [typeOfEvent(each), ...traitsOfEvent(each)]),
    ),
    ...own(bean.methods).map((each) =>
      symbolOf(snapshot, each, SymbolKind.Method, [each.teardown ? 'teardown' : null]),
    ),
    ...own(bean.protectedMethods).map((each) => symbolOf(snapshot, each, SymbolKind.Method, ['protected'])),
  ].sort(({ range: a }, { range: b }) => a.start.line - b.start.line || a.start.character - b.start.character);
  return { ...symbolOf(snapshot, bean, SymbolKind.Class, [bean.displayName]), children };
}

function flattened(uri: string, symbols: readonly DocumentSymbol[], containerName?: string): SymbolInformation[] {
  return symbols.flatMap(({ name, kind, range, children = [] }) => [
    { name, kind, location: { uri, range }, containerName },
    ...flattened(uri, children, name),
  ]);
}

export function serveSymbols({ editor, documents }: Services): ServerCapabilities {
  const nests = editor.capabilities.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport;
  editor.connection.onDocumentSymbol(async ({ textDocument: { uri } }, token) => {
    const analysis = await documents.lastGoodOf(uri, token);
    const own = analysis && followingEdits(documents, analysis, await ownOutlineOf({ documents }, analysis));
    const symbols = own?.outline.beans.map((bean) => symbolOfBean(own.snapshot, viewOf(bean))) ?? [];
    return nests ? symbols : flattened(uri, symbols);
  });
  return { documentSymbolProvider: { label: 'Beans' } };
}
