import { memberAround } from '../classes/bean.js';
import { lineageOf } from '../classes/inheritance.js';
import { parametersOf, visibilityOf, type Member } from '../classes/members.js';
import { addTo, lazy } from '../lazy.js';
import {
  enclosingFunction,
  isFunction,
  keyName,
  lastName,
  outermost,
  parameterTarget,
  receiverOf,
  unwrap,
  type Call,
  type FunctionNode,
  type Node,
  type NodeOf,
} from '../syntax/ast.js';
import { bindingOf, readsOf } from '../syntax/bindings.js';
import { nodesIn } from '../syntax/node-index.js';
import type { Binding } from '../syntax/scopes/binding.js';
import { fileOf } from '../syntax/source-file.js';
import { argumentsOf, calleeOf, directCallsOf, immediateCallerOf, inheritedAt, runsOf } from './calls.js';
import { isNamed, isSelf, nameOfPlace, placeOf, placeOfBinding, rootBindingOf, THIS } from './places.js';
import { accessesNamed, isInUnit, outsideAccessesIn, perUnit, type Unit } from './unit.js';
import { valuesAt } from './values.js';

/** What is finally done with a value, or with a collection or an object that holds it. */
export type Use = { readonly at: Node; readonly inCollection: boolean } & (
  | { readonly kind: 'call' | 'argument'; readonly call: Call }
  | { readonly kind: 'member'; readonly name: string | undefined; readonly call: Call | undefined }
  | { readonly kind: 'return'; readonly fn: FunctionNode }
  /** A loop goes through the collection. */
  | { readonly kind: 'loop' }
  /** It is bound to an event or a property in JSX or in a template. */
  | { readonly kind: 'markup' }
  /** It goes where it cannot be followed. */
  | { readonly kind: 'escape' }
);

/** A variable or a field that keeps a value. */
export interface Holder {
  /** A name, a member access or a field's declaration. */
  readonly node: Node;
  readonly isCollection: boolean;
}

/** Where a value goes. With no holder and no use, it is dropped. */
export interface Escape {
  readonly holders: readonly Holder[];
  readonly uses: readonly Use[];
}

/** The keys under which the value lies in what is being followed. `undefined` is an element of a collection. */
type Path = readonly (string | undefined)[];

/** Methods of the language's collections and of `DisposableStack` that put their argument in. */
const PUTS_IN = new Set(['push', 'unshift', 'add', 'set', 'use', 'defer', 'adopt']);
const ONLY_ASKS = new Set(['length', 'size', 'has', 'includes', 'indexOf', 'delete']);
const DEEPEST_NESTING = 3;
/** In a bundle, a value that gets into a common helper seems to go everywhere. */
const MOST_HOLDERS = 24;

export function callOf(callee: Node): Call | undefined {
  const outer = outermost(callee);
  return outer.parent?.type === 'CallExpression' && outer.parent.callee === outer ? outer.parent : undefined;
}

function isWritten(node: Node): boolean {
  const user = outermost(node).parent!;
  return user.type === 'AssignmentExpression' && user.left === outermost(node);
}

class Tracker implements Escape {
  readonly holders: Holder[] = [];
  readonly uses: Use[] = [];
  readonly #seen = new Set<string>();

  /** A bound copy runs the function, but is another value. */
  constructor(
    readonly unit: Unit,
    readonly followsCopies = false,
  ) {}

