import { findField } from '../fields.js';
import { lastName, receiverOf, unwrap, type Node } from '../syntax/ast.js';
import { LONGEST_ALIAS_CHAIN } from '../syntax/bindings.js';
import { textOf } from '../syntax/source-file.js';
import { settledValueOf } from './event-names.js';
import type { Owner } from './owners.js';
import { spell } from './spelling.js';
import { lifetimeOf, outlivesOwner, targetAt } from './targets.js';
import { endsTarget } from './wholesale-release.js';

/** Operators that go on for as long as their source does. Any other may end the stream, as `takeUntil` does. */
const ENDLESS_OPERATOR =
  /^(map|mapTo|filter|tap|pluck|select|scan|skip\w*|startWith|pairwise|distinct\w*|debounce\w*|throttle\w*|audit\w*|sample\w*|delay|(switch|merge|concat|exhaust)Map|withLatestFrom|share\w*|catchError|retry|finalize|observeOn|buffer\w*)$/;

/** Whether a stream comes from Angular's route, which ends its streams with the component. */
function isEndedByRouter(owner: Owner, spelling: string): boolean {
  const name = /^this\.([^.]+)\./.exec(spelling)?.[1];
  const field = name && owner.bean ? findField(owner.bean, name) : undefined;
  return field !== undefined && /\bActivatedRoute\b/.test(textOf(field.node));
}

/** Whether a stream goes on after its subscriber's end. A request, or anything else that is unknown, may end by itself. */
export function outlastsSubscriber(owner: Owner, stream: Node, depth = 0): boolean {
  if (depth > LONGEST_ALIAS_CHAIN / 4) return false;
  const outlasts = (node: Node | undefined): boolean =>
    node !== undefined && outlastsSubscriber(owner, node, depth + 1);
  const value = settledValueOf(owner, stream);
  if (value.type === 'CallExpression') {
    const name = lastName(value.callee) ?? '';
    const args = value.arguments.map(unwrap);
    const receiver = receiverOf(value);
    if (name === 'pipe')
      return (
        args.every((step) => step.type === 'CallExpression' && ENDLESS_OPERATOR.test(lastName(step.callee) ?? '')) &&
        outlasts(receiver)
      );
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
  if (!spelling || isEndedByRouter(owner, spelling) || endsTarget(owner, targetAt(owner, stream))) return false;
  return outlivesOwner(lifetimeOf(owner, stream));
}
