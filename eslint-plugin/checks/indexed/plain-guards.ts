import { memberAround, type Bean } from '../../analysis/classes/bean.js';
import { contains, lastName, receiverOf, unwrap, type Node, type NodeOf } from '../../analysis/syntax/ast.js';
import { bindingOf, originOf, readsOf } from '../../analysis/syntax/bindings.js';
import { callsNamed } from '../../analysis/syntax/calls.js';
import { nodesIn } from '../../analysis/syntax/node-index.js';
import { textOf } from '../../analysis/syntax/source-file.js';
import { sourcesOf } from '../../model/event-sources.js';
import { isComparison } from './expressions.js';
import { isCountName } from './lists.js';

/** A comparison, read with a given operand on its left. */
interface Comparison {
  readonly operand: Node;
  readonly operator: string;
  readonly bound: Node;
}

function readingsOf(test: Node): Comparison[] {
  if (!isComparison(test)) return [];
  const { left, operator, right } = test;
  const mirrored = operator.replace(/[<>]/, (sign) => (sign === '<' ? '>' : '<'));
  return [
    { operand: left, operator, bound: right },
    { operand: right, operator: mirrored, bound: left },
  ];
}

function isCount(bound: Node): boolean {
  const node = unwrap(bound);
  if (node.type === 'BinaryExpression')
    return node.operator === '-' && textOf(node.right) === '1' && isCount(node.left);
  const name = lastName(node.type === 'CallExpression' ? node.callee : node) ?? '';
  // A `stepSize` may be negative.
  return isCountName(name) && !name.endsWith('Size');
}

/** `i < 0 && i >= length`, which never holds, or `i >= 0 || i < length`, which always does. */
export interface ConstantTest {
  readonly test: NodeOf<'LogicalExpression'>;
  readonly index: Node;
}

/** The tests of both bounds that are wrong by their form alone, whatever becomes of the index. */
export function constantTestsOf(bean: Bean): ConstantTest[] {
  const pairs = nodesIn(bean.node.body, 'LogicalExpression').filter(
    ({ operator, left, right }) => operator !== '??' && isComparison(left) && isComparison(right),
  );
  return pairs.flatMap((test) => {
    const [lowerForm, upperSign] = test.operator === '&&' ? [/^(< 0|<= -1)$/, '>'] : [/^(>= 0|> -1)$/, '<'];
    const readings = [test.left, test.right].flatMap(readingsOf);
    const lower = readings.find(({ operator, bound }) => lowerForm.test(`${operator} ${textOf(bound)}`));
    const isConstant =
      lower &&
      lastName(lower.operand) !== undefined &&
      readings.some(
        ({ operand, operator, bound }) =>
          operator.startsWith(upperSign) && isCount(bound) && textOf(operand) === textOf(lower.operand),
      );
    return isConstant && memberAround(test)?.bean === bean ? { test, index: lower.operand } : [];
  });
}

/** A test of what `indexOf` found that takes 0, the first entry, for "not there". */
export interface LostFirstEntry {
  readonly test: Node;
  readonly index: string;
  readonly list: Node;
}

const REMOVER = /^[#_]*(remove|delete|unregister|deregister|detach|release|discard)/;

function refusesZero(read: Node): Node | undefined {
  const parent = read.parent!;
  const [reading] = readingsOf(parent).filter(({ operand }) => operand === read);
  if (!reading) return parent.type === 'IfStatement' ? read : undefined;
  return /^(> 0|>= 1)$/.test(`${reading.operator} ${textOf(reading.bound)}`) ? parent : undefined;
}

/** Removals by value that cannot remove the first entry. Whatever else a method does with the index may be a reason. */
export function lostFirstEntriesOf(bean: Bean): LostFirstEntry[] {
  return callsNamed(bean.file, ['splice']).flatMap((removal) => {
    const [position, count, inserted] = removal.arguments;
    if (!contains(bean.node, removal) || !count || inserted || textOf(count) !== '1') return [];
    const binding = bindingOf(position!);
    const origin = binding && originOf(binding);
    const search = origin && unwrap(origin.source);
    if (!binding || search?.type !== 'CallExpression' || !/^(indexOf|findIndex)$/.test(lastName(search.callee) ?? ''))
      return [];
    const [list, member] = [receiverOf(removal), memberAround(removal)];
    if (!list || member?.bean !== bean || textOf(receiverOf(search) ?? search) !== textOf(list)) return [];
    const [read, other] = readsOf(binding).filter((each) => each !== position);
    const test = read && !other ? refusesZero(read) : undefined;
    const guard = test?.parent;
    if (!test || guard?.type !== 'IfStatement' || guard.alternate || !contains(guard.consequent, removal)) return [];
    // The removers of listeners have a rule of their own.
    if (
      sourcesOf(bean.file)
        .get(bean.node)
        ?.removers.some(({ fn }) => fn === member.body)
    )
      return [];
    // `> 0` may spare the first entry on purpose, as in moving one to the front; a bare index lets -1 through as well.
    return test === read || REMOVER.test(member.name) ? { test, index: binding.name, list } : [];
  });
}
