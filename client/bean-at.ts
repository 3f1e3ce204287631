import type { Position } from 'vscode-languageserver-protocol';
import type { BeanDescription } from '../eslint-plugin/introspect/schema.js';
import { compare, innermost, rangeOf } from './ranges.js';

/** The innermost bean at a position. Outside them all it is the next one, whose comment this may be, or the last. */
export function beanAt(beans: readonly BeanDescription[], position: Position): BeanDescription | undefined {
  return (
    innermost(beans, ({ location }) => [rangeOf(location)], position) ??
    beans.find(({ location }) => compare(rangeOf(location).start, position) > 0) ??
    beans.at(-1)
  );
}

/** A position that the server will take for this bean. Its name may lie outside it, as in `const A = class {}`. */
export function positionOf({ location }: BeanDescription): Position {
  const [whole, name] = [rangeOf(location), rangeOf(location.name)];
  return compare(name.start, whole.start) < 0 ? whole.start : name.start;
}
