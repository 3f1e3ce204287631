import { describeFile } from '../eslint-plugin/introspect/describe.js';
import { addEventSet, connectEvent, eventSources, generatorActions, setProperty, sheet } from './designer/index.js';
import type { DocumentModel } from './document-model.js';
import { memberUseAt } from './features/member-use.js';
import { startsAt } from './features/starts-at.js';
import { disableEdits } from './features/disable-comments.js';
import { toolboxBeansOf } from './toolbox/toolbox-beans.js';

/**
 * What can be asked of a document's model, which lives in a worker: with `Documents.ask` of the file alone, and with
 * `TypedProject.ask` of one that sees other files. Parameters and answers are plain JSON.
 */
const QUESTIONS = {
  outline: (model: DocumentModel) => describeFile(model.file),
  memberUseAt,
  startsAt,
  disableEdits,
  toolboxBeansOf,
  sheet,
  setProperty,
  eventSources,
  connectEvent,
  generatorActions,
  addEventSet,
};

export type Question = keyof typeof QUESTIONS;
export type ParamsOf<Asked extends Question> = Parameters<(typeof QUESTIONS)[Asked]>[1];
export type AnswerTo<Asked extends Question> = ReturnType<(typeof QUESTIONS)[Asked]>;

export function answer<Asked extends Question>(
  model: DocumentModel,
  question: Asked,
  params: ParamsOf<Asked>,
): AnswerTo<Asked> {
  return QUESTIONS[question](model, params as never) as AnswerTo<Asked>;
}
