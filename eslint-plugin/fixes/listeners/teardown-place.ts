import { excludeEachOther } from '../../analysis/flow/guards.js';
import {
  contains,
  enclosingFunction,
  isFunction,
  unwrap,
  type FunctionNode,
  type Node,
} from '../../analysis/syntax/ast.js';
import { bindingOf, lookUp } from '../../analysis/syntax/bindings.js';
import { nodesIn, resultsOf } from '../../analysis/syntax/node-index.js';
import { fileOf } from '../../analysis/syntax/source-file.js';
import { hookRunning } from '../../model/owners/hooks.js';
import { isStatic, ownerOf, type Owner } from '../../model/owners/owners.js';
import { hooksOf, teardownsOfOwner, type Teardown } from '../../model/owners/teardowns.js';
import { indentAt } from '../code-style.js';
import { insertAt, type Edit } from '../edit.js';
import { outerRange } from '../expression-code.js';
import { appendTo, insertAfter, render } from '../insertions.js';
import { addToTeardown, runFirstIn } from './add-to-teardown.js';

/** Where the statements that end a subscription go. */
export interface TeardownPlace {
  /** A node that sees the same names as the statements will. */
  readonly scope: Node;
  /** The hook that it calls, where that is not the owner's teardown. */
  readonly label?: string;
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

/** Imports a name from the module that another is imported from. A global, as an auto-import is, needs nothing. */
export function importBeside(known: Node, name: string): Edit[] | undefined {
  const imported = bindingOf(known)?.declaration;
  if (known.type !== 'Identifier') return undefined;
  const present = lookUp(name, known);
  if (present) return present.declaration.parent === imported?.parent || present.kind !== 'import' ? [] : undefined;
  return imported?.type === 'ImportSpecifier' ? [insertAt(imported.range[1], `, ${name}`)] : imported ? undefined : [];
}

function hookAfter(statement: Node, name: string, edits: readonly Edit[]): TeardownPlace {
  return {
    scope: statement,
    label: `${name}()`,
    insert: (statements) => [...edits, insertAfter(statement, [`${name}(() => {`, ...indented(statements), '});'])],
  };
}

function newUnmountHook(owner: Owner, start: Node): TeardownPlace | undefined {
  const hooks = hooksOf(owner).filter(({ phase, undoneBy }) => phase === 'setup' && undoneBy);
  const mount = hooks.find(({ at }) => contains(at, start)) ?? hooks.at(-1);
  const statement = mount && statementAround(mount.at);
  const imports = statement && importBeside(mount.at.callee, mount.undoneBy!);
  return imports && hookAfter(statement, mount.undoneBy!, imports);
}

/** Joins the cleanup that a watcher has, as Vue before 3.5 keeps only the last one that it is given. */
function cleanupThrough(name: string, watcher: FunctionNode, statement: Node): TeardownPlace | undefined {
  const [call, other] = nodesIn(watcher, 'CallExpression').filter(
    (each) => each.callee.type === 'Identifier' && each.callee.name === name && !excludeEachOther(each, statement),
  );
  // Angular, whose watchers stand in classes, keeps them all.
  if (!call || (ownerOf(statement).bean && call.range[0] < statement.range[0])) return hookAfter(statement, name, []);
  const cleanup = call.arguments[0] && unwrap(call.arguments[0]);
  const isLeftBetween = nodesIn(watcher, 'ReturnStatement').some(
    (exit) => enclosingFunction(exit) === watcher && exit.range[0] > Math.min(call.range[0], statement.range[0]),
  );
  const isReached = !other && !isLeftBetween && contains(call.parent.parent!, statement);
  if (isReached && isFunction(cleanup)) return { ...inFunction(cleanup), label: `${name}()` };
  return ownerOf(statement).bean && hookAfter(statement, name, []);
}

/** The cleanup that a watcher runs before its next run, and when its component ends. */
export function watcherCleanupFor(start: Node): TeardownPlace | undefined {
  const fn = enclosingFunction(start);
  const hook = fn && hookRunning(fn);
  const statement = statementAround(start);
  if (hook?.phase !== 'watch' || !statement || statement.type === 'ReturnStatement' || fn!.async) return undefined;
  const imports = hook.undoneBy ? importBeside(hook.at.callee, hook.undoneBy) : undefined;
  if (hook.cleanupParameter === undefined) return imports && hookAfter(statement, hook.undoneBy!, imports);
  const { params, body } = fn!;
  const given = params[hook.cleanupParameter];
  if (given) return given.type === 'Identifier' ? cleanupThrough(given.name, fn!, statement) : undefined;
  const names = [...['_value', '_previous'].slice(params.length, hook.cleanupParameter), 'onCleanup'];
  if (names.some((name) => lookUp(name, statement))) return undefined;
  const last = params.at(-1);
  const head = fileOf(fn!).text.slice(fn!.range[0], last?.range[0] ?? body.range[0]);
  if (!last)
    return hookAfter(statement, 'onCleanup', [insertAt(fn!.range[0] + head.indexOf('(') + 1, names.join(', '))]);
  const [open, close] = head.includes('(') ? ['', ''] : ['(', ')'];
  return hookAfter(statement, 'onCleanup', [
    insertAt(last.range[0], open),
    insertAt(last.range[1], `, ${names.join(', ')}${close}`),
  ]);
}

function newUnmountOption({ node, framework }: Owner): TeardownPlace | undefined {
  const last = node.type === 'ObjectExpression' && framework ? node.properties.at(-1) : undefined;
  if (!last) return undefined;
  const file = fileOf(node);
  const lines = (statements: readonly string[]): string[] => [
    `${framework!.teardown[0]}() {`,
    ...indented(statements),
    '}',
  ];
  return {
    scope: node,
    insert: (statements) => [
      insertAt(outerRange(last)[1], `,${render(file, lines(statements), indentAt(file, last.range[0]))}`),
    ],
  };
}

/** The owner's teardown for what starts at a node, or a new one of the kind that this owner needs. */
export function teardownPlaceFor(owner: Owner, start: Node, teardown: Teardown | undefined): TeardownPlace | undefined {
  const { bean, kind, node } = owner;
  const watcher = watcherCleanupFor(start);
  if (watcher ?? isStatic(start)) return watcher;
  // An effect may have a cleanup for each of its branches.
  const seesStart = ({ fn }: Teardown): boolean => fn.range[0] > start.range[0] && !excludeEachOther(fn, start);
  const existing =
    kind === 'effect'
      ? teardownsOfOwner(owner).filter(
          (each) => seesStart(each) || !contains(node, each.fn) || each.fn.parent.type !== 'ReturnStatement',
        )
      : [teardown ?? []].flat();
  const [{ fn } = { fn: undefined }, other] = existing;
  if (other) return undefined;
  if (fn && fileOf(fn) === fileOf(start) && ownerOf(fn) === owner) return inFunction(fn);
  if (bean) return { scope: node, insert: (statements) => addToTeardown(bean, statements)?.edits };
  if (kind === 'effect') return newCleanup(node as FunctionNode, start);
  return kind === 'setup' ? newUnmountHook(owner, start) : newUnmountOption(owner);
}
