import { functionAround } from '../../analysis/flow/calls.js';
import { conditionsIn } from '../../analysis/flow/conditions.js';
import { lastAssignment } from '../../analysis/flow/settled-tests.js';
import {
  contains,
  enclosingFunction,
  isFunction,
  outermost,
  propertyValue,
  statementOf,
  unwrap,
  type FunctionNode,
  type Node,
} from '../../analysis/syntax/ast.js';
import { bindingOf } from '../../analysis/syntax/bindings.js';
import { fileOf, textOf } from '../../analysis/syntax/source-file.js';
import { isDomStyle, type ListenerCall } from '../../checks/listeners/calls/listener-calls.js';
import { pairingOf } from '../../checks/listeners/calls/pairing.js';
import type { Mismatch } from '../../checks/listeners/removals/mismatches.js';
import { hookRunning } from '../../model/owners/hooks.js';
import { isStatic, ownerOf, type Owner } from '../../model/owners/owners.js';
import { styleOf } from '../code-style.js';
import { insertAt, replace, type Edit } from '../edit.js';
import { hasEffects, operandCode, outerRange } from '../expression-code.js';
import { insertAfter } from '../insertions.js';
import { nameHandler } from './name-handler.js';
import { captureArgument, named, restateEvent } from './remove-listener.js';
import { addsUp, isCalledAgain } from './reruns.js';
import { restate } from './restate.js';
import { importBeside, statementAround } from './teardown-place.js';

function methodNameOf({ call }: ListenerCall): Node {
  const callee = unwrap(call.callee);
  return callee.type === 'MemberExpression' ? callee.property : callee;
}

function replacing(node: Node | undefined, text: string | undefined): Edit[] | undefined {
  return node && text !== undefined ? [replace(node, text)] : undefined;
}

/** Gives the removal the add's capture flag, or takes away one that the add lacks. */
function copyCapture(add: ListenerCall, removal: ListenerCall): Edit[] {
  const { handler, extra } = removal.operands;
  const wanted = captureArgument(add);
  if (!handler || add.options.capture === undefined || removal.options.capture === undefined) return [];
  if (add.options.capture === removal.options.capture) return [];
  if (!extra) return [insertAt(outerRange(handler)[1], `, ${wanted}`)];
  if (hasEffects(extra)) return [];
  const flag = extra.type === 'ObjectExpression' ? propertyValue(extra, 'capture') : undefined;
  return [
    flag?.type === 'Literal'
      ? replace(flag, String(add.options.capture))
      : replace(outerRange(extra), wanted ?? 'false'),
  ];
}

/**
 * The add's handler as code for the removal, with the edits that give it a name if it has none. Where it may be unset
 * the removal gets a test, as some emitters throw without a handler and others remove every listener.
 */
function handlerFor(owner: Owner, add: ListenerCall, at: Node): { text: string; edits: readonly Edit[] } | undefined {
  if (isStatic(at) !== isStatic(add.site)) return undefined;
  const isTargetGiven = !!add.target.node && bindingOf(add.target.node)?.kind === 'parameter';
  // A single removal says that callers add once, unless the owner itself is seen not to.
  if (isCalledAgain(owner, add.site) && !isCalledAgain(owner, at) && (isTargetGiven || addsUp(owner, add, at)))
    return undefined;
  const present = add.handler!.kind === 'fresh' ? undefined : named(owner, add.handler!.node, at);
  const kept = present ?? (ownerOf(add.site) === owner ? nameHandler(owner, add, at) : undefined);
  if (!kept?.optional) return kept && { text: kept.reference, edits: kept.edits };
  const statement = statementOf(at);
  if (statement?.parent?.type === 'BlockStatement')
    return { text: kept.reference, edits: [...kept.edits, insertAt(statement.range[0], `if (${kept.reference}) `)] };
  return isDomStyle(add)
    ? { text: kept.reference + (styleOf(fileOf(at)).typescript ? '!' : ''), edits: kept.edits }
    : undefined;
}

function useHandlerOf(owner: Owner, add: ListenerCall, removal: ListenerCall): Edit[] | undefined {
  // One field cannot keep a wrapper for each of the callers' functions.
  if (removal.handler?.kind === 'variable' && !contains(functionAround(owner.unit, add.site) ?? add.site, removal.site))
    return undefined;
  const handler = handlerFor(owner, add, removal.site);
  return handler && [...handler.edits, replace(removal.operands.handler!, handler.text)];
}

function completeArguments(owner: Owner, add: ListenerCall, removal: ListenerCall): Edit[] | undefined {
  const event = restateEvent(owner, add, removal.site);
  const handler = handlerFor(owner, add, removal.site);
  if (event === undefined || !handler) return undefined;
  return [
    ...handler.edits,
    replace(
      outerRange(removal.call.arguments[0]!),
      [event, handler.text, captureArgument(add)].filter(Boolean).join(', '),
    ),
  ];
}

