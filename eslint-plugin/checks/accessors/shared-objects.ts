import { beanAt, memberOfThis, type Bean } from '../../analysis/classes/bean.js';
import { findMembers } from '../../analysis/classes/inheritance.js';
import { placeOf } from '../../analysis/flow/places.js';
import { addTo, lazy } from '../../analysis/lazy.js';
import { thisKey } from '../../analysis/syntax/access-path.js';
import {
  enclosingFunction,
  isClass,
  keyName,
  lastName,
  propertyValue,
  unwrap,
  type Node,
} from '../../analysis/syntax/ast.js';
import { bindingOf, LONGEST_ALIAS_CHAIN } from '../../analysis/syntax/bindings.js';
import { callsNamed } from '../../analysis/syntax/calls.js';
import { constantOf } from '../../analysis/syntax/constants.js';
import { definitionOf } from '../../analysis/syntax/declarations.js';
import { fileOf, textOf, type SourceFile } from '../../analysis/syntax/source-file.js';
import { collectionMadeBy, type Collection } from '../../model/collections.js';
import { mergeTargetOf, mutationsIn, type Mutation } from '../../model/mutations.js';
import { wordsOf } from '../../model/names.js';

/** A mutable object of which there is one for all instances: a constant of the module, or a static field. */
export interface SharedObject {
  /** As it is written where it is used. */
  readonly name: string;
  /** What makes it, where that is in sight. */
  readonly value: Node | undefined;
  /** None for an instance of a class, and for what is out of sight. */
  readonly collection: Collection | undefined;
  /** Whether its name calls it a value to start from. */
  readonly namedDefault: boolean;
  readonly isStatic: boolean;
}

const DEFAULT_WORDS =
  /^(defaults?|empty|initial|init|start|starting|blank|zero|none|no|fallback|base|template|origin|identity)$/;
const HOLDS_DEFAULT_WORD = new RegExp(DEFAULT_WORDS.source.slice(1, -1), 'i');
const SHARED_ADJECTIVES = /^(shared|global|all|cached|registered|temp|tmp|scratch)$/;
const SHARED_NOUNS =
  /^(shared|singleton|instances?|caches?|registry|registries|pool|queue|store|temp|tmp|scratch|manager|service|logger|bus|emitter|client|storage|scheduler|provider|factory|loader)$/;

/** The last name of a chain, or `DEFAULTS` anywhere in it. */
export function isNamedDefault(name: string): boolean {
  if (!HOLDS_DEFAULT_WORD.test(name)) return false;
  const parts = name.split('.').map(wordsOf);
  return (
    parts.at(-1)!.some((word) => DEFAULT_WORDS.test(word)) || parts.flat().some((word) => /^defaults?$/.test(word))
  );
}

/** By the noun at its end, or the adjective before it: `defaultCache` is shared, and `DEFAULT_CACHE_OPTIONS` is not. */
export function isNamedShared(name: string): boolean {
  const words = wordsOf(name.split('.').at(-1)!);
  return SHARED_NOUNS.test(words.at(-1) ?? '') || (SHARED_ADJECTIVES.test(words[0] ?? '') && !isNamedDefault(name));
}

function classAt(node: Node): Bean | undefined {
  const user = node.type === 'ThisExpression' || thisKey(node) === 'constructor' ? memberOfThis(node) : undefined;
  if (user) return user.static === (node.type === 'ThisExpression') ? user.bean : undefined;
  const definition = definitionOf(node);
  return isClass(definition) ? beanAt(definition) : undefined;
}

/** `Chart.defaults = {…}` at the top of a file, which is how a static field is written without the syntax for one. */
const attachmentsOf = lazy((file: SourceFile): Map<string | undefined, { owner: Node; value: Node }[]> => {
  const byKey = new Map<string | undefined, { owner: Node; value: Node }[]>();
  for (const statement of file.program.body) {
    const node = statement.type === 'ExpressionStatement' ? statement.expression : undefined;
    if (node?.type === 'AssignmentExpression' && node.left.type === 'MemberExpression')
      addTo(byKey, lastName(node.left), { owner: node.left.object, value: node.right });
  }
  return byKey;
});

/** As `definitionOf`, but an entry counts although some other object has a key of its name assigned. */
function firstValueOf(node: Node, depth = 0): Node {
  const value = definitionOf(node);
  const key = value.type === 'MemberExpression' ? keyName(value.property, value.computed) : undefined;
  if (value.type !== 'MemberExpression' || key === undefined || depth > LONGEST_ALIAS_CHAIN) return value;
  const bean = classAt(unwrap(value.object));
  const holder = bean ? findMembers(bean, key, true)[0]?.node : firstValueOf(value.object, depth + 1);
  const attached =
    bean &&
    !holder &&
    attachmentsOf(bean.file)
      .get(key)
      ?.find(({ owner }) => classAt(owner) === bean);
  if (attached) return firstValueOf(attached.value, depth + 1);
  const entry =
    holder?.type === 'PropertyDefinition'
      ? holder.value
      : holder?.type === 'ObjectExpression' && propertyValue(holder, key);
  return entry ? firstValueOf(entry, depth + 1) : value;
}

