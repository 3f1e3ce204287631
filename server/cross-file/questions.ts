import { addEventSet, connectEvent, eventSources, generatorActions, setProperty, sheet } from '../designer/index.js';
import type { DocumentModel } from '../document-model.js';

/** What can be asked of a model that sees other files. Parameters and answers are plain JSON. */
const QUESTIONS = { sheet, setProperty, eventSources, connectEvent, generatorActions, addEventSet };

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
