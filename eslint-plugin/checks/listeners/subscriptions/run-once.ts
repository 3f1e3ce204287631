// A custom element may be connected again after its teardown, and an effect run again. Not all their code runs twice.
import { guardsOf, type Guard } from '../../../analysis/flow/guards.js';
import { enclosingFunction, lastName, unwrap, type FunctionNode, type Node } from '../../../analysis/syntax/ast.js';
import { constantOf } from '../../../analysis/syntax/constants.js';
import { functionName } from '../../../analysis/syntax/function-name.js';
import { ownNodesIn } from '../../../analysis/syntax/node-index.js';
import { frameworkOf } from './components.js';
import { assignmentsTo } from './dead-removals.js';
import { accessesNamed } from './handles.js';
import type { Owner } from './owners.js';
import { fieldNameOf, spell } from './spelling.js';
import { runnerOf, teardownFor, teardownName } from './teardowns.js';

/** The hooks of the platform, Lit and Stencil that run once in an element's life. */
const RUNS_ONCE = /^(constructor|firstUpdated|component(Will|Did)Load)$/;

function isElement({ bean }: Owner): boolean {
  return !!bean && frameworkOf(bean)?.teardown === 'disconnectedCallback';
}

/** What must be unset for a guard to let code through. */
function unsetBy({ test, passesWhen }: Guard): Node[] {
  const inner = unwrap(test);
  if (inner.type === 'UnaryExpression' && inner.operator === '!')
    return unsetBy({ test: inner.argument, passesWhen: !passesWhen });
  if (inner.type === 'LogicalExpression' && inner.operator === (passesWhen ? '&&' : '||'))
    return [inner.left, inner.right].flatMap((part) => unsetBy({ test: part, passesWhen }));
  return passesWhen ? [] : [inner];
}

/** Whether a function sets a flag whenever it runs a node, and only the constructor ever clears that flag. */
function setsForGood(owner: Owner, node: Node, fn: FunctionNode, flag: string): boolean {
  if (flag === 'shadowRoot')
    return ownNodesIn(fn, 'CallExpression').some(({ callee }) => lastName(callee) === 'attachShadow');
  const isDeleted = ({ parent }: Node): boolean => parent?.type === 'UnaryExpression' && parent.operator === 'delete';
  if (owner.scope.some((part) => accessesNamed(part, flag).some(isDeleted))) return false;
  const writes = assignmentsTo(owner, `this.${flag}`).filter((write) => {
    const writer = enclosingFunction(write);
    return !writer || functionName(writer) !== 'constructor';
  });
  const tests = guardsOf(node).map(({ test }) => test);
  return (
    writes.some((write) => guardsOf(write).every(({ test }) => tests.includes(test))) &&
    writes.every((write) => enclosingFunction(write) === fn && Boolean(constantOf(write.right)?.value))
  );
}

/** Whether a test holds of a node, or of every call in the owner that leads to it. */
function holdsOnEveryPath(owner: Owner, start: Node, holds: (node: Node, fn: FunctionNode) => boolean): boolean {
  const known = new Map<Node, boolean>();
  const ask = (node: Node): boolean => {
    const fn = runnerOf(node);
    if (!fn) return false;
    if (holds(node, fn)) return true;
    if (known.has(fn)) return known.get(fn)!;
    known.set(fn, false);
    const name = functionName(fn) ?? '';
    const uses = owner.methods.get(name) === fn ? owner.scope.flatMap((part) => accessesNamed(part, name)) : [];
    // A method that is handed on may run at any time.
    const isCalled = (use: Node): boolean => use.parent?.type === 'CallExpression' && use.parent.callee === use;
    return known.set(fn, uses.length > 0 && uses.every((use) => isCalled(use) && ask(use))).get(fn)!;
  };
  return ask(start);
}

function isBehindFlag(owner: Owner, node: Node, fn: FunctionNode): boolean {
  const flags = guardsOf(node).flatMap(unsetBy).map(fieldNameOf);
  return flags.some((flag) => flag !== undefined && setsForGood(owner, node, fn, flag));
}

/** Whether an element runs a node only the first time, as after `if (this.shadowRoot) return`. */
export function isSetUpForGood(owner: Owner, start: Node): boolean {
  return isElement(owner) && holdsOnEveryPath(owner, start, (node, fn) => isBehindFlag(owner, node, fn));
}

/** Whether an element would not start a thing again, once its disconnectedCallback had ended it. */
export function isNotRestarted(owner: Owner, start: Node): boolean {
  if (!isElement(owner)) return false;
  const teardown = teardownFor(owner, start);
  if (teardown && teardownName(teardown) !== 'disconnectedCallback') return false;
  const runsOnce = (node: Node, fn: FunctionNode): boolean =>
    RUNS_ONCE.test(functionName(fn) ?? '') || isBehindFlag(owner, node, fn);
  return !enclosingFunction(start) || holdsOnEveryPath(owner, start, runsOnce);
}

/** Whether an effect runs a node only the first time, behind a ref that it sets and that nothing clears. */
export function isLatchedInEffect(owner: Owner, start: Node): boolean {
  if (owner.kind !== 'effect') return false;
  return guardsOf(start)
    .flatMap(unsetBy)
    .some((flag) => {
      const writes = lastName(flag) === 'current' ? assignmentsTo(owner, spell(flag)) : [];
      return writes.length > 0 && writes.every(({ right }) => constantOf(right)?.value === true);
    });
}
