import { beanAt, constructorOf, memberAround } from '../analysis/classes/bean.js';
import { initializerOf } from '../analysis/classes/fields.js';
import { findMembers } from '../analysis/classes/inheritance.js';
import { isOptionalParameter, parametersOf } from '../analysis/classes/members.js';
import { placeOf, rootBindingOf } from '../analysis/flow/places.js';
import { thisKey } from '../analysis/syntax/access-path.js';
import {
  contains,
  enclosingFunction,
  isClass,
  outermost,
  unwrap,
  type Node,
  type NodeOf,
} from '../analysis/syntax/ast.js';
import { bindingOf, lookUp } from '../analysis/syntax/bindings.js';
import { fileOf } from '../analysis/syntax/source-file.js';
import { typeOf } from '../analysis/types/expressions.js';
import { isNullish } from '../analysis/types/type.js';
import type { Firing } from '../checks/listeners/sources/firing.js';
import { storeOf, type Keeping } from '../checks/listeners/sources/stores.js';
import { mutationsIn } from '../model/mutations.js';
import { stateUsesOf } from '../model/state.js';
import { firstFreeLocal, memberAccess, stringLiteral, styleOf } from './code-style.js';
import { replace, type Edit } from './edit.js';
import { codeOf, operandCode } from './expression-code.js';
import { addDocTag, insertBefore } from './insertions.js';
import { typeAt } from './member-access.js';
import { sliceBefore, sliced } from './put.js';

/** The statement that a node is the whole of, where another can be put beside it. */
function statementOf(node: Node): Node | undefined {
  const statement = node.type.endsWith('Statement') ? node : outermost(node).parent!;
  return statement.type.endsWith('Statement') && statement.parent?.type === 'BlockStatement' ? statement : undefined;
}

/** Makes a loop go over a copy of its list. Nothing where the loop changes the list by its own positions. */
export function fireOverCopy({ loop, lists, store }: Firing): Edit[] | undefined {
  const list = lists[0]!;
  if (mutationsIn(loop).some(({ object, method }) => storeOf(object) === store && method !== 'push')) return undefined;
  if (loop.type === 'CallExpression') return [sliceBefore(unwrap(loop.callee) as NodeOf<'MemberExpression'>)];
  if (loop.type !== 'ForStatement') return [sliced(list)];
  const statement = statementOf(loop);
  const variables = [bindingOf(list), rootBindingOf(placeOf(list))];
  const name = firstFreeLocal(['snapshot', 'listeners', 'copy'], list);
  if (!statement || !name || variables.some((it) => it && contains(loop, it.identifier))) return undefined;
  // The loop's own test may be what makes sure that there is a list.
  const isTested =
    loop.test?.type === 'LogicalExpression' &&
    !contains(loop.test.left, lists.find((it) => contains(loop.test!, it)) ?? loop);
  const isOptional = lists.some(({ parent }) => parent?.type === 'MemberExpression' && parent.optional);
  if (isTested || isOptional || new Set(lists.map((it) => codeOf(unwrap(it)))).size > 1) return undefined;
  return [
    insertBefore(statement, [`const ${name} = ${operandCode(list)}.slice();`]),
    ...lists.map((mention) => replace(mention, name)),
  ];
}

/** Whether a slot is empty until the adder fills it, and not filled with a stand-in such as `() => {}`. */
function startsEmpty({ node, place }: Keeping): boolean {
  const member = memberAround(node);
  const name = thisKey(place);
  if (!member || !name) return false;
  const declared = findMembers(member.bean, name, member.static)[0];
  const values = stateUsesOf(member, name).flatMap(({ value, user }) => (value && user !== member ? value : []));
  const initial =
    declared && (declared.node.type === 'TSParameterProperty' ? declared.nameNode : initializerOf(declared));
  return [...(initial ? [initial] : []), ...values].every((value) => isNullish(typeOf(unwrap(value))));
}

function newTooManyListenersError(at: Node): string {
  const file = fileOf(at);
  const message = stringLiteral(file, 'A listener is registered already.');
  const declaration = lookUp('TooManyListenersError', at)?.declaration;
  const constructor = isClass(declaration) ? constructorOf(beanAt(declaration)) : undefined;
  const needsNothing = !constructor || parametersOf(constructor.signatures[0]!).every(isOptionalParameter);
  return isClass(declaration) && needsNothing
    ? 'new TooManyListenersError()'
    : `Object.assign(new Error(${message}), { name: ${stringLiteral(file, 'TooManyListenersError')} })`;
}

/** Makes a source with one slot throw when it is given a second listener. */
export function refuseSecondListener(keeping: Keeping): Edit[] | undefined {
  const { node, place } = keeping;
  const statement = statementOf(node);
  if (!statement || !startsEmpty(keeping)) return undefined;
  const slot = `this${memberAccess(fileOf(node), thisKey(place)!)}`;
  // To the compiler, a slot that is declared to hold a function always holds one.
  const isAlwaysSet =
    styleOf(fileOf(node)).typescript && typeAt(unwrap(place) as NodeOf<'MemberExpression'>).kind === 'function';
  return [
    addDocTag(enclosingFunction(node)!, '@throws TooManyListenersError when a listener is registered already.'),
    insertBefore(statement, [
      `if (${slot}${isAlwaysSet ? ' !== undefined' : ''}) {`,
      `\tthrow ${newTooManyListenersError(node)};`,
      '}',
    ]),
  ];
}
