// The members of a live bean: what the source model says of them, and for the rest what reflection shows.
import { accessorName, decapitalize, pluralOf } from '../model/names.js';
import type { Vocabulary } from '../model/vocabulary.js';
import { UNKNOWN_TYPE, type Access, type ClassModel, type EventModel, type PropertyModel } from './class-model.js';
import type { Class } from './schema.js';
import { isPublicName } from './snapshot.js';

export type Method = (...args: unknown[]) => unknown;

/** An object and its prototypes, without `Object.prototype`. */
export function chainOf(object: object): object[] {
  const next = Object.getPrototypeOf(object) as object | null;
  return next ? [object, ...chainOf(next)] : [];
}

/** A class and its bases, nearest first. */
export function lineageOf(Bean: Class): Class[] {
  return chainOf(Bean.prototype as object).map(({ constructor }) => constructor as Class);
}

/** The key for a name of the model, which spells a well-known symbol as `[Symbol.dispose]`. */
export function keyOf(name: string): PropertyKey {
  const symbol = /^\[Symbol\.(\w+)\]$/.exec(name)?.[1];
  return (symbol && (Reflect.get(Symbol, symbol) as symbol | undefined)) || name;
}

export function holderOf(object: object, name: string): object | undefined {
  return chainOf(object).find((holder) => Object.hasOwn(holder, keyOf(name)));
}

export function descriptorOf(object: object, name: string): PropertyDescriptor | undefined {
  const holder = holderOf(object, name);
  return holder && Object.getOwnPropertyDescriptor(holder, keyOf(name));
}

export function methodOf(object: object, name: string): Method | undefined {
  const value: unknown = descriptorOf(object, name)?.value;
  return typeof value === 'function' ? (value as Method) : undefined;
}

/** Whether a prototype is the platform's, as that of `Map`, `EventTarget` or `HTMLElement` is. */
export function isPlatform(holder: object): boolean {
  if (!Object.hasOwn(holder, 'constructor')) return false;
  const { constructor } = holder;
  const known: unknown = Reflect.get(globalThis, constructor.name);
  if (constructor.name === 'EventEmitter') return 'captureRejectionSymbol' in constructor;
  // A DOM library may give each window its own subclass.
  return known === constructor || (typeof known === 'function' && Object.getPrototypeOf(known) === constructor);
}

/** The names of the members that the bean's own code gives it. */
export function memberNamesOf(bean: object): string[] {
  const chain = chainOf(bean);
  const platform = chain.findIndex(isPlatform);
  const own = platform === -1 ? chain : chain.slice(0, platform);
  // The fields of a platform's base cannot be told from the bean's, but an `Error` has `stack` and an array `length`.
  const names = own.flatMap((holder) => (holder === bean ? Object.keys(holder) : Object.getOwnPropertyNames(holder)));
  return [...new Set(names)].filter((name) => name !== 'constructor' && !/^\d+$/.test(name));
}

function reflectedProperties(bean: object, names: readonly string[]): PropertyModel[] {
  const properties = new Map<string, PropertyModel>();
  const method = (name: string, arity: number): Access | undefined =>
    names.includes(name) && methodOf(bean, name)?.length === arity ? { name, isMethod: true } : undefined;
  for (const name of names) {
    const descriptor = descriptorOf(bean, name)!;
    if (methodOf(bean, name) || !('value' in descriptor || descriptor.get)) continue;
    const access = { name, isMethod: false };
    // What a prototype holds is a constant of the class.
    const isWritable = descriptor.set !== undefined || (descriptor.writable && Object.hasOwn(bean, name));
    properties.set(name, { name, type: UNKNOWN_TYPE, read: access, write: isWritable ? access : undefined });
  }
  for (const getter of names) {
    const { prefix, property: name } = accessorName(getter) ?? {};
    const read = method(getter, 0);
    if (!name || prefix === 'set' || !read || properties.has(name)) continue;
    properties.set(name, { name, type: UNKNOWN_TYPE, read, write: method(getter.replace(/^(get|is)/, 'set'), 1) });
  }
  for (const getter of names) {
    const noun = /^get(\p{Lu}.*?)(At)?$/u.exec(getter)?.[1];
    const list =
      noun &&
      properties.get(
        getter.endsWith('At') && properties.has(decapitalize(noun)) ? decapitalize(noun) : pluralOf(decapitalize(noun)),
      );
    // Without types, `getUser(id)` beside `users` may take a key. The indexed contract finds that out.
    if (!list || !method(getter, 1)) continue;
    const indexed = {
      read: { name: getter },
      write: method(getter.replace('get', 'set'), 2),
      insert: method(`insert${noun}`, 2) ?? method(`insert${noun}At`, 2),
      remove: method(`remove${noun}At`, 1),
    };
    properties.set(list.name, { ...list, indexed });
  }
  return [...properties.values()];
}

/** The model's properties that the instance really has, and then those that the model has not seen. */
export function propertiesOf(bean: object, model: ClassModel | undefined): PropertyModel[] {
  const exists = (access: Access | undefined, half: 'get' | 'set'): Access | undefined => {
    const descriptor = access && descriptorOf(bean, access.name);
    if (access?.isMethod) return methodOf(bean, access.name) && access;
    if (!descriptor) return access;
    if (!('value' in descriptor)) return descriptor[half] && access;
    return half === 'get' || descriptor.writable ? access : undefined;
  };
  const modelled = (model?.properties ?? []).map((property) => ({
    ...property,
    read: exists(property.read, 'get'),
    write: exists(property.write, 'set'),
  }));
  const known = new Set([
    ...(model?.hidden ?? []),
    ...(model?.methods ?? []).map(({ name }) => name),
    ...modelled.map(({ name }) => name),
  ]);
  const names = memberNamesOf(bean).filter(
    (name) => isPublicName(name) && !known.has(name) && (model?.published?.includes(name) ?? true),
  );
  return [...modelled, ...reflectedProperties(bean, names).filter(({ name }) => !known.has(name))];
}

export function eventSetsOf(bean: object, model: ClassModel | undefined, vocabulary: Vocabulary): EventModel[] {
  const sets = (model?.events ?? []).filter(({ add }) => methodOf(bean, add));
  const typed = memberNamesOf(bean)
    .filter((name) => /^add\p{Lu}.*Listener$/u.test(name))
    .map((add) => ({ add, remove: add.replace('add', 'remove') }));
  for (const { add, remove } of [...vocabulary.listenerPairs, ...typed]) {
    const adder = methodOf(bean, add);
    if (!adder || !methodOf(bean, remove) || model?.hidden.includes(add)) continue;
    const type = /^add(.+)Listener$/.exec(add)?.[1];
    const takesEventName = adder.length >= 2 || add === 'addEventListener' || add === 'on';
    // `connect` and `subscribe` have other meanings too, which only their parameters' types tell apart.
    if (!type && add !== 'on' && add !== 'addListener' && (model || adder.length === 0)) continue;
    const name = type && !(type === 'Event' && takesEventName) ? decapitalize(type) : '*';
    if (!sets.some((set) => set.add === add || (set.name === '*' && name === '*')))
      sets.push({ name, add, remove, takesEventName });
  }
  return sets;
}
