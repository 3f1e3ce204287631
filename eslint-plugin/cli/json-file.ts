// The JSON files that users keep. As in tsconfig.json, they may hold comments and trailing commas.
import { readFileSync } from 'node:fs';
import { findNodeAtLocation, getNodeValue, parseTree, printParseErrorCode, visit, type ParseError } from 'jsonc-parser';
import { reasonOf, Refusal } from './refusal.js';
import { decode, type SourceText } from './source-text.js';
import { escaped } from './terminal.js';

export type JsonObject = Record<string, unknown>;

export interface JsonFile {
  readonly source: SourceText;
  readonly content: JsonObject;
  /** An error that names the line of the key at the end of `keys`. */
  faultAt(keys: readonly string[], message: string): Refusal;
}

const SYNTAX_ERRORS: Partial<Record<ReturnType<typeof printParseErrorCode>, string>> = {
  InvalidSymbol: 'this is no JSON value (keys and strings need straight double quotes)',
  PropertyNameExpected: 'a key is expected',
  ValueExpected: 'a value is expected',
  ColonExpected: 'a colon is expected',
  CommaExpected: 'a comma is expected',
  CloseBraceExpected: "a '}' is expected",
  CloseBracketExpected: "a ']' is expected",
  EndOfFileExpected: 'the file should end here',
  UnexpectedEndOfComment: 'a comment is not closed',
  UnexpectedEndOfString: 'a string is not closed',
  InvalidCharacter: 'a string holds a control character',
  InvalidEscapeCharacter: 'a string holds a backslash that escapes nothing',
  InvalidUnicode: 'a string holds a \\u without four hexadecimal digits',
};

export function isJsonObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Throws, naming the place, unless the file holds one object. */
export function readJsonFile(path: string): JsonFile {
  const errors: ParseError[] = [];
  let source: SourceText;
  let root: ReturnType<typeof parseTree>;
  try {
    source = decode(readFileSync(path));
    root = parseTree(source.text, errors, { allowTrailingComma: true });
  } catch (error) {
    throw new Refusal(`Cannot read ${escaped(path)} as JSON: ${reasonOf(error)}.`);
  }
  const { text } = source;
  const faultAtOffset = (offset: number, message: string): Refusal => {
    const lines = text.slice(0, offset).split(/\r\n?|\n/);
    return new Refusal(`${escaped(path)}:${lines.length}:${lines.at(-1)!.length + 1}: ${message}`);
  };
  if (errors[0]) {
    const { error, offset, length } = errors[0];
    const reason = text.includes('\0')
      ? 'it is binary, or in UTF-16 with no byte-order mark'
      : (SYNTAX_ERRORS[printParseErrorCode(error)] ?? 'a number or comment is malformed');
    const found = length > 0 ? ` Found: ${escaped(text.slice(offset, offset + Math.min(length, 40)))}` : '';
    throw faultAtOffset(offset, `The file cannot be read as JSON: ${reason}.${found}`);
  }
  if (root?.type !== 'object') throw faultAtOffset(root?.offset ?? 0, 'The file must hold a JSON object.');
  return {
    source,
    // The parser's objects have no prototype, which ESLint's validator needs.
    content: structuredClone(getNodeValue(root) as JsonObject),
    faultAt: (keys, message) => faultAtOffset((findNodeAtLocation(root, [...keys])?.parent ?? root).offset, message),
  };
}

const END = 'end';

/** Each comment, by the path of the key on its line or else of the next key. Those after the last key are at `END`. */
function commentsIn(text: string): Map<string, string[]> {
  const comments = new Map<string, string[]>();
  let waiting: string[] = [];
  let latest = { id: '[]', line: -1 };
  const enter = (id: string, line: number): void => {
    comments.set(id, [...(comments.get(id) ?? []), ...waiting]);
    [waiting, latest] = [[], { id, line }];
  };
  visit(
    text,
    {
      onObjectBegin: (_offset, _length, line, _column, path) => void (path().length === 0 && enter('[]', line)),
      onObjectProperty: (key, _offset, _length, line, _column, path) => enter(JSON.stringify([...path(), key]), line),
      onComment: (offset, length, line) =>
        void (line === latest.line ? comments.get(latest.id)! : waiting).push(text.slice(offset, offset + length)),
    },
    { allowTrailingComma: true },
  );
  return comments.set(END, waiting);
}

/**
 * JSON with sorted keys and two spaces, in the line ends of the text that it replaces.
 * That text's comments stand above their keys, and go when their keys do.
 */
export function printJson(content: JsonObject, replaced: string): string {
  const comments = commentsIn(replaced);
  const newline = /\r?\n/.exec(replaced)?.[0] ?? '\n';
  const print = (value: unknown, keys: string[], label: string): string => {
    const indent = '  '.repeat(keys.length);
    const above = (comments.get(JSON.stringify(keys)) ?? []).map((comment) => indent + comment + newline).join('');
    if (!isJsonObject(value) || Object.keys(value).length === 0) return above + indent + label + JSON.stringify(value);
    const entries = Object.keys(value)
      .sort()
      .map((key) => print(value[key], [...keys, key], `${JSON.stringify(key)}: `));
    return `${above}${indent}${label}{${newline}${entries.join(`,${newline}`)}${newline}${indent}}`;
  };
  return [print(content, [], ''), ...comments.get(END)!].join(newline) + (replaced.endsWith('\n') ? newline : '');
}
