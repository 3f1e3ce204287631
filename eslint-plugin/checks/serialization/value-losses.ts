import { guardsOf } from '../../analysis/flow/guards.js';
import { addTo } from '../../analysis/lazy.js';
import { pathOf, samePath } from '../../analysis/syntax/access-path.js';
import {
  enclosingFunction,
  keyName,
  propertyValue,
  unwrap,
  type Node,
  type NodeOf,
} from '../../analysis/syntax/ast.js';
import { bindingOf, valueOf } from '../../analysis/syntax/bindings.js';
import { kindTestsIn } from '../../analysis/syntax/kind-tests.js';
import { nodesIn } from '../../analysis/syntax/node-index.js';
import { fileOf, textOf } from '../../analysis/syntax/source-file.js';
import { statedResultOf } from '../../analysis/types/declared.js';
import { awaitedType, typeOf } from '../../analysis/types/expressions.js';
import { iteratedType, optionsOf, withoutNullish, type Type } from '../../analysis/types/type.js';
import { lossesIn, placeOf, treatmentOf, type Loss, type Place } from './losses.js';
import { CAUGHT, isObservedField, madeTypeOf, spreadTypeOf } from './made-types.js';
import type { Channel } from './treatment.js';

/** An expression that goes into a serialized value, with what does not survive in it. */
export interface LossyValue {
  readonly node: Node;
  readonly losses: readonly Loss[];
}

export function scopeOf(node: Node): Node {
  return enclosingFunction(node) ?? fileOf(node).program;
}

