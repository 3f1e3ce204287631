import type { Names } from './schema.js';

/** How the object that a method is called on is told. Any one sign will do. */
export interface ReceiverApi {
  /** The classes and interfaces that it is declared as, or made from. */
  readonly types?: Names;
  /** The calls that give it, and the exports, globals and properties that hold it. */
  readonly values?: Names;
  /** Its position among a function's parameters. */
  readonly parameter?: number;
  /** The methods that such a function is given to. Without, any function counts. */
  readonly callbacks?: Names;
  /** Its methods that give it back. */
  readonly chains?: Names;
  /** What it is called, which counts only where its type is not known. */
  readonly names?: Names;
}

export const SERIALIZERS = ['json', 'clone', 'stored-clone', 'plain', 'text'] as const;

/** A place where data leaves a program. */
export interface BoundaryApi {
  /**
   * `clone` is structured clone, and `stored-clone` the same for a store. `plain` refuses all but plain objects, arrays
   * and JSON's primitives. `text` is `String(value)`.
   */
  readonly serializer: (typeof SERIALIZERS)[number];
  /** Functions and classes; with `on`, the methods of that object. */
  readonly call?: Names;
  readonly on?: ReceiverApi;
  /** An assignment to any property of that object counts too. */
  readonly assigned?: boolean;
  /** The names in `call` are globals, and no import of such a name counts. */
  readonly global?: boolean;
  /** The data is in a method with one of these decorators, or in a module's export of one of these names. */
  readonly decorators?: Names;
  readonly exports?: Names;
  /** Any of these texts in a file switches the entry on, with or without an import. */
  readonly when?: Names;
  /** The position of the data, if it is not first. */
  readonly argument?: number;
  /** All later arguments are data too. */
  readonly rest?: boolean;
  /** The steps from there to the data: a key, `[]` for each element, or `()` for what a function gives. */
  readonly path?: Names;
  /** The position of a replacer, as `JSON.stringify` takes one. */
  readonly replacer?: number;
  /** It takes a transfer list, bare or under one of these options. */
  readonly transfer?: Names;
  /** The types that it carries in a way of its own. `Function` is a last argument that is a callback. */
  readonly accepts?: Names;
  /** It is a store's state: it is read back under its declared type, and its functions are actions. */
  readonly state?: boolean;
  /** The option, in the last argument, without which nothing is saved. */
  readonly requires?: string;
  /** The options, or the decorators, by which other code decides what is saved. */
  readonly unless?: Names;
  /** The calls that make such an option keep the serializer, when they are given one argument. */
  readonly defaults?: Names;
  /** Code elsewhere can set another serializer, so a finding is a judgement. */
  readonly configurable?: boolean;
}

/** A value that is something else than its type says, or whose type is not in sight. */
export interface ValueApi {
  /** The calls that give it, and the globals that hold it. */
  readonly from?: Names;
  /** The types that it is declared with. */
  readonly types?: Names;
  /** The key or the position under which the call's result has it. */
  readonly at?: string;
  /** `Function`, `Proxy` for a proxy of the first argument, or a type of the platform. */
  readonly is: string;
  /** The objects in a proxy are proxies too. */
  readonly deep?: boolean;
  /** The names in `from` are globals. */
  readonly global?: boolean;
}
