// What a method does with one object of its class, itself and through the code that it runs.
import { memberAround } from '../../../analysis/classes/bean.js';
import { findInherited, findMembers } from '../../../analysis/classes/inheritance.js';
import { selvesIn, usesThrough, type MemberUse } from '../../../analysis/classes/member-uses.js';
import { isCallable, parametersOf, type Member } from '../../../analysis/classes/members.js';
import { argumentsOf } from '../../../analysis/flow/calls.js';
import { lazy } from '../../../analysis/lazy.js';
import { alternativesOf } from '../../../analysis/syntax/alternatives.js';
import {
  lastName,
  outermost,
  parameterTarget,
  receiverOf,
  unwrap,
  type Call,
  type FunctionNode,
  type Node,
  type NodeOf,
} from '../../../analysis/syntax/ast.js';
import { bindingOf, functionOf, readsOf, valueOf } from '../../../analysis/syntax/bindings.js';
import { nodesIn, resultsOf } from '../../../analysis/syntax/node-index.js';
import { targetsOf } from '../../../model/call-graph.js';
import { accessorName, stemOf } from '../../../model/names.js';

export interface Touches {
  readonly uses: readonly MemberUse[];
  /** The stems of the properties that are read, written or called. */
  readonly stems: ReadonlySet<string>;
  /** Where the object as a whole goes to code that cannot be followed, or is indexed by a computed key. */
  readonly escapes: readonly Node[];
  /** The calls of its methods that a base out of sight declares. */
  readonly baseCalls: readonly Call[];
}

/** The stem of the property that a name speaks of: one for `_size`, `size` and `getSize`. */
export function propertyStem(name = ''): string {
  return stemOf(accessorName(name)?.property ?? name);
}

/** Whether an expression is the method's class: its name, `this` in a static method, or `x.constructor`. */
function isOwnClass(node: Node, { bean, static: isStatic }: Member): boolean {
  const value = valueOf(node);
  if (value.type === 'ThisExpression') return isStatic;
  if (value.type !== 'MemberExpression' || lastName(value) !== 'constructor') return lastName(node) === bean.name;
  return /^(ThisExpression|Identifier)$/.test(unwrap(value.object).type);
}

/** Where a method, or a function that it runs, makes another object of the method's class. */
export function creationsIn(method: Member, code: Node = method.node): NodeOf<'NewExpression'>[] {
  return nodesIn(code, 'NewExpression').filter(({ callee }) => isOwnClass(callee, method));
}

/** `super.copy(…)`, and its older spelling `Base.prototype.copy.call(this, …)`. */
export function isBaseCall(call: Call): boolean {
  const receiver = receiverOf(call);
  if (receiver?.type !== 'MemberExpression') return receiver?.type === 'Super';
  const isLent = /^(call|apply)$/.test(lastName(call.callee) ?? '') && call.arguments[0]?.type === 'ThisExpression';
  return isLent && unwrap(receiver.object).type !== 'ThisExpression';
}

/** The function that a call runs, where that is a method of the class or its bases, or a function of the file. */
export function functionRunBy(call: Call, method: Member): FunctionNode | undefined {
  const [receiver, name = ''] = [receiverOf(call), lastName(call.callee)];
  if (!receiver) return functionOf(call.callee);
  const user = memberAround(call) ?? method;
  if (receiver.type === 'Super') return findInherited(user.bean, name, user.static)[0]?.body;
  if (isOwnClass(receiver, user)) return findMembers(method.bean, name, true)[0]?.body;
  const made = valueOf(receiver);
  const isInstance = made.type === 'ThisExpression' || (made.type === 'NewExpression' && isOwnClass(made.callee, user));
  return isInstance ? findMembers(method.bean, name)[0]?.body : undefined;
}

/** The expressions by which a function gets at what one of its parameters, or a variable, holds. */
export function mentionsOf(declared: Node): Node[] {
  const target = parameterTarget(declared);
  const binding = bindingOf(target);
  return binding ? readsOf(binding) : target.type === 'ObjectPattern' ? [target] : [];
}

