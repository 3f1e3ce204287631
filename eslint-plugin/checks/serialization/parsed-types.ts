// The way back: what `JSON.parse` gives is taken for a type that no JSON text can have.
import { memberAround } from '../../analysis/classes/bean.js';
import { escapeOf } from '../../analysis/flow/escape.js';
import { fieldNameOf } from '../../analysis/flow/places.js';
import { keyName, lastName, outermost, receiverOf, unwrap, type Call, type Node } from '../../analysis/syntax/ast.js';
import { callsNamed } from '../../analysis/syntax/calls.js';
import { nodesIn } from '../../analysis/syntax/node-index.js';
import { fileOf, type SourceFile } from '../../analysis/syntax/source-file.js';
import { awaitedType } from '../../analysis/types/expressions.js';
import { isGlobalAmong } from '../../model/api-lookup.js';
import { unitOfBean, unitOfCode } from '../../model/owners/units.js';
import { isOnlyAdmitted } from './culprits.js';
import { hasBehaviour, isDispensable } from './instance-state.js';
import { lossesIn, outwardFrom, type Loss } from './losses.js';
import { expectedTypeOf } from './purpose.js';
import { scopeOf } from './value-losses.js';

export interface FalseType {
  readonly parse: Call;
  /** As it is written. */
  readonly type: string;
  readonly loss: Loss;
}

function isImpossible(loss: Loss): boolean {
  const { subject, place, fields, isAssumed } = loss;
  if (isAssumed || isOnlyAdmitted(loss) || fields.some(isDispensable)) return false;
  if (subject === 'instance') return place.type.kind === 'object' && hasBehaviour(place.type.bean!);
  // What may be missing, and that no save would have written, is just missing.
  return subject === 'data' || (subject !== 'cycle' && subject !== 'private state' && !place.optional);
}

/** The keys that lead to a loss, the outermost first. */
function keysTo({ place }: Loss): string[] {
  return [...outwardFrom(place)].flatMap(({ entry }) => entry?.name ?? []).reverse();
}

/** Whether the function converts what is under one of some keys: it assigns there, or hands the value to a call. */
function convertsAny(parse: Call, keys: readonly string[]): boolean {
  const scope = scopeOf(parse);
  const isConverted = (access: Node): boolean => {
    const user = outermost(access).parent!;
    if (user.type === 'AssignmentExpression') return user.left === outermost(access);
    return (user.type === 'NewExpression' || user.type === 'CallExpression') && user.callee !== outermost(access);
  };
  const isAfter = ({ range }: Node): boolean => range[0] >= parse.range[1];
  return (
    nodesIn(scope, 'MemberExpression').some((it) => isAfter(it) && keys.includes(lastName(it)!) && isConverted(it)) ||
    nodesIn(scope, 'Property').some((it) => keys.includes(keyName(it.key, it.computed)!))
  );
}

/** Whether the result is used as that type: returned, kept in a field, or asked for what it lacks. */
function isReliedOn(parse: Call, loss: Loss): boolean {
  const keys = keysTo(loss);
  const isCalledOn = (call: Call): boolean =>
    call.range[1] > parse.range[1] && lastName(receiverOf(call) ?? call) === keys.at(-1);
  if (keys.length > 0 && nodesIn(scopeOf(parse), 'CallExpression').some(isCalledOn)) return true;
  const member = memberAround(parse);
  const { uses, holders } = escapeOf(member ? unitOfBean(member.bean) : unitOfCode(fileOf(parse).program), parse);
  const [first] = keys;
  // Code that is given the whole of it may revive it.
  if (uses.some(({ kind, at }) => kind === 'argument' || outermost(at).parent?.type === 'NewExpression')) return false;
  const asks = uses.some(
    (use) => use.kind === 'member' && (first === undefined ? !!use.call && loss.path === 'value' : use.name === first),
  );
  return (
    asks || uses.some(({ kind }) => kind === 'return') || holders.some(({ node }) => fieldNameOf(node) !== undefined)
  );
}

/** A round trip in one expression is the business of the value that goes in. */
function isRoundTrip({ arguments: [text] }: Call): boolean {
  const value = text && unwrap(text);
  return value?.type === 'CallExpression' && isGlobalAmong(['JSON.stringify'], value.callee);
}

/** `text ? JSON.parse(text) : fallback` has the type that is expected of the whole. */
function wholeValueAt(node: Node): Node {
  const { parent } = node;
  const isPart =
    (parent?.type === 'ConditionalExpression' && parent.test !== node) || parent?.type === 'LogicalExpression';
  // `as unknown as T` says `T`.
  const isRecast = parent?.type === 'TSAsExpression' && parent.parent.type === 'TSAsExpression';
  return isPart || isRecast ? wholeValueAt(parent) : node;
}

export function falseTypesIn(file: SourceFile): FalseType[] {
  return callsNamed(file, ['parse']).flatMap((parse) => {
    if (parse.arguments.length !== 1 || !isGlobalAmong(['JSON.parse'], parse.callee) || isRoundTrip(parse)) return [];
    const expected = expectedTypeOf(wholeValueAt(parse));
    const type = expected && awaitedType(expected);
    const losses = type
      ? lossesIn({ path: 'value', type, optional: false }, { format: 'json', file, isRead: true })
      : [];
    const loss = losses.find((it) => isImpossible(it) && !convertsAny(parse, keysTo(it)) && isReliedOn(parse, it));
    return loss ? { parse, type: type!.text, loss } : [];
  });
}
