import { constructorOf } from '../analysis/classes/bean.js';
import type { Field } from '../analysis/classes/fields.js';
import { isOptionalParameter, parameterName, parametersOf } from '../analysis/classes/members.js';
import { lastName, parameterTarget, type NodeOf } from '../analysis/syntax/ast.js';
import { bindingOf } from '../analysis/syntax/bindings.js';
import { nodesIn } from '../analysis/syntax/node-index.js';
import { fileOf, textOf } from '../analysis/syntax/source-file.js';
import { typeOfField } from '../analysis/types/declared.js';
import { optionsOf } from '../analysis/types/type.js';
import type { Miscopy } from '../checks/serialization/persistence/copies.js';
import type { CopyMethod } from '../checks/serialization/persistence/copy-methods.js';
import { creationsIn } from '../checks/serialization/persistence/mentions.js';
import { startOf } from '../checks/serialization/persistence/settings-state.js';
import { fieldKeeping } from '../checks/serialization/restoration.js';
import { indentAt, memberAccess, startsLine, styleOf } from './code-style.js';
import { applyEdits, insertAt, replace, type Edit } from './edit.js';
import { insertAfter, prependTo } from './insertions.js';
import { isReadonly, plainStatementOf } from './persistence-fixes.js';

/** Carries a field over in the same words as a sibling of its kind. */
export function copyLikeSibling({ method, carried }: CopyMethod, field: Field): Edit[] | undefined {
  for (const { field: sibling, read } of carried.toReversed()) {
    const statement = startOf(sibling) === startOf(field) ? plainStatementOf(method, read) : undefined;
    const names = statement
      ? nodesIn(statement, 'MemberExpression').filter((node) => !node.computed && lastName(node) === sibling.name)
      : [];
    if (!statement || names.length !== 2) continue;
    const { expression } = statement;
    const isPlain = expression.type === 'AssignmentExpression' && expression.right === read;
    if (
      (expression.type === 'AssignmentExpression' && isReadonly(field)) ||
      (!isPlain && (/value$/.test(startOf(field)!) || typeOfField(sibling).text !== typeOfField(field).text))
    )
      continue;
    const [start] = statement.range;
    const access = memberAccess(method.bean.file, field.name);
    const renames = names.map(({ property, range, optional }) => {
      const dot = method.bean.file.text.lastIndexOf('.', property.range[0]);
      return replace([dot - start, range[1] - start], optional && !access.startsWith('.') ? `.${access}` : access);
    });
    return [insertAfter(statement, [applyEdits(textOf(statement), renames)])];
  }
  return undefined;
}

/** Gives a plain value to the constructor, where its parameter is the next one and the last argument shows how. */
export function passToConstructor({ method, carried }: CopyMethod, field: Field): Edit[] | undefined {
  const [creation, other] = creationsIn(method);
  const last = other ? undefined : creation?.arguments.at(-1);
  const constructor = constructorOf(method.bean)?.body;
  if (last?.type !== 'MemberExpression' || !constructor || !carried.some(({ read }) => read === last)) return undefined;
  if (!/^[\s,]*\)$/.test(method.bean.file.text.slice(last.range[1], creation!.range[1]))) return undefined;
  const next = parametersOf(constructor)[creation!.arguments.length];
  if (!next || fieldKeeping(method.bean, next) !== field) return undefined;
  if (!isPlainValue(field)) return undefined;
  return [insertAt(last.range[1], `, ${textOf(last.object)}${memberAccess(method.bean.file, field.name)}`)];
}

/** Adds an option after the last one, where the constructor takes the field's value under its own name. */
export function passAsOption({ method, carried }: CopyMethod, field: Field): Edit[] | undefined {
  const read = carried.at(-1)!.read;
  const entry = read.parent;
  if (entry?.type !== 'Property' || read.type !== 'MemberExpression' || lastName(entry.key) !== lastName(read))
    return undefined;
  const creation = creationsIn(method).find((it) => it === entry.parent.parent);
  const constructor = constructorOf(method.bean)?.body;
  const options = creation && constructor && parametersOf(constructor)[creation.arguments.indexOf(entry.parent)];
  const isOption = ({ object, property }: NodeOf<'MemberExpression'>): boolean =>
    lastName(property) === field.name && bindingOf(object)?.identifier === parameterTarget(options!);
  if (!options || !nodesIn(field.initialValue ?? field.node, 'MemberExpression').some(isOption)) return undefined;
  if (!isPlainValue(field) || entry.range[1] !== read.range[1]) return undefined;
  const { file } = method.bean;
  const gap = startsLine(file, entry.range[0]) ? styleOf(file).newline + indentAt(file, entry.range[0]) : ' ';
  return [insertAt(entry.range[1], `,${gap}${field.name}: ${textOf(read.object)}.${field.name}`)];
}

/** An object may need a copy of its own. Where the type is unknown, a default shows what it is. */
function isPlainValue(field: Field): boolean {
  const value = field.initialValue?.type === 'LogicalExpression' ? field.initialValue.right : undefined;
  if (value?.type === 'Literal' && value.value !== null) return true;
  return optionsOf(typeOfField(field)).every(({ kind }) => kind === 'primitive');
}

export function copyFromOriginal({ to, from, original }: Miscopy): Edit[] {
  return [replace(from, original + memberAccess(fileOf(to), lastName(to)!))];
}

/** Hands the parameters to the base's method first. */
export function callBaseCopy({ method }: CopyMethod, base: CopyMethod): Edit[] | undefined {
  const wanted = parametersOf(base.method.body!);
  const names = parametersOf(method.body!).slice(0, wanted.length).map(parameterName);
  const block = method.body!.body;
  const isComplete = !names.includes(undefined) && wanted.slice(names.length).every(isOptionalParameter);
  if (!isComplete || block.type !== 'BlockStatement' || base.method.kind !== 'method') return undefined;
  return [prependTo(block, [`super.${method.name}(${names.join(', ')});`])];
}
