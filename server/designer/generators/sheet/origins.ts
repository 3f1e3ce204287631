// Where a value comes from when a class is constructed with no more arguments than it needs.
import {
  keyName,
  lastName,
  parameterTarget,
  receiverOf,
  unwrap,
  type Node,
} from '../../../../eslint-plugin/analysis/syntax/ast.js';
import { bindingOf, isGlobal, type Binding } from '../../../../eslint-plugin/analysis/syntax/bindings.js';
import { constantOf, stringOf } from '../../../../eslint-plugin/analysis/syntax/constants.js';
import { definitionOf, isFreeze } from '../../../../eslint-plugin/analysis/syntax/declarations.js';
import { mergeTargetOf } from '../../../../eslint-plugin/model/mutations.js';

/** One run of a constructor or of a method that it calls. */
export interface Frame {
  /** By parameter; none for an argument that is left out. */
  readonly args: ReadonlyMap<Node, Origin | undefined>;
  readonly locals: Map<Binding, Origin>;
  /** What the instance holds so far, by name. */
  readonly state: Map<string, Origin>;
}

export interface Origin {
  /** The expression that spells the value. */
  readonly node: Node;
  readonly frame: Frame;
  /** `absent`: an argument, or an entry of one, that is not given. `unsure`: code that may or may not run sets it. */
  readonly kind: 'value' | 'absent' | 'unsure';
  /** Whether the caller can give another value in its place. */
  readonly isFallback?: boolean;
  /** The `||` expressions that it is the last resort of. */
  readonly ors?: readonly Node[];
  /** The access by which it was read from an object of constants, and the one by which it was read from another field. */
  readonly entryAt?: Node;
  readonly borrowedAt?: Node;
}

const DEEPEST = 24;

const isLeftOut = (origin: Origin): boolean =>
  origin.kind === 'absent' || (origin.kind === 'value' && isGlobal(origin.node, 'undefined'));

/** The objects whose entries an expression brings together, the strongest last. */
function layersOf(node: Node): readonly Node[] | undefined {
  if (node.type === 'ObjectExpression') return node.properties;
  if (node.type !== 'CallExpression') return undefined;
  const isCopy = isFreeze(node) || isGlobal(node.callee, 'structuredClone');
  if (isCopy) return node.arguments.slice(0, 1);
  if (!mergeTargetOf(node)) return undefined;
  const sources = node.arguments.filter(({ type }) => type !== 'Literal');
  // lodash's `defaults` keeps the first value that it meets.
  return /^defaults/.test(lastName(node.callee)!) ? sources.toReversed() : sources;
}

/** The object behind a constant's name, which `originOf` leaves as it is written. */
function objectAt({ node }: Origin): Node {
  return definitionOf(node);
}

/** The value that an object has under a key. Nothing where the object cannot be read. */
export function entryOf(object: Origin, key: string, at: Node, depth = 0): Origin | undefined {
  if (object.kind === 'absent') return { ...object, node: at };
  const layers = object.kind === 'value' && depth < DEEPEST ? layersOf(objectAt(object)) : undefined;
  if (!layers) return undefined;
  let { isFallback } = object;
  for (const layer of layers.toReversed()) {
    const name = layer.type === 'Property' ? (keyName(layer.key, layer.computed) ?? stringOf(layer.key)) : key;
    if (name === undefined) return undefined;
    if (name !== key) continue;
    const source = layer.type === 'Property' ? layer.value : layer.type === 'SpreadElement' ? layer.argument : layer;
    const inner = originOf(source, object.frame, depth + 1);
    if (layer.type === 'Property') return { ...inner, isFallback: isFallback ?? inner.isFallback };
    const entry = entryOf(inner, key, at, depth + 1);
    if (entry?.kind !== 'absent') return entry && { ...entry, isFallback: isFallback ?? entry.isFallback };
    isFallback ??= entry.isFallback;
  }
  return { node: at, frame: object.frame, kind: 'absent', isFallback };
}

/** The keys of an object. Nothing where it cannot be read. */
export function keysOf(object: Origin, depth = 0): string[] | undefined {
  if (object.kind === 'absent') return [];
  const layers = object.kind === 'value' && depth < DEEPEST ? layersOf(objectAt(object)) : undefined;
  const keys = layers?.flatMap((layer) => {
    if (layer.type === 'Property') return keyName(layer.key, layer.computed) ?? stringOf(layer.key);
    const source = layer.type === 'SpreadElement' ? layer.argument : layer;
    return keysOf(originOf(source, object.frame, depth + 1), depth + 1);
  });
  return keys?.every((key) => key !== undefined) ? keys : undefined;
}

/** What a parameter, a pattern or a name in one receives. */
function received(target: Node, frame: Frame, depth: number): Origin | undefined {
  if (frame.args.has(target))
    return frame.args.get(target) ?? { node: parameterTarget(target), frame, kind: 'absent', isFallback: true };
  const holder = target.parent!;
  switch (holder.type) {
    case 'TSParameterProperty':
      return received(holder, frame, depth);
    case 'AssignmentPattern': {
      const given = received(holder, frame, depth);
      return given && isLeftOut(given) ? { ...originOf(holder.right, frame, depth + 1), isFallback: true } : given;
    }
    case 'Property':
    case 'RestElement': {
      const object = holder.parent.type === 'ObjectPattern' ? received(holder.parent, frame, depth) : undefined;
      if (holder.type === 'RestElement')
        return object ?? (frame.args.has(holder) ? received(holder, frame, depth) : undefined);
      const key = keyName(holder.key, holder.computed);
      return object && key !== undefined ? entryOf(object, key, target, depth + 1) : undefined;
    }
    case 'VariableDeclarator':
      return holder.init ? originOf(holder.init, frame, depth + 1) : undefined;
    default:
      return undefined;
  }
}

