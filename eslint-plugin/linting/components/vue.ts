import { ErrorCodes, NodeTypes, parse, type CompilerError } from '@vue/compiler-dom';
import { ParsingError } from '../parsing-error.js';
import type { ScriptBlock } from './script-block.js';

export function findScripts(text: string): ScriptBlock[] {
  const errors: CompilerError[] = [];
  // The build of the parser that can be bundled needs a DOM to decode entities, and none matters here.
  const root = parse(text.replaceAll('&', '_'), {
    parseMode: 'sfc',
    onError: (error) => errors.push(error),
    onWarn: () => {},
  });
  const blocks = root.children.filter((node) => node.type === NodeTypes.ELEMENT);

  // Vue 2 allows templates that this parser objects to. Only what runs on to the end of the file can hide a script.
  for (const { code, loc, message } of errors) {
    const offset = loc?.start.offset ?? 0;
    const open = code === ErrorCodes.X_MISSING_END_TAG && blocks.find((block) => block.loc.start.offset === offset);
    if (open) throw new ParsingError(`<${open.tag}> is not closed.`, text, offset);
    if (offset >= text.length) throw new ParsingError(message, text, text.length);
  }

  return blocks.flatMap(({ tag, props, innerLoc }) => {
    if (tag !== 'script' || !innerLoc) return [];
    const lang = props.filter((prop) => prop.type === NodeTypes.ATTRIBUTE).find(({ name }) => name === 'lang');
    return { start: innerLoc.start.offset, end: innerLoc.end.offset, lang: lang?.value?.content };
  });
}
