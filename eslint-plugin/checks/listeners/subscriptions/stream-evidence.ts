// What shows that a `subscribe` with no end is a bug, once its owner is known to end.
import { findField } from '../../../analysis/classes/fields.js';
import { isFunction, lastName, receiverOf, type Call, type Node } from '../../../analysis/syntax/ast.js';
import { stringOf } from '../../../analysis/syntax/constants.js';
import { textOf } from '../../../analysis/syntax/source-file.js';
import { typeOfField } from '../../../analysis/types/declared.js';
import { CHANNEL, depthInArgument } from './evidence.js';
import { namesOf } from './flows.js';
import { looksLikeFunction } from './handlers.js';
import type { Owner } from './owners.js';
import { spell } from './spelling.js';
import { emitsOnce, headOfStream } from './streams.js';
import { lifetimeOf } from './targets.js';
import { isComponent } from './teardowns.js';

/** Whether a plain object only borrows a stream: it is given whole, or is taken from something that is named as shared. */
function isBorrowedStream(owner: Owner, stream: Node): boolean {
  const source = headOfStream(stream);
  const paths = [...namesOf(owner, spell(source))];
  return (
    lifetimeOf(owner, source) !== 'given' ||
    depthInArgument(paths) === 0 ||
    paths.some((path) => CHANNEL.test(path.replace(/^this\./, '').replace(/[@.].*/s, '')))
  );
}

/**
 * Whether a stream is an event of another component that a template hands in, as a trigger is handed its menu. The two
 * most often come and go together. A form's control does outlast its fields, and an owner that ends other streams has doubts itself.
 */
function isEventOfFellow({ bean }: Owner, stream: Node): boolean {
  const [, name = '', event = ''] = /^this\.([\w$]+)\.([\w$]+)/.exec(spell(stream) ?? '') ?? [];
  const field = bean && findField(bean, name);
  if (!field || !textOf(field.node).startsWith('@Input') || /^(value|status)Changes$|\$$|^pipe$/.test(event))
    return false;
  const isShared = [name, typeOfField(field).text].some((word) => CHANNEL.test(word));
  return !isShared && !/\b(takeUntil\w*|unsubscribe)\b/.test(textOf(bean.node));
}

/** Whether an argument is a text or is named as a constant, and so is no handler. */
function isTopic(argument: Node): boolean {
  return stringOf(argument) !== undefined || /^[A-Z][A-Z\d_]+$/.test(lastName(argument) ?? '');
}

/** Whether a handler holds no owner and does no work: it only logs, or stands in before one that waits for the end. */
function ignoresValues(handler: Node): boolean {
  if (/^console\.\w+$/.test(spell(handler) ?? '')) return true;
  const isEmpty = isFunction(handler) && handler.body.type === 'BlockStatement' && handler.body.body.length === 0;
  return isEmpty && handler.parent.type === 'CallExpression' && handler.parent.arguments.length === 3;
}

export function isPlainStreamLeak(owner: Owner, start: Call, isDropped: boolean): boolean {
  const stream = receiverOf(start)!;
  const [first, second] = start.arguments;
  // With no handler, a stream is run for its effect, as a request is.
  if (!first || start.arguments.every(isTopic) || ignoresValues(first)) return false;
  if (emitsOnce(stream) || isEventOfFellow(owner, stream)) return false;
  if (!isDropped) return true;
  // `subscribe(scope, handler)` files the handler under something that may end it, or is a helper over a request.
  const isScoped = second !== undefined && stringOf(first) === undefined && !looksLikeFunction(owner, first);
  if (!isComponent(owner)) return !isScoped && isBorrowedStream(owner, stream);
  return !isScoped || isTopic(first) || !start.arguments.some((argument) => looksLikeFunction(owner, argument));
}
