import { membersNamed, type Bean } from '../../analysis/classes/bean.js';
import { parameterName } from '../../analysis/classes/members.js';
import { guardsOf } from '../../analysis/flow/guards.js';
import { lazy } from '../../analysis/lazy.js';
import {
  enclosingFunction,
  lastName,
  outermost,
  receiverOf,
  unwrap,
  type FunctionNode,
  type Node,
} from '../../analysis/syntax/ast.js';
import { nodesIn, ownNodesIn, resultsOf } from '../../analysis/syntax/node-index.js';
import { fileOf, textOf } from '../../analysis/syntax/source-file.js';
import { backsProperty, hasBehaviour, isDispensable, isHandler } from './instance-state.js';
import { outwardFrom, worstOf, type Loss } from './losses.js';
import { CAUGHT } from './made-types.js';
import { isTransient } from './persistence/settings-state.js';
import { platformKindOf } from './platform-types.js';
import { purposeOf, type Purpose } from './purpose.js';
import { hasReplacer, type Sink } from './sinks.js';
import { lossyValuesIn, type LossyValue } from './value-losses.js';

/** An expression, and the worst that happens to its value. */
export interface Culprit {
  readonly node: Node;
  readonly loss: Loss;
}

/** An option that takes a callback or a signal is seldom set on an object that is sent. */
function isUnsetOption({ subject, place, severity }: Loss): boolean {
  const isFieldThatThrows = place.entry?.field !== undefined && severity === 'throws';
  return (subject === 'function' || subject === 'live object') && place.optional && !!place.entry && !isFieldThatThrows;
}

/** The most alternatives that a union has before it means "any value", and says nothing of what gets here. */
const WIDEST_TELLING_UNION = 3;

/** Whether the type only admits the value among others, as `string | RegExp` does: what is sent may never be one. */
export function isOnlyAdmitted({ place, severity }: Loss): boolean {
  const widest = Math.max(...[...outwardFrom(place)].map(({ alternatives = 1 }) => alternatives));
  // A symbol comes with every type of keys, as in `string | number | symbol`.
  const isKey = place.type.kind === 'primitive' && place.type.name === 'symbol';
  return widest > (severity === 'throws' && !isKey ? WIDEST_TELLING_UNION : 1);
}

/** `onClick` and its like belong to the running page, and nobody expects them in the text. */
function isCallback({ place, fields, path }: Loss): boolean {
  if (/(^|\.)(resolve|reject)$/.test(path)) return true;
  const field = fields.at(-1);
  return (
    (!!field && isHandler(field)) || /^_?on[A-Z]|([cC]allback|[hH]andler|[lL]istener)s?$/.test(place.entry?.name ?? '')
  );
}

/** Whether a loss is a bug on its face, as against something that the author may well intend. */
function isPlainBug(loss: Loss, purpose: Purpose): boolean {
  const { severity, subject, place, fields } = loss;
  const field = fields.at(-1);
  if (isUnsetOption(loss) || isOnlyAdmitted(loss)) return false;
  if (severity === 'throws') return true;
  if (fields.some(isDispensable)) return false;
  if (severity === 'retyped')
    return (
      purpose === 'faithful copy' &&
      (subject !== 'instance' || (place.type.kind === 'object' && hasBehaviour(place.type.bean!)))
    );
  // Making a field private is the usual way to keep it out of the text.
  if (subject === 'private state') return backsProperty(field!);
  if (subject === 'function' && purpose !== 'faithful copy') return purpose !== 'plain copy' && !isCallback(loss);
  return subject !== 'live object' || purpose !== 'plain copy';
}

function counts(loss: Loss, purpose: Purpose, exact: boolean, isWhole: boolean): boolean {
  const { severity, subject, place, fields } = loss;
  if (purpose === 'probe' || (severity !== 'throws' && fields.some(isTransient))) return false;
  // What is only looked at needs to say something, not everything.
  if (purpose === 'inspection' && severity !== 'throws')
    return severity === 'lost' && isWhole && !place.outer && !place.optional;
  // To save an instance is to make a plain object of it.
  const isExpected = subject === 'instance' && !place.outer;
  return isPlainBug(loss, purpose) || (exact && !isExpected);
}

function culpritsAmong(values: readonly LossyValue[], isTold: (loss: Loss, node: Node) => boolean): Culprit[] {
  return values.flatMap(({ node, losses }) => {
    const loss = worstOf(losses.filter((it) => isTold(it, node)));
    return loss ? { node, loss } : [];
  });
}

