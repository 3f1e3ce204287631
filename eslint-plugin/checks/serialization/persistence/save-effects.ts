import { memberAround, membersOf, type Bean } from '../../../analysis/classes/bean.js';
import { findMembers } from '../../../analysis/classes/inheritance.js';
import { isCallable, isOptionalParameter, parametersOf, type Member } from '../../../analysis/classes/members.js';
import { pathOf, pathText, thisKey, type AccessPath } from '../../../analysis/syntax/access-path.js';
import {
  contains,
  keyName,
  lastName,
  outermost,
  receiverOf,
  unwrap,
  type Call,
  type Node,
  type NodeOf,
} from '../../../analysis/syntax/ast.js';
import { functionOf, isGlobal, originOf, readsOf, valueOf, type Binding } from '../../../analysis/syntax/bindings.js';
import { nodesIn, resultsOf } from '../../../analysis/syntax/node-index.js';
import { fileOf, textOf } from '../../../analysis/syntax/source-file.js';
import { typeOf } from '../../../analysis/types/expressions.js';
import { withoutNullish } from '../../../analysis/types/type.js';
import { keysSavedBy } from './saved-keys.js';

/** A place where saving changes the object that is saved. */
export interface SaveEffect {
  readonly save: Member;
  readonly node: Node;
  readonly state: string;
  /** The array method that does it, where one does. */
  readonly call?: Call;
}

/** Whether a getter makes what it gives, so that a change to that is no change to the object. */
function isMadeByGetter(node: Node, name: string | undefined): boolean {
  const bean = name === undefined ? undefined : memberAround(node)?.bean;
  const getter = bean && findMembers(bean, name!).find(({ kind }) => kind === 'getter')?.body;
  return !!getter && resultsOf(getter).some((result) => pathOf(result)?.root !== 'this');
}

function ownPath(node: Node): AccessPath | undefined {
  const path = pathOf(node);
  const isOwn = path?.root === 'this' && !isMadeByGetter(node, path.keys[0]);
  return isOwn ? path : undefined;
}

/** Whether a use of a copy may put something else under one of its keys: an assignment, or a call that is given it. */
function mayReplacePart({ parent: user }: Node, key: string): boolean {
  if (user?.type === 'CallExpression') return lastName(user.callee) !== 'stringify';
  const isAssigned = user?.parent?.type === 'AssignmentExpression' && user.parent.left === user;
  return isAssigned && (lastName(user) ?? key) === key;
}

/** `this.config.auth` for `copy.auth` after `const copy = { ...this.config }`, which the two still share. */
function sharedPartAt(node: Node): AccessPath | undefined {
  const path = pathOf(node);
  const origin = typeof path?.root === 'object' && path.keys.length === 1 ? originOf(path.root) : undefined;
  const copy = origin?.keys.length === 0 ? unwrap(origin.source) : undefined;
  const [spread, ...rest] = copy?.type === 'ObjectExpression' ? copy.properties : [];
  if (spread?.type !== 'SpreadElement') return undefined;
  const [key] = path!.keys;
  const isReplaced =
    rest.some((entry) => entry.type !== 'Property' || (keyName(entry.key, entry.computed) ?? key) === key) ||
    readsOf(path!.root as Binding).some((read) => mayReplacePart(read, key!));
  const source = isReplaced ? undefined : ownPath(spread.argument);
  return source && { ...source, keys: [...source.keys, key!] };
}

/** `items.map((item) => item.toJSON())`. */
function savesEach(call: Call): boolean {
  const fn = call.arguments[0] && functionOf(call.arguments[0]);
  const [result, other] = fn ? resultsOf(fn) : [];
  const name = result?.type === 'CallExpression' && !other ? lastName(result.callee) : undefined;
  return fileOf(call).vocabulary.serializers.some(({ save }) => save === name);
}

