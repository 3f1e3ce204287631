// `eslint-plugin-beans/verify`: tries the contracts of a class in the process of the test that calls it.
import { relative, resolve } from 'node:path';
import { vocabularyFrom } from '../model/vocabulary.js';
import { readBaseline } from './accepted.js';
import { verifyClass } from './engine.js';
import { checkOptions, DEFAULT_RUNS, DEFAULT_SEED, VERIFY_OPTIONS } from './options.js';
import { reportsOf } from './outcomes.js';
import { violationLines } from './report.js';
import type { BeanReport, Class, VerifyOptions } from './schema.js';
import { isObject, show } from './snapshot.js';

export type { BeanOptions, BeanReport, Contract, Verification, VerifyOptions, Violation } from './schema.js';

/** A class breaks a contract, or cannot be built. */
export class BeanError extends Error {
  override readonly name: string = 'BeanError';
  declare readonly report: BeanReport;

  constructor(message: string, report: BeanReport) {
    super(message);
    // Not enumerable, or a test runner would print it all a second time.
    Object.defineProperty(this, 'report', { value: report });
  }
}

/** Builds a class and tries its contracts. Rejects with a `BeanError` that shows each violation. */
export async function verifyBean<Instance extends object>(
  Bean: Class<Instance>,
  options: VerifyOptions<NoInfer<Instance>> = {},
): Promise<BeanReport> {
  if (typeof Bean !== 'function' || !isObject(Bean.prototype))
    throw new TypeError(`verifyBean() takes a class, but was given ${show(Bean)}.`);
  checkOptions(options, VERIFY_OPTIONS, Bean.name);
  const { seed = DEFAULT_SEED, runs = DEFAULT_RUNS, ignore = [], baseline, source, trace } = options;
  const vocabulary = vocabularyFrom(options.settings);
  const accepted = [...ignore, ...(baseline ? readBaseline(baseline) : [])];
  const log = trace === true ? (line: string): void => console.error(line) : trace || undefined;
  // Loaded on first use, because it loads all of TypeScript.
  const model =
    source === false
      ? undefined
      : await (await import('./source/loaded-class.js')).modelOfLoaded(Bean, source && resolve(source), vocabulary);
  const name = model?.name ?? (Bean.name || 'Bean');
  const find = (type: { name: string }): Class | undefined => (type.name === name ? Bean : undefined);
  const outcome = await verifyClass(Bean, name, { model, options, vocabulary, find, seed, runs, log });

  const [own, ...bases] = reportsOf([outcome], accepted) as [BeanReport, ...BeanReport[]];
  const all = [own, ...bases];
  const report = { ...own, violations: all.flatMap((it) => it.violations), accepted: all.flatMap((it) => it.accepted) };
  if (report.status === 'skipped')
    throw new BeanError(`${name} cannot be built: ${report.reason} Pass the option "args" or "create".`, report);
  const count = report.violations.length;
  if (count === 0) return report;
  const lines = all.flatMap((bean) => violationLines(bean, (path) => relative('.', path)));
  throw new BeanError(
    `${name} has ${count} violation${count === 1 ? '' : 's'} (seed ${seed}).\n\n${lines.join('\n')}`,
    report,
  );
}
