// Installs the editors that the tests drive: Chromium and Neovim from apt, and VS Code (as code-server) from npm.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, symlinkSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';

/** VS Code 1.100: the oldest that the extension supports, and the last that runs on Node 20. */
const CODE_SERVER_VERSION = '4.100.3';

const APT_PACKAGE_OF_COMMAND = {
  chromium: 'chromium',
  nvim: 'neovim',
  rg: 'ripgrep',
  ip: 'iproute2',
  'g++': 'g++',
  make: 'make',
  python3: 'python3',
};

const cache = join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'eslint-plugin-beans');

function run(command, args, { cwd, env } = {}) {
  console.error(`$ ${command} ${args.join(' ')}`);
  execFileSync(command, args, { cwd, env: { ...process.env, ...env }, stdio: ['ignore', 2, 2] });
}

function findCommand(name) {
  const folders = [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin', '/sbin'];
  return folders.map((folder) => join(folder, name)).find((path) => existsSync(path));
}

function installSystemPackages() {
  const missing = Object.entries(APT_PACKAGE_OF_COMMAND).flatMap(([name, pack]) => (findCommand(name) ? [] : pack));
  if (missing.length === 0) return;
  if (process.getuid?.() !== 0 || !findCommand('apt-get')) {
    throw new Error(`The editor tests need these packages, and only root can apt-get them: ${missing.join(' ')}`);
  }
  const env = { DEBIAN_FRONTEND: 'noninteractive' };
  const patient = ['-qq', '-o', 'DPkg::Lock::Timeout=300', '-o', 'Acquire::Retries=3'];
  run('apt-get', [...patient, 'update'], { env });
  run('apt-get', [...patient, 'install', '-y', '--no-install-recommends', ...missing, 'fonts-dejavu-core'], { env });
}

/** Builds in a scratch folder and then renames it, so that a run that was cut short leaves no half of an install. */
function cached(name, install) {
  const target = join(cache, name);
  if (existsSync(target)) return target;
  mkdirSync(cache, { recursive: true });
  const scratch = mkdtempSync(`${target}.partial-`);
  try {
    const installed = install(scratch);
    if (!existsSync(target)) renameSync(installed, target);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
  return target;
}

/** Its own install script downloads from outside npm, so the steps that the tests need are done here. */
function installCodeServer(scratch) {
  run('npm', ['pack', `code-server@${CODE_SERVER_VERSION}`, '--silent'], { cwd: scratch });
  run('tar', ['xzf', `code-server-${CODE_SERVER_VERSION}.tgz`], { cwd: scratch });
  const root = join(scratch, 'package');
  const vscode = join(root, 'lib/vscode');
  for (const cwd of [root, vscode, join(vscode, 'extensions')]) {
    run('npm', ['install', '--omit=dev', '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error'], { cwd });
  }

  const nodePrefix = dirname(dirname(process.execPath));
  const env = {
    npm_config_build_from_source: 'true',
    JOBS: 'max',
    ...(existsSync(join(nodePrefix, 'include/node/node.h')) && { npm_config_nodedir: nodePrefix }),
  };
  run('npm', ['rebuild', 'argon2'], { cwd: root, env });
  run('npm', ['rebuild', '@vscode/spdlog', 'native-watchdog'], { cwd: vscode, env });

  symlinkSync('node_modules', join(vscode, 'node_modules.asar'));
  const ripgrep = join(vscode, 'node_modules/@vscode/ripgrep/bin');
  mkdirSync(ripgrep, { recursive: true });
  symlinkSync(findCommand('rg'), join(ripgrep, 'rg'));
  for (const account of ['microsoft', 'github']) {
    rmSync(join(vscode, `extensions/${account}-authentication`), { recursive: true, force: true });
  }
  return root;
}

/** Installs what is missing, and says where everything is. */
export function setUpEditors() {
  installSystemPackages();
  return {
    codeServer: join(cached(`code-server-${CODE_SERVER_VERSION}`, installCodeServer), 'out/node/entry.js'),
    chromium: findCommand('chromium'),
    neovim: findCommand('nvim'),
    ip: findCommand('ip'),
  };
}
