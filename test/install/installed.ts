import assert from 'node:assert/strict';
import { join } from 'node:path';
import { project, ROOT, run } from '../cli/project.js';

/** The environment of a user's shell: what `npm run` adds would point back at the checkout. */
const ENV = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(package_|lifecycle_|config_local_prefix)|INIT_CWD$|NODE_PATH$)/.test(name),
  ),
);
ENV.PATH = ENV.PATH?.split(':')
  .filter((folder) => !folder.endsWith('node_modules/.bin'))
  .join(':');

export function shell(cwd: string, line: string, variables: Record<string, string> = {}) {
  return run(cwd, 'bash', ['-c', line], { ...ENV, ...variables });
}

export async function succeed(cwd: string, command: string, ...args: string[]) {
  const { status, stdout, stderr } = await run(cwd, command, args, ENV);
  assert.equal(status, 0, `${command} ${args.join(' ')}\n${stdout}${stderr}`);
  return stdout;
}

/** Runs a command that the project has installed. */
export function bin(cwd: string, name: string, ...args: string[]) {
  return run(cwd, join(cwd, 'node_modules/.bin', name), args, ENV);
}

let packed: Promise<string> | undefined;

export function tarball() {
  const folder = project();
  return (packed ??= succeed(ROOT, 'npm', 'pack', '--silent', '--pack-destination', folder).then((name) =>
    join(folder, name.trim().split('\n').at(-1)!),
  ));
}

/** A clone of what is committed, with nothing installed or built. */
export async function freshClone() {
  const folder = project();
  await succeed(folder, 'git', 'clone', '--quiet', ROOT, 'beans');
  return join(folder, 'beans');
}

function install(cwd: string, ...packages: string[]) {
  return succeed(cwd, 'npm', 'install', '--save-dev', '--prefer-offline', '--no-audit', '--no-fund', ...packages);
}

/** A project that has its own tools first, as real ones do, and then installs the package. */
export async function projectWith(tools: string[], files: Record<string, string>, source = tarball()) {
  const folder = project({ 'package.json': '{ "private": true, "type": "module" }', ...files });
  if (tools.length > 0) await install(folder, ...tools);
  await install(folder, await source);
  return folder;
}
