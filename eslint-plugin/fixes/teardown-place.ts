import { contains, isFunction, type FunctionNode, type Node } from '../analysis/syntax/ast.js';
import { bindingOf, lookUp } from '../analysis/syntax/bindings.js';
import { nodesIn, resultsOf } from '../analysis/syntax/node-index.js';
import { fileOf, textOf } from '../analysis/syntax/source-file.js';
import { ownerOf, type Owner } from '../checks/listeners/subscriptions/owners.js';
import { teardownFor, type Teardown } from '../checks/listeners/subscriptions/teardowns.js';
import { addToTeardown, runFirstIn } from './add-to-teardown.js';
import { indentAt } from './code-style.js';
import { insertAt, type Edit } from './edit.js';
import { appendTo, insertAfter, render } from './insertions.js';

/** Where the statements that end a subscription go. */
export interface TeardownPlace {
  /** A node that sees the same names as the statements will. */
  readonly scope: Node;
  insert(statements: readonly string[]): readonly Edit[] | undefined;
}

const indented = (lines: readonly string[]): string[] => lines.map((line) => `\t${line}`);

/** The statement that holds a node and stands directly in a block, or directly in `block` if that is given. */
export function statementAround(node: Node, block?: Node): Node | undefined {
  for (let inner = node; inner.parent; inner = inner.parent) {
    if (block ? inner.parent === block : inner.parent.type === 'BlockStatement' || inner.parent.type === 'Program')
      return inner;
    if (!block && isFunction(inner)) break;
  }
  return undefined;
}

function inFunction(fn: FunctionNode): TeardownPlace {
  return { scope: fn.body, insert: (statements) => runFirstIn(fn, statements) };
}

export function after(statement: Node): TeardownPlace {
  return { scope: statement, insert: (statements) => [insertAfter(statement, statements)] };
}

/** The innermost block around a node that the function ends with, so that a `return` at its end skips nothing. */
function lastBlockAround(block: Node, node: Node): Node {
  const last = block.type === 'BlockStatement' ? block.body.at(-1) : undefined;
  const branch =
    last?.type === 'IfStatement'
      ? [last.consequent, last.alternate].find((part) => part && contains(part, node))
      : undefined;
  return branch?.type === 'BlockStatement' ? lastBlockAround(branch, node) : block;
}

function newCleanup(effect: FunctionNode, start: Node): TeardownPlace | undefined {
  const block = lastBlockAround(effect.body, start);
  if (block.type !== 'BlockStatement' || effect.async || resultsOf(effect).length > 0) return undefined;
  return { scope: block, insert: (statements) => [appendTo(block, ['return () => {', ...indented(statements), '};'])] };
}

function newUnmountHook({ node }: Owner): TeardownPlace | undefined {
  const mount = nodesIn(node, 'CallExpression').findLast(
    ({ callee }) => callee.type === 'Identifier' && /^on(Before)?Mount(ed)?$/.test(callee.name),
  );
  const statement = mount && statementAround(mount);
  if (!statement || mount.callee.type !== 'Identifier') return undefined;
  const hook = mount.callee.name === 'onMount' ? 'onDestroy' : 'onUnmounted';
  const imported = bindingOf(mount.callee)?.declaration;
  const imports =
    imported?.type === 'ImportSpecifier' && !lookUp(hook, mount) ? [insertAt(imported.range[1], `, ${hook}`)] : [];
  return {
    scope: statement,
    insert: (statements) => [...imports, insertAfter(statement, [`${hook}(() => {`, ...indented(statements), '});'])],
  };
}

function newUnmountOption({ node, name }: Owner): TeardownPlace | undefined {
  const last = node.type === 'ObjectExpression' && name === 'component' ? node.properties.at(-1) : undefined;
  if (!last) return undefined;
  const file = fileOf(node);
  // `$on` is gone from Vue 3, and Vue 2 has another name for the hook.
  const hook = textOf(node).includes('.$on(') ? 'beforeDestroy' : 'beforeUnmount';
  const lines = (statements: readonly string[]): string[] => [`${hook}() {`, ...indented(statements), '}'];
  return {
    scope: node,
    insert: (statements) => [
      insertAt(last.range[1], `,${render(file, lines(statements), indentAt(file, last.range[0]))}`),
    ],
  };
}

/** The owner's teardown for what starts at a node, or a new one of the kind that this owner needs. */
export function teardownPlaceFor(
  owner: Owner,
  start: Node,
  teardown: Teardown | undefined = teardownFor(owner, start),
): TeardownPlace | undefined {
  const { bean, kind, node } = owner;
  const existing = teardown?.fn;
  if (existing && fileOf(existing) === fileOf(start) && ownerOf(existing) === owner) return inFunction(existing);
  if (bean) return { scope: node, insert: (statements) => addToTeardown(bean, statements)?.edits };
  if (kind === 'effect') return newCleanup(node as FunctionNode, start);
  return kind === 'setup' ? newUnmountHook(owner) : newUnmountOption(owner);
}
