import { beanAt } from '../../analysis/classes/bean.js';
import { findInherited, findMembers } from '../../analysis/classes/inheritance.js';
import { parametersOf, type Member } from '../../analysis/classes/members.js';
import { lazy } from '../../analysis/lazy.js';
import { isClass, isFunction, lastName, outermost, receiverOf, unwrap } from '../../analysis/syntax/ast.js';
import type { Call, FunctionNode, Node } from '../../analysis/syntax/ast.js';
import { definitionOf } from '../../analysis/syntax/declarations.js';
import { assign, branch, dereference, evaluate, measure } from './expressions.js';
import { isCountName, listsResizedBy, RESIZERS } from './lists.js';
import { access, act, catchJumps, change, jump, limit, resize, setVariable, type Machine } from './machine.js';
import { derived, eitherState, eitherValue, known, numberIn, UNKNOWN_VALUE, type Value } from './run.js';
import { executeBody } from './statements.js';

const DEEPEST_HELPER = 4;

const NUMERIC: Record<string, ((...operands: number[]) => number | boolean) | undefined> = {
  'Math.min': Math.min,
  'Math.max': Math.max,
  'Math.abs': Math.abs,
  'Math.floor': Math.floor,
  'Math.ceil': Math.ceil,
  'Math.round': Math.round,
  'Math.trunc': Math.trunc,
  'Number.isInteger': Number.isInteger,
  'Number.isSafeInteger': Number.isSafeInteger,
  'Number.isFinite': Number.isFinite,
  'Number.isNaN': Number.isNaN,
  'Array.isArray': Array.isArray,
  Number,
  isNaN,
  isFinite,
};

const ASSERTION = /^(assert|invariant|ok|precondition|checkArgument)$/i;
const CHECK = /assert|check|valid|ensure|verify|guard|require|expect|bound|range/i;
const PRESENCE_TEST =
  /^(is(Not|Non)?(Def|Undef|Nil|Null|Present|Missing|Empty|Object|String|Number|Some|None)|exists|Boolean)/;

/** Whether a function does nothing but give a value. */
export function isOneLiner({ body }: FunctionNode): boolean {
  return body.type !== 'BlockStatement' || (body.body.length === 1 && body.body[0]!.type === 'ReturnStatement');
}

/** Runs a helper on these arguments, and gives its result; nothing where it is not followed. */
export function follow(machine: Machine, helper: FunctionNode, args: Value[], call?: Call): Value | undefined {
  const { stack, via } = machine;
  if (helper.async || helper.generator || stack.includes(helper) || stack.length > DEEPEST_HELPER) return undefined;
  if (machine.fuel-- <= 0) return undefined;
  stack.push(helper);
  machine.via ??= call;
  parametersOf(helper).forEach((parameter, at) => {
    const given = args[at];
    const fallback = parameter.type === 'AssignmentPattern' ? parameter : undefined;
    const value = given ?? (fallback ? evaluate(machine, fallback.right) : known(undefined));
    const argument = given && (given.argument ?? call?.arguments[at]);
    assign(machine, fallback?.left ?? parameter, { ...value, argument });
  });
  const from = machine.jumps.length;
  executeBody(machine, helper);
  const returns = catchJumps(machine, from, 'return');
  machine.state = returns.reduce((state, exit) => eitherState(state, exit.state), machine.state);
  machine.via = via;
  stack.pop();
  return returns.length > 0 ? returns.map(({ value }) => value).reduce(eitherValue) : UNKNOWN_VALUE;
}

/** A function or a static method, in this file or, with typed linting, in another. */
const functionCalledBy = lazy((call: Call): FunctionNode | undefined => {
  const definition = definitionOf(call.callee);
  if (isFunction(definition)) return definition;
  const receiver = receiverOf(call);
  const owner = receiver && definitionOf(receiver);
  return isClass(owner) ? findMembers(beanAt(owner), lastName(call.callee) ?? '', true)[0]?.body : undefined;
});

function methodCalledBy({ bean }: Machine, call: Call, owner: Value): Member | undefined {
  const name = lastName(call.callee) ?? '';
  if (!bean) return undefined;
  if (receiverOf(call)?.type === 'Super') return findInherited(bean, name)[0];
  if (owner.path?.root !== 'this' || owner.path.keys.length > 0) return undefined;
  return findMembers(bean, name)[0] ?? findMembers(bean, name, true)[0];
}

function numeric(machine: Machine, call: Call, name: string, args: Value[]): Value {
  const operands = args.map(numberIn);
  const at = args.findIndex(({ indexed }) => indexed);
  if (/^Math\.m(in|ax)$/.test(name) && args.length === 2 && at >= 0 && !args[1 - at]!.indexed)
    limit(machine, call, args[at]!, [call.arguments[1 - at]!, args[1 - at]!], name === 'Math.min');
  return operands.every((operand) => operand !== undefined)
    ? known(NUMERIC[name]!(...operands), ...args)
    : derived(...args);
}

