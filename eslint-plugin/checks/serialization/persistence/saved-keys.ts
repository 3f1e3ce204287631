import { parametersOf, type Member } from '../../../analysis/classes/members.js';
import { lazy } from '../../../analysis/lazy.js';
import {
  keyName,
  lastName,
  outermost,
  parameterTarget,
  receiverOf,
  unwrap,
  type Call,
  type Node,
} from '../../../analysis/syntax/ast.js';
import { bindingOf, isGlobal, readsOf, reassignmentsOf, type Binding } from '../../../analysis/syntax/bindings.js';
import { constantOf, stringOf } from '../../../analysis/syntax/constants.js';
import { nodesIn, resultsOf } from '../../../analysis/syntax/node-index.js';
import { functionRunBy, isBaseCall } from './touches.js';

/** One place where a key of the saved data is written or read. */
export interface KeyUse {
  readonly key: string;
  /** The entry of an object literal or a pattern, or the member access. */
  readonly node: Node;
  /** What is written. */
  readonly value?: Node;
}

export interface Keys {
  readonly uses: KeyUse[];
  /** Whether the model lost sight of the data, so that there may be more keys. */
  open: boolean;
  /** Whether a base class or a caller that is out of sight has a hand in it. */
  unseenBase: boolean;
}

interface Trace extends Keys {
  readonly method: Member;
  readonly seen: Set<object>;
}

function nameOfKey(key: Node, computed: boolean): string | undefined {
  return keyName(key, computed) ?? stringOf(key);
}

function loseSight(call: Call, trace: Trace): void {
  if (isBaseCall(call)) trace.unseenBase = true;
  else trace.open = true;
}

function isGlobalCall(call: Call, object: string, ...names: string[]): boolean {
  const receiver = receiverOf(call);
  return !!receiver && names.includes(lastName(call.callee) ?? '') && isGlobal(receiver, object);
}

/** Follows the data into the function that it is an argument of. */
function followInto(call: Call, argument: Node, trace: Trace, follow: (pattern: Node, trace: Trace) => void): void {
  const fn = functionRunBy(call, trace.method);
  const parameter = fn && parametersOf(fn)[call.arguments.indexOf(argument as never)];
  if (parameter && parameter.type !== 'RestElement') follow(parameterTarget(parameter), trace);
  else loseSight(call, trace);
}

function isFirstVisit(binding: Binding, trace: Trace): boolean {
  return !trace.seen.has(binding) && !!trace.seen.add(binding);
}

function writesTo(pattern: Node, trace: Trace): void {
  const binding = bindingOf(pattern);
  if (!binding || reassignmentsOf(binding).length > 0) trace.open = true;
  if (!binding || !isFirstVisit(binding, trace)) return;
  const { declaration } = binding;
  if (declaration.type === 'VariableDeclarator' && declaration.id === binding.identifier && declaration.init)
    written(declaration.init, trace);
  else if (binding.kind !== 'parameter') trace.open = true;
  for (const read of readsOf(binding).map(outermost)) {
    const parent = read.parent!;
    if (parent.type === 'MemberExpression' && parent.object === read) {
      const user = outermost(parent).parent!;
      if (user.type !== 'AssignmentExpression' || user.left !== outermost(parent)) continue;
      const key = nameOfKey(parent.property, parent.computed);
      if (key === undefined) trace.open = true;
      else trace.uses.push({ key, node: parent, value: user.right });
    } else if (parent.type === 'CallExpression') {
      if (isGlobalCall(parent, 'Object', 'assign')) parent.arguments.forEach((argument) => written(argument, trace));
      else if (!isGlobalCall(parent, 'JSON', 'stringify')) followInto(parent, read, trace, writesTo);
    } else if (parent.type !== 'ReturnStatement' && parent.type !== 'SpreadElement') trace.open = true;
  }
}

/** Notes the keys of the object that an expression gives. */
function written(node: Node, trace: Trace): void {
  const value = unwrap(node);
  if (value.type === 'ObjectExpression') {
    for (const entry of value.properties) {
      const key = entry.type === 'Property' ? nameOfKey(entry.key, entry.computed) : undefined;
      if (entry.type === 'SpreadElement') written(entry.argument, trace);
      else if (key === undefined) trace.open = true;
      else trace.uses.push({ key, node: entry, value: entry.value });
    }
  } else if (value.type === 'ConditionalExpression') {
    for (const branch of [value.consequent, value.alternate]) written(branch, trace);
  } else if (value.type === 'LogicalExpression') {
    for (const side of value.operator === '&&' ? [value.right] : [value.left, value.right]) written(side, trace);
  } else if (value.type === 'CallExpression') {
    writtenByCall(value, trace);
  } else if (!constantOf(value)) {
    if (bindingOf(value)?.kind === 'parameter' && !trace.seen.has(bindingOf(value)!)) trace.open = true;
    writesTo(value, trace);
  }
}

