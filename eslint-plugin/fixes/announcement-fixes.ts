import { contains, outermost, unwrap, type Node, type Range } from '../analysis/syntax/ast.js';
import { bindingOf, valueOf } from '../analysis/syntax/bindings.js';
import { nodesIn } from '../analysis/syntax/node-index.js';
import { fileOf, textOf } from '../analysis/syntax/source-file.js';
import type { Announcement } from '../checks/properties/announcements.js';
import { fieldReadAt, type Change } from '../checks/properties/change-faults.js';
import { freeLocal, indentAt, startsLine, stringLiteral } from './code-style.js';
import { replace, type Edit } from './edit.js';
import { editedText, unindented } from './edited-code.js';
import { insertAfter, insertBefore } from './insertions.js';
import { put } from './put.js';

export function renameAnnounced(name: Node, right: string): Edit[] | undefined {
  const { type } = unwrap(name);
  // A constant may be the only way to give a name of the right type.
  return type === 'Literal' || type === 'TemplateLiteral'
    ? [replace(unwrap(name), stringLiteral(fileOf(name), right))]
    : undefined;
}

/** The statement of a block that is nothing but this expression or declarator. */
function statementOf(node: Node): Node | undefined {
  const statement = outermost(node).parent!;
  const isAlone =
    statement.type === 'ExpressionStatement' ||
    (statement.type === 'VariableDeclaration' && statement.declarations.length === 1);
  return isAlone && statement.parent.type === 'BlockStatement' ? statement : undefined;
}

/** A statement with some edits made in it, as lines to insert elsewhere. Nothing where that would change a string. */
function linesOf(statement: Node, edits: readonly Edit[] = []): string[] | undefined {
  if (nodesIn(statement, 'TemplateLiteral').some((template) => textOf(template).includes('\n'))) return undefined;
  return unindented(editedText(statement, edits).replace(/;?$/, ';'), statement);
}

/** Takes a statement out, with its line where it has one to itself. */
function cut(statement: Node): Edit {
  const file = fileOf(statement);
  const [start, end] = statement.range;
  const rest = /^[ \t]*(\r?\n)?/.exec(file.text.slice(end, end + 200))!;
  const range: Range = [
    rest[1] && startsLine(file, start) ? start - indentAt(file, start).length : start,
    end + rest[0].length,
  ];
  return replace(rest[1] && !startsLine(file, start) ? statement : range, '');
}

/** The first write as a statement, where it is in a block that also holds `later`. */
function firstWrite({ writes }: Change, later: Node): { statement: Node; storage: string } | undefined {
  const [write] = writes;
  const statement = statementOf(write!);
  return statement && write?.type === 'AssignmentExpression' && contains(statement.parent!, later)
    ? { statement, storage: textOf(write.left) }
    : undefined;
}

/** Reads the old value before the write, and announces that. */
export function keepOldValue(change: Change, value: Node): Edit[] | undefined {
  const first = firstWrite(change, value);
  if (!first || value.range[0] < first.statement.range[1]) return undefined;
  const local = bindingOf(value)?.declaration;
  const declaration = local?.type === 'VariableDeclarator' && fieldReadAt(value, change) && statementOf(local);
  if (declaration && /^(old|prev)/i.test(textOf(value))) {
    const read = valueOf(value);
    const isOwn = fieldReadAt(value, change)!.field === change.field;
    if (!isOwn && read.range[1] <= first.statement.range[0]) return [replace(read, first.storage)];
    const lines = linesOf(declaration, isOwn ? [] : [replace(read, first.storage)]);
    return lines && [insertBefore(first.statement, lines), cut(declaration)];
  }
  const name = freeLocal('oldValue', value);
  return [insertBefore(first.statement, [`const ${name} = ${first.storage};`]), put(value, name)];
}

export function swapValues({ oldValue, newValue }: Announcement): Edit[] {
  return [put(oldValue!, textOf(newValue!)), put(newValue!, textOf(oldValue!))];
}

/** Moves an announcement behind the write, keeping the old value that it read. */
export function announceAfter(change: Change, { call, values }: Announcement, write: Node): Edit[] | undefined {
  const [from, to] = [statementOf(call), statementOf(write)];
  if (!from || from.parent !== to?.parent || change.writes.length > 1) return undefined;
  const olds = [...new Set(values)].filter(
    (value) => contains(call, valueOf(value)) && fieldReadAt(value, change)?.field === change.field,
  );
  const name = freeLocal('oldValue', call);
  const lines = linesOf(
    from,
    olds.map((old) => put(old, name)),
  );
  const end = textOf(from).endsWith(';') ? ';' : '';
  return (
    lines && [olds[0] ? replace(from, `const ${name} = ${textOf(olds[0])}${end}`) : cut(from), insertAfter(to!, lines)]
  );
}

/** Moves a veto before the write, where all that it is given is known by then. */
export function askBefore(change: Change, { call, values, newValue }: Announcement, write: Node): Edit[] | undefined {
  const [from, to] = [statementOf(call), statementOf(write)];
  if (!from || from.parent !== to?.parent || write.type !== 'AssignmentExpression' || change.writes.length > 1)
    return undefined;
  const isLate = (value: Node): boolean => (bindingOf(value)?.identifier.range[0] ?? 0) > write.range[0];
  const isPlain = (value: Node): boolean => /^(Identifier|Literal)$/.test(unwrap(value).type);
  if (values.some((value) => isLate(value) || !(isPlain(value) || fieldReadAt(value, change)))) return undefined;
  const readsBack = newValue && !isPlain(newValue);
  if (readsBack && (write.operator !== '=' || !isPlain(write.right))) return undefined;
  const lines = linesOf(from, readsBack ? [put(newValue, textOf(write.right))] : []);
  return lines && [insertBefore(to!, lines), cut(from)];
}
