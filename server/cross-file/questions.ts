import type { Range } from 'vscode-languageserver-protocol';
import type { DocumentModel } from '../document-model.js';

/** What can be asked of a model that sees other files. Parameters and answers are plain JSON. */
const QUESTIONS = {
  rangeOf: (model: DocumentModel, range: [number, number]): Range => model.rangeOf(range),
};

export type Question = keyof typeof QUESTIONS;
export type ParamsOf<Asked extends Question> = Parameters<(typeof QUESTIONS)[Asked]>[1];
export type AnswerTo<Asked extends Question> = ReturnType<(typeof QUESTIONS)[Asked]>;

export function answer(model: DocumentModel, question: Question, params: never): unknown {
  return QUESTIONS[question](model, params);
}
