import type { Linter } from 'eslint';
import type ts from 'typescript';
import {
  componentReader,
  confinedToScripts,
  endingOf,
  UnknownLanguage,
  type ReadComponent,
} from '../../linting/components/component.js';
import { fixAll } from '../../linting/fix-all.js';
import { ParsingError } from '../../linting/parsing-error.js';
import { Refusal } from '../refusal.js';
import { readSource, rewriteSource } from '../source-text.js';
import { hashOf } from './hash.js';
import { createLint, type Linted } from './lint.js';
import { isTooDeep, parse } from './parsers.js';
import { fatal, type Job, type Outcome, type Task } from './protocol.js';

function messageFor(error: unknown): Linter.LintMessage {
  if (error instanceof ParsingError) return fatal(`Parsing error: ${error.message}`, error.line, error.column);
  if (error instanceof Refusal) return fatal(error.message);
  if (isTooDeep(error)) return fatal('The code is nested too deeply to be analysed.');
  return fatal(`This is a bug in eslint-plugin-beans: ${error instanceof Error ? error.stack : String(error)}`);
}

/** Makes the function that does a task for one file. Whatever goes wrong becomes a message on that file. */
export async function fileHandler(task: Task): Promise<(job: Job) => Promise<Outcome>> {
  const lintTree = await createLint(task);
  const typed = task.typed ? await import('../typed/programs.js') : undefined;
  const programs = typed && new typed.Programs();

  function programOf({ project, path }: Job, text: string): ts.Program | undefined {
    return project === undefined ? undefined : programs?.programOf(project, path, text);
  }

  function keyOf(job: Job, text: string): string | undefined {
    if (!task.keyed) return undefined;
    const program = programOf(job, text);
    return hashOf(text, program ? typed!.fingerprintOf(program) : '');
  }

  function handle(job: Job, readComponent: ReadComponent): Outcome {
    const { path, knownKey, retried, unfixed = [] } = job;
    const source = readSource(path);
    const key = keyOf(job, source.text);
    if (key && key === knownKey) return { path, messages: [], suppressed: [], unchanged: true };

    function lint(text: string): Linted & Pick<Outcome, 'untyped'> {
      const component = readComponent(path, text);
      const program = programOf(job, text);
      const tree = parse({ path, text, component }, program, !retried);
      const { messages, ...rest } = lintTree(path, text, tree);
      return {
        ...rest,
        messages: component ? messages.map((message) => confinedToScripts(component, message)) : messages,
        ...(task.typed && !(program && tree.services) && { untyped: true }),
      };
    }

    const found = lint(source.text);
    const outcomeOf = ({ text, ...rest }: Linted): Outcome => ({
      ...rest,
      path,
      source: rest.messages.length > 0 || text !== source.text ? text : undefined,
    });
    if (!task.fix) return { ...outcomeOf(found), key };
    try {
      const fixed = fixAll(found, unfixed, lint);
      if (fixed === found) return { ...outcomeOf(found), key };
      rewriteSource(path, source, fixed.text);
      return { ...outcomeOf(fixed), fixed: true, key: keyOf(job, fixed.text) };
    } catch (error) {
      // The project must not go on with text that is not on the disk.
      programOf(job, source.text);
      const fault =
        error instanceof ParsingError ? fatal('The fix was not written: it would not parse.') : messageFor(error);
      return { ...outcomeOf(found), messages: [fault, ...found.messages] };
    }
  }

  return async (job) => {
    const nothing = { path: job.path, messages: [], suppressed: [] };
    try {
      return handle(job, await componentReader([endingOf(job.path)]));
    } catch (error) {
      if (error instanceof UnknownLanguage) return { ...nothing, skipped: error.message };
      return { ...nothing, messages: [messageFor(error)] };
    }
  };
}
