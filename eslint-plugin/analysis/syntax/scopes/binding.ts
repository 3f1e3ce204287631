import { isFunction, type Node, type NodeOf } from '../ast.js';

/** A name that the file declares. Two identifiers mean the same thing when they have the same binding. */
export interface Binding {
  readonly name: string;
  readonly kind: 'variable' | 'parameter' | 'function' | 'class' | 'import' | 'enum' | 'other';
  readonly identifier: NodeOf<'Identifier'>;
  /** The declarator, the function that has the parameter, the import specifier, or the declaration itself. */
  readonly declaration: Node;
  /** Whether it is declared outside every function, and so lives as long as the program. */
  readonly moduleLevel: boolean;
  /** The identifiers that read its value, apart from those with which a class names itself. */
  reads(): Node[];
  /** The identifiers that write it, other than in its declaration. */
  writes(): Node[];
}

/** A parameter's default value cannot see what its function's body declares. */
export function isOutOfSight(identifier: Node, scope: Node, from: Node): boolean {
  if (!isFunction(scope) || from === scope) return false;
  const [start] = scope.body.range;
  return from.range[0] < start && identifier.range[0] >= start;
}

/** The binding of a value's name as seen from a node, or nothing for a global. */
export type Resolver = (name: string, from: Node) => Binding | undefined;
