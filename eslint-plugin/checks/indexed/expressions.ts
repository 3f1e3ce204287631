import { findMembers } from '../../analysis/classes/inheritance.js';
import { lazy } from '../../analysis/lazy.js';
import { pathOf, type AccessPath } from '../../analysis/syntax/access-path.js';
import { isClass, isFunction, keyName, unwrap, type Node, type NodeOf } from '../../analysis/syntax/ast.js';
import { constantOf } from '../../analysis/syntax/constants.js';
import { nodesIn } from '../../analysis/syntax/node-index.js';
import { fileOf, textOf } from '../../analysis/syntax/source-file.js';
import { evaluateCall, follow, isOneLiner } from './calls.js';
import { onlyKeepsIndex, trustingLookUpsOf } from './kept-index.js';
import { isCountName, listsSizedBy } from './lists.js';
import {
  access,
  accessPastBase,
  act,
  change,
  limit,
  resize,
  setVariable,
  variableAt,
  type Machine,
} from './machine.js';
import { derived, eitherState, eitherValue, known, numberIn, UNKNOWN_VALUE } from './run.js';
import type { State, Value } from './run.js';

const OPERATIONS: Record<string, ((a: number, b: number) => number | boolean) | undefined> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  '|': (a, b) => a | b,
  '&': (a, b) => a & b,
  '<<': (a, b) => a << b,
  '>>': (a, b) => a >> b,
  '>>>': (a, b) => a >>> b,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
};

export function isComparison(node: Node): node is NodeOf<'BinaryExpression'> {
  if (node.type !== 'BinaryExpression') return false;
  const { operator } = node;
  return operator === '<' || operator === '>' || operator === '<=' || operator === '>=';
}

const outsideValueOf = lazy((node: Node): Value => {
  const constant = constantOf(node);
  return constant ? { known: constant } : { path: pathOf(node) };
});

function operate(operator: string, left: Value, right: Value): Value {
  const operation = OPERATIONS[operator];
  const [a, b] = [left.known?.value, right.known?.value];
  const isNumeric = (value: unknown): boolean => typeof value === 'number' || typeof value === 'boolean';
  return operation && isNumeric(a) && isNumeric(b)
    ? known(operation(Number(a), Number(b)), left, right)
    : derived(left, right);
}

export function equality(machine: Machine, left: Value, right: Value, loose = false): Value {
  for (const { miss } of [left, right]) if (miss) miss.tested = true;
  // Being equal to some other value tells nothing of an index's bounds, so the result does not count as indexed.
  if (!left.known || !right.known)
    return [left, right].some((side) => side.indexed && !side.known) ? { indexed: true } : {};
  const [a, b] = [left.known.value, right.known.value];
  const equal = loose ? (a ?? null) === (b ?? null) : a === b;
  if (equal && machine.state && typeof a === 'number' && Boolean(left.indexed) !== Boolean(right.indexed))
    machine.run.singledOut = true;
  return { ...known(equal, left, right), miss: left.miss ?? right.miss };
}

/** Whether one side of an equality is held to a bound in the same condition, as in `i === last && last < length`. */
function isBoundedBeside(equal: Node, side: Node): boolean {
  let condition = equal;
  while (condition.parent!.type === 'LogicalExpression') condition = condition.parent!;
  return nodesIn(condition, 'BinaryExpression').some(
    (test) => isComparison(test) && textOf(test).includes(textOf(side)),
  );
}

