import type { CancellationToken, CodeAction, Range } from 'vscode-languageserver/node';
import { answer, type AnswerTo, type ParamsOf, type Question } from '../cross-file/questions.js';
import { generatorActions } from '../designer/index.js';
import { isGood, type GoodAnalysis } from '../documents.js';
import {
  AddEventSetRequest,
  ConnectEventRequest,
  EventSourcesRequest,
  SetPropertyRequest,
  SheetRequest,
  type EditResult,
  type VersionedBeanParams,
} from '../protocol.js';
import type { Services } from '../services.js';
import { within } from '../timing.js';
import { hasUnseenBase, PATIENCE } from './outline.js';

/** Whether other files have nothing to add to its classes, so that an answer need not wait for the worker. */
function standsAlone(analysis: GoodAnalysis): boolean {
  return !/\b(import|require)\b/.test(analysis.snapshot.text) && !hasUnseenBase(analysis);
}

/** The generators for a range. Unless the user is waiting for just these, they are given up when they are slow. */
export async function generatorsAt(
  { project }: Services,
  analysis: GoodAnalysis,
  range: Range,
  isAwaited: boolean,
): Promise<CodeAction[]> {
  const withOtherFiles = (): Promise<CodeAction[]> => project.ask(analysis, 'generatorActions', range);
  const own = generatorActions(analysis.model, range);
  if (own.length === 0 || !analysis.setup.crossFile || standsAlone(analysis)) return own;
  if (isAwaited) return withOtherFiles();
  // Made without a look at the base class, an edit could override what that has.
  return hasUnseenBase(analysis) ? ((await within(PATIENCE, withOtherFiles())) ?? []) : own;
}

export function serveDesigner({ editor: { connection }, documents, project }: Services): void {
  async function ask<Asked extends Question>(
    analysis: GoodAnalysis,
    question: Asked,
    params: ParamsOf<Asked>,
  ): Promise<AnswerTo<Asked>> {
    return standsAlone(analysis) ? answer(analysis.model, question, params) : project.ask(analysis, question, params);
  }

  async function edit(
    { textDocument: { uri, version } }: VersionedBeanParams,
    token: CancellationToken,
    make: (analysis: GoodAnalysis) => Promise<EditResult>,
  ): Promise<EditResult> {
    const analysis = await documents.analysisOf(uri, token);
    if (!analysis) return { refused: 'The file is not open.' };
    if (!isGood(analysis)) return { refused: `The file cannot be read as it is. ${analysis.status.message}` };
    if (analysis.snapshot.version !== version) return { refused: 'The file has changed in the meantime. Try again.' };
    return make(analysis);
  }

  connection.onRequest(SheetRequest, async (params, token) => {
    const analysis = await documents.lastGoodOf(params.textDocument.uri, token);
    return analysis ? ask(analysis, 'sheet', params) : null;
  });
  connection.onRequest(SetPropertyRequest, (params, token) =>
    edit(params, token, (analysis) => ask(analysis, 'setProperty', params)),
  );
  connection.onRequest(AddEventSetRequest, (params, token) =>
    edit(params, token, (analysis) => ask(analysis, 'addEventSet', params)),
  );
  // Always through the worker: a source's type may be a global one, which needs no import.
  connection.onRequest(EventSourcesRequest, async (params, token) => {
    const analysis = await documents.analysisOf(params.textDocument.uri, token);
    return isGood(analysis) ? project.ask(analysis, 'eventSources', params) : null;
  });
  connection.onRequest(ConnectEventRequest, (params, token) =>
    edit(params, token, (analysis) => project.ask(analysis, 'connectEvent', params)),
  );
}
