import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import * as lsp from 'vscode-languageserver-protocol/node';
import { project, ROOT, run, write } from '../cli/project.js';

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

/** Under Plug'n'Play there is no node_modules, and Yarn starts every command. */
const launchers = new Map<string, string[]>();

function commandLine(cwd: string, name: string): [string, ...string[]] {
  const [launcher, ...args] = launchers.get(cwd) ?? [];
  if (launcher) return [launcher, ...args, name];
  return [name === 'node' ? process.execPath : join(cwd, 'node_modules/.bin', name)];
}

/** Runs `node`, or a command that the project has installed. */
export function bin(cwd: string, name: string, ...args: string[]) {
  const [command, ...rest] = commandLine(cwd, name);
  return run(cwd, command, [...rest, ...args], ENV);
}

/** What the project's own copy of the language server reports on one of its files. */
export async function diagnosticsOn(
  cwd: string,
  name: string,
  server: string[] = commandLine(cwd, 'beans-language-server'),
) {
  const [command, ...args] = server;
  const child = spawn(command, [...args, '--stdio'], { cwd, env: ENV, stdio: ['pipe', 'pipe', 'inherit'] });
  const connection = lsp.createMessageConnection(child.stdout, child.stdin);
  child.on('exit', () => connection.dispose());
  // On a busy machine the preset's findings come first, while the config loads.
  const configured = new Promise((resolve, reject) => {
    connection.onNotification('beans/status', ({ state }) => state === 'config-loading' || resolve(state));
    child.on('exit', () => reject(new Error('The server ended before it gave a status.')));
  });
  configured.catch(() => {});
  connection.listen();
  try {
    const capabilities = { textDocument: { diagnostic: {} } };
    await connection.sendRequest('initialize', { processId: process.pid, rootUri: null, capabilities });
    await connection.sendNotification('initialized', {});
    const uri = pathToFileURL(join(cwd, name)).href;
    const textDocument = { uri, languageId: 'javascript', version: 1, text: readFileSync(join(cwd, name), 'utf8') };
    await connection.sendNotification('textDocument/didOpen', { textDocument });
    await configured;
    const report = await connection.sendRequest('textDocument/diagnostic', { textDocument: { uri } });
    return (report as lsp.FullDocumentDiagnosticReport).items;
  } finally {
    // The server leaves when its input ends, whatever launched it.
    child.stdin.end();
  }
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

let inUse: string | undefined;

/** One suite runs at a time, so the last one's packages are deleted meanwhile. At the exit, that took minutes. */
function nextProject(files: Record<string, string>) {
  if (inUse) void rm(inUse, { recursive: true, force: true });
  return (inUse = project({ 'package.json': '{ "private": true, "type": "module" }', ...files }));
}

/** A project that has its own tools first, as real ones do, and then installs the package. */
export async function projectWith(tools: string[], files: Record<string, string>, source = tarball()) {
  const folder = nextProject(files);
  if (tools.length > 0) await install(folder, ...tools);
  await install(folder, await source);
  return folder;
}

interface Manager {
  /** The package that it is published as, and its script there. */
  readonly spec: string;
  readonly script: string;
  /** Its settings, to use the registry that npm does. */
  settings(registry: string): Record<string, string>;
  readonly add: string[];
  readonly launches?: true;
}

export const MANAGERS = {
  pnpm: {
    spec: 'pnpm@12',
    script: 'pnpm/bin/pnpm.mjs',
    settings: (registry) => ({ '.npmrc': `registry=${registry}`, 'pnpm-workspace.yaml': 'updateNotifier: false' }),
    add: ['add', '--save-dev'],
  },
  'Yarn 1': {
    spec: 'yarn@1',
    script: 'yarn/bin/yarn.js',
    settings: (registry) => ({ '.yarnrc': `registry "${registry}"\ndisable-self-update-check true` }),
    // Its shared cache would give an earlier tarball of the same name and version.
    add: ['add', '--dev', '--non-interactive', '--cache-folder', '.yarn-cache'],
  },
  "Yarn 4 with Plug'n'Play": {
    spec: '@yarnpkg/cli-dist@4',
    script: '@yarnpkg/cli-dist/bin/yarn.js',
    settings: (registry) => ({
      '.yarnrc.yml': `npmRegistryServer: ${registry}\nenableTelemetry: false\nenableGlobalCache: false`,
      'yarn.lock': '',
    }),
    add: ['add', '--dev'],
    launches: true,
  },
} satisfies Record<string, Manager>;

/** A project of another package manager, and a function that adds packages to it. It has this package and no other. */
export async function projectUnder({ spec, script, settings, add, launches }: Manager, files: Record<string, string>) {
  const home = project({ 'package.json': '{}' });
  await install(home, '--ignore-scripts', spec);
  const manager = join(home, 'node_modules', script);
  const folder = nextProject(files);
  write(folder, settings((await succeed(home, 'npm', 'config', 'get', 'registry')).trim()));
  if (launches) launchers.set(folder, [process.execPath, manager]);
  const addPackages = (...packages: string[]) => succeed(folder, process.execPath, manager, ...add, ...packages);
  await addPackages(`eslint-plugin-beans@file:${await tarball()}`);
  return { folder, addPackages };
}
