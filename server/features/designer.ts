import type { CancellationToken } from 'vscode-languageserver/node';
import { answer, type AnswerTo, type ParamsOf, type Question } from '../cross-file/questions.js';
import { isGood, type GoodAnalysis } from '../documents.js';
import { SetPropertyRequest, SheetRequest, type EditResult, type VersionedBeanParams } from '../protocol.js';
import type { Services } from '../services.js';

export function serveDesigner({ editor: { connection }, documents, project }: Services): void {
  /** A file that imports nothing need not wait for the worker. */
  async function ask<Asked extends Question>(
    analysis: GoodAnalysis,
    question: Asked,
    params: ParamsOf<Asked>,
  ): Promise<AnswerTo<Asked>> {
    const isAlone = !/\b(import|require)\b/.test(analysis.snapshot.text);
    return isAlone ? answer(analysis.model, question, params) : project.ask(analysis, question, params);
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
}
