// What is known of a class before it runs. Plain JSON, so that it can be sent to the process that runs it.
import type { Place } from './schema.js';

export type ValueType =
  | { readonly kind: 'unknown' | 'function' | 'string' | 'number' | 'boolean' | 'bigint' | 'nullish' }
  | { readonly kind: 'literal'; readonly value: string | number | boolean }
  | { readonly kind: 'array'; readonly element: ValueType }
  | { readonly kind: 'tuple'; readonly elements: readonly ValueType[] }
  | { readonly kind: 'union'; readonly options: readonly ValueType[] }
  | { readonly kind: 'global'; readonly name: string; readonly args: readonly ValueType[] }
  /** An object with its required fields, and the type of its values where it is a dictionary. */
  | { readonly kind: 'record'; readonly fields: readonly (readonly [string, ValueType])[]; readonly values?: ValueType }
  | InstanceType;

export interface InstanceType {
  readonly kind: 'instance';
  readonly name: string;
  readonly file: string;
  /** The constructor's required parameters. */
  readonly parameters: readonly ValueType[];
}

export const UNKNOWN_TYPE: ValueType = { kind: 'unknown' };

export interface Declared {
  readonly name: string;
  /** The name of the class that declares it. */
  readonly owner?: string;
  readonly place?: Place;
  readonly documented?: boolean;
}

/** A method such as `getName`, or else a field or native accessor. */
export interface Access {
  readonly name: string;
  readonly isMethod: boolean;
}

export interface IndexedAccess {
  readonly name: string;
  readonly indexLast?: boolean;
  /** Whether it is documented to throw outside the list. */
  readonly throws?: boolean;
}

export type IndexedRole = 'read' | 'write' | 'insert' | 'remove';

export interface PropertyModel extends Declared {
  readonly type: ValueType;
  readonly read?: Access;
  readonly write?: Access;
  readonly indexed?: Partial<Record<IndexedRole, IndexedAccess>>;
  readonly transient?: boolean;
  /** `tagged` is a promise; `seen` is a setter that calls a notifier. */
  readonly bound?: 'tagged' | 'seen';
  readonly constrained?: boolean;
}

export interface EventModel extends Declared {
  readonly add: string;
  /** Nothing where the adder returns its remover. */
  readonly remove?: string;
  readonly takesEventName: boolean;
  readonly unicast?: boolean;
  /** Where the listener is an object, its methods. */
  readonly listenerMethods?: readonly string[];
}

export interface MethodModel extends Declared {
  readonly static: boolean;
  /** The required ones. */
  readonly parameters: readonly ValueType[];
}

export interface ClassModel extends Declared {
  /** The constructor's parameters. */
  readonly parameters: readonly { readonly type: ValueType; readonly optional: boolean }[];
  readonly properties: readonly PropertyModel[];
  readonly events: readonly EventModel[];
  readonly methods: readonly MethodModel[];
  /** The members that are not public. */
  readonly hidden: readonly string[];
  /** The fields that are `@transient`, of any visibility. */
  readonly transient: readonly string[];
  /** For a class from a declaration file: all that its type has. What else it has at run time is internal. */
  readonly published?: readonly string[];
  readonly bases: readonly Declared[];
  readonly serializable?: 'json' | 'clone';
}
