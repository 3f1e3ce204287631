import {
  contains,
  enclosingFunction,
  keyName,
  lastName,
  outermost,
  receiverOf,
  type Call,
  type Node,
} from '../../analysis/syntax/ast.js';
import { bindingOf, readsOf } from '../../analysis/syntax/bindings.js';
import { ownNodesIn } from '../../analysis/syntax/node-index.js';
import { textOf } from '../../analysis/syntax/source-file.js';
import { fits } from '../../analysis/types/compare.js';
import { annotationOf, statedResultOf, statedTypeOf } from '../../analysis/types/declared.js';
import { typeOf } from '../../analysis/types/expressions.js';
import { withoutNullish, type Type } from '../../analysis/types/type.js';
import { isGlobalAmong } from '../../model/api-lookup.js';
import type { Sink } from './sinks.js';

/** What a serialized value is for, which decides how much of it has to survive. */
export type Purpose =
  /** It is saved or sent, and someone else makes sense of it. */
  | 'transport'
  /** It is shown to a person, or serves as a key or in a comparison. Nothing is restored from it. */
  | 'inspection'
  /** It is brought back at once, as plain data. */
  | 'plain copy'
  /** It is brought back at once, and used as if it were the original. */
  | 'faithful copy'
  /** The call is there to see whether it throws. */
  | 'probe';

const SHOWS =
  /^_*(log|logger|debug|trace|info|warn|warning|error|fail|fatal|verbose|assert|invariant|alert|print|dump|inspect|describe|expect|toString)(?![a-z])|(Error|Exception|Log|Warning)$/;
const IDENTIFIES =
  /(^_*|[a-z_])(Key|Hash|Signature|Fingerprint|Checksum|Digest|Id)$|^_*(key|hash|signature|fingerprint|checksum|digest|id)$|^hash[A-Z]/;
const TEXT_SLOT = /^(textContent|innerText|innerHTML)$/;

/** The name that a function goes by. */
function nameOf(fn: Node | undefined): string {
  if (fn?.type === 'FunctionDeclaration') return fn.id?.name ?? '';
  const holder = fn?.parent;
  if (holder?.type === 'VariableDeclarator') return lastName(holder.id) ?? '';
  return (holder && 'key' in holder && 'computed' in holder && keyName(holder.key, holder.computed)) || '';
}

function isInspectingName(name: string | undefined): boolean {
  return !!name && (SHOWS.test(name) || IDENTIFIES.test(name));
}

function isInspectingCall(call: Call, argument: Node): boolean | undefined {
  const name = lastName(call.callee) ?? '';
  const receiver = receiverOf(call);
  // `console.log(JSON.stringify(x))` is a log line, whatever else the program prints.
  if (isInspectingName(name) || (receiver && /^_*(console|log|logger|assert)$/.test(lastName(receiver) ?? '')))
    return true;
  if (call.arguments[0] === argument && receiver && /^(get|has|set|add|delete|includes|indexOf)$/.test(name))
    return true;
  return undefined;
}

/** Whether a text, and whatever is built from it, is only looked at or compared. */
function isOnlyInspected(text: Node, depth = 0): boolean {
  const node = outermost(text);
  const parent = node.parent!;
  const further = (next: Node): boolean => depth < 12 && isOnlyInspected(next, depth + 1);
  const isResultInspected = (): boolean => {
    const fn = enclosingFunction(node)!;
    return isInspectingName(nameOf(fn)) || (fn.parent.type === 'CallExpression' && further(fn.parent));
  };
  switch (parent.type) {
    case 'BinaryExpression':
      return parent.operator !== '+' || further(parent);
    case 'TemplateLiteral':
    case 'ConditionalExpression':
    case 'LogicalExpression':
    case 'ArrayExpression':
      return further(parent);
    case 'MemberExpression':
      if (parent.property === node || lastName(parent) === 'length') return true;
      return parent.parent.type === 'CallExpression' && further(parent.parent);
    case 'CallExpression':
      return isInspectingCall(parent, node) ?? (parent.callee.type === 'Super' || further(parent));
    case 'NewExpression':
      return isInspectingName(lastName(parent.callee)) || further(parent);
    case 'ThrowStatement':
      return true;
    case 'JSXExpressionContainer':
      return parent.parent.type !== 'JSXAttribute' || textOf(parent.parent.name) === 'key';
    case 'Property':
      return isInspectingName(keyName(parent.key, parent.computed)) || further(parent.parent);
    case 'AssignmentExpression':
    case 'VariableDeclarator': {
      const target = parent.type === 'VariableDeclarator' ? parent.id : parent.left;
      const name = lastName(target) ?? '';
      if (IDENTIFIES.test(name) || TEXT_SLOT.test(name)) return true;
      const binding = bindingOf(target);
      const reads = binding && depth < 4 ? readsOf(binding).filter((read) => read !== target) : [];
      return reads.length > 0 && reads.every((read) => isOnlyInspected(read, depth + 2));
    }
    case 'ReturnStatement':
    case 'ArrowFunctionExpression':
      return isResultInspected();
    default:
      return false;
  }
}

