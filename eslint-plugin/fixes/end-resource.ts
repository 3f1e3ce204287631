import { keyName, outermost, type Call, type Node } from '../analysis/syntax/ast.js';
import { fileOf, isTypeScript, textOf } from '../analysis/syntax/source-file.js';
import { typeOf } from '../analysis/types/expressions.js';
import { droppedAmongFiledIn } from '../checks/listeners/subscriptions/event-functions.js';
import { valuesIn } from '../checks/listeners/subscriptions/flows.js';
import { collectionTaking } from '../checks/listeners/subscriptions/handles.js';
import type { Resource } from '../checks/listeners/subscriptions/resources.js';
import { spell } from '../checks/listeners/subscriptions/spelling.js';
import { memberAccess } from './code-style.js';
import { insertAt, type Edit } from './edit.js';
import { keepValue, type Kept } from './keep-for-teardown.js';
import { mayBeUnset, restate } from './restate.js';
import { teardownPlaceFor } from './teardown-place.js';

interface Ending {
  /** For a new field or variable that keeps the handle. */
  readonly name: string;
  readonly type: string;
  statement(handle: Kept): string;
}

function byMethod(name: string, type: string, method: string): Ending {
  return { name, type, statement: ({ reference, optional }) => `${reference}${optional ? '?' : ''}.${method}();` };
}

function byClearing(name: string, type: string, clear: string): Ending {
  return {
    name,
    type,
    statement: ({ reference, optional }) => `${optional ? `if (${reference}) ` : ''}${clear}(${reference});`,
  };
}

const BY_CALL: Ending = {
  name: 'unsubscribe',
  type: '() => void',
  statement: ({ reference, optional }) => `${reference}${optional ? '?.' : ''}();`,
};

/** `subscribe` gives back a function in some libraries and an object in others. */
function subscriptionEnding({ start, api }: Resource): Ending | undefined {
  if (api === 'listen') return { ...BY_CALL, name: 'unlisten' };
  if (api === 'watchPosition') return byClearing('watch', 'number', 'navigator.geolocation.clearWatch');
  const byUnsubscribe = byMethod('subscription', '{ unsubscribe(): void }', 'unsubscribe');
  if (/\$\.|\.pipe\(/.test(textOf(start.callee))) return byUnsubscribe;
  const result = typeOf(start);
  if (result.kind === 'function') return BY_CALL;
  if (result.kind === 'object') {
    const isSubscription =
      /Subscription/.test(result.text) || result.fields().some(({ name }) => name === 'unsubscribe');
    return isSubscription ? byUnsubscribe : undefined;
  }
  if (result.kind === 'primitive') return undefined;
  const source = textOf(start.callee);
  if (/['"](rxjs|@angular\/)/.test(fileOf(start).text)) return byUnsubscribe;
  return /store\.subscribe$/i.test(source) ? BY_CALL : undefined;
}

function endingOf(resource: Resource): Ending | undefined {
  const { kind, api, start } = resource;
  if (kind === 'subscription') return subscriptionEnding(resource);
  if (kind === 'observer') return byMethod('observer', api, 'disconnect');
  const callee = textOf(start.callee);
  const type = callee.startsWith('window.') ? 'number' : `ReturnType<typeof ${api}>`;
  return byClearing(kind, type, callee.replace(/set(?=\w+$)/, 'clear'));
}

/** Files a handle as the others are, where they all go one way that is in use by then. */
function fileLike(start: Node, filings: readonly Call[]): Edit[] | undefined {
  const [way, other] = new Set(filings.map(({ callee }) => textOf(callee)));
  // An optional call may give no handle.
  if (other || filings[0]!.range[0] > start.range[0] || outermost(start) !== start) return undefined;
  return [insertAt(start.range[0], `${way}(`), insertAt(start.range[1], ')')];
}

/** Ends a timer, an observer or a subscription in its owner's teardown, keeping its handle first if need be. */
export function endResource(resource: Resource, holder: Node | undefined): Edit[] | undefined {
  const { owner, start } = resource;
  const filings = start.type === 'CallExpression' ? droppedAmongFiledIn(fileOf(start)).get(start) : undefined;
  if (filings) return fileLike(start, filings);
  const place = teardownPlaceFor(owner, start);
  const ending = endingOf(resource);
  if (!place || !ending) return undefined;
  const field = holder?.type === 'PropertyDefinition' ? keyName(holder.key, holder.computed) : undefined;
  const reference = field ? `this${memberAccess(fileOf(start), field)}` : holder && restate(owner, holder, place.scope);
  const isConstant = holder?.parent?.type === 'VariableDeclarator';
  const handle = reference
    ? { reference, optional: reference.startsWith('this') ? mayBeUnset(owner, reference) : !isConstant, edits: [] }
    : keepValue(owner, start, ending.name, ending.type, place.scope);
  const isList =
    holder &&
    holder === collectionTaking(owner, start) &&
    valuesIn(owner, spell(holder)!)[0]?.type === 'ArrayExpression';
  const each = ending.statement({ reference: 'handle', optional: false, edits: [] });
  const inserted =
    handle && place.insert([isList ? `for (const handle of ${handle.reference}) ${each}` : ending.statement(handle)]);
  return inserted && [...handle.edits, ...inserted];
}

/** Makes the teardown emit on the subject that a `takeUntil` waits for. */
export function emitNotifier({ owner, start }: Resource, notifier: Node): readonly Edit[] | undefined {
  const [subject] = valuesIn(owner, spell(notifier)!);
  const carried = subject?.type === 'NewExpression' ? subject.typeArguments?.params[0] : undefined;
  const value =
    !isTypeScript(fileOf(start)) || carried?.type === 'TSVoidKeyword'
      ? ''
      : carried?.type === 'TSBooleanKeyword'
        ? 'true'
        : 'undefined';
  return teardownPlaceFor(owner, start)?.insert([`${textOf(notifier)}.next(${value});`]);
}