function ofName(name: Node, frame: Frame, depth: number): Origin | undefined {
  const binding = bindingOf(name);
  if (!binding || binding.moduleLevel) return undefined;
  return frame.locals.get(binding) ?? received(binding.identifier, frame, depth);
}

export function originOf(expression: Node, frame: Frame, depth = 0): Origin {
  const node = unwrap(expression);
  const itself: Origin = { node: expression, frame, kind: 'value' };
  if (depth > DEEPEST) return itself;
  const follow = (inner: Node): Origin => originOf(inner, frame, depth + 1);
  switch (node.type) {
    case 'Identifier':
      return ofName(node, frame, depth) ?? itself;
    case 'MemberExpression': {
      const key = keyName(node.property, node.computed);
      if (key === undefined) return itself;
      if (unwrap(node.object).type !== 'ThisExpression') {
        const object = follow(node.object);
        const entry = entryOf(object, key, expression, depth + 1);
        const isConstant = object.node === node.object && !layersOf(unwrap(node.object));
        return entry && isConstant
          ? entry.kind === 'value'
            ? { ...entry, entryAt: expression }
            : itself
          : (entry ?? itself);
      }
      const held = frame.state.get(key);
      return held ? { ...held, borrowedAt: expression } : itself;
    }
    case 'AssignmentExpression':
      return node.operator === '=' ? follow(node.right) : itself;
    case 'LogicalExpression': {
      const left = follow(node.left);
      const truth = truthOf(node.left, frame, depth + 1);
      if (node.operator === '&&') return truth === undefined ? itself : truth ? follow(node.right) : left;
      const isKept = node.operator === '??' ? (constantOf(left.node)?.value ?? truth) !== undefined : truth;
      if (!isLeftOut(left)) return isKept ? left : itself;
      const right = follow(node.right);
      return {
        ...right,
        isFallback: true,
        ors: [...(left.ors ?? []), ...(node.operator === '||' ? [node] : []), ...(right.ors ?? [])],
      };
    }
    case 'ConditionalExpression': {
      const truth = truthOf(node.test, frame, depth + 1);
      return truth === undefined || constantOf(node.test)
        ? itself
        : { ...follow(truth ? node.consequent : node.alternate), isFallback: true };
    }
    default:
      return itself;
  }
}

/** A known value, boxed. An object is known only as one. */
function valueOf(expression: Node, frame: Frame, depth: number): { readonly value: unknown } | undefined {
  const node = unwrap(expression);
  if (node.type === 'UnaryExpression' && node.operator === 'typeof') {
    const operand = valueOf(node.argument, frame, depth + 1);
    return operand && { value: typeof operand.value };
  }
  const origin = originOf(node, frame, depth + 1);
  if (origin.kind !== 'value') return origin.kind === 'absent' ? { value: undefined } : undefined;
  return /^(Object|Array|New)Expression$/.test(objectAt(origin).type) ? { value: {} } : constantOf(origin.node);
}

function hasKey(object: Node, key: Node | undefined, frame: Frame, depth: number): boolean | undefined {
  const name = key && stringOf(key);
  const entry = name === undefined ? undefined : entryOf(originOf(object, frame, depth + 1), name, object, depth + 1);
  return entry && entry.kind !== 'absent';
}

/** Whether a test passes. Nothing where that is not known. */
export function truthOf(expression: Node, frame: Frame, depth = 0): boolean | undefined {
  const node = unwrap(expression);
  if (depth > DEEPEST) return undefined;
  if (node.type === 'UnaryExpression' && node.operator === '!') {
    const operand = truthOf(node.argument, frame, depth + 1);
    return operand === undefined ? undefined : !operand;
  }
  if (node.type === 'LogicalExpression' && node.operator !== '??') {
    const decisive = node.operator === '||';
    const left = truthOf(node.left, frame, depth + 1);
    const right = left === decisive ? decisive : truthOf(node.right, frame, depth + 1);
    return right === decisive || left !== undefined ? right : undefined;
  }
  if (node.type === 'CallExpression') {
    const [receiver, [first, second]] = [receiverOf(node), node.arguments];
    if (receiver && lastName(node.callee) === 'hasOwnProperty') return hasKey(receiver, first, frame, depth);
    if (first && lastName(node.callee) === 'hasOwn') return hasKey(first, second, frame, depth);
    return undefined;
  }
  if (node.type !== 'BinaryExpression') {
    const known = valueOf(node, frame, depth);
    return known && Boolean(known.value);
  }
  if (node.operator === 'in') return hasKey(node.right, node.left, frame, depth);
  const [left, right] = [node.left, node.right].map((side) => valueOf(side, frame, depth));
  if (left && left.value === undefined && /^(instanceof|[<>]=?)$/.test(node.operator)) return false;
  if (!left || !right || !/^[=!]==?$/.test(node.operator)) return undefined;
  const isNil = (value: unknown): boolean => value === undefined || value === null;
  const isEqual = left.value === right.value || (node.operator.length === 2 && isNil(left.value) && isNil(right.value));
  return isEqual === node.operator.startsWith('=');
}
