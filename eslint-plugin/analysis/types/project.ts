import type { Node } from '../syntax/ast.js';
import type { Type } from './type.js';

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
}
