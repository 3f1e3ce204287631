import { guardsOf } from '../../../analysis/flow/guards.js';
import { contains, enclosingFunction, type FunctionNode, type Node } from '../../../analysis/syntax/ast.js';
import { functionName } from '../../../analysis/syntax/function-name.js';
import { nodesIn } from '../../../analysis/syntax/node-index.js';
import { textOf } from '../../../analysis/syntax/source-file.js';
import { assignmentsTo } from './dead-removals.js';
import { isBindCall, makesFunction } from './handlers.js';
import type { ListenerCall } from './listener-calls.js';
import type { Owner } from './owners.js';
import { pairingOf } from './pairing.js';
import { fieldNameOf, spell } from './spelling.js';
import { calleeOf, functionsReached, liesIn, runnerOf } from './teardowns.js';

/** Hooks that a framework calls again and again in one life. */
const REPEATED_HOOK = /^(render|updated|componentDidUpdate|ngOnChanges|ngDoCheck|attributeChangedCallback)$/;

/** Whether the old function is taken off, or found absent, before a new one takes its place. */
function isCareful(owner: Owner, write: Node, fn: FunctionNode, add: ListenerCall, field: string): boolean {
  if (guardsOf(write).some(({ test }) => textOf(test).includes(field))) return true;
  const calledBefore = nodesIn(fn, 'CallExpression').filter(({ range }) => range[1] <= write.range[0]);
  const reached = functionsReached(
    owner,
    calledBefore.flatMap((call) => calleeOf(owner, call) ?? []),
  );
  return pairingOf(owner)
    .partnersOf(add)
    .some(({ site }) => calledBefore.includes(site) || liesIn(reached, site));
}

/**
 * The assignment that puts a new function in a handler's field while the old one is still listening, after which
 * no removal can name the old one.
 */
export function replacementOf(owner: Owner, add: ListenerCall, removal: ListenerCall): Node | undefined {
  const field = add.handler && fieldNameOf(add.handler.node);
  const adder = runnerOf(add.site);
  if (!field || !adder) return undefined;
  const writes = assignmentsTo(owner, `this.${field}`).filter(
    ({ operator, right }) => operator === '=' && makesFunction(right),
  );
  const rebindsItself = ({ right }: (typeof writes)[number]): boolean =>
    isBindCall(right) && spell(right)?.startsWith(`this.${field}.bind(`) === true;
  return writes.find((write) => {
    const fn = enclosingFunction(write);
    if (!fn || isCareful(owner, write, fn, add, field)) return false;
    if (fn === adder) {
      const isAfter = write.range[0] > add.site.range[1] && contains(write.parent.parent!, add.site);
      return isAfter || REPEATED_HOOK.test(functionName(fn) ?? '');
    }
    if (fn === runnerOf(removal.site)) return write.range[1] <= removal.site.range[0];
    // Two methods that each bind it anew: whichever runs second loses the first one's listener.
    return (
      functionName(fn) !== 'constructor' &&
      rebindsItself(write) &&
      (functionName(adder) === 'constructor'
        ? !functionsReached(owner, [adder]).has(fn)
        : writes.some((other) => enclosingFunction(other) === adder && rebindsItself(other)))
    );
  });
}
