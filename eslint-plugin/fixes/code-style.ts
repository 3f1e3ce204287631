import { beansOf, membersOf, type Bean } from '../analysis/classes/bean.js';
import { fieldsOf, findField } from '../analysis/classes/fields.js';
import { findMembers } from '../analysis/classes/inheritance.js';
import { usesOf } from '../analysis/classes/member-uses.js';
import { lazy } from '../analysis/lazy.js';
import type { Node } from '../analysis/syntax/ast.js';
import { lookUp } from '../analysis/syntax/bindings.js';
import { firstFrom, nodesOf } from '../analysis/syntax/node-index.js';
import { isTypeScript, type SourceFile } from '../analysis/syntax/source-file.js';
import { bareName } from '../model/names.js';

/** How a file is written, so that what is added to it looks the same. */
export interface CodeStyle {
  readonly typescript: boolean;
  readonly newline: string;
  /** One level of indentation. */
  readonly indent: string;
  readonly quote: "'" | '"';
  readonly semicolons: boolean;
}

/** An index, as a search for the start of a line would go through the whole of a minified file. */
const linesOf = lazy(({ text }: SourceFile) =>
  [...text.matchAll(/(?<![^\n])[ \t]*/g)].map(({ 0: indent, index }) => ({ indent, range: [index, index] as const })),
);

/** The white space that starts the line of an offset. */
export function indentAt(file: SourceFile, offset: number): string {
  const lines = linesOf(file);
  const { indent, range } = lines[firstFrom(lines, offset + 1) - 1]!;
  return indent.slice(0, offset - range[0]);
}

export function startsLine(file: SourceFile, offset: number): boolean {
  const before = offset - indentAt(file, offset).length;
  return before === 0 || file.text[before - 1] === '\n';
}

function indentUnit(file: SourceFile): string {
  for (const block of [...nodesOf(file, 'ClassBody'), ...nodesOf(file, 'BlockStatement')]) {
    const first = block.body[0];
    const [outer, inner] = [indentAt(file, block.range[1] - 1), first ? indentAt(file, first.range[0]) : ''];
    if (inner.length > outer.length && inner.startsWith(outer)) return inner.slice(outer.length);
  }
  return /[{[(]\r?\n(\t| +)/.exec(file.text)?.[1] ?? '  ';
}

const COMMENT_OR_STRING = /\/\/.*|\/\*[^]*?\*\/|`(?:\\[^]|[^\\`])*`|(['"])(?:\\.|(?!\1)[^\\\n])*\1/g;

/** Attributes in JSX, and the markup around a component's script, have quotes of their own. */
function usualQuote(file: SourceFile): CodeStyle['quote'] {
  const [start, end] = file.program.range;
  const attributes = new Set(nodesOf(file, 'JSXAttribute').map(({ value }) => value?.range[0]));
  const quotes = [...file.text.slice(start, end).matchAll(COMMENT_OR_STRING)].flatMap(({ 1: quote, index }) =>
    quote && !attributes.has(start + index) ? quote : [],
  );
  return quotes.filter((quote) => quote === '"').length * 2 > quotes.length ? '"' : "'";
}

const ENDED_BY_SEMICOLON = [
  'ExpressionStatement',
  'ReturnStatement',
  'ThrowStatement',
  'VariableDeclaration',
  'PropertyDefinition',
  'ImportDeclaration',
  'TSTypeAliasDeclaration',
] as const;

/** Whether a semicolon starts its line, as in `;[a, b] = [b, a]`. The parser gives it to the statement before. */
export function isLeadingSemicolon(file: SourceFile, offset: number): boolean {
  return file.text[offset] === ';' && startsLine(file, offset);
}

function usesSemicolons(file: SourceFile): boolean {
  const ends = ENDED_BY_SEMICOLON.flatMap((type) => [...nodesOf(file, type)])
    .filter(({ parent }) => !parent.type.startsWith('For'))
    .map(({ range }) => range[1] - 1);
  return ends.filter((end) => file.text[end] === ';' && !isLeadingSemicolon(file, end)).length * 2 >= ends.length;
}

export const styleOf = lazy((file: SourceFile): CodeStyle => ({
  typescript: isTypeScript(file),
  newline: /\r?\n/.exec(file.text)?.[0] ?? '\n',
  indent: indentUnit(file),
  quote: usualQuote(file),
  semicolons: usesSemicolons(file),
}));

/** A string literal in the file's quotes. Whatever the value holds stays text, in an HTML script element too. */
export function stringLiteral(file: SourceFile, value: string): string {
  const { quote } = styleOf(file);
  const escaped = JSON.stringify(value)
    .slice(1, -1)
    .replace(/\\.|'/g, (match) => (quote === '"' ? match : match === '\\"' ? '"' : match === "'" ? "\\'" : match))
    .replace(/[\u2028\u2029]/g, (separator) => `\\u${separator.charCodeAt(0).toString(16)}`)
    .replace(/<(?=\/script)/gi, '<\\')
    .replaceAll('<!--', '\\x3C!--');
  return quote + escaped + quote;
}

/** `.name`, or `['name']` where the name is no identifier. */
export function memberAccess(file: SourceFile, name: string): string {
  if (name.startsWith('[Symbol.')) return name;
  return /^#?[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(name) ? `.${name}` : `[${stringLiteral(file, name)}]`;
}

/** A key in an object literal. `__proto__` is computed, or it would set the prototype. */
export function literalKey(file: SourceFile, name: string): string {
  if (name === '__proto__') return `[${stringLiteral(file, name)}]`;
  return memberAccess(file, name) === `.${name}` ? name : stringLiteral(file, name);
}

/** `name`, or `name2` and so on, so that it clashes with no member or field of the bean. */
export function freeMemberName(bean: Bean, name: string): string {
  const isTaken = (candidate: string): boolean =>
    findMembers(bean, candidate).length > 0 ||
    findField(bean, candidate) !== undefined ||
    usesOf(bean, candidate).length > 0;
  let free = name;
  for (let count = 2; isTaken(free); count++) free = name.replace(/_?$/, (suffix) => `${count}${suffix}`);
  return free;
}

/** A free name for a new private field, marked as the bean's other ones are, and the modifier to put before it. */
export function privateField(bean: Bean, bare: string): { name: string; modifier: string } {
  const { typescript } = styleOf(bean.file);
  const declaredPrivate = (node: object): boolean => 'accessibility' in node && node.accessibility === 'private';
  const model = [bean, ...beansOf(bean.file)]
    .flatMap((owner) => [...fieldsOf(owner), ...membersOf(owner)])
    .filter(({ name }) => name !== 'constructor' && !/^_.*_$/.test(name))
    .find(({ name, node }) => bareName(name) !== name || declaredPrivate(node));
  const name = freeMemberName(
    bean,
    model ? /^#?(?:m_|_*)/.exec(model.name)![0] + bare + /_*$/.exec(model.name)![0] : `#${bare}`,
  );
  return { name, modifier: typescript && !name.startsWith('#') ? 'private ' : '' };
}

/** A name for a new local variable that hides nothing and clashes with nothing: numbered only if its synonyms are taken. */
export function freeLocal(name: string, at: Node, synonyms: readonly string[] = []): string {
  let free = firstFreeLocal([name, ...synonyms], at) ?? name;
  for (let count = 2; lookUp(free, at); count++) free = `${name}${count}`;
  return free;
}

/** The first of these names for a new local variable that hides nothing and clashes with nothing. */
export function firstFreeLocal(names: readonly string[], at: Node): string | undefined {
  return names.find((name) => !lookUp(name, at));
}
