// Signs that a listener is meant to stay on while its owner is switched off.
import { guardsOf } from '../../../analysis/flow/guards.js';
import { lazy } from '../../../analysis/lazy.js';
import { lastName, unwrap, type FunctionNode, type Node } from '../../../analysis/syntax/ast.js';
import { functionOf } from '../../../analysis/syntax/bindings.js';
import { nodesIn } from '../../../analysis/syntax/node-index.js';
import { textOf } from '../../../analysis/syntax/source-file.js';
import { valuesIn } from './flows.js';
import { unbound } from './handlers.js';
import type { ListenerCall } from './listener-calls.js';
import { isDomStyle } from './matching.js';
import type { Owner } from './owners.js';
import { isSelf, spell } from './spelling.js';
import { reachedFromMethod, runnerOf } from './teardowns.js';

const wordsIn = lazy((node: Node): ReadonlySet<string> => new Set(textOf(node).match(/#?[\p{ID_Continue}$]+/gu)));

/** The last names of all that a method sets, itself or through what it calls. */
const namesSetBy = lazy((owner: Owner) =>
  lazy((method: FunctionNode): ReadonlySet<string> => {
    const targets = [...reachedFromMethod(owner)(method)].flatMap((fn) => [
      ...nodesIn(fn, 'AssignmentExpression').map(({ left }) => left),
      ...nodesIn(fn, 'UpdateExpression').map(({ argument }) => argument),
    ]);
    return new Set(targets.flatMap((target) => lastName(target) ?? []));
  }),
);

/** The functions that a handler is, or is bound from. */
function bodiesOf(owner: Owner, handler: Node): FunctionNode[] {
  if (isSelf(handler)) return [owner.methods.get('handleEvent') ?? []].flat();
  return [handler, ...valuesIn(owner, spell(handler) ?? '')].flatMap((value) => {
    const method = unwrap(unbound(value));
    return functionOf(method) ?? owner.methods.get(lastName(method) ?? '') ?? [];
  });
}

/** Whether a function decides by the state of its object what to do, which may be nothing. */
function asksItsObject({ body }: FunctionNode): boolean {
  return (body.type === 'BlockStatement' ? body.body : []).some((statement) => {
    const test =
      statement.type === 'IfStatement' ? statement.test : 'discriminant' in statement && statement.discriminant;
    return test && wordsIn(test).has('this');
  });
}

/** Hiding starts a transition too, whose end the same listener waits for. */
export function waitsForTransition({ event }: ListenerCall): boolean {
  return /(transition|animation)end$/i.test(event?.key ?? '');
}

/**
 * Whether a listener is meant to outlast the method that switches its owner off: it is added only the first time,
 * switches the owner on again, or looks at the owner's state and is one of which the DOM keeps a single copy.
 */
export function outlastsSwitch(owner: Owner, add: ListenerCall, switchOff: FunctionNode): boolean {
  const opener = runnerOf(add.site)!;
  const [setByOff, setByOn] = [namesSetBy(owner)(switchOff), namesSetBy(owner)(opener)];
  const isLatch = (word: string): boolean => setByOn.has(word) && !setByOff.has(word);
  if (waitsForTransition(add) || guardsOf(add.site).some(({ test }) => [...wordsIn(test)].some(isLatch))) return true;
  const bodies = bodiesOf(owner, add.handler!.node);
  if (bodies.some((body) => reachedFromMethod(owner)(body).has(opener))) return true;
  const readsSwitch = (fn: FunctionNode): boolean => [...wordsIn(fn.body)].some((word) => setByOff.has(word));
  return isDomStyle(add) && add.handler!.kind === 'named' && bodies.some((fn) => asksItsObject(fn) || readsSwitch(fn));
}