  #escapes(at: Node): void {
    this.uses.push({ kind: 'escape', at, inCollection: false });
  }

  follow(value: Node, path: Path): void {
    const node = outermost(value);
    const user = node.parent!;
    const use = { at: value, inCollection: path.length > 0 };
    if (path.length > DEEPEST_NESTING) return this.#escapes(value);
    switch (user.type) {
      case 'ExpressionStatement':
      case 'UnaryExpression':
      case 'BinaryExpression':
      case 'IfStatement':
      case 'WhileStatement':
        return;
      case 'ConditionalExpression':
        return user.test === node ? undefined : this.follow(user, path);
      case 'LogicalExpression':
        return user.operator === '&&' && user.left === node ? undefined : this.follow(user, path);
      case 'SequenceExpression':
        return user.expressions.at(-1) === node ? this.follow(user, path) : undefined;
      case 'AwaitExpression':
        return this.follow(user, path);
      case 'SpreadElement':
        return this.follow(user, path.slice(1));
      case 'ArrayExpression':
        return this.follow(user, [undefined, ...path]);
      case 'Property':
        return user.parent.type === 'ObjectExpression'
          ? this.follow(user.parent, [keyName(user.key, user.computed), ...path])
          : this.#escapes(value);
      case 'VariableDeclarator':
        return user.parent.kind.endsWith('using') ? this.#escapes(value) : this.hold(user.id, path);
      case 'AssignmentExpression':
        if (user.left === node) return;
        this.hold(user.left, path);
        return this.follow(user, path);
      case 'PropertyDefinition':
        return user.static ? this.#escapes(value) : this.hold(user, path);
      case 'MemberExpression':
        return user.object === node ? this.#member(user, lastName(user), path) : undefined;
      case 'CallExpression':
        return user.callee === node
          ? void this.uses.push({ ...use, kind: 'call', call: user })
          : this.#pass(user, node, path);
      case 'ReturnStatement':
      case 'ArrowFunctionExpression':
        return this.#return(isFunction(user) ? user : enclosingFunction(user), value, path);
      case 'ForOfStatement':
      case 'ForInStatement':
        return void this.uses.push({ ...use, kind: 'loop' });
      case 'JSXExpressionContainer':
      case 'TemplateLiteral':
        return void this.uses.push({ ...use, kind: 'markup' });
      default:
        return this.#escapes(value);
    }
  }

  /** `at` is the member access, or the name that a pattern gives to the member. */
  #member(at: Node, name: string | undefined, path: Path): void {
    const call = callOf(at);
    const use = { at, inCollection: path.length > 0 };
    if (path.length === 0 && call && name === 'bind') return this.followsCopies ? this.follow(call, path) : undefined;
    if (path.length === 0 && call && (name === 'call' || name === 'apply'))
      return void this.uses.push({ ...use, kind: 'call', call });
    if (path.length > 0 && (name === undefined || name === path[0])) return this.follow(at, path.slice(1));
    if (path.length > 0 && (path[0] !== undefined || PUTS_IN.has(name!) || ONLY_ASKS.has(name!))) return;
    if (!isWritten(at)) this.uses.push({ ...use, kind: 'member', name, call });
  }

  #pass(call: Call, argument: Node, path: Path): void {
    const [receiver, fn] = [receiverOf(call), calleeOf(this.unit, call)];
    const parameter = fn && parametersOf(fn)[argumentsOf(call).indexOf(argument)];
    if (parameter && parameter.type !== 'RestElement') return this.hold(parameterTarget(parameter), path, false);
    if (receiver && !isSelf(receiver) && PUTS_IN.has(lastName(call.callee) ?? '') && this.#isOwn(receiver)) {
      this.hold(receiver, [undefined, ...path]);
      // `stack.use(value)` gives the value back.
      return lastName(call.callee) === 'use' ? this.follow(call, path) : undefined;
    }
    this.uses.push({ kind: 'argument', at: argument, call, inCollection: path.length > 0 });
  }

  /** Whether the unit makes a collection itself, and gives it nothing through which others could reach it. */
  #isOwn(collection: Node): boolean {
    const values = valuesAt(this.unit, placeOf(collection));
    const isMade = (value: Node): boolean =>
      value.type === 'ArrayExpression' || (value.type === 'NewExpression' && value.arguments.length === 0);
    return values.length > 0 && values.every(isMade);
  }

  #return(fn: FunctionNode | undefined, at: Node, path: Path): void {
    if (!fn) return this.#escapes(at);
    const caller = immediateCallerOf(this.unit, fn);
    const name = caller && lastName(caller.callee);
    if (caller)
      return name === 'forEach' ? undefined : this.follow(caller, name === 'map' ? [undefined, ...path] : path);
    if (!this.#isNew(`${fn.range[0]} ${path.join()}`)) return;
    if (this.#seen.size > MOST_HOLDERS) return this.#escapes(at);
    const calls = directCallsOf(this.unit, fn);
    for (const call of calls) this.follow(call, path);
    const isLocal = !memberAround(fn) || memberAround(fn)!.body !== fn || visibilityOf(memberAround(fn)!) === 'private';
    const isFollowed = isLocal && calls.length > 0 && calls.length === runsOf(this.unit, fn).length;
    if (!isFollowed) this.uses.push({ kind: 'return', at, fn, inCollection: path.length > 0 });
  }

  #isNew(key: string): boolean {
    return !this.#seen.has(key) && !!this.#seen.add(key);
  }

  hold(written: Node, path: Path, isHolder = true): void {
    const target = unwrap(written);
    if (target.type === 'ObjectPattern') return this.#destructure(target, path);
    const binding = bindingOf(target);
    const place = binding ? placeOfBinding(binding) : placeOf(target);
    if (!this.#isNew(`${place.id} ${path.join()}`)) return;
    if (this.#seen.size > MOST_HOLDERS) return this.#escapes(target);
    const isKept = binding ?? place.parent === THIS;
    if (isHolder && (isKept || target.type === 'MemberExpression'))
      this.holders.push({ node: target, isCollection: path.length > 0 || nameOfPlace(place) === undefined });
    if (binding) {
      this.followName(binding, path);
      // What is put in a collection through another name for a field is in that field.
      const aliased = placeOf(target);
      const field = path.length > 0 && aliased.parent === THIS ? nameOfPlace(aliased) : undefined;
      return field !== undefined && this.#isNew(`${aliased.id} ${path.join()}`)
        ? this.followField(field, path)
        : undefined;
    }
    const name = nameOfPlace(place);
    if (place.parent === THIS && name !== undefined) return this.followField(name, path);
    const root = rootBindingOf(place);
    const isLocal = place.root === 'this' ? place.parent !== THIS : root?.kind === 'variable';
    if (target.type !== 'MemberExpression' || !isLocal) return this.#escapes(target);
    this.hold(target.object, [name, ...path], false);
  }

  #destructure(pattern: NodeOf<'ObjectPattern'>, path: Path): void {
    for (const entry of pattern.properties) {
      const name = entry.type === 'Property' ? keyName(entry.key, entry.computed) : undefined;
      if (entry.type !== 'Property') this.#escapes(entry);
      else if (path.length === 0)
        this.uses.push({ kind: 'member', at: entry, name, call: undefined, inCollection: false });
      else if (name === path[0]) this.hold(parameterTarget(entry.value), path.slice(1), false);
    }
  }

  followName(binding: Binding, path: Path): void {
    const statement = binding.kind === 'function' ? binding.declaration.parent : binding.declaration.parent?.parent;
    if (binding.kind !== 'parameter' && statement?.type.startsWith('Export')) this.#escapes(binding.identifier);
    for (const read of readsOf(binding)) this.follow(read, path);
  }

  followField(name: string, path: Path): void {
    const outside = outsideAccessesIn(fileOf(this.unit.parts[0]!)).get(name) ?? [];
    for (const access of new Set([...accessesNamed(this.unit, name), ...outside])) {
      if (access.type === 'Property') this.hold(parameterTarget(access.value), path, false);
      else if (access.object.type !== 'Super' && mayBeSelf(this.unit, access.object)) this.follow(access, path);
    }
  }
}

