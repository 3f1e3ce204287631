// Declarations as lines for `render`: typed by annotations in TypeScript, and by JSDoc in JavaScript.
import type { Bean } from '../../analysis/classes/bean.js';
import type { Node } from '../../analysis/syntax/ast.js';
import { docCommentOf } from '../../analysis/syntax/jsdoc.js';
import { fileOf, type SourceFile } from '../../analysis/syntax/source-file.js';
import { styleOf } from '../code-style.js';
import type { Edit } from '../edit.js';
import { addFields, addMembers, insertAfter, insertBefore, startWithComments, unfold } from '../insertions.js';
import type { Outcome, Warning } from './outcome.js';

export function indented(lines: readonly string[]): string[] {
  return lines.map((line) => line && `\t${line}`);
}

export function docLines(lines: readonly string[]): string[] {
  const safe = lines.map((line) => line.replaceAll('*/', '*\\/'));
  return safe.length <= 1
    ? safe.map((line) => `/** ${line} */`)
    : ['/**', ...safe.map((line) => ` * ${line}`.trimEnd()), ' */'];
}

export interface Method {
  /** With `get` or `set` before it, for a native accessor. */
  readonly name: string;
  readonly parameters?: readonly (readonly [name: string, type: string | undefined])[];
  /** Left out where the compiler is to infer it. */
  readonly result?: string;
  readonly doc?: readonly string[];
  readonly protected?: boolean;
  readonly body: readonly string[];
}

export function methodLines(file: SourceFile, method: Method): string[] {
  const { name, parameters = [], result, doc = [], body } = method;
  const { typescript } = styleOf(file);
  const annotation = (type: string | undefined): string => (typescript && type ? `: ${type}` : '');
  const types = [
    ...(method.protected ? ['@protected'] : []),
    ...parameters.map(([parameter, type]) => `@param {${type ?? 'any'}} ${parameter}`),
    ...(result && result !== 'void' ? [`@returns {${result}}`] : []),
  ];
  const list = parameters.map(([parameter, type]) => parameter + annotation(type)).join(', ');
  const firstTag = [...doc, '@'].findIndex((line) => line.startsWith('@'));
  const [prose, tags] = [doc.slice(0, firstTag), doc.slice(firstTag)];
  return [
    ...docLines([...prose, ...(typescript ? [] : types), ...tags]),
    `${typescript && method.protected ? 'protected ' : ''}${name}(${list})${annotation(result)} {`,
    ...indented(body),
    '}',
  ];
}

export interface WiringField {
  readonly name: string;
  readonly modifier: string;
  readonly type: string;
  /** A field that has one is never assigned again. */
  readonly value?: string;
}

/** A private field that holds listeners or their source, and so is no part of the bean's saved state. */
export function wiringFieldLines(file: SourceFile, { name, modifier, type, value }: WiringField): string[] {
  const initializer = value ? ` = ${value}` : '';
  return styleOf(file).typescript
    ? [...docLines(['@transient']), `${modifier}${value ? 'readonly ' : ''}${name}: ${type}${initializer};`]
    : [...docLines([`@type {${type}}`, '@transient']), `${name}${initializer};`];
}

/** What a generator adds to a class and around it. */
export interface Additions {
  readonly edits?: readonly Edit[];
  /** Types and classes, to stand before the class. */
  readonly declarations?: readonly string[][];
  readonly fields?: readonly string[];
  readonly methods?: readonly string[][];
  /** The member that the methods belong after. */
  readonly after?: Node;
  readonly warnings?: readonly Warning[];
}

function spaced(blocks: readonly string[][]): string[] {
  return blocks.flatMap((lines, at) => (at === 0 ? lines : ['', ...lines]));
}

export function topLevelStatementOf(node: Node): Node {
  return node.parent!.type === 'Program' ? node : topLevelStatementOf(node.parent!);
}

/** A doc comment belongs to its class even across a blank line, so nothing may come between them. */
function declareBefore(node: Node, lines: readonly string[]): Edit {
  const { body } = fileOf(node).program;
  const previous = body[body.indexOf(topLevelStatementOf(node) as never) - 1];
  const isApart = (docCommentOf(node)?.range[0] ?? Infinity) < startWithComments(node);
  return isApart && previous ? insertAfter(previous, ['', ...lines]) : insertBefore(node, [...lines, '']);
}

export function editsFor(bean: Bean, ...parts: Additions[]): Edit[] {
  const { body } = bean.node;
  const declarations = parts.flatMap((part) => part.declarations ?? []);
  const fields = parts.flatMap((part) => part.fields ?? []);
  const statement = topLevelStatementOf(bean.node);
  // Decorators that stand before `export` are known to the class, and not to the export.
  const first = bean.node.parent === statement && statement.type.startsWith('Export') ? bean.node : statement;
  const gap = body.body.length === 0 && fields.length > 0 ? [''] : [];
  return [
    ...(declarations.length > 0 ? [declareBefore(first, spaced(declarations))] : []),
    ...parts.flatMap((part) => part.edits ?? []),
    ...(fields.length > 0 ? [addFields(bean, fields)] : []),
    ...parts.flatMap(({ methods = [], after }) =>
      methods.length > 0 ? addMembers(bean, [...gap, ...spaced(methods)], after) : [],
    ),
    ...unfold(body),
  ];
}

export function outcomeOf(bean: Bean, ...parts: Additions[]): Outcome {
  return { edits: editsFor(bean, ...parts), warnings: parts.flatMap((part) => part.warnings ?? []) };
}