function writtenByCall(call: Call, trace: Trace): void {
  if (isGlobalCall(call, 'Object', 'assign', 'freeze'))
    return call.arguments.forEach((argument) => written(argument, trace));
  if (isGlobalCall(call, 'Object', 'create') && call.arguments.every((it) => constantOf(it))) return;
  if (isGlobalCall(call, 'JSON', 'stringify') && call.arguments[0]) return written(call.arguments[0], trace);
  const fn = functionRunBy(call, trace.method);
  if (!fn) return loseSight(call, trace);
  if (trace.seen.has(fn)) return;
  trace.seen.add(fn);
  for (const result of resultsOf(fn)) written(result, trace);
}

function traced(method: Member, follow: (trace: Trace) => void): Keys {
  const trace: Trace = { method, uses: [], open: false, unseenBase: false, seen: new Set() };
  follow(trace);
  return trace;
}

/** A method's one call of `JSON.stringify` or `JSON.parse`, by which it reaches a store by itself. */
function onlyJsonCallIn({ node }: Member, name: 'stringify' | 'parse'): Call | undefined {
  const [call, other] = nodesIn(node, 'CallExpression').filter((it) => isGlobalCall(it, 'JSON', name));
  return other ? undefined : call;
}

/** The keys of the object that a save method returns or stores, or else fills in for its caller, who may add more. */
export const keysSavedBy = lazy((save: Member): Keys =>
  traced(save, (trace) => {
    const results = resultsOf(save.body!);
    const [target] = parametersOf(save.body!);
    const stored = results.length === 0 && !target ? onlyJsonCallIn(save, 'stringify') : undefined;
    for (const result of stored ? [stored] : results) written(result, trace);
    if (results.length > 0 || !target) return;
    trace.unseenBase = true;
    writesTo(parameterTarget(target), trace);
  }),
);

function readsFrom(pattern: Node, trace: Trace): void {
  if (pattern.type === 'ObjectPattern') {
    for (const node of pattern.properties) {
      const key = node.type === 'Property' ? nameOfKey(node.key, node.computed) : undefined;
      if (key === undefined) trace.open = true;
      else trace.uses.push({ key, node });
    }
    return;
  }
  const binding = bindingOf(pattern);
  if (!binding) trace.open = true;
  else if (isFirstVisit(binding, trace)) for (const read of readsOf(binding)) readAt(outermost(read), trace);
}

/** Notes what is done with an expression whose value is the saved data. */
function readAt(data: Node, trace: Trace): void {
  const parent = data.parent!;
  switch (parent.type) {
    case 'MemberExpression': {
      const key = parent.object === data ? nameOfKey(parent.property, parent.computed) : undefined;
      const user = outermost(parent).parent!;
      if (
        key === undefined ||
        (user.type === 'CallExpression' && user.callee === outermost(parent) && key !== 'hasOwnProperty')
      )
        trace.open = true;
      else if (key !== 'hasOwnProperty') trace.uses.push({ key, node: parent });
      return;
    }
    case 'VariableDeclarator':
      return readsFrom(parent.id, trace);
    case 'CallExpression':
      return isGlobalCall(parent, 'JSON', 'parse')
        ? readAt(outermost(parent), trace)
        : followInto(parent, data, trace, readsFrom);
    case 'LogicalExpression':
    case 'ConditionalExpression':
      return 'test' in parent && parent.test === data ? undefined : readAt(outermost(parent), trace);
    case 'IfStatement':
    case 'UnaryExpression':
    case 'BinaryExpression':
      return;
    default:
      trace.open = true;
  }
}

/** The keys that a restore method reads from its data. Where it has several parameters, that is the one named like data, or the first. */
export const keysRestoredBy = lazy((restore: Member): Keys =>
  traced(restore, (trace) => {
    const parameters = parametersOf(restore.body!).map(parameterTarget);
    const data =
      parameters.find(
        (node) => node.type === 'Identifier' && /json|data|serialized|saved|state|raw/i.test(node.name),
      ) ?? parameters[0];
    const loaded = data ? undefined : onlyJsonCallIn(restore, 'parse');
    if (data) readsFrom(data, trace);
    else if (loaded) readAt(outermost(loaded), trace);
  }),
);

/** The keys of a record that is saved under a key. */
export function keysSavedUnder(save: Member, { value }: KeyUse): Keys {
  return traced(save, (trace) => written(value!, trace));
}

/** The keys that are read from a record that is itself read by a key. */
export function keysRestoredUnder(restore: Member, { node }: KeyUse): Keys {
  return traced(restore, (trace) =>
    node.type === 'Property' ? readsFrom(parameterTarget(node.value), trace) : readAt(outermost(node), trace),
  );
}