/** `this.due = this.due.toISOString()` leaves the saved form in the object, and fails the second time. */
function isConvertedInPlace({ left, right }: NodeOf<'AssignmentExpression'>): boolean {
  const call = unwrap(right);
  if (!thisKey(left) || call.type !== 'CallExpression') return false;
  const name = lastName(call.callee) ?? '';
  const source = /^(stringify|fromEntries)$/.test(name)
    ? call.arguments[0]
    : /^(toISOString|toJSON|getTime|join)$/.test(name) || (name === 'map' && savesEach(call))
      ? receiverOf(call)
      : undefined;
  return !!source && thisKey(source) === thisKey(left);
}

function effectsIn(save: Member): SaveEffect[] {
  const body = save.body!;
  const results = resultsOf(body);
  const outputs = [...results, ...keysSavedBy(save).uses.flatMap(({ value }) => value ?? [])].flatMap((node) => [
    node,
    valueOf(node),
  ]);
  const isOutput = (node: Node): boolean => outputs.some((output) => contains(body, output) && contains(output, node));
  const isReturned = (path: AccessPath): boolean =>
    results.some((result) => pathOf(result) && pathText(pathOf(result)!) === pathText(path));
  const calls = nodesIn(body, 'CallExpression');
  const effects: SaveEffect[] = [];

  for (const call of calls) {
    const name = lastName(call.callee) ?? '';
    const receiver = receiverOf(call);
    if (!receiver) continue;
    if (name === 'assign' && call.arguments[0] && isGlobal(receiver, 'Object')) {
      const target = ownPath(call.arguments[0]);
      if (target && (isOutput(call) || isReturned(target))) effects.push({ save, node: call, state: pathText(target) });
    }
    const list = /^(splice|pop|shift|sort|reverse)$/.test(name) && isOutput(call) ? ownPath(receiver) : undefined;
    if (!list || list.keys.length === 0 || withoutNullish(typeOf(receiver)).kind === 'object') continue;
    const isPutBack = calls.some(
      (other) =>
        other !== call &&
        /^(push|unshift|reverse)$/.test(lastName(other.callee) ?? '') &&
        pathText(pathOf(receiverOf(other) ?? other) ?? { root: '', keys: [] }) === pathText(list),
    );
    if (!isPutBack) effects.push({ save, node: call, state: pathText(list), call });
  }

  // `const data = this.options; delete data.parent; return data;` edits the object's own state as if it were a copy.
  const edits = [
    ...nodesIn(body, 'AssignmentExpression').map((node) => ({ node, target: node.left })),
    ...nodesIn(body, 'UnaryExpression').flatMap((node) =>
      node.operator === 'delete' ? { node, target: node.argument } : [],
    ),
  ];
  for (const { node, target } of edits) {
    const holder = target.type === 'MemberExpression' ? ownPath(target.object) : undefined;
    const part = target.type === 'MemberExpression' ? sharedPartAt(target.object) : undefined;
    const isThroughAlias =
      target.type === 'MemberExpression' &&
      outermost(target.object).type !== 'ThisExpression' &&
      !nodesIn(target, 'ThisExpression').length;
    if (holder && isReturned(holder) && (isThroughAlias || node.type === 'UnaryExpression'))
      effects.push({ save, node, state: pathText(holder.keys.length > 0 ? holder : (pathOf(target) ?? holder)) });
    else if (part) effects.push({ save, node, state: pathText(part) });
    else if (node.type === 'AssignmentExpression' && isConvertedInPlace(node)) {
      const state = textOf(target);
      const isPutBack = edits.some((other) => other.node !== node && textOf(other.target) === state);
      if (!isPutBack) effects.push({ save, node, state });
    }
  }
  return effects;
}

/** Where the bean's save methods change it. A method that takes something to save is a serializer of other things. */
export function saveEffectsOf(bean: Bean): SaveEffect[] {
  const { serializers } = bean.file.vocabulary;
  return membersOf(bean)
    .filter(
      (member) =>
        !member.static && member.body && isCallable(member) && serializers.some(({ save }) => save === member.name),
    )
    .filter(({ name, body }) => name === 'toJSON' || parametersOf(body!).every(isOptionalParameter))
    .flatMap(effectsIn);
}