/** `clamp(index, 0, bound)`, which admits its bound in every library that has one. */
function clamp(machine: Machine, call: Call, args: Value[]): Value {
  const [index, , bound] = args.map(numberIn);
  limit(machine, call, args[0]!, [call.arguments[2]!, args[2]!], true);
  return index === undefined || bound === undefined
    ? derived(...args)
    : known(Math.max(0, Math.min(index, bound)), args[0]!);
}

/** The methods of arrays, strings and DOM lists that take a position or change the length. */
function listMethod(machine: Machine, call: Call, name: string, list: Value, args: Value[]): Value | undefined {
  const [at = UNKNOWN_VALUE, count = UNKNOWN_VALUE] = args;
  const listNode = receiverOf(call)!;
  if (name === 'slice' && args.length === 0) return { path: list.path };
  if (name === 'at' || name === 'item') {
    const position = numberIn(at) ?? 0;
    const wraps = name === 'at' && position < 0;
    return access(machine, call, listNode, list, wraps ? known(position + machine.length, at) : at, 'read');
  }
  if (!RESIZERS.has(name)) return undefined;
  const removed = name === 'splice' ? numberIn(count) : undefined;
  const kind = removed === 0 ? 'insert' : removed === 1 ? (args.length > 2 ? 'write' : 'remove') : undefined;
  // A removal that finds nothing changes nothing, so it is not what makes a miss count as ignored.
  act(machine);
  if (kind) access(machine, call, listNode, list, at, kind);
  resize(machine, list);
  return UNKNOWN_VALUE;
}

function assertion(machine: Machine, call: Call, condition: Node): Value {
  const [holds, fails] = branch(machine, condition);
  machine.state = fails;
  jump(machine, 'throw', call);
  machine.state = holds;
  return UNKNOWN_VALUE;
}

function unseenCall(machine: Machine, call: Call, name: string, args: Value[]): Value {
  const isStatement = outermost(call).parent!.type === 'ExpressionStatement';
  const indexed = args.some((value) => value.indexed);
  const isCheck = CHECK.test(name) || PRESENCE_TEST.test(name);
  for (const { miss } of isCheck ? args : []) {
    if (miss && machine.state) change(machine, { misses: machine.state.misses.filter((other) => other !== miss) });
    if (miss) miss.tested = true;
  }
  const isGivenLength = args.some((value) => !value.indexed && value.measures?.length);
  if ((indexed || args.some(({ miss }) => miss)) && (CHECK.test(name) || isGivenLength))
    change(machine, { vouched: true });
  if (isStatement && !isCheck) act(machine);
  return { indexed: indexed || (isCheck && args.some(({ miss }) => miss)) };
}

export function evaluateCall(machine: Machine, call: Call): Value {
  const name = lastName(call.callee) ?? '';
  const receiver = receiverOf(call);
  const fullName = receiver?.type === 'Identifier' ? `${receiver.name}.${name}` : receiver ? '' : name;
  if (ASSERTION.test(name) && fullName !== 'console.assert' && call.arguments[0])
    return assertion(machine, call, call.arguments[0]);

  const callee = unwrap(call.callee);
  const callsElement = callee.type !== 'MemberExpression' || (callee.computed && name === '');
  const owner = evaluate(machine, callsElement ? callee : receiver!);
  if (dereference(owner, callsElement ? call.optional : callee.optional)) return known(undefined);
  const args = call.arguments.map((argument) => evaluate(machine, argument));
  if (Object.hasOwn(NUMERIC, fullName)) return numeric(machine, call, fullName, args);

  const method = callsElement ? undefined : methodCalledBy(machine, call, owner);
  const listResult = !method && !callsElement ? listMethod(machine, call, name, owner, args) : undefined;
  if (listResult) return listResult;

  const concernsIndex = args.some(({ indexed, miss }) => Boolean(indexed) || miss);
  const helper = method ? method.body : concernsIndex ? functionCalledBy(call) : undefined;
  const isFollowed = helper && (concernsIndex || isOneLiner(helper));
  const result = isFollowed ? follow(machine, helper, args, call) : undefined;
  if (args.length === 0 && isCountName(name) && !result?.known) return measure(machine, call, owner, name);
  if (result) return result;
  if (name === 'clamp' && args.length === 3 && args[0]!.indexed && numberIn(args[1]!) === 0)
    return clamp(machine, call, args);

  for (const key of method ? listsResizedBy(method) : []) resize(machine, { path: { root: 'this', keys: [key] } });
  // Any method may move an index that is kept in a field.
  for (const variable of receiver?.type === 'ThisExpression' ? (machine.state?.variables.keys() ?? []) : [])
    if (typeof variable === 'string') setVariable(machine, variable, { indexed: true });
  return unseenCall(machine, call, name, args);
}
