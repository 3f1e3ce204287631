import { memberAround, memberOfThis, type Bean } from '../../analysis/classes/bean.js';
import { findMembers, lineageOf } from '../../analysis/classes/inheritance.js';
import { usesOf } from '../../analysis/classes/member-uses.js';
import { isSealedOff, visibilityOf, type Member } from '../../analysis/classes/members.js';
import { calleeOf } from '../../analysis/flow/calls.js';
import { guardsOf, type Guard } from '../../analysis/flow/guards.js';
import { placeOf } from '../../analysis/flow/places.js';
import { sourcesOf } from '../../analysis/flow/sources.js';
import { reaches } from '../../analysis/flow/summary.js';
import { addTo, lazy } from '../../analysis/lazy.js';
import { ownKey } from '../../analysis/syntax/access-path.js';
import {
  contains,
  enclosingFunction,
  lastName,
  outermost,
  propertyValue,
  unwrap,
  type Node,
} from '../../analysis/syntax/ast.js';
import { bindingOf, readsOf, valueOf } from '../../analysis/syntax/bindings.js';
import { documentedNode } from '../../analysis/syntax/jsdoc.js';
import { nodesIn, resultsOf } from '../../analysis/syntax/node-index.js';
import { textOf } from '../../analysis/syntax/source-file.js';
import { resultTypeOf } from '../../analysis/types/declared.js';
import { typeOf } from '../../analysis/types/expressions.js';
import { isReadonly } from '../../model/collections.js';
import { halfOf, halvesOf } from '../../model/halves.js';
import { ANY_KEY, ARRAY_MUTATORS, fieldPathOf, mutationsIn, type Mutation } from '../../model/mutations.js';
import { stemOf } from '../../model/names.js';
import { ownerOfBean } from '../../model/owners/owners.js';
import { permanenceOf } from '../../model/owners/singletons.js';
import { subclassesOf, unitOfBean } from '../../model/owners/units.js';
import { aliasesOf, storesOf, type Alias, type Store } from './shared-aliases.js';
import { invitesChange, spoilsDefault } from './shared-evidence.js';
import { isEmpty, isModuleState, isNamedShared, rootOf } from './shared-objects.js';
import { slotsOf } from './slots.js';

/** An alias of a shared object, with what makes it a bug. */
export interface SharedDefault {
  readonly alias: Alias;
  /** The member that changes the object, or else the getter that hands it out. */
  readonly by: Member;
  readonly mutation?: OwnMutation;
  /** Whether the code shows that the sharing is a mistake. */
  readonly isEvident: boolean;
}

interface OwnMutation extends Mutation {
  readonly user: Member;
  /** The path from `this` to the object that changes. */
  readonly keys: readonly string[];
}

/** The field behind `this.items` or `this.getItems()`. */
function fieldBehind(bean: Bean, name: string): string {
  const getter = findMembers(bean, name)
    .map(halfOf)
    .find((half) => half?.role === 'read');
  return (
    (getter &&
      slotsOf(getter).find(({ holder, node }) => holder === 'this' && resultsOf(getter.member.body!).includes(node))
        ?.key) ??
    name
  );
}

/** The changes that a class makes to the objects in its fields, by field. */
const ownMutationsOf = lazy((bean: Bean): Map<string, OwnMutation[]> => {
  const byField = new Map<string, OwnMutation[]>();
  for (const mutation of mutationsIn(bean.node)) {
    const object = unwrap(mutation.object);
    const isGot = object.type === 'CallExpression' && /^get\p{Lu}/u.test(ownKey(object.callee) ?? '');
    const path = fieldPathOf(placeOf(isGot ? object.callee : object));
    const user = path?.length ? memberAround(mutation.node) : undefined;
    if (!path || user?.bean !== bean || user.static) continue;
    const self = valueOf(rootOf(isGot ? object.callee : object));
    if (self.type === 'ThisExpression' && memberOfThis(self) !== user) continue;
    for (const field of new Set([path[0]!, fieldBehind(bean, path[0]!)]))
      addTo(byField, field, { ...mutation, user, keys: [field, ...path.slice(1)] });
  }
  return byField;
});

/** The classes whose members can run on an instance that this class has set up. */
function relativesOf(bean: Bean): Bean[] {
  return [...lineageOf(bean).beans, ...subclassesOf(bean)];
}

function startsWith(keys: readonly string[], start: readonly string[]): boolean {
  return start.every((key, at) => key === keys[at] || (key === ANY_KEY && /^\d+$/.test(keys[at] ?? '')));
}

const storesByField = lazy((bean: Bean): Map<string | undefined, Store[]> => {
  const byField = new Map<string | undefined, Store[]>();
  for (const store of storesOf(bean)) addTo(byField, store.keys[0], store);
  return byField;
});