function binary(machine: Machine, node: NodeOf<'BinaryExpression'>): Value {
  const { operator } = node;
  const [left, right] = [evaluate(machine, node.left), evaluate(machine, node.right)];
  if (/^[=!]=/.test(operator)) {
    const equal = equality(machine, left, right, operator.length === 2);
    if (!equal.known && left.indexed !== right.indexed && isBoundedBeside(node, left.indexed ? node.right : node.left))
      return { indexed: true };
    return equal.known && operator.startsWith('!') ? { ...equal, known: { value: !equal.known.value } } : equal;
  }
  if (operator === 'instanceof' && left.miss) left.miss.tested = true;
  if (operator === 'instanceof') return left.known ? { ...known(false), miss: left.miss } : UNKNOWN_VALUE;
  if (operator === 'in' && right.path && left.indexed && left.known) {
    const position = numberIn(left) ?? -1;
    return known(Number.isInteger(position) && position >= 0 && position < machine.length, left);
  }
  if (isComparison(node) && Boolean(left.indexed) !== Boolean(right.indexed)) {
    if (left.indexed) limit(machine, node, left, [node.right, right], operator === '<=' || operator === '>');
    else limit(machine, node, right, [node.left, left], operator === '>=' || operator === '<');
  }
  const [index, base] = left.indexed ? [left, right] : [right, left];
  const isPastBase = operator === '+' && index.indexed && index.known && !base.known && base.path?.root === 'this';
  return isPastBase ? { ...derived(left, right), added: index } : operate(operator, left, right);
}

function unary(machine: Machine, { operator, argument }: NodeOf<'UnaryExpression'>): Value {
  const target = unwrap(argument);
  if (operator === 'delete' && target.type === 'MemberExpression') return store(machine, target, UNKNOWN_VALUE);
  const operand = evaluate(machine, argument);
  if (operator === 'void') return known(undefined);
  if (!operand.known) return derived(operand);
  const { value } = operand.known;
  if (operator === '!' || operator === 'typeof') {
    if (operand.miss) operand.miss.tested = true;
    return { ...known(operator === '!' ? !value : typeof value, operand), miss: operand.miss };
  }
  if (typeof value !== 'number') return derived(operand);
  return known(operator === '-' ? -value : operator === '~' ? ~value : value, operand);
}

/** The states in which a condition holds and fails, and its value. */
export function branch(machine: Machine, test: Node): [State | undefined, State | undefined, Value] {
  const node = unwrap(test);
  let yes: State | undefined, no: State | undefined, value: Value;
  if (node.type === 'UnaryExpression' && node.operator === '!') {
    [no, yes, value] = branch(machine, node.argument);
    value = value.known ? { ...value, known: { value: !value.known.value } } : derived(value);
  } else if (node.type === 'LogicalExpression' && node.operator !== '??') {
    const [leftYes, leftNo, left] = branch(machine, node.left);
    const [onward, settled] = node.operator === '&&' ? [leftYes, leftNo] : [leftNo, leftYes];
    machine.state = onward;
    const [rightYes, rightNo, right] = branch(machine, node.right);
    yes = node.operator === '&&' ? rightYes : eitherState(settled, rightYes);
    no = node.operator === '&&' ? eitherState(settled, rightNo) : rightNo;
    value = !onward ? left : !settled ? right : yes && no ? derived(left, right) : known(Boolean(yes), left, right);
  } else {
    value = evaluate(machine, node);
    if (value.miss) value.miss.tested = true;
    const { state } = machine;
    if (value.known) [yes, no] = value.known.value ? [state, undefined] : [undefined, state];
    else yes = no = state && value.indexed ? { ...state, doubted: true } : state;
  }
  if (yes ?? no) machine.run.outcomes.set(node, yes && no ? undefined : Boolean(yes));
  return [yes, no, value];
}

/** Joins the two arms of a condition. Once both have come back, it no longer matters how it came out. */
export function rejoin(machine: Machine, before: State, a: State | undefined, b: State | undefined): void {
  machine.state = eitherState(a, b);
  if (a && b && machine.state!.doubted !== before.doubted) change(machine, { doubted: before.doubted });
}

function choose(machine: Machine, node: NodeOf<'ConditionalExpression'>, before: State): Value {
  const [yes, no] = branch(machine, node.test);
  machine.state = yes;
  const first = evaluate(machine, node.consequent);
  const afterFirst = machine.state;
  machine.state = no;
  const second = evaluate(machine, node.alternate);
  const afterSecond = machine.state;
  rejoin(machine, before, afterFirst, afterSecond);
  return afterFirst && afterSecond ? eitherValue(first, second) : afterFirst ? first : second;
}

