import { membersNamed, type Bean } from '../bean.js';
import { isTransient } from '../persistence/settings-state.js';
import type { Node } from '../syntax/ast.js';
import { resultsOf } from '../syntax/node-index.js';
import { backsProperty, hasBehaviour, isDispensable, isHandler } from './instance-state.js';
import { worstOf, type Loss } from './losses.js';
import { purposeOf, type Purpose } from './purpose.js';
import type { Sink } from './sinks.js';
import type { Channel } from './treatment.js';
import { lossyValuesIn } from './value-losses.js';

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

/** Whether a loss is a bug on its face, as against something that the author may well intend. */
function isPlainBug(loss: Loss, purpose: Purpose): boolean {
  const { severity, subject, place, fields } = loss;
  const field = fields.at(-1);
  if (isUnsetOption(loss)) return false;
  if (severity === 'throws') return true;
  if (fields.some(isDispensable)) return false;
  if (severity === 'retyped')
    return (
      purpose === 'faithful copy' &&
      (subject !== 'instance' || (place.type.kind === 'object' && hasBehaviour(place.type.bean!)))
    );
  // Making a field private is the usual way to keep it out of the text.
  if (subject === 'private state') return backsProperty(field!);
  if (subject === 'function' && purpose !== 'faithful copy')
    return purpose !== 'plain copy' && !(field && isHandler(field));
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

function culpritsIn(value: Node, channel: Channel, isTold: (loss: Loss, node: Node) => boolean): Culprit[] {
  return lossyValuesIn(value, channel).flatMap(({ node, losses }) => {
    const loss = worstOf(losses.filter((it) => isTold(it, node)));
    return loss ? { node, loss } : [];
  });
}

/** What goes wrong at a call that serializes. With `exact`, all that does not come back as it was. */
export function culpritsAt(sink: Sink, exact: boolean): (Culprit & { readonly purpose: Purpose })[] {
  let known: Purpose | undefined;
  const purpose = (): Purpose => (known ??= purposeOf(sink));
  return culpritsIn(sink.value, sink.channel, (loss, node) => counts(loss, purpose(), exact, node === sink.value)).map(
    (culprit) => ({ ...culprit, purpose: purpose() }),
  );
}

/** What a class's own `toJSON` hands to JSON and JSON cannot save. To bring types back is the job of `fromJSON`. */
export function toJsonCulpritsOf(bean: Bean): Culprit[] {
  const body = membersNamed(bean, 'toJSON')[0]?.body;
  return (body ? resultsOf(body) : []).flatMap((result) =>
    culpritsIn(result, { format: 'json', file: bean.file }, (loss) => counts(loss, 'transport', false, false)),
  );
}
