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

/** What a terminal obeys, and what reorders or breaks a line. */
const CONTROL = /[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu;

function hexOf(character: string, digits: number): string {
  return character.charCodeAt(0).toString(16).padStart(digits, '0');
}

/** Text with each control character written as in a JavaScript string. */
export function escaped(text: string): string {
  return text.replace(CONTROL, (control) => (control > '\xff' ? `\\u${hexOf(control, 4)}` : `\\x${hexOf(control, 2)}`));
}

/** The same for text of several lines, which keeps its line feeds and tabs. */
export function escapedLines(text: string): string {
  return text.replace(CONTROL, (control) => ('\n\t'.includes(control) ? control : escaped(control)));
}

/** JSON of the same value. `JSON.stringify` escapes only the controls below the space. */
export function escapedJson(json: string): string {
  return json.replace(CONTROL, (control) => (control < ' ' ? control : `\\u${hexOf(control, 4)}`));
}

/** Source to show, in which every offset stays true. */
export function withoutControls(source: string): string {
  return source.replace(CONTROL, (control) => ('\n\r\t'.includes(control) ? control : '\uFFFD'));
}

/** Text from the user's files, on one line and with nothing in it that a terminal would obey. */
export function printable(text: string): string {
  return escaped(text.replace(/\s+/g, (blanks) => (/[\r\n]/.test(blanks) ? ' ' : blanks)));
}

export function shownPath(path: string): string {
  return escaped(isInside(process.cwd(), path) ? pathFrom(process.cwd(), path) : path);
}

const MOST_NAMES = 5;

/** The first few of some files. */
export function listed(paths: readonly string[]): string {
  const rest = paths.length > MOST_NAMES ? ` and ${(paths.length - MOST_NAMES).toLocaleString('en')} more` : '';
  return paths.slice(0, MOST_NAMES).map(shownPath).join(', ') + rest;
}

/** Says something beside the report, on standard error. */
export function remark(text: string): void {
  console.error(`beans: ${escapedLines(text)}`);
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
