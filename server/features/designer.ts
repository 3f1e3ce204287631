import type { CancellationToken, CodeAction, Range } from 'vscode-languageserver/node';
import { editFor } from '../client-forms.js';
import { isGood, type GoodAnalysis } from '../documents.js';
import {
  AddEventSetRequest,
  ConnectEventRequest,
  EventSourcesRequest,
  GENERATOR_KINDS,
  SetPropertyRequest,
  SheetRequest,
  type EditResult,
  type VersionedBeanParams,
} from '../protocol.js';
import type { AnswerTo, ParamsOf, Question } from '../questions.js';
import type { Services } from '../services.js';
import { within } from '../timing.js';
import { hasUnseenBase, PATIENCE } from './outline.js';

/** Whether other files have nothing to add to its classes, so that an answer need not wait for the worker. */
function standsAlone(analysis: GoodAnalysis): boolean {
  return !/\b(import|require)\b/.test(analysis.snapshot.text) && !hasUnseenBase(analysis);
}

/** The generators for a range. Unless the user is waiting for just these, they are given up when they are slow. */
export async function generatorsAt(
  { documents, project }: Services,
  analysis: GoodAnalysis,
  range: Range,
  isAwaited: boolean,
  token: CancellationToken,
): Promise<CodeAction[]> {
  const withOtherFiles = (): Promise<CodeAction[]> => project.ask(analysis, 'generatorActions', range, token);
  const own = await documents.ask(analysis, 'generatorActions', range, token);
  if (own.length === 0 || !analysis.setup.crossFile || standsAlone(analysis)) return own;
  if (isAwaited) return withOtherFiles();
  // Made without a look at other files, an edit could override what a base class has, or leave out what can be saved.
  const needsOtherFiles = ({ kind }: CodeAction): boolean => hasUnseenBase(analysis) || kind === GENERATOR_KINDS.json;
  if (!own.some(needsOtherFiles)) return own;
  return (await within(PATIENCE, withOtherFiles())) ?? own.filter((action) => !needsOtherFiles(action));
}

export function serveDesigner({ editor: { connection, capabilities }, documents, project }: Services): void {
  function ask<Asked extends Question>(
    analysis: GoodAnalysis,
    question: Asked,
    params: ParamsOf<Asked>,
    token: CancellationToken,
  ): Promise<AnswerTo<Asked>> {
    return (standsAlone(analysis) ? documents : project).ask(analysis, question, params, token);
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
    const result = await make(analysis);
    return 'edit' in result ? { ...result, edit: editFor(capabilities, result.edit) } : result;
  }

  connection.onRequest(SheetRequest, async (params, token) => {
    const analysis = await documents.lastGoodOf(params.textDocument.uri, token);
    return analysis ? ask(analysis, 'sheet', params, token) : null;
  });
  connection.onRequest(SetPropertyRequest, (params, token) =>
    edit(params, token, (analysis) => ask(analysis, 'setProperty', params, token)),
  );
  connection.onRequest(AddEventSetRequest, (params, token) =>
    edit(params, token, (analysis) => ask(analysis, 'addEventSet', params, token)),
  );
  // Always through the worker: a source's type may be a global one, which needs no import.
  connection.onRequest(EventSourcesRequest, async (params, token) => {
    const analysis = await documents.analysisOf(params.textDocument.uri, token);
    return isGood(analysis) ? project.ask(analysis, 'eventSources', params, token) : null;
  });
  connection.onRequest(ConnectEventRequest, (params, token) =>
    edit(params, token, (analysis) => project.ask(analysis, 'connectEvent', params, token)),
  );
}
