import type { CodeAction, Range } from 'vscode-languageserver-protocol';
import { isRefusal } from '../../eslint-plugin/fixes/members/outcome.js';
import type { DocumentModel } from '../document-model.js';
import { GENERATOR_KINDS, type GeneratorWarnings } from '../protocol.js';
import { offersAt } from './generators/offers.js';

/** The generators for what a range starts on. One that cannot be applied is `disabled`, with the reason. */
export function generatorActions(model: DocumentModel, range: Range): CodeAction[] {
  const { text } = model.file;
  const [start, end] = [model.offsetAt(range.start), model.offsetAt(range.end)];
  // A selection of whole lines starts in the indentation.
  const offset = start + Math.max(0, text.slice(start, end).search(/\S/));
  return offersAt(model.file, offset).map(({ generator, title, outcome }) => {
    const kind = GENERATOR_KINDS[generator];
    if (isRefusal(outcome)) return { title, kind, disabled: { reason: outcome.refused } };
    const { edits, warnings = [] } = outcome;
    const edit = model.editOf(edits);
    if (warnings.length === 0) return { title, kind, edit };
    // A title is all that every editor shows before it applies an edit.
    const data: GeneratorWarnings = { title, warnings: warnings.map(({ detail }) => detail) };
    return { title: `${title} (${warnings.map(({ brief }) => brief).join('; ')})`, kind, edit, data };
  });
}
