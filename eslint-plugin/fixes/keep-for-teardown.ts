// Gives a name to a value that a teardown needs: a field in a class or an object, a variable in an effect.
import { memberOfThis } from '../analysis/classes/bean.js';
import {
  contains,
  enclosingFunction,
  isFunction,
  outermost,
  thisScopeOf,
  unwrap,
  type Node,
} from '../analysis/syntax/ast.js';
import { lookUp } from '../analysis/syntax/bindings.js';
import { nodesIn } from '../analysis/syntax/node-index.js';
import { fileOf, textOf } from '../analysis/syntax/source-file.js';
import type { Owner } from '../checks/listeners/subscriptions/owners.js';
import { privateField, styleOf } from './code-style.js';
import { insertAt, type Edit } from './edit.js';
import { addFields, insertBefore } from './insertions.js';
import { statementAround } from './teardown-place.js';

export interface Kept {
  readonly reference: string;
  /** Whether it may be empty when the teardown runs. */
  readonly optional: boolean;
  readonly edits: readonly Edit[];
}

/** Whether a node may run several times in one run of its function, so that one name cannot hold all its values. */
export function isRepeated(node: Node): boolean {
  for (let outer = node.parent; outer; outer = outer.parent) {
    if (/^(For|While|DoWhile)/.test(outer.type)) return true;
    if (isFunction(outer))
      return outer.parent.type === 'CallExpression' && /\b(forEach|map)$/.test(textOf(outer.parent.callee));
  }
  return false;
}

export function hasFields({ kind }: Owner): boolean {
  return kind === 'class' || kind === 'constructor' || kind === 'object';
}

/** `name`, or `name2` and so on, so that it is no word of the owner's code and hides nothing. */
export function freeName(owner: Owner, name: string, at: Node): string {
  const words = new Set(owner.scope.flatMap((part) => textOf(part).match(/[\p{ID_Continue}$]+/gu) ?? []));
  let free = name;
  for (let count = 2; words.has(free) || lookUp(free, at); count++) free = `${name}${count}`;
  return free;
}

/** The statement before which a variable is seen both by a node and by the teardown. */
export function declarationPoint(node: Node, scope: Node): Node | undefined {
  for (let block = node.parent; block; block = block.parent)
    if ((block.type === 'BlockStatement' || block.type === 'Program') && contains(block, scope))
      return statementAround(node, block);
  return undefined;
}

function assignInPlace(value: Node, reference: string): Edit[] {
  const [start, end] = value.range;
  if (outermost(value).parent?.type === 'ExpressionStatement') return [insertAt(start, `${reference} = `)];
  const statement = statementAround(value);
  const guard = statement?.range[0] === start && !styleOf(fileOf(value)).semicolons ? ';' : '';
  return [insertAt(start, `${guard}(${reference} = `), insertAt(end, ')')];
}

/** Keeps a value where it is made, as in `(this.timer = setInterval(…))`. `type` is for TypeScript's declaration. */
export function keepValue(owner: Owner, value: Node, name: string, type: string, scope: Node): Kept | undefined {
  const { typescript } = styleOf(fileOf(value));
  if (isRepeated(value) || (!enclosingFunction(value) && hasFields(owner))) return undefined;
  if (!hasFields(owner) || isClosedOver(value, scope)) return keepInVariable(owner, value, name, type, scope);
  if (!seesOwnThis(owner, value)) return undefined;
  if (owner.bean) {
    const field = privateField(owner.bean, name);
    const reference = `this.${field.name}`;
    const declaration = `${field.modifier}${field.name}${typescript ? `?: ${type}` : ''};`;
    return {
      reference,
      optional: true,
      edits: [addFields(owner.bean, [declaration]), ...assignInPlace(value, reference)],
    };
  }
  const reference = `this.${freeName(owner, name, value)}`;
  return typescript ? undefined : { reference, optional: true, edits: assignInPlace(value, reference) };
}

/** Whether the undoing is a function inside the one that makes a value. Each call has its own, which a field would lose. */
function isClosedOver(value: Node, scope: Node): boolean {
  const maker = enclosingFunction(value);
  if (!maker || !contains(maker, scope) || enclosingFunction(scope) === maker) return false;
  // From another branch, or before an early return, it is a later call that undoes.
  return value.range[0] < scope.range[0] && declarationPoint(value, scope) === statementAround(value.parent!);
}

function keepInVariable(owner: Owner, value: Node, name: string, type: string, scope: Node): Kept | undefined {
  const { typescript } = styleOf(fileOf(value));
  const free = freeName(owner, name, value);
  const point = declarationPoint(value, scope);
  if (!point) return undefined;
  if (point.type === 'ExpressionStatement' && unwrap(point.expression) === value)
    return { reference: free, optional: false, edits: [insertAt(point.range[0], `const ${free} = `)] };
  const annotation = typescript ? `: ${type.includes('=>') ? `(${type})` : type} | undefined` : '';
  return {
    reference: free,
    optional: true,
    edits: [insertBefore(point, [`let ${free}${annotation};`]), ...assignInPlace(value, free)],
  };
}

function seesOwnThis(owner: Owner, node: Node): boolean {
  const scope = thisScopeOf(node);
  if (owner.bean) return memberOfThis(node)?.bean === owner.bean;
  // A hook that is given its subject, in an object that never speaks of itself, may be called with no `this`.
  if (
    isFunction(scope) &&
    scope.params.length > 0 &&
    nodesIn(owner.node, 'ThisExpression').length === 0 &&
    owner.kind === 'object'
  )
    return false;
  return scope === owner.node || [...owner.methods.values()].some((fn) => fn === scope);
}
