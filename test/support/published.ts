import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Other people's packages are fetched on first use and kept outside the checkout. */
export const CACHE = process.env.BEANS_TEST_CACHE ?? join(tmpdir(), 'eslint-plugin-beans');

const run = (command: string, args: string[], cwd: string) =>
  execFileSync(command, args, { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'pipe'] });

/** The folder that holds the files of a published package. None of its code is run. */
export function unpacked(name: string, version: string) {
  const folder = join(CACHE, 'packages', `${name.replace('/', '+')}@${version}`);
  if (existsSync(folder)) return folder;
  const partial = `${folder}.partial`;
  mkdirSync(partial, { recursive: true });
  const tarball = run('npm', ['pack', `${name}@${version}`, '--silent', '--ignore-scripts'], partial)
    .trim()
    .split('\n')
    .at(-1)!;
  run('tar', ['xzf', tarball, '--strip-components=1', '--exclude=*.map'], partial);
  rmSync(join(partial, tarball));
  renameSync(partial, folder);
  return folder;
}

/** A folder in which these packages are installed. */
export function installed(name: string, dependencies: Record<string, string>) {
  const folder = join(CACHE, name);
  const [manifest, stamp] = [JSON.stringify({ private: true, dependencies }), join(folder, 'installed.json')];
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === manifest) return folder;
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), manifest);
  run('npm', ['install', '--legacy-peer-deps', '--ignore-scripts', '--no-audit', '--no-fund'], folder);
  writeFileSync(stamp, manifest);
  return folder;
}