function logical(machine: Machine, node: NodeOf<'LogicalExpression'>, before: State): Value {
  if (node.operator !== '??') {
    const [yes, no, value] = branch(machine, node);
    rejoin(machine, before, yes, no);
    return value;
  }
  const left = evaluate(machine, node.left);
  if (left.miss) left.miss.tested = true;
  // An index that is there needs no default, and a list stays the same list.
  if (left.known ? (left.known.value ?? null) !== null : left.path) return left;
  const { state } = machine;
  const right = evaluate(machine, node.right);
  if (left.known) return right;
  rejoin(machine, before, state, machine.state);
  return derived(left, right);
}

/** Notes that a member of a value is used, and says whether an optional chain stops there. */
export function dereference({ known, miss }: Value, optional: boolean): boolean {
  if (!miss || known?.value !== undefined) return false;
  if (optional) miss.tested = true;
  else miss.crashes = true;
  return optional;
}

/** What stands for the length of some list, by its name alone. */
export function measure({ length }: Machine, node: Node, owner: Value, name: string): Value {
  const { path } = owner;
  // It keeps its path, as a `tileSize` may turn out to be a list itself.
  return {
    known: { value: length },
    measures: [{ node, owner: path, name }],
    path: path && { ...path, keys: [...path.keys, name] },
  };
}

function memberOf(machine: Machine, node: Node, owner: Value, name: string): Value {
  const { path } = owner;
  const bean = path?.root === 'this' && path.keys.length === 0 ? machine.bean : undefined;
  const getter = bean ? findMembers(bean, name).find(({ kind }) => kind === 'getter')?.body : undefined;
  const got = getter && isOneLiner(getter) ? follow(machine, getter, []) : undefined;
  if (got?.known ?? (got?.path && !isCountName(name))) return got;
  const constant = name !== 'length' && typeof path?.root === 'object' ? outsideValueOf(node) : undefined;
  if (constant?.known) return constant;
  if (isCountName(name) || (bean && listsSizedBy(bean).has(name))) return measure(machine, node, owner, name);
  return path ? { path: { ...path, keys: [...path.keys, name] } } : UNKNOWN_VALUE;
}

function member(machine: Machine, node: NodeOf<'MemberExpression'>): Value {
  const tracked = node.object.type === 'ThisExpression' ? machine.state!.variables.get(variableAt(node)!) : undefined;
  if (tracked) return tracked;
  const owner = evaluate(machine, node.object);
  if (dereference(owner, node.optional)) return known(undefined);
  const name = keyName(node.property, node.computed);
  if (name !== undefined) return memberOf(machine, node, owner, name);
  const key = evaluate(machine, node.property);
  if (key.added && owner.path) accessPastBase(machine, node, key.added);
  if (key.indexed) return access(machine, node, node.object, owner, key, 'read');
  return owner.path ? { path: { ...owner.path, keys: [...owner.path.keys, `[${textOf(node.property)}]`] } } : {};
}

/** An index that is kept in a field goes on under the field's name, in this function or in one that runs later. */
function keep(machine: Machine, target: Node, path: AccessPath, value: Value): void {
  const field = variableAt(target)!;
  const position = value.indexed ? numberIn(value) : undefined;
  if (position !== undefined) setVariable(machine, field, value);
  else if (machine.state?.variables.has(field)) setVariable(machine, field, { ...derived(value), path });
  // A negative index may stand for "none", with callers that know better than to look it up.
  if (position === undefined || position < 0 || machine.stack.length > 1 || !onlyKeepsIndex(machine.stack[0]!)) return;
  const later = machine.bean && trustingLookUpsOf(machine.bean).get(path.keys[0]);
  if (!later) return;
  const { node, crashes } = later;
  const { miss } = access(machine, node, node.object, { path: pathOf(node.object) }, value, 'read');
  if (miss) Object.assign(miss, { crashes, returned: !crashes });
}

function store(machine: Machine, target: NodeOf<'MemberExpression'>, value: Value): Value {
  const owner = evaluate(machine, target.object);
  dereference(owner, target.optional);
  const name = keyName(target.property, target.computed);
  if (name === undefined) access(machine, target, target.object, owner, evaluate(machine, target.property), 'write');
  else if (name === 'length') resize(machine, owner);
  else if (variableAt(target) === machine.subject) setVariable(machine, machine.subject, value);
  else if (owner.path) {
    const path = { ...owner.path, keys: [...owner.path.keys, name] };
    resize(machine, { path });
    if (target.object.type === 'ThisExpression') keep(machine, target, path, value);
    // Once a count has changed, it no longer is the length that the run assumes.
    if (isCountName(name)) change(machine, { vouched: true });
  }
  act(machine);
  return value;
}

