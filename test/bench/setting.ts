// What the measurements share: the corpus on disk, the peers, and a way to time a command.
import { spawn, spawnSync } from 'node:child_process';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { corpusFiles } from '../corpus/files.js';
import { memoryOf } from '../support/processes.js';
import { CACHE, installed } from '../support/published.js';

export const ROOT = join(import.meta.dirname, '../..');
export const BUILT = join(ROOT, 'dist/index.js');

/** One line of the report. A figure with a limit fails the run when it is on the wrong side of it. */
export interface Figure {
  what: string;
  value: number;
  atMost?: number;
  atLeast?: number;
}

/** The main corpus as a folder of its own. */
export function corpusFolder() {
  const folder = join(CACHE, 'bench-corpus');
  rmSync(folder, { recursive: true, force: true });
  for (const { name, code } of corpusFiles('main')) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), code);
  }
  return folder;
}

/** A module whose default export is a config with the ten published rules that do part of our job. */
export function peersModule() {
  const folder = installed('peers', {
    eslint: '10.17.0',
    typescript: '6.0.3',
    'eslint-plugin-listeners': '1.6.0',
    'eslint-plugin-react-web-api': '5.30.9',
    'eslint-plugin-unicorn': '65.0.1',
    'eslint-plugin-wc': '3.1.0',
  });
  const rules = [
    ...['accessor-pairs', 'getter-return', 'no-setter-return'],
    ...['unicorn/no-accessor-recursion', 'unicorn/no-invalid-remove-event-listener'],
    ...[
      'listeners/no-missing-remove-event-listener',
      'listeners/matching-remove-event-listener',
      'listeners/no-inline-function-event-listener',
    ],
    ...['wc/require-listener-teardown', 'react-web-api/no-leaked-event-listener'],
  ];
  const path = join(folder, 'peers.mjs');
  writeFileSync(
    path,
    `const plugins = {};
for (const name of ['unicorn', 'listeners', 'wc', 'react-web-api']) {
  const module = await import('eslint-plugin-' + name);
  plugins[name] = module.default ?? module;
}
export default { plugins, rules: ${JSON.stringify(Object.fromEntries(rules.map((rule) => [rule, 'error'])))} };
`,
  );
  return pathToFileURL(path).href;
}

/** Runs a Node program to its end. */
export function timed(args: string[], cwd: string) {
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd, encoding: 'utf8', maxBuffer: 2 ** 30 });
  if (status !== 0 && status !== 1) throw new Error(`${args.join(' ')} exited with ${status}:\n${stderr}`);
  return { ms: performance.now() - start, stdout };
}

/** The most memory, in MB, that a Node program and its child processes hold at one time, sampled with `ps`. */
export async function peakMemory(args: string[], cwd: string) {
  const child = spawn(process.execPath, args, { cwd, stdio: 'ignore' });
  let peak = 0;
  while (child.exitCode === null && child.signalCode === null) {
    peak = Math.max(peak, memoryOf(child.pid!));
    await setTimeout(50);
  }
  return peak;
}

export async function duration(work: () => unknown) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

export const percentile = (values: number[], share: number) =>
  values.toSorted((a, b) => a - b)[Math.ceil(values.length * share) - 1];