/** The stores that put an object of the instance's own where the alias is. */
function replacementsOf({ store, keys }: Alias): Store[] {
  return relativesOf(store.user.bean).flatMap((bean) =>
    (storesByField(bean).get(keys[0]) ?? []).filter(
      (other) =>
        startsWith(keys, other.keys) &&
        !aliasesOf(bean).some((alias) => alias.store === other && startsWith(keys, alias.keys)),
    ),
  );
}

/** Whether a test is of a parameter that has been read from already, and so cannot fail. */
function isForegone({ test, passesWhen }: Guard): boolean {
  const binding = passesWhen ? bindingOf(test) : undefined;
  return (
    binding?.kind === 'parameter' &&
    readsOf(binding).some((read) => {
      const access = read.parent!;
      const isFollowed = access.type === 'MemberExpression' && access.object === read && !access.optional;
      const isSure = enclosingFunction(read) === binding.declaration && guardsOf(read).length === 0;
      return isFollowed && isSure && read.range[0] < test.range[0];
    })
  );
}

/** Whether the alias is replaced before anything else can run. */
function isReplacedAtOnce({ store }: Alias, replacements: readonly Store[]): boolean {
  return replacements.some(({ user, node }) => {
    const follows =
      user === store.user
        ? node.range[0] > store.node.range[0]
        : user.kind === 'constructor' && store.user.kind === 'field' && user.bean === store.user.bean;
    const guards = guardsOf(node);
    if (follows && guards.length > 0 && guards.every(isForegone) && enclosingFunction(node) === user.body) return true;
    const block = node.parent?.parent;
    return (
      follows &&
      (block === user.body?.body || (block !== undefined && user === store.user && contains(block, store.node)))
    );
  });
}

/** Whether a member takes a copy, itself or in a method that it calls, before it makes a change. */
function copiesFirst({ user, node }: OwnMutation, replacements: readonly Store[], alias: Alias): boolean {
  const isBetween = ({ range }: Node): boolean =>
    range[1] <= node.range[0] &&
    (alias.store.user !== user || range[0] > alias.store.node.range[0] || alias.store.node.range[0] > node.range[0]);
  if (replacements.some((store) => store.user === user && isBetween(store.node))) return true;
  if (isCalledAfterReplacing(user, replacements)) return true;
  const unit = unitOfBean(user.bean);
  return nodesIn(user.node, 'CallExpression').some((call) => {
    const called = isBetween(call.callee) ? calleeOf(unit, call) : undefined;
    return !!called && replacements.some((store) => reaches(unit, called, store.node));
  });
}

/** Whether a private method runs only after a member has replaced the alias, in it or in a callback that it makes. */
function isCalledAfterReplacing(user: Member, replacements: readonly Store[]): boolean {
  const uses = isSealedOff(user) && user.kind === 'method' ? usesOf(user.bean, user.name) : [];
  const precedes = ({ node: { parent: statement } }: Store, use: Node): boolean =>
    statement?.type === 'ExpressionStatement' && statement.range[1] <= use.range[0] && contains(statement.parent, use);
  return uses.length > 0 && uses.every(({ node }) => replacements.some((store) => precedes(store, node)));
}

/** A class that asks whether it still has the shared object knows that it is shared, and copies on write. */
function testsForIt({ store, at }: Alias): boolean {
  return nodesIn(store.user.bean.node, 'BinaryExpression').some(
    ({ operator, left, right }) =>
      /^[=!]==?$/.test(operator) && [left, right].some((side) => placeOf(side).id === placeOf(at).id),
  );
}

function canChange({ keys, method, node }: OwnMutation, alias: Alias, hasReplacements: boolean): boolean {
  if (!startsWith(keys, alias.keys)) return false;
  const value = alias.nested?.value ?? alias.shared.value;
  // A buffer of no length has no room for a change.
  if (value && /^(Buffer\.alloc\w*|new \w+Array)\(0\)$/.test(textOf(value))) return false;
  const isDeeper = keys.length > alias.keys.length;
  // What an instance of a class refers to, such as a texture's source, is not its own data.
  if (isDeeper && !alias.shared.collection) return false;
  // An entry that starts as `null` or a number leads to nothing that the default owns.
  const entry = isDeeper && value?.type === 'ObjectExpression' && propertyValue(value, keys[alias.keys.length]!);
  if (entry && unwrap(entry).type === 'Literal') return false;
  // An empty placeholder has no entries to change, remove or reorder: those changes are for what replaces it.
  if (isEmpty(value)) {
    const target = node.type === 'AssignmentExpression' ? unwrap(node.left) : undefined;
    if (isDeeper || node.type === 'UnaryExpression' || /^(pop|shift|sort|reverse|fill)$/.test(method ?? ''))
      return false;
    if (target && value?.type === 'ArrayExpression' && (hasReplacements || lastName(target) === 'length')) return false;
  }
  if (method === undefined) return true;
  const { collection, name } = alias.shared;
  const isStatement = outermost(node).parent!.type === 'ExpressionStatement';
  // What is of an unknown kind may be a persistent list, whose `push` gives a new one.
  if (!collection && !isStatement) return false;
  if (ARRAY_MUTATORS.test(method)) return isDeeper || value?.type !== 'ObjectExpression';
  // A plain object with a method called `set` is a service; so is an instance that has named setters.
  if (collection === 'Date' && !isDeeper) return true;
  if (/^set./.test(method)) return false;
  if (isDeeper || alias.nested) return method !== 'copy' || isStatement;
  // A `defaultScene` is a collaborator to add things to, where a `DEFAULT_POSITION` is a value.
  return collection ? collection !== 'object' : method.startsWith('copy') || !/(^|\.)_?[dD]efault\w*$/.test(name);
}