/** Gives a value to a variable, a member or the names of a pattern. */
export function assign(machine: Machine, to: Node, value: Value): Value {
  const target = unwrap(to);
  if (target.type === 'MemberExpression') return store(machine, target, value);
  if (target.type === 'AssignmentPattern') assign(machine, target.left, value.indexed ? value : derived(value));
  else if (target.type === 'RestElement') assign(machine, target.argument, UNKNOWN_VALUE);
  else if (target.type === 'ArrayPattern') {
    dereference(value, false);
    for (const element of target.elements) if (element) assign(machine, element, UNKNOWN_VALUE);
  } else if (target.type === 'ObjectPattern') {
    dereference(value, false);
    for (const entry of target.properties) {
      const name = entry.type === 'Property' ? keyName(entry.key, entry.computed) : undefined;
      assign(machine, entry.value ?? entry, name === undefined ? UNKNOWN_VALUE : memberOf(machine, entry, value, name));
    }
  } else {
    const variable = variableAt(target);
    if (typeof variable !== 'object') return value;
    // Whatever else it holds is known by its own name.
    const named = (value.known ?? value.path ?? value.indexed) ? value : { path: { root: variable, keys: [] } };
    setVariable(machine, variable, named);
  }
  return value;
}

function assignment(machine: Machine, { operator, left, right }: NodeOf<'AssignmentExpression'>): Value {
  if (operator === '=') return assign(machine, left, evaluate(machine, right));
  const before = evaluate(machine, left);
  const isLogical = /^(\?\?|\|\||&&)=$/.test(operator);
  if (isLogical && before.miss) before.miss.tested = true;
  if (operator === '??=' && numberIn(before) !== undefined) return before;
  return assign(machine, left, operate(operator.slice(0, -1), before, evaluate(machine, right)));
}

function evaluateParts(machine: Machine, node: Node): Value {
  const parts = (fileOf(node).visitorKeys[node.type] ?? [])
    .flatMap((key) => (node as unknown as Record<string, Node | (Node | null)[] | null>)[key])
    .flatMap((part) => (part && !part.type.startsWith('TSType') ? evaluate(machine, part) : []));
  return node.type === 'SequenceExpression' ? parts.at(-1)! : { indexed: parts.some(({ indexed }) => indexed) };
}

/** Runs an expression, and gives what is known of its value. */
export function evaluate(machine: Machine, expression: Node): Value {
  const { state } = machine;
  const node = unwrap(expression);
  if (!state || isFunction(node) || isClass(node)) return UNKNOWN_VALUE;
  switch (node.type) {
    case 'Literal':
    case 'ThisExpression':
      return outsideValueOf(node);
    case 'Identifier':
      return state.variables.get(variableAt(node)!) ?? outsideValueOf(node);
    case 'MemberExpression':
      return member(machine, node);
    case 'CallExpression':
      return evaluateCall(machine, node);
    case 'BinaryExpression':
      return binary(machine, node);
    case 'UnaryExpression':
      return unary(machine, node);
    case 'LogicalExpression':
      return logical(machine, node, state);
    case 'ConditionalExpression':
      return choose(machine, node, state);
    case 'AssignmentExpression':
      return assignment(machine, node);
    case 'UpdateExpression': {
      const before = evaluate(machine, node.argument);
      const after = assign(machine, node.argument, operate(node.operator[0]!, before, known(1)));
      return node.prefix ? after : before;
    }
    case 'Property':
      return evaluate(machine, node.value);
    case 'ArrayExpression': {
      // A copy has the bounds of its original.
      const [only, second] = node.elements;
      if (only?.type === 'SpreadElement' && !second) return { path: evaluate(machine, only.argument).path };
      return evaluateParts(machine, node);
    }
    default:
      return evaluateParts(machine, node);
  }
}
