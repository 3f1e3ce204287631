import type { Node } from '../syntax/ast.js';
import type { Type } from './type.js';

/** What a callback is given. */
export interface CheckedArgument {
  readonly name: string | undefined;
  readonly type: Type;
  /** The type as code at some place can write it; nothing where that would take another import. */
  readonly spelling: string | undefined;
  /** Whether the compiler lets it be passed for a parameter, given that parameter's name. */
  readonly fits: (parameter: Node) => boolean;
}

/** One way in which a method takes a callback. */
export interface TakenCallback {
  /** The string that goes before the callback: one literal, or `string`. */
  readonly key: Type | undefined;
  /** Nothing where it may take anything. */
  readonly args: readonly CheckedArgument[] | undefined;
  readonly result: Type;
}

/** All that typed linting adds to the model. The rest of the model works the same with it and without. */
export interface Project {
  /**
   * The declaration in another file that a name leads to: a class, interface, type alias, enum, function or
   * variable declarator. That file is modelled too, so every question can be asked of the node.
   */
  declarationOf(name: Node): Node | undefined;
  /** The names by which the program's other files use a class or a function, given the name in its declaration. */
  importersOf(name: Node): Node[];
  /** The type checker's answer for an expression, an annotation or a declared name. */
  typeOf(node: Node): Type;
  /**
   * The callbacks that a method takes, over all its overloads and all the keys that they allow; nothing where there is
   * no such member. `keys` lead to it from a class's instance, a declared name or a global. Types are spelt for `from`.
   */
  callbacksTakenBy(root: Node | string, keys: readonly string[], from: Node): TakenCallback[] | undefined;
  readonly forbidsUnusedParameters: boolean;
}
