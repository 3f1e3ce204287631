import { spawn } from 'node:child_process';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import type { ESLint } from 'eslint';

export const ROOT = join(import.meta.dirname, '../..');
const BEANS = join(ROOT, 'dist/beans.js');

export const WRONG_FIELD = 'beans/no-wrong-backing-field';
/** JavaScript with one finding, of `WRONG_FIELD` at 5:25. */
export const BUGGY = `export class Box {
  #width = 1;
  #height = 2;
  get width() { return this.#width; }
  get height() { return this.#width; }
}
`;
export const SOUND = BUGGY.replace('height() { return this.#width', 'height() { return this.#height');

/** A bug, in the second file, that shows only to a rule that sees the first. */
export const ACROSS_FILES = {
  'tsconfig.json': '{ "compilerOptions": { "strict": true, "lib": ["es2022"], "types": [] }, "include": ["src"] }',
  'src/base.ts': 'export class Base { #n = 0; get size() { return this.#n; } set size(n) { this.#n = n; } }\n',
  'src/sub.ts':
    "import { Base } from './base';\nexport class Sub extends Base { set size(n: number) { super.size = n * 2; } }\n",
};

type Files = Record<string, string | Buffer>;

const folders: string[] = [];
process.on('exit', () => folders.forEach((folder) => rmSync(folder, { recursive: true, force: true })));

export function write(folder: string, files: Files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
}

/** A temporary folder, outside the checkout, that holds some files. */
export function project(files: Files = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'beans-')));
  folders.push(folder);
  write(folder, files);
  return folder;
}

export function run(cwd: string, command: string, args: string[], env = process.env) {
  const child = spawn(command, args, { cwd, env, stdio: ['ignore', 'pipe', 'pipe'] });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'] as const)
    child[name].setEncoding('utf8').on('data', (text) => (output[name] += text));
  return new Promise<typeof output & { status: number | null }>((resolve, reject) => {
    child.on('error', reject).on('close', (status) => resolve({ ...output, status }));
  });
}

export function beans(cwd: string, ...args: string[]) {
  return run(cwd, process.execPath, [BEANS, ...args]);
}

/** Each message of a JSON report, as `file:line:column rule`, or with its text where it has no rule. */
export function findingsIn(cwd: string, report: string) {
  return (JSON.parse(report) as ESLint.LintResult[]).flatMap(({ filePath, messages }) =>
    messages.map(
      ({ line, column, ruleId, message }) =>
        `${filePath.replace(`${cwd}/`, '')}:${line}:${column} ${ruleId ?? message}`,
    ),
  );
}

export async function check(cwd: string, ...args: string[]) {
  const result = await beans(cwd, 'check', '--format', 'json', ...args);
  return { ...result, findings: result.stdout ? findingsIn(cwd, result.stdout) : [] };
}