/** Where the value of an expression is next, unless it leaves the code in sight there. */
function stepFrom(node: Node, method: Member): Node[] | undefined {
  const user = node.parent!;
  switch (user.type) {
    case 'ExpressionStatement':
    case 'IfStatement':
    case 'UnaryExpression':
    case 'BinaryExpression':
    case 'ReturnStatement':
    case 'ArrowFunctionExpression':
      return [];
    case 'LogicalExpression':
    case 'ConditionalExpression':
      return alternativesOf(user).includes(unwrap(node)) ? [user] : [];
    case 'VariableDeclarator':
      return user.id.type === 'Identifier' ? mentionsOf(user.id) : undefined;
    case 'AssignmentExpression':
      return user.left.type === 'Identifier' ? [user, ...mentionsOf(user.left)] : undefined;
    case 'CallExpression': {
      const fn = functionRunBy(user, method);
      const parameter = fn && parametersOf(fn)[argumentsOf(user).indexOf(node)];
      return parameter && parameter.type !== 'RestElement' ? mentionsOf(parameter) : undefined;
    }
    default:
      return undefined;
  }
}

function isFluent({ body }: Member): boolean {
  return resultsOf(body!).some((result) => unwrap(result).type === 'ThisExpression');
}

/** Follows an object from some mentions of it through variables, arguments, accessors and its own methods. */
export function touchesThrough(method: Member, mentions: readonly Node[]): Touches {
  const [uses, escapes, baseCalls]: [MemberUse[], Node[], Call[]] = [[], [], []];
  const [queue, entered] = [new Set(mentions), new Set<Member>()];
  for (const mention of queue) {
    const found = usesThrough(memberAround(mention) ?? method, [mention]);
    for (const use of found.uses) {
      uses.push(use);
      const user = { ...use.user, static: false };
      const targets = targetsOf({ ...use, user }, method.bean).filter(({ body }) => body);
      if (use.call && targets.length === 0) baseCalls.push(use.call);
      for (const target of targets) {
        if (target.kind === 'constructor' || (!use.call && isCallable(target))) continue;
        if (use.call && isFluent(target)) queue.add(use.call);
        if (!entered.has(target)) for (const self of selvesIn(target)) queue.add(self);
        entered.add(target);
      }
    }
    for (const node of found.escapes) {
      const [next, user] = [stepFrom(outermost(node), method), outermost(node).parent!];
      if (next) for (const further of next) queue.add(further);
      else if (user.type === 'CallExpression' && isBaseCall(user)) baseCalls.push(user);
      else escapes.push(node);
    }
  }
  const stems = new Set(uses.flatMap(({ name }) => [stemOf(name), propertyStem(name)]));
  return { uses, stems, escapes, baseCalls };
}

/** What a method does with its own object. */
export const ownTouchesOf = lazy((method: Member): Touches => touchesThrough(method, selvesIn(method)));

/** The calls whose results a method gives back. */
export function returnedCallsOf({ body }: Member): Call[] {
  return resultsOf(body!)
    .flatMap(alternativesOf)
    .map(valueOf)
    .filter((value) => value.type === 'CallExpression');
}

/** A `new` of a method's own class, with the call of the factory that holds it. */
interface Making {
  readonly creation: NodeOf<'NewExpression'>;
  readonly call?: Call;
}

export const makingsIn = lazy((method: Member): readonly Making[] => [
  ...creationsIn(method).map((creation) => ({ creation })),
  ...returnedCallsOf(method).flatMap((call) => {
    const factory = functionRunBy(call, method);
    return factory ? creationsIn(method, factory).map((creation) => ({ creation, call })) : [];
  }),
]);

/** What a method does with the object that it makes, gets from a factory, or is given to fill. */
export function madeTouchesOf(method: Member, given: readonly Node[] = []): Touches {
  const creations = makingsIn(method).map(({ creation }) => creation);
  return touchesThrough(method, [...creations, ...returnedCallsOf(method), ...given.flatMap(mentionsOf)]);
}
