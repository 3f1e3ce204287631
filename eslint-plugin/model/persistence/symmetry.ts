import { constructorOf, membersOf, type Bean } from '../bean.js';
import { reachedFrom } from '../call-graph.js';
import { fieldsOf, type Field } from '../fields.js';
import { findMembers } from '../inheritance.js';
import { isCallable, parameterName, parametersOf, type Member } from '../members.js';
import { accessorName, stemOf } from '../names.js';
import { thisKey } from '../syntax/access-path.js';
import { contains, isFunction, keyName, lastName, outermost, unwrap, type Node, type NodeOf } from '../syntax/ast.js';
import { bindingOf, readsOf } from '../syntax/bindings.js';
import { nodesIn } from '../syntax/node-index.js';
import { fileOf } from '../syntax/source-file.js';
import { keysRestoredBy, keysSavedBy, type Keys, type KeyUse } from './saved-keys.js';
import {
  isIncidentalName,
  isOversight,
  isTransient,
  parameterOf,
  settingsOf,
  startOf,
  stemsMentionedBy,
} from './settings-state.js';

export interface Persistence {
  readonly bean: Bean;
  /** Nothing where it is inherited from a base that is out of sight. */
  readonly save: Member | undefined;
  readonly restore: Member;
}

function methodNamed(bean: Bean, name: string, isStatic: boolean): Member | undefined {
  return findMembers(bean, name, isStatic).find((member) => isCallable(member) && member.body);
}

/** The save and restore methods that go together, where the bean declares at least one of the two. */
export function persistencesOf(bean: Bean): Persistence[] {
  const { serializers } = bean.file.vocabulary;
  if (!membersOf(bean).some(({ name }) => serializers.some(({ save, restore }) => name === save || name === restore)))
    return [];
  const found = new Map<string, Persistence>();
  for (const names of serializers) {
    const save = methodNamed(bean, names.save, false);
    const restore = methodNamed(bean, names.restore, true) ?? methodNamed(bean, names.restore, false);
    if (restore?.bean === bean && !found.has(names.save)) found.set(names.save, { bean, save, restore });
  }
  return [...found.values()];
}

export type Asymmetry =
  /** `meant` is a saved key that nothing reads, where this one is read in its place. */
  | { readonly kind: 'neverSaved'; readonly read: KeyUse; readonly field?: Field; readonly meant?: KeyUse }
  | { readonly kind: 'neverRestored'; readonly write: KeyUse; readonly field: Field }
  | { readonly kind: 'leftOut'; readonly field: Field }
  | { readonly kind: 'argumentsDropped'; readonly creation: NodeOf<'NewExpression'>; readonly keys: readonly string[] };

/** Whether a read allows for the key's absence, as that of an old or optional key does. */
function isCautious(read: Node): boolean {
  const outer = outermost(read);
  const target =
    read.type === 'Property' ? read.value : outer.parent?.type === 'VariableDeclarator' ? outer.parent.id : undefined;
  const binding = target && bindingOf(target);
  if (target?.type === 'AssignmentPattern' || (binding && readsOf(binding).some(({ parent }) => isGuarded(parent!))))
    return true;
  return isGuarded(read);
}

function isGuarded(node: Node): boolean {
  for (let outer: Node | undefined = node; outer && !isFunction(outer); outer = outer.parent) {
    if (/^(Logical|Conditional|Chain)Expression$|^(If|Switch|Try)Statement$/.test(outer.type)) return true;
  }
  return false;
}

/** The field that a read is assigned to, or handed to the setter of. */
function stemRestoredBy({ node }: KeyUse): string | undefined {
  for (let outer = node.parent; outer && !outer.type.endsWith('Statement'); outer = outer.parent) {
    if (outer.type === 'AssignmentExpression') return stemOf(lastName(outer.left) ?? '');
    const setter = outer.type === 'CallExpression' ? accessorName(lastName(outer.callee) ?? '') : undefined;
    if (setter?.prefix === 'set') return stemOf(setter.property);
  }
  return undefined;
}

/** The stem of the one member of `this` that a saved value is made from. */
function stemSavedBy({ value }: KeyUse): string | undefined {
  const names = new Set(value ? nodesIn(value, 'MemberExpression').flatMap((node) => thisKey(node) ?? []) : []);
  const [name] = names;
  return name !== undefined && names.size === 1 ? stemOf(accessorName(name)?.property ?? name) : undefined;
}

function isIn(method: Member, { node }: KeyUse): boolean {
  return fileOf(node) === method.bean.file && contains(method.bean.node, node);
}

