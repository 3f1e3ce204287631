import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import writeFileAtomic from 'write-file-atomic';
import { baselineFor, checkPatterns, readBaseline } from '../verify/accepted.js';
import { DEFAULT_RUNS, DEFAULT_SEED } from '../verify/options.js';
import { reportsOf } from '../verify/outcomes.js';
import { SetupError, verifyModules, type Target } from '../verify/sandbox/modules.js';
import type { Verification } from '../verify/schema.js';
import { entryOfPackage } from '../verify/source/sources.js';
import { loadConfig } from './config.js';
import { findFiles } from './find-files.js';
import { loadVerificationFormat } from './formats/verification.js';
import { reasonOf, Refusal } from './refusal.js';
import { counted, EXIT, printable, remark, shownPath } from './terminal.js';
import { DEFAULT_BASELINE, DEFAULT_SETUPS, type VerifyCommand } from './verify-arguments.js';

function targetsOf({ paths, ignorePatterns }: VerifyCommand): { targets: Target[]; unreadable: readonly string[] } {
  const isPackage = (path: string): boolean =>
    /^[@\w]/.test(path) && !existsSync(path) && entryOfPackage(path, process.cwd()) !== undefined;
  const named = new Set(paths.map((path) => resolve(path)));
  const { files, unreadable } = findFiles(
    paths.filter((path) => !isPackage(path)),
    ignorePatterns,
  );
  const targets = [
    ...paths.filter(isPackage).map((specifier): Target => ({ specifier, kind: 'package' })),
    ...files
      .filter(({ path }) => named.has(path) || !/\.d\.[cm]?ts$/.test(path))
      .map(({ path }): Target => ({ specifier: path, kind: named.has(path) ? 'file' : 'found' })),
  ];
  return { targets, unreadable };
}

function refusing<Value>(read: () => Value): Value {
  try {
    return read();
  } catch (error) {
    throw new Refusal((error as Error).message);
  }
}

function setupOf({ setup }: VerifyCommand): string | undefined {
  if (setup !== undefined && !existsSync(setup)) throw new Refusal(`The setup module '${setup}' does not exist.`);
  const path = setup ?? DEFAULT_SETUPS.find((name) => existsSync(name));
  return path && resolve(path);
}

/** A sentence for each thing that kept the job from being done in full. */
function failuresIn({ beans, errors }: Verification, missing: readonly string[]): string[] {
  const isIdle = errors.length + missing.length === 0 && beans.every(({ status }) => status === 'skipped');
  return [
    ...errors.map(({ file, message }) => `${shownPath(file)} cannot be loaded: ${printable(message)}`),
    ...beans.flatMap(({ name, status, reason }) =>
      status === 'failed' ? `${name} was not verified: ${printable(reason!)}` : [],
    ),
    ...(errors.length > 0 ? [] : missing.map((name) => `No exported class is named ${name}.`)),
    ...(isIdle ? [beans.length > 0 ? 'No class could be built.' : 'No exported class was found.'] : []),
  ];
}

/** `beans verify`. Gives the exit status. */
export async function verify(command: VerifyCommand): Promise<number> {
  const { classNames, dom, trace, timeoutSeconds, memoryMegabytes, updateBaseline } = command;
  const { seed = DEFAULT_SEED, runs = DEFAULT_RUNS, baseline = DEFAULT_BASELINE } = command;
  const { targets, unreadable } = targetsOf(command);
  const format = await loadVerificationFormat(command.format);
  const settings = (await loadConfig('recommended', command.config)).settings.beans;
  const ignore = refusing(() => checkPatterns(command.ignore, '--ignore'));
  const mustExist = command.baseline !== undefined && !updateBaseline;
  const recorded = mustExist || existsSync(baseline) ? refusing(() => readBaseline(baseline)) : [];

  const run = { cwd: process.cwd(), setup: setupOf(command), dom, settings, seed, runs, trace, memoryMegabytes };
  const { outcomes, errors, missing } = await verifyModules({ ...run, targets, classNames, timeoutSeconds }).catch(
    (error) => {
      throw error instanceof SetupError ? new Refusal(error.message) : error;
    },
  );

  let accepted = recorded;
  if (updateBaseline) {
    accepted = baselineFor(reportsOf(outcomes, ignore), recorded);
    await writeFileAtomic(baseline, `${JSON.stringify({ schemaVersion: 1, accepted }, null, 2)}\n`).catch((error) => {
      throw new Refusal(`The baseline ${baseline} cannot be written: ${reasonOf(error)}.`);
    });
    console.error(`${shownPath(resolve(baseline))} accepts ${counted(accepted.length, 'violation')}.`);
  }
  const beans = reportsOf(outcomes, [...ignore, ...accepted]);
  const verification: Verification = { schemaVersion: 1, seed, beans, errors };
  const report = await format(verification);
  if (report) process.stdout.write(report.endsWith('\n') ? report : `${report}\n`);

  const failures = [...unreadable, ...failuresIn(verification, [...missing])];
  failures.forEach(remark);
  if (failures.length > 0) return EXIT.failed;
  return beans.some(({ violations }) => violations.length > 0) ? EXIT.findings : EXIT.clean;
}
