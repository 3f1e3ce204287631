import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { CACHE } from '../support/published.js';
import { BUILT, corpusFolder, peakMemory, peersModule, ROOT, timed, type Figure } from './setting.js';

const ROUNDS = 2;

function eslintWith(name: string, module?: string, path = '') {
  const file = join(CACHE, `${name}.config.mjs`);
  const parser = JSON.stringify(import.meta.resolve('@typescript-eslint/parser'));
  const extra = module ? `(await import(${JSON.stringify(module)})).default${path}` : '{}';
  writeFileSync(
    file,
    `import parser from ${parser};\nexport default [{ files: ['**/*.{js,jsx,mjs,cjs,ts,tsx}'], languageOptions: { parser } }, ${extra}];\n`,
  );
  return [
    join(ROOT, 'node_modules/eslint/bin/eslint.js'),
    '--config',
    file,
    '--no-inline-config',
    '--format',
    'json',
    '.',
  ];
}

/** Whole commands on the corpus, start-up included. They take turns, and each counts with its best round. */
export async function commands(): Promise<Figure[]> {
  const folder = corpusFolder();
  const { default: plugin } = await import(pathToFileURL(BUILT).href);
  const oxlintConfig = join(CACHE, 'oxlint.json');
  const { rules } = plugin.configs.recommended;
  writeFileSync(
    oxlintConfig,
    JSON.stringify({
      plugins: [],
      categories: { correctness: 'off' },
      jsPlugins: [{ name: 'beans', specifier: BUILT }],
      rules,
    }),
  );
  const sides = {
    bare: eslintWith('bare'),
    peers: eslintWith('peers', peersModule()),
    oxlint: [join(ROOT, 'node_modules/oxlint/bin/oxlint'), '--config', oxlintConfig, '--format', 'json', '.'],
    check: [join(ROOT, 'dist/beans.js'), 'check', '--format', 'json', '.'],
  };
  const runs = Array.from({ length: ROUNDS }, () =>
    Object.fromEntries(Object.entries(sides).map(([side, args]) => [side, timed(args, folder)])),
  );
  const best = (side: keyof typeof sides) => Math.min(...runs.map((run) => run[side].ms));

  const place = (path: string) => relative(folder, resolve(folder, path));
  const findingsIn = (report: string) =>
    JSON.parse(report).flatMap(({ filePath, messages }) =>
      messages.map(({ line, message }) => `${place(filePath)}:${line} ${message}`),
    );
  const underEslint = findingsIn(
    timed(eslintWith('ours', pathToFileURL(BUILT).href, '.configs.recommended'), folder).stdout,
  );
  const underOxlint = JSON.parse(runs[0].oxlint.stdout).diagnostics.map(
    ({ filename, labels, message }) => `${place(filename)}:${labels[0]?.span.line} ${message}`,
  );
  assert.deepEqual(underOxlint.sort(), underEslint.sort(), 'oxlint and ESLint give different findings');
  assert.deepEqual(
    findingsIn(runs[0].check.stdout).sort(),
    underEslint,
    '`beans check` and ESLint give different findings',
  );

  return [
    {
      what: `speed under oxlint, over ESLint with the peers (the same ${underOxlint.length} findings as under ESLint)`,
      value: best('peers') / best('oxlint'),
      atLeast: 6,
    },
    {
      what: 'time of `beans check`, over single-threaded ESLint with no rules',
      value: best('check') / best('bare'),
      atMost: 0.8,
    },
    {
      what: 'peak memory of `beans check`, in MB',
      value: await peakMemory(sides.check, folder),
      atMost: 1000,
    },
  ];
}
