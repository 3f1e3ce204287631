import { isNothing } from '../syntax/alternatives.js';
import { isFunction, receiverOf, unwrap, type Node } from '../syntax/ast.js';
import { guardsOf, type Guard } from './guards.js';
import { isSelf, placeOf, type Place } from './places.js';

/** The simple tests that must hold for a guard to pass: `a` and `!b` for `a && !b`. */
export function conditionsIn({ test, passesWhen }: Guard): Guard[] {
  const inner = unwrap(test);
  if (inner.type === 'UnaryExpression' && inner.operator === '!')
    return conditionsIn({ test: inner.argument, passesWhen: !passesWhen });
  if (inner.type === 'LogicalExpression' && inner.operator === (passesWhen ? '&&' : '||'))
    return [inner.left, inner.right].flatMap((part) => conditionsIn({ test: part, passesWhen }));
  return [{ test: inner, passesWhen }];
}

/** What a simple condition says of whether a value is there: `x`, `x != null` and `typeof x !== 'undefined'` that it is. */
export function presenceIn({ test, passesWhen }: Guard): { subject: Node; isPresent: boolean } {
  if (test.type === 'BinaryExpression' && /^[=!]==?$/.test(test.operator)) {
    const isPresent = test.operator.startsWith('!') === passesWhen;
    const { left, right } = test;
    if (isNothing(left) || isNothing(right)) return { subject: isNothing(left) ? right : left, isPresent };
    if (left.type === 'UnaryExpression' && right.type === 'Literal' && right.value === 'undefined')
      return { subject: left.argument, isPresent };
  }
  return { subject: test, isPresent: passesWhen };
}

/** The places whose values a test depends on. For `this.seen.has(id)`, they are `this.seen` and `id`. */
export function placesReadBy(test: Node): Place[] {
  const inner = unwrap(test);
  switch (inner.type) {
    case 'UnaryExpression':
    case 'AwaitExpression':
    case 'UpdateExpression':
      return placesReadBy(inner.argument);
    case 'LogicalExpression':
    case 'BinaryExpression':
    case 'AssignmentExpression':
      return [inner.left, inner.right].flatMap(placesReadBy);
    case 'CallExpression':
      return [
        isSelf(receiverOf(inner)) ? inner.callee : (receiverOf(inner) ?? inner.callee),
        ...inner.arguments,
      ].flatMap(placesReadBy);
    case 'Identifier':
    case 'MemberExpression':
      return isNothing(inner) ? [] : [placeOf(inner)];
    default:
      return [];
  }
}

/** The tests that decide whether a node runs in its function: its guards, and the subject of a `switch`. */
export function testsOn(node: Node): Node[] {
  const tests = guardsOf(node).map(({ test }) => test);
  for (let outer = node.parent; outer && !isFunction(outer); outer = outer.parent)
    if (outer.type === 'SwitchStatement') tests.push(outer.discriminant);
  return tests;
}

/** The loop around a node in its function. */
export function loopAround(node: Node): Node | undefined {
  for (let outer = node.parent; outer && !isFunction(outer); outer = outer.parent)
    if (/^(For|While|DoWhile)/.test(outer.type)) return outer;
  return undefined;
}
