import { memberOfThis } from '../analysis/classes/bean.js';
import { findMembers } from '../analysis/classes/inheritance.js';
import { isCallable } from '../analysis/classes/members.js';
import { contains, isFunction, receiverOf, unwrap, type Node } from '../analysis/syntax/ast.js';
import { lookUp } from '../analysis/syntax/bindings.js';
import { nodesIn } from '../analysis/syntax/node-index.js';
import { fileOf, textOf } from '../analysis/syntax/source-file.js';
import { isBindCall } from '../checks/listeners/subscriptions/handlers.js';
import type { ListenerCall } from '../checks/listeners/subscriptions/listener-calls.js';
import type { Owner } from '../checks/listeners/subscriptions/owners.js';
import { fieldNameOf, isSelf } from '../checks/listeners/subscriptions/spelling.js';
import { isPlatformTarget } from '../checks/listeners/subscriptions/targets.js';
import { styleOf } from './code-style.js';
import { applyEdits, insertAt, replace } from './edit.js';
import { unindented } from './edited-code.js';
import { handlerNameFor, hoistHandler } from './hoist-handler.js';
import { insertBefore } from './insertions.js';
import { declarationPoint, freeName, hasFields, keepValue, type Kept } from './keep-for-teardown.js';

const DOM_EVENT_TYPES: readonly (readonly [RegExp, string])[] = [
  [/^key(down|up|press)$/, 'KeyboardEvent'],
  [/^(mouse(down|up|move|over|out|enter|leave)|(dbl)?click|contextmenu)$/, 'MouseEvent'],
  [/^pointer(down|up|move|over|out|enter|leave|cancel)$/, 'PointerEvent'],
  [/^touch(start|end|move|cancel)$/, 'TouchEvent'],
  [/^(drag(start|end|over|enter|leave)?|drop)$/, 'DragEvent'],
  [/^(copy|cut|paste)$/, 'ClipboardEvent'],
  [/^wheel$/, 'WheelEvent'],
  [/^message$/, 'MessageEvent'],
  [/^storage$/, 'StorageEvent'],
  [/^popstate$/, 'PopStateEvent'],
  [/^hashchange$/, 'HashChangeEvent'],
  [/^beforeunload$/, 'BeforeUnloadEvent'],
  [/^(resize|scroll|online|offline|visibilitychange|focus|blur)$/, 'Event'],
];

/** A parameter takes its type from the add, and must be given one when the function moves away from it. */
function parameterTypeFor({ target, event }: ListenerCall): string {
  const known = isPlatformTarget(target) ? DOM_EVENT_TYPES.find(([names]) => names.test(event?.key ?? '')) : undefined;
  return known?.[1] ?? 'any';
}

/** The handler's code as lines that can stand elsewhere. */
function linesOf(add: ListenerCall, handler: Node): string[] {
  const file = fileOf(handler);
  const [start] = handler.range;
  const parameters = isFunction(handler) && styleOf(file).typescript ? handler.params : [];
  const annotations = parameters.flatMap((parameter) => {
    if (parameter.type === 'AssignmentPattern' || ('typeAnnotation' in parameter && parameter.typeAnnotation))
      return [];
    const [from, to] = parameter.range.map((offset) => offset - start) as [number, number];
    const annotation = `: ${parameter.type === 'RestElement' ? 'any[]' : parameterTypeFor(add)}`;
    const isBare = !textOf(handler).slice(0, from).includes('(');
    return isBare ? [insertAt(from, '('), insertAt(to, `${annotation})`)] : [insertAt(to, annotation)];
  });
  return unindented(applyEdits(textOf(handler), annotations), handler);
}

/** Whether code means the same when it is moved to another place. Any word in it may be a name. */
export function canMove(code: Node, place: Node): boolean {
  if (nodesIn(code, 'TemplateLiteral').some(({ loc }) => loc.start.line !== loc.end.line)) return false;
  const words = textOf(code).match(/(?<![\p{ID_Continue}$#]|[^.]\.)[\p{ID_Start}_$][\p{ID_Continue}$]*/gu) ?? [];
  return words.every((word) => word !== 'arguments' && lookUp(word, code.parent!) === lookUp(word, place));
}

/** A field's initializer runs before the constructor, so it can make a function but not read the object's state. */
function needsNoState(owner: Owner, handler: Node): boolean {
  if (handler.type !== 'CallExpression') return true;
  const method = isBindCall(handler) ? fieldNameOf(receiverOf(handler)!) : undefined;
  return method !== undefined && findMembers(owner.bean!, method).some(isCallable) && handler.arguments.every(isSelf);
}

/** What an add's event is called. A variable such as `type` says nothing of it, where `visibilityChange` does. */
function eventWordsOf({ event }: ListenerCall): string | undefined {
  const words = event?.text.replace(/^[\w$.]*\.(?=\w)/, '').replace(/^add|Listener$/g, '');
  if (event?.kind !== 'variable') return words;
  return /^[a-z]+([A-Z][a-z]+)+$/.test(words!) && !/event|name|type|key$/i.test(words!) ? words : undefined;
}

/** Gives an add's handler a name that is seen from `scope` too, and uses that name in the add. */
export function nameHandler(owner: Owner, add: ListenerCall, scope: Node): Kept | undefined {
  const node = add.handler!.node;
  const handler = unwrap(node);
  const name = handlerNameFor(eventWordsOf(add));
  const { bean } = owner;
  // A handler that holds the code which is to name it cannot be moved while that code is changed.
  if (add.handler!.kind === 'fresh' && handler === node && !contains(handler, scope)) {
    const user = memberOfThis(node);
    if (bean && user?.bean === bean && user.body && needsNoState(owner, handler) && canMove(handler, bean.node)) {
      const { reference, edits } = hoistHandler(bean, name, linesOf(add, handler));
      return { reference, optional: false, edits: [...edits, replace(node, reference)] };
    }
    const point = hasFields(owner) ? undefined : declarationPoint(node, scope);
    if (point && canMove(handler, point.parent!)) {
      const reference = freeName(owner, name, node);
      const lines = linesOf(add, handler).map(
        (line, at, all) => `${at === 0 ? `const ${reference} = ` : ''}${line}${at === all.length - 1 ? ';' : ''}`,
      );
      return { reference, optional: false, edits: [insertBefore(point, lines), replace(node, reference)] };
    }
  }
  return keepValue(owner, node, name, '(...args: any[]) => any', scope);
}
