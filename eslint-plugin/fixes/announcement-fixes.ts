import { findMembers } from '../analysis/classes/inheritance.js';
import { parametersOf } from '../analysis/classes/members.js';
import { thisKey } from '../analysis/syntax/access-path.js';
import { contains, lastName, outermost, unwrap, type Call, type Node, type Range } from '../analysis/syntax/ast.js';
import { bindingOf, valueOf } from '../analysis/syntax/bindings.js';
import { nodesIn } from '../analysis/syntax/node-index.js';
import { fileOf, textOf } from '../analysis/syntax/source-file.js';
import { fits } from '../analysis/types/compare.js';
import { orMissing, parameterTypeOf } from '../analysis/types/declared.js';
import type { Announcement } from '../checks/properties/announcements.js';
import { fieldReadAt, type Change } from '../checks/properties/change-faults.js';
import { firstFreeLocal, indentAt, startsLine, stringLiteral, styleOf } from './code-style.js';
import { applyEdits, insertAt, replace, type Edit } from './edit.js';
import { unindented } from './edited-code.js';
import { argumentCode, codeEndBefore, codeFrom, codeOf, isParted, movedCode } from './expression-code.js';
import { endOf, endWithComments, insertAfter, insertBefore, startWithComments } from './insertions.js';
import { mayBeUnset, typeOfMember } from './member-access.js';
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

/** A statement with its comments, which go where it goes. */
function extentOf(statement: Node): Range {
  return [startWithComments(statement), endWithComments(statement)];
}

/** A statement with some edits made in it, as lines to insert elsewhere. Nothing where that would change a string. */
function linesOf(statement: Node, edits: readonly Edit[] = []): string[] | undefined {
  const file = fileOf(statement);
  const [start, end] = extentOf(statement);
  const isText = nodesIn(statement, 'TemplateLiteral').some((template) => textOf(template).includes('\n'));
  if (isText || /\\\r?\n/.test(textOf(statement))) return undefined;
  const isOpenEnded = file.text[endOf(statement) - 1] !== ';' && styleOf(file).semicolons;
  const all = isOpenEnded ? [...edits, insertAt(endOf(statement), ';')] : edits;
  const shifted = all.map(({ range, text }) => replace([range[0] - start, range[1] - start], text));
  const code = applyEdits(file.text.slice(start, end), shifted);
  // The semicolon is for `render`, which knows where a file without them needs one.
  return unindented(end === endOf(statement) ? code.replace(/^;/, '').replace(/;?$/, ';') : code, statement);
}

/** Takes a statement out, with its line where it has one to itself. Nothing where its neighbours would join. */
function cut(statement: Node): Edit | undefined {
  const file = fileOf(statement);
  const [start, end] = extentOf(statement);
  const rest = /^[ \t]*(\r?\n)?/.exec(file.text.slice(end, end + 200))!;
  if (!isParted(file, codeEndBefore(file, start), codeFrom(file, end))) return undefined;
  if (rest[1] && !startsLine(file, start)) return replace([start, end], '');
  return replace([rest[1] ? start - indentAt(file, start).length : start, end + rest[0].length], '');
}

function oldValueName(at: Node): string | undefined {
  return firstFreeLocal(['oldValue', 'previous', 'previousValue'], at);
}

/** The first write as a statement, where it is in a block that also holds `later`. */
function firstWrite({ writes }: Change, later: Node): { statement: Node; storage: string } | undefined {
  const [write] = writes;
  const statement = statementOf(write!);
  return statement && write?.type === 'AssignmentExpression' && contains(statement.parent!, later)
    ? { statement, storage: codeOf(write.left) }
    : undefined;
}

/** Whether a method of the class that is given `value` also takes what the field held before the write. */
function takesOldValue({ setter: { member }, field }: Change, value: Node): boolean {
  const call = value.parent!;
  const name = call.type === 'CallExpression' ? thisKey(call.callee) : undefined;
  const signature = name === undefined ? undefined : findMembers(member.bean, name, member.static)[0]?.signatures[0];
  const parameter = signature && parametersOf(signature)[(call as Call).arguments.indexOf(value as never)];
  const isMissing = mayBeUnset(member.bean, field, member.static) && styleOf(member.bean.file).typescript;
  return (
    !parameter ||
    !isMissing ||
    fits(typeOfMember(member.bean, field, member.static), orMissing(parameterTypeOf(parameter), parameter)) !== 'no'
  );
}

/** Reads the old value before the write, and announces that. */
export function keepOldValue(change: Change, value: Node): Edit[] | undefined {
  const first = firstWrite(change, value);
  if (!first || value.range[0] < first.statement.range[1] || !takesOldValue(change, value)) return undefined;
  const local = bindingOf(value)?.declaration;
  const declaration = local?.type === 'VariableDeclarator' && fieldReadAt(value, change) && statementOf(local);
  if (declaration && /^(old|prev)/i.test(textOf(value))) {
    const read = valueOf(value);
    const isOwn = fieldReadAt(value, change)!.field === change.field;
    if (!isOwn && read.range[1] <= first.statement.range[0]) return [replace(read, first.storage)];
    const lines = linesOf(declaration, isOwn ? [] : [replace(read, first.storage)]);
    const removal = cut(declaration);
    return lines && removal && [insertBefore(first.statement, lines), removal];
  }
  const name = oldValueName(value);
  if (!name) return undefined;
  return [insertBefore(first.statement, [`const ${name} = ${first.storage};`]), put(value, name)];
}

export function swapValues({ oldValue, newValue }: Announcement): Edit[] {
  return [put(oldValue!, movedCode(newValue!)), put(newValue!, movedCode(oldValue!))];
}

/** Moves an announcement behind the write, keeping the old value that it read. */
export function announceAfter(change: Change, { call, values }: Announcement, write: Node): Edit[] | undefined {
  const [from, to] = [statementOf(call), statementOf(write)];
  if (!from || from.parent !== to?.parent || change.writes.length > 1) return undefined;
  const olds = [...new Set(values)].filter(
    (value) => contains(call, valueOf(value)) && fieldReadAt(value, change)?.field === change.field,
  );
  // Once the call has moved, any other read of the field in it would give the new value.
  const readsLater = (node: Node): boolean =>
    lastName(node) === change.field && !olds.some((old) => contains(old, node));
  const name = oldValueName(call);
  if (!name || nodesIn(call, 'MemberExpression').some(readsLater)) return undefined;
  const lines = linesOf(
    from,
    olds.map((old) => put(old, name)),
  );
  const end = fileOf(from).text[endOf(from) - 1] === ';' ? ';' : '';
  const vacated = olds[0] ? replace(extentOf(from), `const ${name} = ${argumentCode(olds[0])}${end}`) : cut(from);
  return lines && vacated && [vacated, insertAfter(to!, lines)];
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
  const lines = linesOf(from, readsBack ? [put(newValue, argumentCode(write.right))] : []);
  const removal = cut(from);
  return lines && removal && [insertBefore(to!, lines), removal];
}