/** Whether the function reads an error's message itself, so that JSON is there for the other properties, or as a fallback. */
function isMessageKept({ place }: Loss, node: Node): boolean {
  const { type, outer } = place;
  if ((outer && type !== CAUGHT) || type.kind !== 'global' || platformKindOf(type.name, fileOf(node)) !== 'error')
    return false;
  const error = textOf(unwrap(node));
  return nodesIn(enclosingFunction(node) ?? fileOf(node).program, 'MemberExpression').some(
    (access) => /^(message|stack)$/.test(lastName(access) ?? '') && textOf(unwrap(access.object)) === error,
  );
}

/** Whether a lost member travels next to the text, as in `{ args: JSON.stringify(args), node: args.node }`. */
function isKeptBeside({ severity, path, place }: Loss, { site, value, channel }: Sink): boolean {
  const isSentToo = (node: Node): boolean => textOf(node) === path;
  if (severity === 'lost' && channel.format === 'clone' && nodesIn(value, 'MemberExpression').some(isSentToo))
    return true;
  const entry = outermost(site).parent;
  if (severity === 'throws' || !place.outer || entry?.type !== 'Property') return false;
  return entry.parent.properties.some((other) => other.type === 'Property' && textOf(unwrap(other.value)) === path);
}

function isAssumed(loss: Loss): boolean {
  return !!loss.isAssumed || loss.place.type === CAUGHT;
}

/** A store's functions are its actions, and a library's own class, such as a stream, is one that its framework knows. */
function isExpectedBy({ channel, boundary }: Sink, { subject, place }: Loss): boolean {
  if (channel.isState && channel.format === 'json' && subject === 'function') return true;
  const { type } = [...outwardFrom(place)].at(-1)!;
  return !!boundary.configurable && type.kind === 'object' && !!type.bean?.file.path.endsWith('.d.ts');
}

const lossyValuesAt = lazy(({ value, channel, boundary }: Sink) =>
  lossyValuesIn(value, channel, boundary.path?.at(-1) === '()'),
);

/**
 * What goes wrong where a value is serialized. With `exact`, all that does not come back as it was. With `judged`, what
 * rests on an assumption about the serializer or the value, and otherwise only what does not.
 */
export function culpritsAt(
  sink: Sink,
  { exact, judged }: { exact: boolean; judged: boolean },
): (Culprit & { readonly purpose: Purpose })[] {
  if (sink.boundary.configurable && !judged) return [];
  let known: Purpose | undefined;
  const purpose = (): Purpose => (known ??= purposeOf(sink));
  const isTold = (loss: Loss, node: Node): boolean =>
    (!!sink.boundary.configurable || isAssumed(loss)) === judged &&
    !isExpectedBy(sink, loss) &&
    counts(loss, purpose(), exact, node === sink.value) &&
    !isMessageKept(loss, node) &&
    !isKeptBeside(loss, sink);
  return culpritsAmong(lossyValuesAt(sink), isTold).map((culprit) => ({ ...culprit, purpose: purpose() }));
}

/** JSON calls the hook with an empty key, so a `toJSON(text)` that throws for want of its argument is some converter. */
function insistsOnArgument(fn: FunctionNode): boolean {
  const name = fn.params[0] && parameterName(fn.params[0]);
  return ownNodesIn(fn, 'ThrowStatement').some((exit) =>
    guardsOf(exit).some(({ test, passesWhen }) => passesWhen && textOf(test) === `!${name}`),
  );
}

/** What a class's own `toJSON` hands to JSON and JSON cannot save. To bring types back is the job of `fromJSON`. */
export function toJsonCulpritsOf(bean: Bean): Culprit[] {
  const body = membersNamed(bean, 'toJSON')[0]?.body;
  const results = body && !hasReplacer(bean.file) ? resultsOf(body) : [];
  // Of several results, one may be only for a caller who asks for it by an option.
  if (results.length > 1 && body!.params.length > 0) return [];
  if (body && insistsOnArgument(body)) return [];
  // A method that is bound on the spot is for a caller who uses the result as it is.
  const isBound = (node: Node): boolean =>
    node.type === 'CallExpression' && !!receiverOf(node) && lastName(node.callee) === 'bind';
  const isTold = (loss: Loss, node: Node): boolean =>
    !isBound(node) && !isAssumed(loss) && counts(loss, 'transport', false, false);
  return results.flatMap((result) => culpritsAmong(lossyValuesIn(result, { format: 'json', file: bean.file }), isTold));
}
