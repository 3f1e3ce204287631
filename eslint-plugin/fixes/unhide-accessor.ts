import { constructorOf, membersNamed, membersOf } from '../analysis/classes/bean.js';
import { initializerOf } from '../analysis/classes/fields.js';
import { findInherited } from '../analysis/classes/inheritance.js';
import { usesIn } from '../analysis/classes/member-uses.js';
import type { Member } from '../analysis/classes/members.js';
import { contains, isClass } from '../analysis/syntax/ast.js';
import { constantOf } from '../analysis/syntax/constants.js';
import { textOf } from '../analysis/syntax/source-file.js';
import { statementsOf } from '../model/halves.js';
import { indentAt, memberAccess, startsLine } from './code-style.js';
import { replace, type Edit } from './edit.js';
import { insertAfter, prependTo } from './insertions.js';

/** Deletes a field with its line. Nothing where it shares the line, or the members around it would join. */
export function deleteField({ bean: { file, node: owner }, node }: Member): Edit[] | undefined {
  const [start, end] = node.range;
  const lineEnd = /^[ \t]*\r?\n/.exec(file.text.slice(end, owner.range[1]))?.[0];
  if (node.type !== 'PropertyDefinition' || !lineEnd || !startsLine(file, start)) return undefined;
  if (/^\s*[[*]/.test(file.text.slice(end, owner.range[1]))) return undefined;
  return [replace([start - indentAt(file, start).length, end + lineEnd.length], '')];
}

/** Has the constructor give a field's value to the setter. Only a literal is sure to mean the same there. */
export function assignInConstructor(field: Member): Edit[] | undefined {
  const { bean, name } = field;
  const [value, constructor, removal] = [initializerOf(field), constructorOf(bean), deleteField(field)];
  const body = constructor?.body?.body;
  const isLiteral =
    value && ((value.type !== 'Identifier' && constantOf(value)) || /^(\[\]|\{\})$/.test(textOf(value)));
  if (!value || !isLiteral || !removal || body?.type !== 'BlockStatement') return undefined;
  const accessors = [...membersNamed(bean, name), ...findInherited(bean, name)].filter(({ kind }) => kind !== 'field');
  const isReadEarlier = membersOf(bean).some(
    (member) => member.kind === 'field' && !member.body && usesIn(member).some((use) => use.name === name),
  );
  if (isReadEarlier || (accessors.length > 0 && accessors.every(({ kind }) => kind === 'getter'))) return undefined;
  const lines = [`this${memberAccess(bean.file, name)} = ${textOf(value)};`];
  if (!isClass(bean.node) || !bean.node.superClass) return [...removal, prependTo(body, lines)];
  const call = usesIn(constructor!).find((use) => use.viaSuper && use.name === 'constructor');
  const before = call && statementsOf(constructor!).find((statement) => contains(statement, call.node));
  return before && [...removal, insertAfter(before, lines)];
}
