import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { environment, eventually } from './environment.js';

const SETTINGS = {
  // Nothing reaches for the network.
  'typescript.disableAutomaticTypeAcquisition': true,
  'json.schemaDownload.enable': false,
  'npm.fetchOnlinePackageInfo': false,
  'workbench.enableExperiments': false,
  'extensions.autoCheckUpdates': false,
  'extensions.ignoreRecommendations': true,
  // Every squiggle and quick fix is ours.
  'typescript.validate.enable': false,
  'javascript.validate.enable': false,
  'typescript.tsserver.useSyntaxServer': 'always',
  // The tests read the editor's text from disk.
  'files.autoSave': 'afterDelay',
  'files.autoSaveDelay': 50,
  // Nothing covers a target or completes what is typed.
  'workbench.startupEditor': 'none',
  'workbench.tips.enabled': false,
  'workbench.hover.delay': 1_000_000,
  'workbench.reduceMotion': 'on',
  'workbench.tree.enableStickyScroll': false,
  'workbench.editor.enablePreview': false,
  'editor.hover.enabled': false,
  'editor.quickSuggestions': { other: 'off' },
  'editor.autoClosingBrackets': 'never',
  'editor.minimap.enabled': false,
  'editor.stickyScroll.enabled': false,
  'breadcrumbs.enabled': false,
  'git.enabled': false,
  'chat.commandCenter.enabled': false,
  'security.workspace.trust.startupPrompt': 'never',
  'security.workspace.trust.banner': 'never',
  'files.defaultLanguage': 'typescript',
  'workbench.colorTheme': 'Default Dark Modern',
};

/** Starts VS Code's server with the packaged extensions, keeping all its state under `home`. */
export async function startCodeServer(home: string, { trusted }: { trusted: boolean }) {
  const userData = join(home, 'data');
  const extensions = join(environment.scratch, 'extensions');
  mkdirSync(join(userData, 'User'), { recursive: true });
  writeFileSync(join(userData, 'User/settings.json'), JSON.stringify(SETTINGS));
  writeFileSync(join(home, 'config.yaml'), 'auth: none\n');
  const args = [
    environment.codeServer,
    ...['--config', join(home, 'config.yaml'), '--user-data-dir', userData, '--extensions-dir', extensions],
    ...['--disable-telemetry', '--disable-update-check'],
  ];
  const env = {
    PATH: process.env.PATH,
    HOME: home,
    EXTENSIONS_GALLERY: '{}',
    STAND_IN_ESLINT: createRequire(import.meta.url).resolve('eslint'),
  };
  if (!existsSync(extensions)) {
    const installs = environment.extensions.flatMap((path) => ['--install-extension', path]);
    execFileSync(process.execPath, [...args, ...installs], { env, cwd: home });
  }

  args.push('--bind-addr', '127.0.0.1:0', '--disable-proxy', ...(trusted ? ['--disable-workspace-trust'] : []));
  // In a process group of its own, so that its extension host and language server end with it.
  const child = spawn(process.execPath, args, { env, cwd: home, detached: true, stdio: ['ignore', 'pipe', 'pipe'] });
  const exited = once(child, 'exit');
  const kill = () => {
    if (child.exitCode === null && child.signalCode === null) process.kill(-child.pid!, 'SIGKILL');
  };
  process.once('exit', kill);
  let log = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (log += chunk));
  const url = await eventually(() => {
    const found = /listening on (http:\/\/127\.0\.0\.1:\d+)\//.exec(log)?.[1];
    if (!found) throw new Error(`code-server did not start:\n${log}`);
    return found;
  });
  return {
    url,
    logs: join(userData, 'logs'),
    async stop() {
      process.off('exit', kill);
      kill();
      await exited;
    },
  };
}
