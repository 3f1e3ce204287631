import { isDeepStrictEqual } from 'node:util';
import {
  CodeActionKind,
  CodeActionTriggerKind,
  type CancellationToken,
  type CodeAction,
  type Range,
  type ServerCapabilities,
  type WorkspaceEdit,
} from 'vscode-languageserver/node';
import type { Edit } from '../../eslint-plugin/fixes/edit.js';
import { actionsFor, takesActionLiterals } from '../client-forms.js';
import { diagnosticOf } from '../diagnostic.js';
import { versionedEdit } from '../document-model.js';
import { isGood, type GoodAnalysis } from '../documents.js';
import type { Problem } from '../lint.js';
import { FIX_ALL_KIND, GENERATOR_KINDS } from '../protocol.js';
import type { Services } from '../services.js';
import { offsetAt, sourceOf } from '../snapshot.js';
import { changeBetween } from '../text-change.js';
import { generatorsAt } from './designer.js';

async function quickFixes(
  { documents }: Services,
  analysis: GoodAnalysis,
  problems: readonly Problem[],
  range: Range,
  token: CancellationToken,
): Promise<CodeAction[]> {
  const { snapshot, setup } = analysis;
  const [start, end] = [offsetAt(snapshot, range.start), offsetAt(snapshot, range.end)];
  const here = problems.filter(({ range: [from, to] }) => from <= end && start <= to);
  const action = (problem: Problem, title: string, edit: WorkspaceEdit): CodeAction => ({
    title,
    kind: CodeActionKind.QuickFix,
    diagnostics: [diagnosticOf(snapshot, problem)],
    edit,
  });

  const fixes = here.flatMap((problem) => [
    ...(problem.fix
      ? [
          {
            ...action(problem, `Fix this ${problem.ruleId} problem`, versionedEdit(snapshot, [problem.fix])),
            isPreferred: true,
          },
        ]
      : []),
    ...problem.suggestions.map(({ title, edit }) => action(problem, title, versionedEdit(snapshot, [edit]))),
  ]);

  if (here.length === 0 || setup.config.noInlineConfig) return fixes;

  const findings = here.map(({ range: [offset], ruleId }) => ({ offset, ruleId }));
  const edits = await documents.ask(analysis, 'disableEdits', { findings, eslintHasPlugin: !!setup.configUri }, token);
  // Findings of one rule on one line, or in one file, share the action that disables them.
  const disablers = new Map<string, CodeAction>();
  for (const [at, problem] of here.entries()) {
    for (const [place, edit] of Object.entries(edits[at]!)) {
      const key = JSON.stringify([place, edit]);
      const known = disablers.get(key);
      if (known) known.diagnostics!.push(diagnosticOf(snapshot, problem));
      else disablers.set(key, action(problem, `Disable ${problem.ruleId} for this ${place}`, edit));
    }
  }
  return [...fixes, ...disablers.values()];
}

async function fixAllActions(
  { project, documents }: Services,
  analysis: GoodAnalysis,
  problems: readonly Problem[],
  token: CancellationToken,
): Promise<CodeAction[]> {
  const { snapshot, setup } = analysis;
  const action = { title: 'Fix all auto-fixable bean problems', kind: FIX_ALL_KIND };
  // It runs unseen, on save, and the config may turn off what the preset would fix.
  if (setup.state === 'config-loading')
    return [{ ...action, disabled: { reason: 'The ESLint config is still loading.' } }];
  const fixesIn = (list: readonly Problem[]): Edit[] => list.flatMap(({ fix }) => fix ?? []);
  if (fixesIn(problems).length === 0) return [];
  const needsOtherFiles = !isDeepStrictEqual(fixesIn(problems), fixesIn(analysis.problems));
  const fixed = await (needsOtherFiles ? project : documents).fixAll(analysis, token);
  return [{ ...action, edit: versionedEdit(snapshot, [changeBetween(sourceOf(snapshot), fixed)]) }];
}

export function serveCodeActions(services: Services): ServerCapabilities {
  const { editor, documents, followUps } = services;
  const generatorKinds = Object.values(GENERATOR_KINDS);

  editor.connection.onCodeAction(async ({ textDocument: { uri }, range, context: { only, triggerKind } }, token) => {
    const analysis = await documents.analysisOf(uri, token);
    if (!isGood(analysis)) return [];
    const problems = followUps.problemsOf(analysis);
    const isNamed = (kind: string): boolean => only?.some((asked) => `${kind}.`.startsWith(`${asked}.`)) ?? false;
    const isWanted = (kind: string): boolean => !only?.length || isNamed(kind);
    const fixes = isWanted(CodeActionKind.QuickFix) ? await quickFixes(services, analysis, problems, range, token) : [];
    // Editors also ask at every move of the cursor, and a quick fix must not wait for other files to be read.
    const isAwaited = triggerKind !== CodeActionTriggerKind.Automatic && fixes.length === 0;
    const generators = generatorKinds.some(isWanted)
      ? await generatorsAt(services, analysis, range, isAwaited, token)
      : [];
    return actionsFor(editor.capabilities, [
      ...fixes,
      ...generators.filter(({ kind }) => isWanted(kind!)),
      // It lints the file several times over, which is too much for every move of the cursor.
      ...(isNamed(FIX_ALL_KIND) ? await fixAllActions(services, analysis, problems, token) : []),
    ]);
  });

  const codeActionKinds = [CodeActionKind.QuickFix, FIX_ALL_KIND, ...generatorKinds];
  return { codeActionProvider: takesActionLiterals(editor.capabilities) ? { codeActionKinds } : true };
}