/** A field holds another object, and a global or an import is no instance. */
function mayBeSelf(unit: Unit, object: Node): boolean {
  const place = placeOf(object);
  if (place === THIS) return true;
  if (place.root === 'this') return !isNamed(place) && isInUnit(unit, object);
  return place.root !== 'global' && rootBindingOf(place)?.kind !== 'import';
}

const NOWHERE: Escape = { holders: [], uses: [] };

/** Where the value of an expression goes within a unit, in whatever order its code runs. */
export const escapeOf = perUnit((unit, value: Node): Escape => {
  const tracker = new Tracker(unit);
  tracker.follow(value, []);
  return tracker;
}, NOWHERE);

/** Where the content of a variable or a field goes. `inCollection` follows its elements. */
export function escapeFrom(unit: Unit, holder: Node, inCollection = false): Escape {
  const tracker = new Tracker(unit);
  tracker.hold(holder, inCollection ? [undefined] : []);
  return tracker;
}

const escapeOfMethod = perUnit((unit, name: string): Escape => {
  const tracker = new Tracker(unit, true);
  tracker.followField(name, []);
  return tracker;
}, NOWHERE);

/** Where a function goes: by its name, as a method, or as the value of its expression. Overrides share one answer. */
export const escapeOfFunction = perUnit((unit, fn: FunctionNode): Escape => {
  const member = memberAround(fn);
  const name = member?.body === fn && !member.static ? member.name : methodNamesIn(unit).get(fn);
  const winner = name === undefined ? undefined : unit.methods.get(name);
  // An overridden method runs only through `super`, while a subclass's may stand in for the unit's own.
  const overrider = winner && winner !== fn ? memberAround(winner) : undefined;
  const isHidden = member && overrider && !inherits(member, overrider);
  const self = fn.id && bindingOf(fn.id);
  const viaSuper = superAccessesIn(unit).get(fn) ?? [];
  if (name !== undefined && !isHidden && !self && viaSuper.length === 0) return escapeOfMethod(unit, name);
  const tracker = new Tracker(unit, true);
  if (self) tracker.followName(self, []);
  if (name !== undefined && !isHidden) tracker.followField(name, []);
  if (name === undefined && fn.type !== 'FunctionDeclaration' && fn.parent.type !== 'MethodDefinition')
    tracker.follow(fn, []);
  for (const access of viaSuper) tracker.follow(access, []);
  return tracker;
}, NOWHERE);

const methodNamesIn = lazy(({ methods }: Unit) => new Map([...methods].map(([name, fn]) => [fn, name])));

function inherits(member: Member, other: Member): boolean {
  return lineageOf(member.bean).beans.includes(other.bean);
}

const superAccessesIn = lazy((unit: Unit): ReadonlyMap<FunctionNode | undefined, Node[]> => {
  const accesses = new Map<FunctionNode | undefined, Node[]>();
  for (const node of unit.parts.flatMap((part) => nodesIn(part, 'Super'))) {
    const access = node.parent.type === 'MemberExpression' ? node.parent : node;
    addTo(accesses, inheritedAt(access), access);
  }
  return accesses;
});
