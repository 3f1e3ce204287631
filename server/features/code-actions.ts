import { isDeepStrictEqual } from 'node:util';
import {
  CodeActionKind,
  CodeActionTriggerKind,
  type CodeAction,
  type Range,
  type ServerCapabilities,
} from 'vscode-languageserver/node';
import type { Edit } from '../../eslint-plugin/fixes/edit.js';
import type { DocumentModel } from '../document-model.js';
import { isGood, type GoodAnalysis } from '../documents.js';
import { fixAll, type Problem } from '../lint.js';
import { FIX_ALL_KIND, GENERATOR_KINDS } from '../protocol.js';
import type { Services } from '../services.js';
import { sourceOf } from '../snapshot.js';
import { changeBetween } from '../text-change.js';
import { generatorsAt } from './designer.js';
import { diagnosticOf } from './diagnostics.js';
import { BEANS_COMMENTS, ESLINT_COMMENTS } from './disable-comments.js';

function quickFixes(
  { snapshot, setup }: GoodAnalysis,
  model: DocumentModel,
  problems: readonly Problem[],
  range: Range,
): CodeAction[] {
  const [start, end] = [model.offsetAt(range.start), model.offsetAt(range.end)];
  const here = problems.filter(({ range: [from, to] }) => from <= end && start <= to);
  const action = (problem: Problem, title: string, edits: readonly Edit[]): CodeAction => ({
    title,
    kind: CodeActionKind.QuickFix,
    diagnostics: [diagnosticOf(snapshot, problem)],
    edit: model.editOf(edits),
  });

  const fixes = here.flatMap((problem) => [
    ...(problem.fix
      ? [{ ...action(problem, `Fix this ${problem.ruleId} problem`, [problem.fix]), isPreferred: true }]
      : []),
    ...problem.suggestions.map(({ title, edit }) => action(problem, title, [edit])),
  ]);

  // Findings of one rule on one line, or in one file, share the action that disables them.
  const disablers = new Map<string, CodeAction>();
  const comments = setup.configUri ? ESLINT_COMMENTS : BEANS_COMMENTS;
  for (const problem of setup.config.noInlineConfig ? [] : here) {
    const { ruleId } = problem;
    for (const place of ['line', 'file'] as const) {
      const edits = comments[place](model.file, problem.range[0], ruleId);
      const key = JSON.stringify([place, edits]);
      const known = disablers.get(key);
      if (known) known.diagnostics!.push(diagnosticOf(snapshot, problem));
      else disablers.set(key, action(problem, `Disable ${ruleId} for this ${place}`, edits));
    }
  }
  return [...fixes, ...disablers.values()];
}

async function fixAllActions(
  { project, documents }: Services,
  analysis: GoodAnalysis,
  problems: readonly Problem[],
): Promise<CodeAction[]> {
  const { snapshot, setup } = analysis;
  const model = documents.modelOf(analysis);
  const fixesIn = (list: readonly Problem[]): Edit[] => list.flatMap(({ fix }) => fix ?? []);
  if (fixesIn(problems).length === 0) return [];
  const needsOtherFiles = !isDeepStrictEqual(fixesIn(problems), fixesIn(analysis.problems));
  const fixed = needsOtherFiles ? await project.fixAll(analysis) : fixAll(snapshot, setup.config);
  const edit = model.editOf([changeBetween(sourceOf(snapshot), fixed)]);
  return [{ title: 'Fix all auto-fixable bean problems', kind: FIX_ALL_KIND, edit }];
}

export function serveCodeActions(services: Services): ServerCapabilities {
  const { editor, documents, followUps } = services;
  const showsDisabled = editor.capabilities.textDocument?.codeAction?.disabledSupport === true;
  const generatorKinds = Object.values(GENERATOR_KINDS);

  editor.connection.onCodeAction(async ({ textDocument: { uri }, range, context: { only, triggerKind } }, token) => {
    const analysis = await documents.analysisOf(uri, token);
    if (!isGood(analysis)) return [];
    const problems = followUps.problemsOf(analysis);
    const isNamed = (kind: string): boolean => only?.some((asked) => `${kind}.`.startsWith(`${asked}.`)) ?? false;
    const isWanted = (kind: string): boolean => !only?.length || isNamed(kind);
    const fixes = isWanted(CodeActionKind.QuickFix)
      ? quickFixes(analysis, documents.modelOf(analysis), problems, range)
      : [];
    // Editors also ask at every move of the cursor, and a quick fix must not wait for other files to be read.
    const isAwaited = triggerKind !== CodeActionTriggerKind.Automatic && fixes.length === 0;
    const generators = generatorKinds.some(isWanted)
      ? await generatorsAt(services, analysis, range, isAwaited, token)
      : [];
    return [
      ...fixes,
      ...generators.filter(({ kind, disabled }) => isWanted(kind!) && (showsDisabled || !disabled)),
      // It lints the file several times over, which is too much for every move of the cursor.
      ...(isNamed(FIX_ALL_KIND) ? await fixAllActions(services, analysis, problems) : []),
    ];
  });

  const codeActionKinds = [CodeActionKind.QuickFix, FIX_ALL_KIND, ...generatorKinds];
  return { codeActionProvider: { codeActionKinds } };
}
