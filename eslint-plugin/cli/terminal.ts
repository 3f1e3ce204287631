import { isAbsolute, relative, sep } from 'node:path';

export const EXIT = { clean: 0, findings: 1, failed: 2 } as const;

/** A path from a folder, with forward slashes on every system. */
export function pathFrom(folder: string, path: string): string {
  return relative(folder, path).replaceAll(sep, '/');
}

export function isInside(folder: string, path: string): boolean {
  const route = pathFrom(folder, path);
  return route !== '..' && !route.startsWith('../') && !isAbsolute(route);
}

/** Text from the user's files, on one line and with nothing in it that a terminal would obey. */
export function printable(text: string): string {
  return text
    .replace(/\s*[\r\n]\s*/g, ' ')
    .replace(/\p{Cc}/gu, (control) => `\\x${control.charCodeAt(0).toString(16).padStart(2, '0')}`);
}

export function shownPath(path: string): string {
  return printable(isInside(process.cwd(), path) ? pathFrom(process.cwd(), path) : path);
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}

const QUIET_MS = 1000;
const REDRAW_MS = 100;

/** A line that counts the files, on a terminal only and only once a run has lasted a while. */
export function showProgress(total: number): { advance(): void; end(): void } {
  const { stderr } = process;
  const start = performance.now();
  let done = 0;
  let drawn = false;
  const draw = (): void => {
    if (performance.now() - start < QUIET_MS) return;
    drawn = true;
    stderr.write(`\r${done.toLocaleString('en')} of ${counted(total, 'file')}`);
  };
  const timer = stderr.isTTY && process.env.TERM !== 'dumb' ? setInterval(draw, REDRAW_MS) : undefined;
  return {
    advance: () => void done++,
    end() {
      clearInterval(timer);
      if (drawn) stderr.write('\r\x1b[K');
    },
  };
}
