import type { Bean } from '../../analysis/classes/bean.js';
import type { Node } from '../../analysis/syntax/ast.js';
import type { DocTag } from '../../analysis/syntax/jsdoc.js';
import type { EventSet } from '../event-sets.js';
import type { Holder } from '../member-signs.js';
import type { Callback } from './listener-shape.js';

/** How a listener is added and taken off. */
export interface Listening {
  /** A method, or `()` where the event's member is called with the listener. Empty where none is in sight. */
  readonly add: string;
  readonly remove?: string;
  /** Without `remove`, how the adder's result does it: by `()`, or by a method such as `.dispose`. */
  readonly release?: string;
  /** The event set that has these methods, where they are in sight. */
  readonly set?: EventSet;
}

/** An event that a class declares in some other way than by the name of an adder. */
export interface DeclaredEvent extends Listening {
  readonly name: string;
  /** The class that declares it. */
  readonly bean: Bean;
  /** A member, a map's entry, an overload, the call that sends it, or what its tag stands on. */
  readonly node: Node;
  readonly nameNode: Node;
  /** Where its JSDoc may stand. */
  readonly documented: readonly Node[];
  /** The `@fires` that tells of it. */
  readonly tag?: DocTag;
  /** Whether nothing but that tag does. */
  readonly isOnlyTagged?: boolean;
  /** The member that is the event, and then the private one behind it. Without, the adder takes the event's name. */
  readonly holders?: readonly Holder[];
  /** How a listener is called, as far as the compiler will take that on trust. */
  readonly callbacks: readonly Callback[];
  /** What is known of the event object beyond that, such as its `detail`. */
  readonly sent?: string;
}
