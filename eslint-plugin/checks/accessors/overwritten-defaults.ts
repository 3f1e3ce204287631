import { beansOf, memberAround } from '../../analysis/classes/bean.js';
import { memberLabel } from '../../analysis/classes/members.js';
import { sourcesOf } from '../../analysis/flow/sources.js';
import {
  enclosingFunction,
  outermost,
  unwrap,
  type Call,
  type FunctionNode,
  type Node,
} from '../../analysis/syntax/ast.js';
import { bindingOf } from '../../analysis/syntax/bindings.js';
import { callsNamed } from '../../analysis/syntax/calls.js';
import { functionName } from '../../analysis/syntax/function-name.js';
import { textOf, type SourceFile } from '../../analysis/syntax/source-file.js';
import { ARRAY_MUTATORS, mayMerge, mergeTargetOf, mutationsIn } from '../../model/mutations.js';
import { unitOfBean } from '../../model/owners/units.js';
import { fillsGap } from './shared-evidence.js';
import { sharedMentionsOf } from './shared-mentions.js';
import { isModuleState, isNamedDefault, sharedObjectAt, type SharedObject } from './shared-objects.js';

/** A default that one call changes for all later ones, with no field in between. */
export interface OverwrittenDefault {
  /** Where the shared object is named. */
  readonly at: Node;
  readonly shared: SharedObject;
  readonly change: Node;
}

/** `setDefaults()` and `configure()` are there to change the defaults. */
function isForChangingDefaults(fn: FunctionNode): boolean {
  return /^(set|update|change|extend|override|reset|restore)\w*(Default|Global)|^(defaults|config|configure|setup|install|register\w*)$/.test(
    functionName(fn) ?? '',
  );
}

function isMistakenMerge(call: Call, fn: FunctionNode, shared: SharedObject): boolean {
  const user = outermost(call).parent!;
  const member = memberAround(call);
  if (user.type === 'ExpressionStatement') return shared.namedDefault && member?.kind === 'constructor';
  if (user.type === 'AssignmentExpression' && textOf(user.left) === shared.name) return false;
  if (isForChangingDefaults(fn)) return user.type === 'AssignmentExpression' && member?.static === false;
  return shared.namedDefault || (member?.static === false && user.type !== 'ReturnStatement');
}

/** `Object.assign(DEFAULTS, options)`, where the result is meant to be a new object. */
export function mergesIntoDefaults(file: SourceFile): OverwrittenDefault[] {
  return callsNamed(file, mayMerge).flatMap((call) => {
    const target = mergeTargetOf(call);
    const at = target && unwrap(target);
    const shared = at && sharedObjectAt(at);
    if (!at || !shared || (shared.value && shared.collection !== 'object') || isModuleState(shared, at)) return [];
    const fn = enclosingFunction(call);
    const isMistaken = fn ? isMistakenMerge(call, fn, shared) : memberAround(call)?.static === false;
    return isMistaken ? { at, shared, change: call } : [];
  });
}

/** `defaults` anywhere in a value, or a constant such as `BASE_HEADERS`. A `startPoint` may well be state. */
function isNamedAsStart(value: Node): boolean {
  const text = textOf(value);
  return /default/i.test(text) || (/^[A-Z][A-Z\d_]*$/.test(text) && isNamedDefault(text));
}

/** `const options = DEFAULTS`, or a parameter with that default, which an instance's method then changes. */
export function changedLocalAliases(file: SourceFile): (OverwrittenDefault & { local: string; member: string })[] {
  const found = new Map<Node, OverwrittenDefault & { local: string; member: string }>();
  for (const bean of beansOf(file)) {
    const locals = new Set<string | undefined>();
    for (const { user, target, value } of sharedMentionsOf(bean))
      if (!user.static && target?.type === 'Identifier' && isNamedAsStart(value)) locals.add(target.name);
    for (const { node, object, method } of locals.size > 0 ? mutationsIn(bean.node) : []) {
      const local = unwrap(object);
      if (local.type !== 'Identifier' || !locals.has(local.name) || (method && !ARRAY_MUTATORS.test(method))) continue;
      if (fillsGap(node)) continue;
      const [member, fn] = [memberAround(node), enclosingFunction(node)];
      if (!member || !fn || member.static || isForChangingDefaults(fn) || bindingOf(local)?.moduleLevel) continue;
      // A local that calls itself the defaults is knowingly changed as such.
      for (const at of /default/i.test(local.name) ? [] : sourcesOf(unitOfBean(member.bean), local, member.node)) {
        const shared = sharedObjectAt(at);
        if (shared?.namedDefault && shared.collection && !found.has(at))
          found.set(at, { at, shared, change: node, local: local.name, member: memberLabel(member) });
      }
    }
  }
  return [...found.values()];
}
