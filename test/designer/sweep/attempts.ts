import { beansOf, type Bean } from '../../../eslint-plugin/analysis/classes/bean.js';
import { fieldsOf } from '../../../eslint-plugin/analysis/classes/fields.js';
import type { SourceFile } from '../../../eslint-plugin/analysis/syntax/source-file.js';
import type { Edit } from '../../../eslint-plugin/fixes/edit.js';
import { offersAt } from '../../../server/designer/generators/offers.js';
import { connectEvent, eventSources, setProperty, sheet } from '../../../server/designer/index.js';
import { modelOf } from '../../../server/document-model.js';
import type { SheetValue, ValueEditor } from '../../../server/protocol.js';

/** One action of the designer on one class. */
export interface Attempt {
  action: string;
  bean: Bean;
  title: string;
  edits?: readonly Edit[];
  refused?: string;
  /** Whether the user is told of a change in behaviour first. */
  warns?: boolean;
}

/** A value of an editor that differs from the one that it shows. */
function otherValue(editor: ValueEditor, shown: SheetValue | null, isNumber: boolean): SheetValue {
  switch (editor.kind) {
    case 'checkbox':
      return !shown;
    case 'choice':
      return (editor.choices.find(({ value }) => value !== shown) ?? editor.choices[0]).value;
    case 'color':
      return '#123456';
    case 'list':
      return Array.isArray(shown) && shown.length > 0
        ? shown.with(0, otherValue(editor.item, shown[0], isNumber))
        : [otherValue(editor.item, null, isNumber)];
    default:
      return editor.kind === 'number' || isNumber ? '77' : "it's";
  }
}

function generated(bean: Bean, actions: string[]): Attempt[] {
  const fields = actions.some((action) => /accessors|indexed|bound|constrained/.test(action)) ? fieldsOf(bean) : [];
  const offsets = [bean.node.body.range[0], ...fields.map(({ nameNode }) => nameNode.range[0])];
  const offers = new Map(offsets.flatMap((offset) => offersAt(bean.file, offset)).map((it) => [it.title, it]));
  return [...offers.values()].map(({ generator, title, outcome }) => ({
    action: title.includes('unicast') ? 'unicast' : generator,
    bean,
    title,
    ...outcome,
    warns: 'warnings' in outcome && !!outcome.warnings?.length,
  }));
}

/** Every generator, a new value in every editor of the sheet, and the first event of every source. */
export function attemptsIn(file: SourceFile, actions: string[]): Attempt[] {
  const snapshot = { uri: 'file:///swept', version: 1, path: file.path, text: file.text };
  // Edits and positions stay offsets, so that those of many actions can be put together.
  const model = {
    ...modelOf(snapshot, file),
    offsetAt: ({ character }: { character: number }) => character,
    locationOf: () => undefined as never,
    editOf: (edits: readonly Edit[]) => edits as never,
  };
  return beansOf(file).flatMap((bean) => {
    const params = { textDocument: snapshot, position: { line: 0, character: bean.node.body.range[0] } };
    const attempt = (action: string, title: string, result: { edit: unknown } | { refused: string }): Attempt => ({
      action,
      bean,
      title,
      ...('edit' in result ? { edits: result.edit as Edit[] } : result),
    });
    const rows = actions.includes('sheet') ? (sheet(model, params)?.rows ?? []) : [];
    const edited = rows.map(({ name, editor, value, type, readOnlyReason }) => {
      const other = editor && otherValue(editor, value, /\bnumber\b/.test(type ?? ''));
      const result =
        other === null ? { refused: readOnlyReason! } : setProperty(model, { ...params, property: name, value: other });
      return attempt('sheet', `Set ${name} to ${JSON.stringify(other)}`, result);
    });
    const sources = actions.includes('connect') ? (eventSources(model, params)?.sources ?? []) : [];
    const connected = sources.flatMap(({ name: source, events }) => {
      const event = events.find(({ targets }) => targets.length > 0);
      if (!event) return [];
      const result = connectEvent(model, { ...params, source, event: event.name, target: event.targets[0] });
      return attempt('connect', `Connect ${source}'s ${event.name} to ${event.targets[0].method}`, result);
    });
    return [...generated(bean, actions).filter(({ action }) => actions.includes(action)), ...edited, ...connected];
  });
}
