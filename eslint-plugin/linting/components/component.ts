// Vue and Svelte files. The rules get the file's own path and text, and one Program that holds every script block.
import { extname } from 'node:path';
import type { Linter, Rule } from 'eslint';
import { linkNodes, type RawNode, type VisitorKeys } from '../../analysis/syntax/link-nodes.js';
import type { Edit } from '../../fixes/edit.js';
import { ParsingError } from '../parsing-error.js';
import type { FindScripts, ScriptBlock } from './script-block.js';

const PARSERS: Record<string, (() => Promise<{ findScripts: FindScripts }>) | undefined> = {
  '.vue': () => import('./vue.js'),
  '.svelte': () => import('./svelte.js'),
};

export const COMPONENT_ENDINGS = Object.keys(PARSERS);

export interface Component {
  readonly text: string;
  /** Those that hold anything, in the order of the text. */
  readonly blocks: readonly ScriptBlock[];
  /** The ending of a script in the same language. */
  readonly language: 'jsx' | 'ts' | 'tsx';
  /** What a script parser is given: the blocks at their own offsets, without the markup. */
  readonly code: string;
}

/** A script block in a language that is neither JavaScript nor TypeScript. */
export class UnknownLanguage extends Error {}

/**
 * Stands in for `</script>`, which is as long. It ends a line comment or an open statement, so that no block runs
 * into the next, and it makes the file a module, so that TypeScript takes no name in it for a global.
 */
const BLOCK_END = '\nexport{}';

function languageOf(blocks: readonly ScriptBlock[]): Component['language'] {
  const langs = blocks.map(({ lang }) => lang?.toLowerCase() || 'js');
  const unknown = langs.find((lang) => !/^([jt]sx?|javascript|typescript|babel)$/.test(lang));
  if (unknown)
    throw new UnknownLanguage(`The script has lang="${unknown}", and only JavaScript and TypeScript are read.`);
  return langs.includes('tsx') ? 'tsx' : langs.some((lang) => lang.startsWith('t')) ? 'ts' : 'jsx';
}

function componentOf(text: string, all: readonly ScriptBlock[]): Component {
  const blocks = all.filter(({ start, end }) => text.slice(start, end).trim());
  let code = '';
  // Without the semicolon, a block that begins with `from(…)` would continue the `export{}` before it.
  for (const { start, end } of blocks) code = (code && `${code};`).padEnd(start) + text.slice(start, end) + BLOCK_END;
  return { text, blocks, language: languageOf(blocks), code };
}

/** Gives nothing for a file that is no component. Throws a `ParsingError` or an `UnknownLanguage`. */
export type ReadComponent = (path: string, text: string) => Component | undefined;

/** Loads the parsers for some endings, such as `.vue`. Other endings load nothing. */
export async function componentReader(endings: readonly string[]): Promise<ReadComponent> {
  const finders = new Map<string, FindScripts | undefined>();
  for (const ending of endings) finders.set(ending, (await PARSERS[ending]?.())?.findScripts);
  return (path, text) => {
    const findScripts = finders.get(endingOf(path));
    return findScripts && componentOf(text, findScripts(text));
  };
}

/** In lower case, as `A.VUE` is what `a.vue` is. */
export function endingOf(path: string): string {
  return extname(path).toLowerCase();
}

/** A parser's error in `code`, as an error in the component. */
export function errorIn({ text, blocks }: Component, message: string, offset: number): ParsingError {
  const { end = 0 } = blocks.findLast(({ start }) => start <= offset) ?? {};
  return new ParsingError(message, text, Math.min(offset, end));
}

/**
 * Makes the Program that was parsed from `code` that of the component, and links its nodes. It spans the first block
 * to the last, so that what is inserted at either end of it is inside a script.
 */
export function linkComponent(component: Component, ast: object, keys: VisitorKeys): void {
  const { text, blocks } = component;
  const program = ast as RawNode & { body: RawNode[]; comments: RawNode[]; tokens: [] };
  program.range = [blocks[0]?.start ?? 0, blocks.at(-1)?.end ?? 0];
  program.tokens = [];
  linkNodes(program, keys, { text, comments: program.comments });
  for (const { end } of blocks) {
    const marker = program.body.findIndex(({ range }) => range[0] === end + 1);
    if (marker < 0) throw new ParsingError('The script ends in the middle of a statement or comment.', text, end);
    program.body.splice(marker, 1);
  }
}

/** Whether an edit changes scripts alone. ESLint joins a fix's edits into one, which may carry markup between them. */
function keepsMarkup({ text, blocks }: Component, { range, text: replacement }: Rule.Fix): boolean {
  const [first, last] = range.map((offset) => blocks.findIndex(({ start, end }) => start <= offset && offset <= end));
  if (first! < 0 || last! < 0) return false;
  const spanned = blocks.slice(first, last! + 1);
  return spanned.slice(1).every(({ start }, index) => replacement.includes(text.slice(spanned[index]!.end, start)));
}

/** Text that is to go into the markup, as at the top of the file, goes into the next script, or else ends the last. */
export function movedIntoScripts({ text, blocks }: Component, edit: Edit): Edit {
  const [from, to] = edit.range;
  const block = blocks.find(({ end }) => from <= end) ?? blocks.at(-1);
  if (!block || from !== to || (block.start <= from && from <= block.end)) return edit;
  const newline = text.includes('\r\n') ? '\r\n' : '\n';
  const lineEnd = /^[ \t]*\r?\n/.exec(text.slice(block.start, block.end))?.[0] ?? '';
  const at = from < block.start ? block.start + lineEnd.length : block.end;
  const lines = edit.text.replace(/^(\r?\n)*/, text[at - 1] === '\n' ? '' : newline);
  return { range: [at, at], text: lines.endsWith('\n') ? lines : lines + newline };
}

/** A finding without any fix or suggestion that would write outside the script blocks. */
export function confinedToScripts(component: Component, message: Linter.LintMessage): Linter.LintMessage {
  const { fix, suggestions = [], ...rest } = message;
  const safe = suggestions.filter((suggestion) => keepsMarkup(component, suggestion.fix));
  return { ...rest, ...(fix && keepsMarkup(component, fix) && { fix }), ...(safe.length > 0 && { suggestions: safe }) };
}