/** The type that the code around a value of type `any` gives to it. */
export function expectedTypeOf(value: Node, original?: Node): Type | undefined {
  const parent = value.parent!;
  const annotation = annotationOf(parent);
  if (annotation && original && textOf(annotation).replace(/^:\s*/, '') === `typeof ${textOf(original)}`)
    return typeOf(original);
  switch (parent.type) {
    case 'TSAsExpression':
    case 'TSTypeAssertion':
      return typeOf(parent);
    case 'VariableDeclarator':
    case 'PropertyDefinition':
      return statedTypeOf(parent);
    case 'AssignmentExpression':
      return typeOf(parent.left);
    case 'ReturnStatement':
    case 'ArrowFunctionExpression':
      return statedResultOf(enclosingFunction(value)!);
    default:
      return undefined;
  }
}

function isTakenAsOriginal(copy: Node, original: Node): boolean {
  const expected = expectedTypeOf(copy, original);
  if (!expected) return false;
  const wanted = expected.kind === 'global' && expected.name === 'Promise' ? expected.args[0] : expected;
  return !!wanted && fits(withoutNullish(typeOf(original)), wanted) === 'yes' && wanted.kind !== 'unknown';
}

/** Whether a method of the original's class is called on a copy, which has none. */
function isUsedAsInstance(copy: Node): boolean {
  const { parent } = outermost(copy);
  const binding = parent?.type === 'VariableDeclarator' ? bindingOf(parent.id) : undefined;
  return (binding ? readsOf(binding) : [copy]).some((use) => {
    const access = outermost(use).parent!;
    const call = access.type === 'MemberExpression' ? outermost(access).parent : undefined;
    return call?.type === 'CallExpression' && call.callee === outermost(access);
  });
}

/** Whether a `catch` around the call goes on with the same value in another way: `catch { return String(value); }`. */
function hasFallback(call: Call, value: Node): boolean {
  const binding = bindingOf(value);
  const fn = binding && enclosingFunction(call);
  return (fn ? ownNodesIn(fn, 'TryStatement') : []).some(
    ({ block, handler }) =>
      handler &&
      contains(block, call) &&
      ownNodesIn(fn!, 'ReturnStatement').some(
        (exit) => contains(handler, exit) && readsOf(binding!).some((read) => contains(exit, read)),
      ),
  );
}

/** `expect(() => …).toThrow()`, `assert.throws(() => …)`, and a bare call in a `try`. */
function isProbe(call: Call): boolean {
  const caller = enclosingFunction(call)?.parent;
  if (caller?.type === 'CallExpression' && /^(expect|throws|rejects)$/.test(lastName(caller.callee) ?? '')) return true;
  const { parent } = call;
  if (parent.type !== 'ExpressionStatement' || parent.parent.parent?.type !== 'TryStatement') return false;
  // A message that is nothing but a method asks how the platform treats one.
  const [value] = call.arguments;
  const [only, other] = value?.type === 'ObjectExpression' ? value.properties : [];
  const isTrap = only?.type === 'Property' && !other && /^(toString|valueOf)$/.test(lastName(only.key) ?? '');
  return isTrap || /^(stringify|structuredClone)$/.test(lastName(call.callee)!);
}

/** The `JSON.parse(…)` that a `JSON.stringify(…)` stands right in. */
export function parseAround(call: Node): Call | undefined {
  const { parent } = outermost(call);
  return parent?.type === 'CallExpression' && isGlobalAmong(['JSON.parse'], parent.callee) ? parent : undefined;
}

export function purposeOf({ site: call, name, value, channel }: Sink): Purpose {
  if (channel.isState) return 'faithful copy';
  if (call.type !== 'CallExpression') return 'transport';
  if (isProbe(call) || hasFallback(call, value)) return 'probe';
  if (name === 'structuredClone') {
    const isReturnedSelf = value.type === 'ThisExpression' && outermost(call).parent?.type === 'ReturnStatement';
    const type = withoutNullish(typeOf(value));
    const isInstance = type.kind === 'object' && type.bean !== undefined;
    return isInstance && (isReturnedSelf || isUsedAsInstance(call)) ? 'faithful copy' : 'transport';
  }
  if (name !== 'JSON.stringify') return 'transport';
  const parse = parseAround(call);
  if (!parse) return isOnlyInspected(call) ? 'inspection' : 'transport';
  const hasReviver = parse.arguments.length > 1;
  return !hasReviver && isTakenAsOriginal(parse, value) ? 'faithful copy' : 'plain copy';
}
