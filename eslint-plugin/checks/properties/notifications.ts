// The calls by which an object tells others of a change, whatever they say.
import { findField } from '../../analysis/classes/fields.js';
import { isDecorated } from '../../analysis/classes/members.js';
import { calleeOf, functionAround } from '../../analysis/flow/calls.js';
import { excludeEachOther } from '../../analysis/flow/guards.js';
import { fieldNameOf, isSelf, placeOf, placeUnder, THIS } from '../../analysis/flow/places.js';
import { summaryOf } from '../../analysis/flow/summary.js';
import { assignmentsTo, type Assignment } from '../../analysis/flow/values.js';
import { lazy } from '../../analysis/lazy.js';
import { thisKey } from '../../analysis/syntax/access-path.js';
import {
  isFunction,
  lastName,
  parameterTarget,
  receiverOf,
  statementOf,
  thisScopeOf,
  type Call,
  type FunctionNode,
  type Node,
} from '../../analysis/syntax/ast.js';
import { bindingOf, valueOf } from '../../analysis/syntax/bindings.js';
import { callsNamed } from '../../analysis/syntax/calls.js';
import { functionName } from '../../analysis/syntax/function-name.js';
import { nodesIn, nodesOf } from '../../analysis/syntax/node-index.js';
import { fileOf, type SourceFile } from '../../analysis/syntax/source-file.js';
import { isListed, isListedName } from '../../model/api-lookup.js';
import { contractOf } from '../../model/contracts.js';
import { coreOf } from '../../model/halves.js';
import { type ObjectType } from '../../model/object-types.js';
import type { Vocabulary } from '../../model/vocabulary.js';
import { readingOf } from './announcements.js';

const emitMethodsIn = lazy(
  ({ apis }: Vocabulary): ReadonlySet<string | undefined> =>
    new Set(apis.flatMap(({ emitters = [] }) => emitters).flatMap(({ emit = [] }) => emit)),
);

export function announces(call: Call): boolean {
  const file = fileOf(call);
  return (
    contractOf(call, file) === 'bound' ||
    emitMethodsIn(file.vocabulary).has(lastName(call.callee)) ||
    isListed('announces', call.callee)
  );
}

/** Whether a statement calls what the object was given: a function in a field, or each of a list of them. */
function callsBack({ unit }: ObjectType, call: Call): boolean {
  const field = fieldNameOf(call.callee);
  if (field !== undefined) {
    const isGiven = ({ at, value }: Assignment): boolean =>
      at.type === 'TSParameterProperty' || (!!value && bindingOf(value)?.kind === 'parameter');
    return !!statementOf(call) && assignmentsTo(unit, placeUnder(THIS, field)).some(isGiven);
  }
  const declaration = bindingOf(call.callee)?.declaration;
  const loop = declaration?.type === 'VariableDeclarator' ? declaration.parent.parent : declaration?.parent;
  const list =
    loop?.type === 'ForOfStatement'
      ? loop.right
      : loop?.type === 'CallExpression' && lastName(loop.callee) === 'forEach' && loop.callee;
  return !!list && nodesIn(list, 'ThisExpression').length > 0;
}

/** A call that notifies, and the call in a writer that leads to it: the same, or that of a helper. */
export interface Notification {
  readonly site: Call;
  readonly call: Call;
}

export function notificationsBy(type: ObjectType, fn: FunctionNode, write: Assignment): Notification[] {
  const notifies = (call: Call): boolean => announces(call) || callsBack(type, call);
  return nodesIn(fn, 'CallExpression').flatMap((site) => {
    if (functionAround(type.unit, site) !== fn || excludeEachOther(site, write.at)) return [];
    if (notifies(site)) return { site, call: site };
    const helper = isSelf(receiverOf(site)) ? calleeOf(type.unit, site) : undefined;
    // A method that stores something makes a change of its own, and notifies of that one.
    if (!helper || nodesIn(helper, 'AssignmentExpression').some(({ left }) => fieldNameOf(left) !== undefined))
      return [];
    return nodesIn(helper, 'CallExpression').flatMap((call) => (notifies(call) ? { site, call } : []));
  });
}

/** Whether a notification tells of a change to this very property: by its name, or by giving its old and new value. */
export function speaksOf({ call }: Notification, core: string, { target, value }: Assignment): boolean {
  if (!announces(call)) return false;
  const { subject, isOfChange, values } = readingOf(call, 'bound');
  if (
    subject &&
    isOfChange &&
    `-${subject.property}`.split(/(?=[-_:.])/).some(
      (_, at, words) =>
        coreOf(
          words
            .slice(at)
            .join('')
            .replace(/[-_:.]/g, ''),
        ) === core,
    )
  )
    return true;
  const isField = (given: Node): boolean => placeOf(valueOf(given)).id === placeOf(target).id;
  const isStored = (given: Node): boolean => !!value && !!bindingOf(value) && bindingOf(given) === bindingOf(value);
  return values.some(isField) && values.some(isStored);
}

/** Whether a function may tell anyone anything: by a notification, or through a member that is out of sight. */
export function mayNotify(type: ObjectType, fn: FunctionNode): boolean {
  const { unit, bean } = type;
  const { calls, writes } = summaryOf(unit, fn);
  const isUnseen = (call: Call): boolean =>
    call.arguments.some(isSelf) ||
    bindingOf(call.callee)?.kind === 'parameter' ||
    (isSelf(receiverOf(call)) && !calleeOf(unit, call));
  const isObserved = ({ target }: Assignment): boolean => {
    const field = bean && findField(bean, fieldNameOf(target) ?? '');
    return (!!field && isDecorated(field)) || (target.type === 'MemberExpression' && target.object.type === 'Super');
  };
  return calls.some((call) => announces(call) || isUnseen(call) || callsBack(type, call)) || writes.some(isObserved);
}

/** By spelling, the names of the calls in a file that may notify, and of the functions that make such a call. */
export const notifyingNamesIn = lazy((file: SourceFile): ReadonlySet<string | undefined> => {
  const { vocabulary } = file;
  const given = new Set<string | undefined>();
  for (const { left, right } of nodesOf(file, 'AssignmentExpression'))
    if (right.type === 'Identifier') given.add(thisKey(left));
  for (const parameter of nodesOf(file, 'TSParameterProperty')) given.add(lastName(parameterTarget(parameter)));
  const names = new Set<string | undefined>();
  const note = (site: Node, name: string | undefined): void => {
    const scope = thisScopeOf(site);
    names.add(name).add(isFunction(scope) ? functionName(scope) : scope && 'key' in scope ? lastName(scope.key) : name);
  };
  const isEmit = (name: string): boolean =>
    vocabulary.notifiers.includes(name) ||
    emitMethodsIn(vocabulary).has(name) ||
    isListedName('announces', `.${name}`, file);
  for (const call of callsNamed(file, (name) => isEmit(name) || given.has(name)))
    if (isEmit(lastName(call.callee)!) || thisKey(call.callee) !== undefined) note(call, lastName(call.callee));
  const loops = [
    ...nodesOf(file, 'ForOfStatement').map(({ left, body }) => [
      left.type === 'VariableDeclaration' ? left.declarations[0].id : left,
      body,
    ]),
    ...callsNamed(file, ['forEach']).map(({ arguments: [fn] }) => (isFunction(fn) ? [fn.params[0], fn] : [])),
  ];
  for (const [item, body] of loops)
    if (
      item?.type === 'Identifier' &&
      nodesIn(body!, 'CallExpression').some(({ callee }) => lastName(callee) === item.name)
    )
      note(item, item.name);
  return names;
});
