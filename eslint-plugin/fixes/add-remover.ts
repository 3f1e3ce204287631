// Edits that make a remover the mirror of its adder.
import type { Bean } from '../analysis/classes/bean.js';
import { findMembers, lineageOf } from '../analysis/classes/inheritance.js';
import { usesIn } from '../analysis/classes/member-uses.js';
import { parameterName, parametersOf, type Member } from '../analysis/classes/members.js';
import { thisKey } from '../analysis/syntax/access-path.js';
import { isClass, parameterTarget, unwrap, type Call, type Node, type NodeOf } from '../analysis/syntax/ast.js';
import { bindingOf, readsOf } from '../analysis/syntax/bindings.js';
import { constantOf } from '../analysis/syntax/constants.js';
import { annotationOf, orMissing, parameterTypeOf } from '../analysis/types/declared.js';
import { isNullish, optionsOf, withoutNullish } from '../analysis/types/type.js';
import type { LoneAdder } from '../checks/listeners/sources/method-pairs.js';
import { parameterBindings } from '../checks/listeners/sources/stores.js';
import { removerNames } from '../model/event-sets.js';
import { memberAccess, styleOf } from './code-style.js';
import { replace, type Edit } from './edit.js';
import { argumentCode, codeOf, operandCode } from './expression-code.js';
import { addMembers, insertAfter } from './insertions.js';
import { isAssignable, isNameTaken, mayBeUnset, subclassesOf, typeAt } from './member-access.js';

function forwardingLines({ bean, body }: Member, call: Call, name: string): string[] | undefined {
  const callee = unwrap(call.callee) as NodeOf<'MemberExpression'>;
  const parameters = parameterBindings(body!);
  const isKnown = (argument: Node): boolean => parameters.includes(bindingOf(argument)!) || !!constantOf(argument);
  const source = thisKey(callee.object);
  if (source === undefined || !call.arguments.every(isKnown)) return undefined;
  const type = withoutNullish(typeAt(unwrap(callee.object) as NodeOf<'MemberExpression'>));
  const isSeen = type.kind === 'object' && (!type.bean || !lineageOf(type.bean).unseenBase);
  if (isSeen && typeAt(callee, name).kind === 'unknown') return undefined;
  const dot = callee.optional || mayBeUnset(bean, source) ? '?.' : '.';
  return [`${operandCode(callee.object)}${dot}${name}(${call.arguments.map(argumentCode).join(', ')});`];
}

function removalLines({ adder, keeping, forwarding }: LoneAdder, name: string): string[] | undefined {
  if (forwarding) return forwardingLines(adder, forwarding, name);
  const { bean, body } = adder;
  const field = keeping && thisKey(keeping.place);
  if (keeping?.entry !== 'listener' || keeping.kind === 'slot' || !field || body!.params.length !== 1) return undefined;
  const [list, listener] = [`this${memberAccess(bean.file, field)}`, keeping.parameter.name];
  const parameter = body!.params[0]!;
  if (parameterName(parameter) !== listener || parameter.type === 'RestElement') return undefined;
  const missing = [
    ...(mayBeUnset(bean, field, adder.static) ? [list] : []),
    ...(optionsOf(orMissing(parameterTypeOf(parameter), parameter)).some(isNullish) ? [listener] : []),
  ];
  const guard = missing.length > 0 ? [`if (${missing.map((code) => `!${code}`).join(' || ')}) return;`] : [];
  if (keeping.kind === 'set') return [...guard, `${list}.delete(${listener});`];
  // A new array leaves a loop that is firing the old one undisturbed.
  const other = listener === 'other' ? 'kept' : 'other';
  if (isAssignable(bean, field, adder.static))
    return [...guard, `${list} = ${list}.filter((${other}) => ${other} !== ${listener});`];
  return [...guard, `const index = ${list}.indexOf(${listener});`, `if (index !== -1) ${list}.splice(index, 1);`];
}

/** Writes the remover that mirrors an adder. */
export function addRemover(lone: LoneAdder): Edit[] | undefined {
  const { adder } = lone;
  const name = removerNames(adder)[0]!;
  const { typescript } = styleOf(adder.bean.file);
  const modifiers = `${'accessibility' in adder.node && adder.node.accessibility ? 'public ' : ''}${adder.static ? 'static ' : ''}`;
  const signature = adder.body ?? adder.signatures[0]!;
  const parameters = parametersOf(signature).map((parameter) => codeOf(parameter));
  const generics = signature.typeParameters ? codeOf(signature.typeParameters) : '';
  const head = `${name}${generics}(${parameters.join(', ')})${typescript ? ': void' : ''}`;
  if (!adder.body) {
    const lacksIt = (other: Bean): boolean =>
      isClass(other.node) && !other.node.abstract && findMembers(other, name).length === 0;
    if (adder.signatures.length > 1 || subclassesOf(adder.bean).some(lacksIt)) return undefined;
    return [insertAfter(adder.node, [`${modifiers}abstract ${head};`])];
  }
  const lines = isNameTaken(adder.bean, name, adder.static) ? undefined : removalLines(lone, name);
  return (
    lines && [addMembers(adder.bean, [`${modifiers}${head} {`, ...lines.map((line) => `\t${line}`), '}'], adder.node)]
  );
}

/** Gives a remover's parameter the type of its adder's, where the remover does with it only what the adder does. */
export function takeAddedType(adder: Member, added: Node, remover: Member, removed: Node): Edit[] | undefined {
  const [right, wrong] = [annotationOf(added), annotationOf(removed)];
  if (!right || !wrong || adder.bean !== remover.bean || remover.declarations.length > 1) return undefined;
  const ownTypes = adder.signatures.flatMap(({ typeParameters }) => typeParameters?.params ?? []);
  if (
    ownTypes.some(({ name }) =>
      codeOf(right)
        .split(/[^\w$]+/)
        .includes(name.name),
    )
  )
    return undefined;
  const binding = bindingOf(parameterTarget(removed));
  const shared = new Set(usesIn(adder).map(({ name }) => name));
  if (!usesIn(remover).every(({ name }) => shared.has(name))) return undefined;
  if (binding && remover.body && readsOf(binding).some(({ parent }) => parent?.type === 'MemberExpression'))
    return undefined;
  return [replace(wrong, codeOf(right))];
}