export function rootOf(node: Node): Node {
  let root = unwrap(node);
  while (root.type === 'MemberExpression' && thisKey(root) !== 'constructor') root = unwrap(root.object);
  return root;
}

function freezes(name: string): boolean {
  return /freeze|frozen|immutable/i.test(name);
}

function isFrozen(value: Node, at: Node): boolean {
  if (value.type === 'CallExpression') return freezes(textOf(value.callee));
  return callsNamed(fileOf(value), freezes).some(
    ({ arguments: [frozen] }) => frozen && lastName(frozen) === lastName(at),
  );
}

export function isEmpty(value: Node | undefined): boolean {
  if (value?.type === 'ArrayExpression') return value.elements.length === 0;
  if (value?.type === 'NewExpression') return /^(Map|Set)$/.test(textOf(value.callee)) && value.arguments.length === 0;
  return value?.type === 'ObjectExpression' && value.properties.length === 0;
}

/** A typed array of no length has nothing to change. */
function isInert(value: Node, collection: Collection | undefined): boolean {
  if (collection !== 'typed array' || value.type !== 'NewExpression') return false;
  return !value.arguments[0] || constantOf(value.arguments[0])?.value === 0;
}

/** The shared object that a name, or a chain of names, stands for. */
export function sharedObjectAt(node: Node): SharedObject | undefined {
  if (node.type !== 'Identifier' && (node.type !== 'MemberExpression' || node.computed)) return undefined;
  const root = rootOf(node);
  const binding = bindingOf(root);
  if (binding ? binding.kind === 'parameter' : root === node || !classAt(root)) return undefined;
  const name = thisKey(root) === 'constructor' ? `this.constructor.${lastName(node)}` : textOf(node);
  const namedDefault = isNamedDefault(name);
  // A constant of a function is shared by the instances of a class in it, as it is in a bundle.
  const isOuter =
    binding?.kind === 'variable' &&
    namedDefault &&
    enclosingFunction(binding.identifier) !== enclosingFunction(node) &&
    !memberOfThis(binding.identifier);
  if (binding && !binding.moduleLevel && binding.kind !== 'class' && !isOuter) return undefined;
  const value = firstValueOf(node);
  const collection = collectionMadeBy(value);
  const isMade = value.type === 'NewExpression' || value.type === 'CallExpression';
  const isUnseen = binding?.kind === 'import' && (value.type === 'Identifier' || value.type === 'MemberExpression');
  // Most instances that a module keeps are services, which are there to be shared.
  const isValue = namedDefault
    ? isMade || isUnseen
    : value.type === 'NewExpression' && /^[A-Z][A-Z\d_]+$/.test(lastName(node)!);
  if (!collection && !isValue) return undefined;
  if (isNamedShared(name) || isFrozen(value, node) || isInert(value, collection)) return undefined;
  return {
    name,
    value: isUnseen ? undefined : value,
    collection,
    namedDefault,
    isStatic: root !== node && !!classAt(root),
  };
}

/** The changes that a file's functions make to an object under its own name, by that name. */
const mutationsByName = lazy((file: SourceFile): Map<string | undefined, Mutation[]> => {
  const byName = new Map<string | undefined, Mutation[]>();
  for (const mutation of mutationsIn(file.program)) addTo(byName, lastName(mutation.object), mutation);
  return byName;
});

/** An object that functions change under its own name is state that the module keeps, and no default. */
export function isModuleState({ namedDefault }: SharedObject, at: Node): boolean {
  return (namedDefault ? [] : (mutationsByName(fileOf(at)).get(lastName(at)) ?? [])).some(
    ({ node, object }) =>
      placeOf(object).id === placeOf(at).id &&
      enclosingFunction(node) &&
      !(node.type === 'CallExpression' && mergeTargetOf(node)),
  );
}

/** The entries of a shared object that a shallow copy of it still shares. */
export function nestedEntriesOf({ value }: SharedObject): { key: string | undefined; value: Node }[] {
  const entries =
    value?.type === 'ArrayExpression'
      ? value.elements.slice(0, 1).flatMap((element) => (element ? { key: undefined, value: element } : []))
      : (value?.type === 'ObjectExpression' ? value.properties : []).flatMap((entry) =>
          entry.type === 'Property' && !entry.computed ? { key: keyName(entry.key, false), value: entry.value } : [],
        );
  return entries
    .map(({ key, value: entry }) => ({ key, value: unwrap(entry) }))
    .filter((entry) => collectionMadeBy(entry.value));
}
