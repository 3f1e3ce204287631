import { parse, type AST, type CompileError } from 'svelte/compiler';
import { ParsingError } from '../parsing-error.js';
import type { ScriptBlock } from './script-block.js';

/** A comment, or an element that a preprocessor rewrites before Svelte sees it, with its opening tag and content. */
const PREPROCESSED =
  /<!--[^]*?-->|(<(script|style|template(?=\s[^>]*\blang=))(?=[\s>])(?:"[^"]*"|'[^']*'|[^"'>])*(?<!\/)>)([^]*?)(?=<\/\2\s*>)/g;

/** Svelte's parser knows neither Sass nor Pug nor all of TypeScript, so it gets those elements empty. */
function withoutPreprocessed(text: string): string {
  return text.replace(PREPROCESSED, (whole, tag?: string) => tag?.padEnd(whole.length) ?? whole);
}

function attributeOf({ attributes }: AST.Script, wanted: string): string | undefined {
  const value = attributes.find(({ name }) => name === wanted)?.value;
  return Array.isArray(value) && value[0]?.type === 'Text' ? value[0].data : undefined;
}

function scriptsIn(markup: string): ScriptBlock[] {
  const { module, instance } = parse(markup, { modern: true });
  return [module ?? [], instance ?? []]
    .flat()
    .map((script) => ({
      start: (script.content as typeof script.content & { start: number }).start,
      end: markup.lastIndexOf('</script', script.end - 1),
      lang: attributeOf(script, 'lang') ?? /^text\/(typescript)$/.exec(attributeOf(script, 'type') ?? '')?.[1],
    }))
    .sort((a, b) => a.start - b.start);
}

export function findScripts(text: string): ScriptBlock[] {
  const markup = withoutPreprocessed(text);
  const last = [...markup.matchAll(/<script|<\/script\s*>/g)].at(-1);
  if (!last) return [];
  // What follows the last script cannot hide one, and may be in a syntax that only another version of Svelte knows.
  // The whole is needed when that script lies in an element, and the text as it is when it lies in a string.
  let failure: unknown;
  for (const attempt of [markup.slice(0, last.index + last[0].length), markup, text]) {
    try {
      return scriptsIn(attempt);
    } catch (error) {
      if (attempt === markup) failure = error;
    }
  }
  const { message, position } = failure as CompileError;
  if (!position) throw failure;
  throw new ParsingError(message.split('\n')[0]!, text, position[0]);
}