/** A class that swaps a record for one that it looks up or builds, such as the current theme, treats it as a value. */
function swapsRecord({ user, value }: Store): boolean {
  const isGiven = user.kind === 'constructor' || halfOf(user)?.role === 'write';
  return (
    !isGiven ||
    sourcesOf(unitOfBean(user.bean), value, user.node).some((source) => nodesIn(source, 'ThisExpression').length > 0)
  );
}

function getterHandingOut(
  { store, keys, shared, at, nested }: Alias,
  replacements: readonly Store[],
): Member | undefined {
  if (nested || keys.length > 1 || !shared.collection) return undefined;
  // A module's constant that the class never replaces is a table that it shows, and no instance's own state.
  const isTable =
    at.type === 'Identifier' && !shared.namedDefault && replacements.length === 0 && !isEmpty(shared.value);
  if (isTable || (shared.collection === 'object' && !isEmpty(shared.value) && replacements.some(swapsRecord)))
    return undefined;
  if (isReadonly(typeOf(at)) || isReadonly(typeOf(outermost(at)))) return undefined;
  return relativesOf(store.user.bean)
    .flatMap(halvesOf)
    .find(({ member, role }) => {
      if (role !== 'read' || !member.body || !resultsOf(member.body).some((result) => ownKey(result) === keys[0]))
        return false;
      return visibilityOf(member) === 'public' && !isReadonly(resultTypeOf(member.body));
    })?.member;
}

/** `this.listeners = listeners`: a short way to the module's own state, which is named neither as a constant nor as a default. */
function isHandle({ at, shared, keys, nested }: Alias): boolean {
  if (nested || shared.namedDefault || at.type !== 'Identifier') return false;
  // What starts empty and is not called a default is there to be filled by all.
  if (isEmpty(shared.value)) return true;
  return /\p{Ll}/u.test(at.name) && (at.name.startsWith('_') || stemOf(at.name) === stemOf(keys.at(-1)!));
}

/** A module that exports its class, and not the object that it makes, leaves others to make more. */
function hasOneInstance(bean: Bean): boolean {
  const isExported = (node: Node): boolean => documentedNode(node).type.startsWith('Export');
  const { fact, at } = permanenceOf(ownerOfBean(bean)) ?? {};
  return !!at && (fact !== 'construction' || isExported(at) || !isExported(bean.node));
}

function judge(alias: Alias): SharedDefault | undefined {
  const { store, shared, keys } = alias;
  const { bean } = store.user;
  if (bean.file.vocabulary.teardowns.includes(store.user.name) && enclosingFunction(store.node) === store.user.body)
    return undefined;
  if (!shared.namedDefault && keys.some(isNamedShared) && !alias.nested) return undefined;
  const replacements = replacementsOf(alias);
  if (replacements.length === 0 && isHandle(alias)) return undefined;
  const mutations = relativesOf(bean)
    .flatMap((relative) => ownMutationsOf(relative).get(keys[0]!) ?? [])
    .filter(
      (candidate) =>
        canChange(candidate, alias, replacements.length > 0) && !copiesFirst(candidate, replacements, alias),
    );
  const spoiling = mutations.find((candidate) => spoilsDefault(alias, candidate));
  const mutation = spoiling ?? mutations[0];
  const by = mutation?.user ?? getterHandingOut(alias, replacements);
  if (!by || isReplacedAtOnce(alias, replacements) || isModuleState(shared, alias.at)) return undefined;
  if (hasOneInstance(bean) || (mutation && testsForIt(alias))) return undefined;
  return { alias, by, mutation, isEvident: mutation ? !!spoiling : invitesChange(alias, by) };
}

/** One for each place where a class takes a shared object as its own. */
export const sharedDefaultsOf = lazy((bean: Bean): readonly SharedDefault[] => {
  const found = new Map<Node, SharedDefault>();
  for (const alias of aliasesOf(bean)) {
    const shared = found.has(alias.at) ? undefined : judge(alias);
    if (shared) found.set(alias.at, shared);
  }
  return [...found.values()];
});
