import type { Status, Toolbox, WorkspaceSummary } from '../../server/protocol.js';
import type { ServerState } from '../language-server.js';

/** `pending` until the server has checked the file, and `undefined` when no source file is active. */
export type FileStatus = Status | 'pending' | undefined;

const STOPPED = 'The Beans server is not running. Run "Beans: Restart Server", or see "Beans: Show Output".';

export function whyNoBeans(server: ServerState, file: FileStatus): string {
  if (server === 'stopped') return STOPPED;
  if (!file) return 'Open a TypeScript, JavaScript, Vue or Svelte file to see its beans.';
  if (server === 'starting' || file === 'pending') return 'Reading this file…';
  if (file.state === 'syntax-error') return 'This file has a syntax error. Its beans will appear when it parses.';
  if (file.state === 'slow') return 'This file is slow to read. Its beans will appear when that is done.';
  if (file.state === 'failed' || file.state === 'cancelled')
    return file.message ?? 'This file could not be read. See "Beans: Show Output".';
  return 'This file has no classes.';
}

export interface StatusSummary {
  icon: string;
  /** What cannot wait for a hover. */
  note?: string;
  tooltip: string;
  alert?: 'warning' | 'error';
  /** The config that a click opens. Without one, a click shows the output. */
  opens?: string;
}

export interface Circumstances {
  trusted: boolean;
  preset: string;
  /** How to name a file to the user. */
  pathOf(uri: string): string;
}

export function summarize(server: ServerState, file: Status | undefined, circumstances: Circumstances): StatusSummary {
  if (server === 'stopped') return { icon: 'error', tooltip: STOPPED, alert: 'error' };
  if (server === 'starting' || !file) return { icon: 'loading~spin', tooltip: 'Checking this file…' };
  const { message, configUri } = file;
  const opens = configUri ?? undefined;
  switch (file.state) {
    case 'failed':
      return { icon: 'error', tooltip: message ?? 'This file could not be checked.', alert: 'error' };
    case 'config-error':
      return { icon: 'warning', tooltip: message ?? 'The ESLint config could not be loaded.', alert: 'warning' };
    case 'config-loading':
      return {
        icon: 'loading~spin',
        note: `${circumstances.preset} preset until the config loads`,
        tooltip: message ?? 'The ESLint config is slow to load.',
      };
    case 'slow':
      return { icon: 'loading~spin', note: 'slow file', tooltip: message ?? 'This file is slow to check.' };
    case 'cancelled':
      return { icon: 'debug-pause', tooltip: message ?? 'The check of this file was cancelled.' };
    case 'ignored':
      return { icon: 'circle-slash', tooltip: message ?? 'The ESLint config ignores this file.', opens };
    case 'syntax-error':
      return { icon: 'debug-pause', tooltip: message ?? 'This file will be checked when it parses.' };
    case 'ok': {
      if (opens) return { icon: 'check', tooltip: `Checked with the rules in ${circumstances.pathOf(opens)}.`, opens };
      const tooltip = `Checked with the ${circumstances.preset} preset.`;
      if (circumstances.trusted) return { icon: 'check', tooltip };
      return { icon: 'shield', tooltip: `${tooltip} ESLint configs are not loaded in Restricted Mode.` };
    }
  }
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count.toLocaleString('en')} ${count === 1 ? one : many}`;
}

/** For the Toolbox's title. */
export function checkNoteOf(state: NonNullable<Toolbox['check']>['state'], problems: number): string {
  const found = counted(problems, 'problem');
  return { checked: found, checking: `${found} so far…`, cancelled: `${found} before the check was cancelled` }[state];
}

export function outcomeOf({ files, problems, filesWithProblems, unchecked }: WorkspaceSummary): string {
  const all = counted(files, 'file');
  const found =
    problems > 0 ? `${counted(problems, 'problem')} in ${filesWithProblems} of ${all}` : `no problems in ${all}`;
  const rest = unchecked.length > 0 ? ` ${counted(unchecked.length, 'file')} could not be checked in full.` : '';
  return `Beans found ${found}.${rest}`;
}