function turnIntoRemoval(owner: Owner, add: ListenerCall, again: ListenerCall): Edit[] | undefined {
  const { handler, extra } = again.operands;
  const named = again.handler?.kind === 'fresh' ? useHandlerOf(owner, add, again) : [];
  if (!named || again.site !== again.call) return undefined;
  // A removal takes no option but `capture`.
  const hasOptions = extra?.type === 'ObjectExpression' && again.options.capture !== undefined;
  const capture = captureArgument(again);
  const options = hasOptions
    ? [replace([outerRange(handler!)[1], outerRange(extra)[1]], capture ? `, ${capture}` : '')]
    : [];
  return [replace(methodNameOf(again), again.method.remover), ...named, ...options];
}

/** Moves the statement that empties a field to after the last removal in its block. */
function clearAfterwards(owner: Owner, clearing: Node): Edit[] | undefined {
  const statement = clearing.parent!;
  const last = pairingOf(owner).removals.findLast(
    ({ site }) => fileOf(site) === fileOf(clearing) && contains(statement.parent!, site),
  );
  const anchor = last && statementAround(last.site, statement.parent);
  if (!anchor || anchor.type === 'ReturnStatement') return undefined;
  const gap = /^\s*/.exec(fileOf(clearing).text.slice(statement.range[1], anchor.range[0] + 1))![0];
  return [
    replace([statement.range[0], statement.range[1] + gap.length], ''),
    insertAfter(anchor, [`${textOf(clearing)};`]),
  ];
}

/** A `return` before the end of the effect would skip what follows. */
function returnIfLast({ node }: Owner, expression: Node, prefix: string): Edit[] | undefined {
  const last = isFunction(node) && node.body.type === 'BlockStatement' ? node.body.body.at(-1) : undefined;
  return last === expression.parent ? [insertAt(outerRange(expression)[0], prefix)] : undefined;
}

/** Gives a cleanup that a hook ignores to the hook that does run it. */
function registerCleanup(cleanup: FunctionNode): Edit[] | undefined {
  const statement = outermost(cleanup).parent!;
  const fn = enclosingFunction(statement)!;
  const { undoneBy, at } = hookRunning(fn)!;
  const isLast = fn.body.type === 'BlockStatement' && fn.body.body.at(-1) === statement && !fn.async;
  const imports = undoneBy && isLast ? importBeside(at.callee, undoneBy) : undefined;
  const [start, end] = outerRange(cleanup);
  return imports && [...imports, replace([statement.range[0], start], `${undoneBy}(`), insertAt(end, ')')];
}

function invert(test: Node): Edit {
  return test.type === 'UnaryExpression' ? replace(test, textOf(test.argument)) : insertAt(test.range[0], '!');
}

/** The edits that make a removal take off the listener that it is meant for. */
export function correctRemoval(owner: Owner, { fault, add, removal, cause }: Mismatch): Edit[] | undefined {
  if (!add) return undefined;
  const { operands, site, call } = removal;
  const withCapture = (edits: Edit[] | undefined): Edit[] | undefined =>
    edits && [...edits, ...(site === call ? copyCapture(add, removal) : [])];
  // Through a helper, an operand may be written in the helper, and serve other calls too.
  const here = (node: Node | undefined): Node | undefined => (node && contains(site, node) ? node : undefined);
  switch (fault) {
    case 'capture':
      return site === call ? copyCapture(add, removal) : undefined;
    case 'event':
      if (add.method.event && removal.method.event) return replacing(here(methodNameOf(removal)), add.method.remover);
      return withCapture(replacing(here(removal.event?.node), restateEvent(owner, add, site)));
    case 'target':
      return withCapture(
        replacing(here(operands.target), add.target.node ? restate(owner, add.target.node, site) : 'window'),
      );
    case 'fresh':
    case 'handler':
      return here(operands.handler) && withCapture(useHandlerOf(owner, add, removal));
    case 'context':
      return [insertAt(outerRange(operands.handler!)[1], ', this')];
    case 'argument':
      return completeArguments(owner, add, removal);
    case 'addsAgain':
      return turnIntoRemoval(owner, add, removal);
    case 'atOnce':
      return site.parent.type === 'ReturnStatement'
        ? [insertAt(outerRange(site)[0], '() => ')]
        : returnIfLast(owner, site, 'return () => ');
    case 'unreturned':
      return returnIfLast(owner, cause!, 'return ');
    case 'cleared':
      return clearAfterwards(owner, cause!);
    case 'guarded':
      return lastAssignment(owner.unit, conditionsIn({ test: cause!, passesWhen: true })[0]!.test)
        ? undefined
        : [invert(cause!)];
    case 'incoming':
      return replacing(operands.target, operandCode(cause!));
    case 'otherContext':
      return [replace([outerRange(operands.handler!)[1], outerRange(operands.extra!)[1]], '')];
    case 'ignoredCleanup':
      return registerCleanup(cause as FunctionNode);
    case 'result':
    case 'addsAtEnd':
    case 'asyncEffect':
    case 'detached':
    case 'newQuery':
    case 'newTarget':
    case 'remade':
    case 'replaced':
      return undefined;
  }
}
