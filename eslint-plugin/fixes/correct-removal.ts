import { contains, isFunction, propertyValue, unwrap, type Node } from '../analysis/syntax/ast.js';
import { fileOf, textOf } from '../analysis/syntax/source-file.js';
import { isSetJustBefore } from '../checks/listeners/subscriptions/dead-removals.js';
import type { ListenerCall } from '../checks/listeners/subscriptions/listener-calls.js';
import type { Mismatch } from '../checks/listeners/subscriptions/mismatches.js';
import { ownerOf, type Owner } from '../checks/listeners/subscriptions/owners.js';
import { pairingOf } from '../checks/listeners/subscriptions/pairing.js';
import { runnerOf } from '../checks/listeners/subscriptions/teardowns.js';
import { styleOf } from './code-style.js';
import { insertAt, replace, type Edit } from './edit.js';
import { insertAfter } from './insertions.js';
import { nameHandler } from './name-handler.js';
import { captureArgument, restateEvent } from './remove-listener.js';
import { mayBeUnset, restate } from './restate.js';
import { statementAround } from './teardown-place.js';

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
  if (!extra) return [insertAt(handler.range[1], `, ${wanted}`)];
  const flag = extra.type === 'ObjectExpression' ? propertyValue(extra, 'capture') : undefined;
  return [flag?.type === 'Literal' ? replace(flag, String(add.options.capture)) : replace(extra, wanted ?? 'false')];
}

/** A field that may be empty needs `!` where TypeScript wants a function. */
function asArgument(reference: string, optional: boolean, at: Node): string {
  return optional && styleOf(fileOf(at)).typescript ? `${reference}!` : reference;
}

/** The add's handler as code for the removal, with the edits that give it a name if it has none. */
function handlerFor(owner: Owner, add: ListenerCall, at: Node): { text: string; edits: readonly Edit[] } | undefined {
  const reference = add.handler!.kind === 'fresh' ? undefined : restate(owner, add.handler!.node, at);
  if (reference !== undefined) return { text: asArgument(reference, mayBeUnset(owner, reference), at), edits: [] };
  const kept = ownerOf(add.site) === owner ? nameHandler(owner, add, at) : undefined;
  return kept && { text: asArgument(kept.reference, kept.optional, at), edits: kept.edits };
}

function useHandlerOf(owner: Owner, add: ListenerCall, removal: ListenerCall): Edit[] | undefined {
  // One field cannot keep a wrapper for each of the callers' functions.
  if (removal.handler?.kind === 'variable' && !contains(runnerOf(add.site) ?? add.site, removal.site)) return undefined;
  const handler = handlerFor(owner, add, removal.site);
  return handler && [...handler.edits, replace(removal.operands.handler!, handler.text)];
}

function completeArguments(owner: Owner, add: ListenerCall, removal: ListenerCall): Edit[] | undefined {
  const event = restateEvent(owner, add, removal.site);
  const handler = handlerFor(owner, add, removal.site);
  if (event === undefined || !handler) return undefined;
  return [
    ...handler.edits,
    replace(removal.call.arguments[0]!, [event, handler.text, captureArgument(add)].filter(Boolean).join(', ')),
  ];
}

function turnIntoRemoval(owner: Owner, add: ListenerCall, again: ListenerCall): Edit[] | undefined {
  const { handler, extra } = again.operands;
  const named = again.handler?.kind === 'fresh' ? useHandlerOf(owner, add, again) : [];
  if (!named || again.site !== again.call) return undefined;
  // A removal takes no option but `capture`.
  const hasOptions = extra?.type === 'ObjectExpression' && again.options.capture !== undefined;
  const capture = captureArgument(again);
  const options = hasOptions ? [replace([handler!.range[1], extra.range[1]], capture ? `, ${capture}` : '')] : [];
  return [replace(methodNameOf(again), again.api.remover!), ...named, ...options];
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
  return last === expression.parent ? [insertAt(expression.range[0], prefix)] : undefined;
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
      if (add.api.event && removal.api.event) return replacing(here(methodNameOf(removal)), add.api.remover);
      return withCapture(replacing(here(removal.event?.node), restateEvent(owner, add, site)));
    case 'target':
      return withCapture(
        replacing(here(operands.target), add.target.node ? restate(owner, add.target.node, site) : 'window'),
      );
    case 'fresh':
    case 'handler':
      return here(operands.handler) && withCapture(useHandlerOf(owner, add, removal));
    case 'context':
      return [insertAt(operands.handler!.range[1], ', this')];
    case 'argument':
      return completeArguments(owner, add, removal);
    case 'addsAgain':
      return turnIntoRemoval(owner, add, removal);
    case 'atOnce':
      return site.parent.type === 'ReturnStatement'
        ? [insertAt(site.range[0], '() => ')]
        : returnIfLast(owner, site, 'return () => ');
    case 'unreturned':
      return returnIfLast(owner, cause!, 'return ');
    case 'cleared':
      return clearAfterwards(owner, cause!);
    case 'guarded':
      return isSetJustBefore(owner, cause!) ? undefined : [invert(cause!)];
    case 'asyncEffect':
    case 'detached':
    case 'newQuery':
    case 'newTarget':
    case 'remade':
    case 'replaced':
      return undefined;
  }
}