/** Whether the function that declares or uses the value tests it, so that its declared type may be wider than what gets here. */
function isTested(value: Node): boolean {
  const binding = bindingOf(value);
  const scope = scopeOf(binding && !binding.moduleLevel ? binding.identifier : value);
  const tests = [
    ...nodesIn(scope, 'IfStatement').map(({ test }) => test),
    ...nodesIn(scope, 'ConditionalExpression').map(({ test }) => test),
    ...nodesIn(scope, 'SwitchStatement').map(({ discriminant }) => discriminant),
    ...nodesIn(scope, 'LogicalExpression').map(({ left }) => left),
  ];
  const [root = ''] = /^(this\.)?[#\w$]+/.exec(textOf(value)) ?? [];
  return tests.some((test) => textOf(test).includes(root));
}

/** Whether a value only gets here once a test has found that it is not what it is declared to be. */
function isRefuted(value: Node, type: Type): boolean {
  const names = [type.kind, type.text.replace(/<.*/s, '')];
  return guardsOf(value)
    .flatMap(kindTestsIn)
    .some(({ subject, holds, kind }) => !holds && names.includes(kind ?? '') && textOf(subject) === textOf(value));
}

function knownTypeOf(node: Node, channel: Channel): Type | undefined {
  if (channel.format === 'json' && isObservedField(node)) return undefined;
  const made = madeTypeOf(node, channel);
  // What is caught and then told apart by a test is seldom an error where it is serialized.
  if (made === CAUGHT)
    return guardsOf(node).some(({ test }) => textOf(test).includes(textOf(unwrap(node)))) ? undefined : made;
  if (made) return made;
  // A cast to `any` changes nothing of the value.
  const type = typeOf(node).kind === 'unknown' ? typeOf(unwrap(node)) : typeOf(node);
  if (isRefuted(unwrap(node), withoutNullish(type))) return undefined;
  return optionsOf(withoutNullish(type)).length > 1 && isTested(unwrap(node)) ? undefined : type;
}

/** A property of a value that is assigned or deleted before the value is used. */
interface Change {
  /** The keys from the value to the property, up to the first that is computed. */
  readonly keys: readonly string[];
  readonly assigned: Node | undefined;
}

function changesTo(value: Node): Change[] {
  const owner = pathOf(value);
  if (!owner) return [];
  const scope = scopeOf(value);
  const targets = [
    ...nodesIn(scope, 'AssignmentExpression').map(({ left, right }) => ({ target: left, assigned: right })),
    ...nodesIn(scope, 'UnaryExpression').flatMap(({ operator, argument }) =>
      operator === 'delete' ? { target: argument, assigned: undefined } : [],
    ),
  ].sort((a, b) => a.target.range[0] - b.target.range[0]);
  return targets.flatMap(({ target, assigned }) => {
    let keys: string[] = [];
    let isExact = true;
    for (let at = unwrap(target); target.range[0] < value.range[0] && at.type === 'MemberExpression';) {
      const key = keyName(at.property, at.computed);
      keys = key === undefined ? [] : [key, ...keys];
      isExact &&= key !== undefined;
      at = unwrap(at.object);
      const path = pathOf(at);
      if (path && samePath(path, owner)) return { keys, assigned: isExact ? assigned : undefined };
    }
    return [];
  });
}

/** How a message names a value: by its own text where that is short, or else by where it stands. */
function nameOf(node: Node, standing: string): string {
  const value = unwrap(node);
  const text = textOf(value);
  const isName = /^(Identifier|ThisExpression|MemberExpression|CallExpression)$/.test(value.type);
  return isName && text.length <= 48 && !/[\r\n`]/.test(text) ? text : standing;
}

/** `{ ...state }` still holds the proxies that a deep proxy gives for its objects. */
function spreadProxyLosses(literal: NodeOf<'ObjectExpression'>, path: string, walk: Walk): LossyValue[] {
  const last = literal.properties.findLast((entry) => entry.type === 'SpreadElement');
  const proxy = last && walk.channel.format === 'clone' ? madeTypeOf(last.argument, walk.channel) : undefined;
  const target = proxy?.kind === 'global' && proxy.name === 'Proxy' ? withoutNullish(proxy.args[0]!) : undefined;
  return (target?.kind === 'object' ? target.fields() : []).flatMap(({ name }) => {
    const isKept = !propertyValue(literal, name) && !walk.isChanged(`${path}.${name}`);
    const type = isKept ? spreadTypeOf(last!.argument, name, walk.channel) : undefined;
    return type
      ? { node: last!, losses: lossesIn({ path: `${path}.${name}`, type, optional: false }, walk.channel) }
      : [];
  });
}

function literalLosses(literal: NodeOf<'ObjectExpression'>, path: string, walk: Walk): LossyValue[] {
  const type = typeOf(literal);
  if (type.kind !== 'object' || !treatmentOf(type, walk.channel).copiesProperties) return [];
  const root: Place = { path, type, optional: false };
  const proxied = spreadProxyLosses(literal, path, walk);
  if (proxied.length > 0) return proxied;
  return type.fields().flatMap((entry) => {
    const { node, name } = entry;
    if (name.startsWith('[') || entry.onPrototype || walk.channel.keys?.has(name) === false) return [];
    const place = placeOf(entry, root);
    if (walk.isChanged(place.path)) return [];
    if (node?.type === 'Property' && node.parent === literal && node.kind === 'init')
      return valueLosses(node.value, place.path, walk);
    const spread = literal.properties.findLast(({ type: kind }) => kind === 'SpreadElement');
    return { node: node?.parent === literal ? node : (spread ?? literal), losses: lossesIn(place, walk.channel) };
  });
}

interface Walk {
  readonly channel: Channel;
  readonly isChanged: (path: string) => boolean;
  /** The literals that have been looked at. Names can lead to one twice, or in a circle. */
  readonly seen: Set<Node>;
  /** A function's result, which the boundary waits for. */
  readonly awaited: Node | undefined;
}

/** What a function gives once it is waited for. Its declared result tells what the expression does not. */
function resultTypeAt(result: Node, known: Type): Type {
  const fn = known.kind === 'unknown' ? enclosingFunction(result) : undefined;
  return awaitedType((fn && statedResultOf(fn)) ?? known);
}

function valueLosses(node: Node, standing: string, outer: Walk): LossyValue[] {
  const inner = unwrap(node);
  if (inner.type === 'ConditionalExpression')
    return [inner.consequent, inner.alternate].flatMap((branch) =>
      valueLosses(branch, standing, node === outer.awaited ? { ...outer, awaited: branch } : outer),
    );
  if (inner.type === 'ArrayExpression')
    return inner.elements.flatMap((item) =>
      !item
        ? []
        : item.type === 'SpreadElement'
          ? spreadLosses(item, outer)
          : valueLosses(item, `${standing}[]`, outer),
    );
  const path = nameOf(node, standing);
  const changes = changesTo(inner);
  const changed = changes.map(({ keys }) => [path, ...keys].join('.'));
  const isChanged = (at: string): boolean =>
    outer.isChanged(at) ||
    changed.some((prefix) => at === prefix || /^[.[]/.test(at.startsWith(prefix) ? at.slice(prefix.length) : ''));
  const walk = { ...outer, isChanged };
  const source = valueOf(inner);
  // A store's state may come to hold whatever its type allows.
  const isDeclared = !!outer.channel.isState && typeOf(node).kind === 'object' && typeOf(node) !== typeOf(source);
  const isLocalLiteral = source.type === 'ObjectExpression' && scopeOf(source) === scopeOf(inner) && !isDeclared;
  if (isLocalLiteral && walk.seen.has(source)) return [];
  walk.seen.add(source);
  const known = isLocalLiteral ? typeOf(source) : knownTypeOf(node, walk.channel);
  const type = known && node === outer.awaited ? resultTypeAt(node, known) : known;
  if (!type || changed.includes(`${path}.toJSON`)) return [];
  const own =
    isLocalLiteral && walk.channel.format !== 'text'
      ? literalLosses(source, path, walk)
      : [{ node, losses: lossesIn({ path, type, optional: false }, walk.channel).filter((it) => !isChanged(it.path)) }];
  // Only the last assignment to a key counts, and only where the object's properties are written as they are.
  const isWritten = treatmentOf(withoutNullish(type), walk.channel).copiesProperties && !changed.includes(path);
  const last = isWritten ? new Map(changes.map((change, at) => [changed[at]!, change])) : [];
  return [
    ...own,
    ...[...last].flatMap(([at, { keys, assigned }]) =>
      assigned &&
      keys.length === 1 &&
      !keys[0]!.startsWith('#') &&
      walk.channel.keys?.has(keys[0]!) !== false &&
      !walk.seen.has(assigned)
        ? (walk.seen.add(assigned), valueLosses(assigned, at, outer))
        : [],
    ),
  ];
}

function spreadLosses(spread: NodeOf<'SpreadElement'>, { channel }: Walk): LossyValue[] {
  const type = spreadTypeOf(spread.argument, undefined, channel) ?? iteratedType(typeOf(spread.argument));
  return [
    {
      node: spread,
      losses: lossesIn({ path: `${nameOf(spread.argument, 'value')}[]`, type, optional: false }, channel),
    },
  ];
}

/** What does not survive in the value of an expression, by the part of the expression that brings it in. */
export function lossyValuesIn(node: Node, channel: Channel, isResult = false): LossyValue[] {
  const byNode = new Map<Node, Loss[]>();
  for (const { node: part, losses } of valueLosses(node, 'value', {
    channel,
    isChanged: () => false,
    seen: new Set(),
    awaited: isResult ? node : undefined,
  }))
    for (const loss of losses) addTo(byNode, part, loss);
  return [...byNode].map(([part, losses]) => ({ node: part, losses }));
}
