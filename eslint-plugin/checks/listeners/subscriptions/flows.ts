import { lazy } from '../../../analysis/lazy.js';
import type { Node } from '../../../analysis/syntax/ast.js';
import { giftsOf, giftsTo, holderOf } from './gifts.js';
import type { Owner } from './owners.js';
import { spell } from './spelling.js';

const knownValues = lazy<Owner, Map<string, Node[]>>(() => new Map());

/** What the owner's code puts in a field, a variable or a parameter, apart from `null` and `undefined`. */
export function valuesIn(owner: Owner, spelling: string): readonly Node[] {
  let values = knownValues(owner).get(spelling);
  if (!values) {
    knownValues(owner).set(spelling, (values = []));
    for (const part of owner.scope) for (const { value } of giftsTo(spelling, part)) values.push(value);
  }
  return values;
}

const MOST_NAMES = 24;

function expand(start: string, step: (prefix: string) => readonly (string | undefined)[]): Set<string> {
  const names = new Set([start]);
  for (const name of names) {
    for (let end = name.length; end > 0 && names.size < MOST_NAMES; end = name.lastIndexOf('.', end - 1))
      for (const other of name.slice(0, end) === 'this' ? [] : step(name.slice(0, end)))
        if (other) names.add(other + name.slice(end));
  }
  return names;
}

const knownNames = lazy<Owner, Map<string, ReadonlySet<string>>>(() => new Map());

/** Every spelling that may stand for the same object: after `this.map = map`, `map.canvas` is also `this.map.canvas`. */
export function namesOf(owner: Owner, spelling: string | undefined): ReadonlySet<string> {
  if (spelling === undefined) return new Set();
  let names = knownNames(owner).get(spelling);
  if (!names) {
    const sources = expand(spelling, (prefix) => valuesIn(owner, prefix).map(spell));
    const holders = expand(spelling, (prefix) => owner.scope.flatMap((part) => giftsOf(prefix, part).map(holderOf)));
    knownNames(owner).set(spelling, (names = new Set([...sources, ...holders])));
  }
  return names;
}

export function overlap(a: ReadonlySet<string>, b: ReadonlySet<string>): boolean {
  for (const name of a) if (b.has(name)) return true;
  return false;
}
