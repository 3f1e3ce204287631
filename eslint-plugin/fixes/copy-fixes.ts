import { constructorOf } from '../analysis/classes/bean.js';
import type { Field } from '../analysis/classes/fields.js';
import { isOptionalParameter, parameterName, parametersOf } from '../analysis/classes/members.js';
import { guardsOf } from '../analysis/flow/guards.js';
import { lastName, parameterTarget, type Node, type NodeOf } from '../analysis/syntax/ast.js';
import { bindingOf } from '../analysis/syntax/bindings.js';
import { nodesIn } from '../analysis/syntax/node-index.js';
import { fileOf, textOf } from '../analysis/syntax/source-file.js';
import { orMissing, parameterTypeOf, typeOfField } from '../analysis/types/declared.js';
import { isNullish, optionsOf } from '../analysis/types/type.js';
import type { Miscopy } from '../checks/serialization/persistence/miscopies.js';
import type { CopyMethod } from '../checks/serialization/persistence/copy-methods.js';
import { creationsIn } from '../checks/serialization/persistence/touches.js';
import { startOf } from '../checks/serialization/persistence/settings-state.js';
import { fieldKeeping } from '../checks/serialization/restoration.js';
import { indentAt, literalKey, memberAccess, startsLine, styleOf } from './code-style.js';
import { insertAt, type Edit } from './edit.js';
import { editedText } from './edited-code.js';
import { codeOf, operandCode } from './expression-code.js';
import { insertAfter, prependTo } from './insertions.js';
import { isReadonlyMember, isUsableIn } from './member-access.js';
import { plainStatementOf } from './persistence-fixes.js';
import { addArgumentAfter, put, renameAccess } from './put.js';

/** Carries a field over in the same words as a sibling of its kind. */
export function copyLikeSibling({ method, carried }: CopyMethod, field: Field): Edit[] | undefined {
  if (!isUsableIn(method.bean, field)) return undefined;
  for (const { field: sibling, read } of carried.toReversed()) {
    const statement = startOf(sibling) === startOf(field) ? plainStatementOf(method, read) : undefined;
    const names = statement
      ? nodesIn(statement, 'MemberExpression').filter((node) => !node.computed && lastName(node) === sibling.name)
      : [];
    if (!statement || names.length !== 2) continue;
    const { expression } = statement;
    const isPlain = expression.type === 'AssignmentExpression' && expression.right === read;
    if (
      (expression.type === 'AssignmentExpression' && isReadonlyMember(field)) ||
      (!isPlain && (/value$/.test(startOf(field)!) || typeOfField(sibling).text !== typeOfField(field).text))
    )
      continue;
    const renames = names.map((access) => renameAccess(access, field.name));
    // A comment in the sibling's line speaks of the sibling.
    if (codeOf(expression) !== textOf(expression)) continue;
    return [insertAfter(statement, [`${editedText(expression, renames)};`])];
  }
  return undefined;
}

/** Gives a plain value to the constructor, where its parameter is the next one and the last argument shows how. */
export function passToConstructor({ method, carried }: CopyMethod, field: Field): Edit[] | undefined {
  const [creation, other] = creationsIn(method);
  const last = other ? undefined : creation?.arguments.at(-1);
  const constructor = constructorOf(method.bean)?.body;
  if (last?.type !== 'MemberExpression' || !constructor || !carried.some(({ read }) => read === last)) return undefined;
  const next = parametersOf(constructor)[creation!.arguments.length];
  if (!next || fieldKeeping(method.bean, next) !== field) return undefined;
  if (!isPlainValue(field)) return undefined;
  return [addArgumentAfter(last, operandCode(last.object) + memberAccess(method.bean.file, field.name))];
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
  if (!isPlainValue(field)) return undefined;
  const { file } = method.bean;
  const gap = startsLine(file, entry.range[0]) ? styleOf(file).newline + indentAt(file, entry.range[0]) : ' ';
  return [
    insertAt(
      entry.range[1],
      `,${gap}${literalKey(file, field.name)}: ${operandCode(read.object)}${memberAccess(file, field.name)}`,
    ),
  ];
}

/** An object may need a copy of its own. Where the type is unknown, a default shows what it is. */
function isPlainValue(field: Field): boolean {
  const value = field.initialValue?.type === 'LogicalExpression' ? field.initialValue.right : undefined;
  if (value?.type === 'Literal' && value.value !== null) return true;
  return optionsOf(typeOfField(field)).every(({ kind }) => kind === 'primitive');
}

export function copyFromOriginal({ field, from, original }: Miscopy): Edit[] {
  return [put(from, operandCode(original) + memberAccess(fileOf(from), field.name))];
}

/** Hands the parameters to the base's method first, after any test that ends the method at once. */
export function callBaseCopy({ method }: CopyMethod, base: CopyMethod): Edit[] | undefined {
  const wanted = parametersOf(base.method.body!);
  const passed = parametersOf(method.body!).slice(0, wanted.length);
  const block = method.body!.body;
  const isPlain = passed.every((parameter) => parameter.type !== 'RestElement' && parameterName(parameter));
  if (!isPlain || !wanted.slice(passed.length).every(isOptionalParameter)) return undefined;
  if (block.type !== 'BlockStatement' || base.method.kind !== 'method') return undefined;
  if (base.method.body!.async && !method.body!.async) return undefined;
  const [first] = block.body;
  const isExit =
    first?.type === 'IfStatement' && !first.alternate && block.body[1] && guardsOf(block.body[1]).length > 0;
  const call = `super${memberAccess(method.bean.file, method.name)}(${passed.map(parameterName).join(', ')});`;
  const lines = [base.method.body!.async ? `await ${call}` : call];
  const isMissing = (parameter: Node): boolean =>
    optionsOf(orMissing(parameterTypeOf(parameter), parameter)).some(isNullish);
  if (!isExit && passed.some((parameter, at) => isMissing(parameter) && !isMissing(wanted[at]!))) return undefined;
  return [isExit ? insertAfter(first, lines) : prependTo(block, lines)];
}