function compare(bean: Bean, save: Member, restore: Member, saved: Keys, restored: Keys): Asymmetry[] {
  const [savedKeys, restoredKeys] = [saved, restored].map(({ uses }) => new Set(uses.map(({ key }) => key))) as [
    Set<string>,
    Set<string>,
  ];
  const fields = new Map(fieldsOf(bean).map((field) => [stemOf(field.name), field]));
  const settings = new Set(settingsOf(bean, reachedFrom(bean, [restore])));
  const [inSave, inRestore] = [stemsMentionedBy(save), stemsMentionedBy(restore)];
  const unread = saved.uses.filter((write) => !restoredKeys.has(write.key));
  const found: Asymmetry[] = [];

  const reported = new Set<string>();
  for (const read of saved.open ? [] : restored.uses) {
    if (savedKeys.has(read.key) || reported.has(read.key) || !isIn(restore, read)) continue;
    const stem = stemRestoredBy(read) ?? stemOf(read.key);
    const field = fields.get(stem);
    const meant = unread.find((write) => stemSavedBy(write) === stem || stemOf(write.key) === stemOf(read.key));
    const isLost = !!field && !inSave.has(stem) && !isTransient(field) && !isIncidentalName(field.name);
    const isSure = !restored.uses.some((other) => other.key === read.key && isCautious(other.node));
    // A base that is out of sight may write any key, but it cannot know a field that this class keeps to itself.
    const isOwnMatter =
      isLost &&
      (field.name !== read.key || saved.uses.some((write) => fields.has(stemSavedBy(write) ?? ''))) &&
      (!!field.member || settings.has(field) || !!parameterOf(field));
    if (saved.unseenBase ? isOwnMatter : isSure || meant !== undefined || (isLost && settings.has(field))) {
      reported.add(read.key);
      found.push({ kind: 'neverSaved', read, field, meant: saved.unseenBase ? undefined : meant });
    }
  }

  for (const write of restored.open || save.bean !== bean ? [] : unread) {
    const field = fields.get(stemSavedBy(write) ?? '');
    if (
      !field ||
      !isIn(save, write) ||
      inRestore.has(stemOf(field.name)) ||
      isIncidentalName(write.key) ||
      isGivenToConstructor(field, restore)
    )
      continue;
    if (found.some((other) => other.kind === 'neverSaved' && other.meant === write)) continue;
    // What the class works out for itself is often saved only for other readers.
    if (settings.has(field) || (!restored.unseenBase && isAccumulated(field)))
      found.push({ kind: 'neverRestored', write, field });
  }

  const kept = new Set(saved.uses.flatMap((write) => fields.get(stemSavedBy(write) ?? '') ?? []));
  const starts = new Set([...kept].map(startOf));
  const leftOut = [...settings].filter(
    (field) =>
      starts.has(startOf(field)) &&
      !inSave.has(stemOf(field.name)) &&
      !inRestore.has(stemOf(field.name)) &&
      !isGivenToConstructor(field, restore),
  );
  if (!saved.open && save.bean === bean && kept.size >= 2 && isOversight(bean, leftOut.length, kept.size))
    found.push(...leftOut.map((field) => ({ kind: 'leftOut' as const, field })));
  return found;
}

/** A field that starts as a constant or an empty list and that no other field gives: a score, a list of lines. */
function isAccumulated(field: Field): boolean {
  const assignments = membersOf(field.bean).flatMap(({ node }) =>
    nodesIn(node, 'AssignmentExpression').filter(({ left }) => thisKey(left) === field.name),
  );
  const isDerived = assignments.some(({ right }) =>
    nodesIn(right, 'MemberExpression').some((node) => (thisKey(node) ?? field.name) !== field.name),
  );
  const isChanged = assignments.some(({ right }) => right !== field.initialValue) || startOf(field) === 'array';
  return (
    startOf(field) !== undefined && isChanged && !isDerived && !isIncidentalName(field.name) && !isTransient(field)
  );
}

function creationsIn({ bean, node }: Member): NodeOf<'NewExpression'>[] {
  return nodesIn(node, 'NewExpression').filter(
    ({ callee }) => lastName(callee) === bean.name || unwrap(callee).type === 'ThisExpression',
  );
}

/** Whether the restore supplies a field through the constructor, or leaves that to a factory or its caller. */
function isGivenToConstructor(field: Field, restore: Member): boolean {
  const parameter = parameterOf(field);
  const constructor = constructorOf(field.bean)?.body;
  if (!parameter || !constructor) return false;
  const position = parametersOf(constructor).findIndex((node) => contains(node, parameter.identifier));
  const creations = creationsIn(restore);
  return (
    creations.length === 0 ||
    creations.some(
      ({ arguments: args }) =>
        args.some(({ type }) => type === 'SpreadElement') ||
        (args[position] && unwrap(args[position]).type !== 'ObjectExpression'),
    )
  );
}

/** `new Ring(data.inner, data.outer)` where the constructor keeps further parameters in one record with those. */
function droppedArguments({ bean, restore }: Persistence, restored: Keys): Asymmetry[] {
  const constructor = constructorOf(bean);
  const names = constructor?.body ? parametersOf(constructor.body).map(parameterName) : [];
  return creationsIn(restore).flatMap((creation): Asymmetry[] => {
    const passed = creation.arguments.map(
      (argument) => restored.uses.find(({ node }) => node === unwrap(argument))?.key,
    );
    if (passed.length < 2 || passed.some((key, at) => key === undefined || key !== names[at])) return [];
    const record = nodesIn(constructor!.node, 'ObjectExpression')
      .filter(({ parent }) => parent.type === 'AssignmentExpression' && thisKey(parent.left))
      .map(({ properties }) =>
        properties.map((entry) => (entry.type === 'Property' ? keyName(entry.key, entry.computed) : undefined)),
      )
      .find((keys) => passed.every((key) => keys.includes(key)));
    const keys = names
      .slice(passed.length)
      .filter((name): name is string => !!record?.includes(name) && !restored.uses.some(({ key }) => key === name));
    return keys.length > 0 && keys.length === names.length - passed.length
      ? [{ kind: 'argumentsDropped', creation, keys }]
      : [];
  });
}

/** Where a save and its restore disagree. */
export function asymmetriesOf(persistence: Persistence): Asymmetry[] {
  const { bean, save, restore } = persistence;
  const restored = keysRestoredBy(restore);
  const saved = save && keysSavedBy(save);
  const dropped =
    restored.open || (saved && !saved.open && !saved.unseenBase) ? [] : droppedArguments(persistence, restored);
  if (!saved || saved.uses.length === 0 || restored.uses.length === 0) return dropped;
  // `parse` and its kin have other meanings: the two must be seen to speak of the same data.
  const agree = restored.uses.some(({ key }) => saved.uses.some((write) => stemOf(write.key) === stemOf(key)));
  return agree || /json/i.test(restore.name) ? [...dropped, ...compare(bean, save, restore, saved, restored)] : dropped;
}
