import type { Linter } from 'eslint';
import { Refusal } from '../refusal.js';
import { readSource, rewriteSource } from '../source-text.js';
import { fixAll } from './fixes.js';
import { hashOf } from './hash.js';
import { createLint, type Linted } from './lint.js';
import { isTooDeep, parseQuickly, ParsingError, parseWithTypeScript } from './parsers.js';
import type { Coverage } from './projects.js';
import { fatal, type Job, type Outcome, type Task } from './protocol.js';

function messageFor(error: unknown): Linter.LintMessage {
  if (error instanceof ParsingError) return fatal(`Parsing error: ${error.message}`, error.line, error.column);
  if (error instanceof Refusal) return fatal(error.message);
  if (isTooDeep(error)) return fatal('The code is nested too deeply to be analysed.');
  return fatal(`This is a bug in eslint-plugin-beans: ${error instanceof Error ? error.stack : String(error)}`);
}

/** Makes the function that does a task for one file. Whatever goes wrong becomes a message on that file. */
export async function fileHandler(task: Task): Promise<(job: Job) => Outcome> {
  const lintTree = await createLint(task);
  const coverageOf = task.typed ? (await import('./projects.js')).openProjects() : (): Coverage => ({});

  function lint({ path, retried }: Job, text: string): Linted {
    const { program } = coverageOf(path, text);
    const quick = program || retried ? undefined : parseQuickly(path, text);
    return lintTree(path, text, quick ?? parseWithTypeScript(path, text, program));
  }

  function keyOf(path: string, text: string): string | undefined {
    if (!task.keyed) return undefined;
    const { fingerprint, fault } = coverageOf(path, text);
    return fault ? undefined : hashOf(text, fingerprint?.() ?? '');
  }

  function handle(job: Job): Outcome {
    const { path, knownKey } = job;
    const source = readSource(path);
    const key = keyOf(path, source.text);
    if (key && key === knownKey) return { path, messages: [], suppressed: [], unchanged: true };

    const found = lint(job, source.text);
    const { fault } = coverageOf(path, source.text);
    const faults = fault ? [fatal(fault)] : [];
    const outcomeOf = ({ text, messages, ...rest }: Linted): Outcome => ({
      ...rest,
      path,
      messages: [...faults, ...messages],
      source: messages.length > 0 || text !== source.text ? text : undefined,
    });
    if (!task.fix) return { ...outcomeOf(found), key };
    try {
      const fixed = fixAll(found, job.unfixed ?? [], (text) => lint(job, text));
      if (fixed === found) return { ...outcomeOf(found), key };
      rewriteSource(path, source, fixed.text);
      return { ...outcomeOf(fixed), fixed: true, key: keyOf(path, fixed.text) };
    } catch (error) {
      // The project must not go on with text that is not on the disk.
      coverageOf(path, source.text);
      faults.push(
        error instanceof ParsingError ? fatal('The fix was not written: it would not parse.') : messageFor(error),
      );
      return outcomeOf(found);
    }
  }

  return (job) => {
    try {
      return handle(job);
    } catch (error) {
      return { path: job.path, messages: [messageFor(error)], suppressed: [] };
    }
  };
}
