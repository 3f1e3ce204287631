import { findField } from '../../../analysis/classes/fields.js';
import { lastName, outermost, receiverOf, unwrap, type Node } from '../../../analysis/syntax/ast.js';
import { LONGEST_ALIAS_CHAIN } from '../../../analysis/syntax/bindings.js';
import { fileOf, textOf } from '../../../analysis/syntax/source-file.js';
import { settledValueOf } from './event-names.js';
import { valuesIn } from './flows.js';
import { isSharedField, memberTakenFrom, readsOfHolder } from './handles.js';
import { isFinalEvent } from './lifecycle-names.js';
import type { Owner } from './owners.js';
import { fieldNameOf, spell } from './spelling.js';
import { lifetimeOf, outlivesOwner, targetAt } from './targets.js';
import { endsTarget, sweepsFields } from './wholesale-release.js';

/** Operators that go on for as long as their source does. Any other may end the stream, as `takeUntil` does. */
const ENDLESS_OPERATOR =
  /^(map|mapTo|filter|tap|pluck|select|scan|skip\w*|startWith|pairwise|distinct\w*|debounce\w*|throttle\w*|audit\w*|sample\w*|delay|(switch|merge|concat|exhaust)Map|withLatestFrom|share\w*|catchError|retry|finalize|observeOn|buffer\w*)$/;

/** The argument of a step that is a `takeUntil`. */
export function notifierIn(step: Node): Node | undefined {
  return step.type === 'CallExpression' && lastName(step.callee) === 'takeUntil' ? step.arguments[0] : undefined;
}

/** The subject in `takeUntil(subject)`, where it is the owner's own and never emits. Completing it ends nothing. */
function silentNotifierIn(owner: Owner, step: Node): Node | undefined {
  const notifier = notifierIn(step);
  const values = notifier && fieldNameOf(notifier) ? valuesIn(owner, spell(notifier)!) : [];
  const isSubject = (value: Node): boolean =>
    value.type === 'NewExpression' && /^(Replay)?Subject$/.test(lastName(value.callee) ?? '');
  if (
    !notifier ||
    values.length === 0 ||
    !values.every(isSubject) ||
    isSharedField(owner, notifier) ||
    sweepsFields(owner)
  )
    return undefined;
  const isIdle = (read: Node): boolean => {
    const user = outermost(read).parent!;
    if (user.type === 'CallExpression') return lastName(user.callee) === 'takeUntil';
    return /^(complete|unsubscribe)$/.test(memberTakenFrom(read) ?? '');
  };
  return readsOfHolder(owner, notifier)?.every(isIdle) ? notifier : undefined;
}

/** The subject that should end a stream, and does not. */
export function silentNotifierOf(owner: Owner, stream: Node): Node | undefined {
  const steps = stream.type === 'CallExpression' && lastName(stream.callee) === 'pipe' ? stream.arguments : [];
  return steps.map((step) => silentNotifierIn(owner, step)).find(Boolean);
}

function isEndless(owner: Owner, step: Node): boolean {
  if (step.type !== 'CallExpression') return false;
  return ENDLESS_OPERATOR.test(lastName(step.callee) ?? '') || silentNotifierIn(owner, step) !== undefined;
}

/** Whether a stream comes from Angular's route, which ends its streams with the component. */
function isEndedByRouter(owner: Owner, spelling: string): boolean {
  const name = /^this\.([^.]+)\./.exec(spelling)?.[1];
  const field = name && owner.bean ? findField(owner.bean, name) : undefined;
  return field !== undefined && /\bActivatedRoute\b/.test(textOf(field.node));
}

/** `moves$` for `moves$.pipe(…).asObservable()`. */
export function headOfStream(stream: Node): Node {
  let source = unwrap(stream);
  while (source.type === 'CallExpression' && receiverOf(source)) source = receiverOf(source)!;
  return source;
}

/** Whether a stream is named for what happens once, as `mapCreated$` and `single$` are. Such a stream most often completes. */
export function emitsOnce(stream: Node): boolean {
  const name = lastName(headOfStream(stream)) ?? '';
  if (/^(single|once|first)\$?$/.test(name)) return true;
  return !/^_?(is|has)\p{Lu}/u.test(name) && /(created|ready|loaded|initiali[sz]ed)\$?$/i.test(name);
}

/** Whether a stream goes on after its subscriber's end. A request, or anything else that is unknown, may end by itself. */
export function outlastsSubscriber(
  owner: Owner,
  stream: Node,
  isIgnored?: (step: Node) => boolean,
  depth = 0,
): boolean {
  if (depth > LONGEST_ALIAS_CHAIN / 4) return false;
  const outlasts = (node: Node | undefined): boolean =>
    node !== undefined && outlastsSubscriber(owner, node, isIgnored, depth + 1);
  const value = settledValueOf(owner, stream);
  if (value.type === 'CallExpression') {
    const name = lastName(value.callee) ?? '';
    const args = value.arguments.map(unwrap);
    const receiver = receiverOf(value);
    if (name === 'pipe') return args.every((step) => isEndless(owner, step) || isIgnored?.(step)) && outlasts(receiver);
    if (receiver && /^(select|asObservable)$/.test(name)) return outlasts(receiver);
    if (!receiver && name === 'interval') return true;
    if (!receiver && name === 'timer') return args.length > 1;
    if (!receiver && name === 'fromEvent') return args[0] !== undefined && outlivesOwner(lifetimeOf(owner, args[0]));
    if (!receiver && /^(merge|combineLatest)$/.test(name))
      return args
        .flatMap<Node | null>((item) => (item.type === 'ArrayExpression' ? item.elements : item))
        .some((item) => item && outlasts(item));
    if (unwrap(stream).type === 'CallExpression' || !/^(inject|use\w+|create\w*Store|configureStore)$/.test(name))
      return false;
  }
  const spelling = spell(stream);
  if (isFinalEvent(lastName(stream)?.replace(/^_|\$$/g, ''))) return false;
  // Angular completes the `changes` of a query with its view.
  if (spelling?.endsWith('.changes') && fileOf(stream).text.includes('@angular/')) return false;
  if (!spelling || isEndedByRouter(owner, spelling) || endsTarget(owner, targetAt(owner, stream))) return false;
  return outlivesOwner(lifetimeOf(owner, stream));
}
