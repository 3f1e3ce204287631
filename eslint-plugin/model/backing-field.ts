import { findMembers } from '../analysis/classes/inheritance.js';
import { isWrite, usesIn } from '../analysis/classes/member-uses.js';
import { isCallable, parametersOf, type Member } from '../analysis/classes/members.js';
import { lazy } from '../analysis/lazy.js';
import { ownKey } from '../analysis/syntax/access-path.js';
import { contains, parameterTarget } from '../analysis/syntax/ast.js';
import { bindingOf, readsOf } from '../analysis/syntax/bindings.js';
import { resultsOf } from '../analysis/syntax/node-index.js';
import { accessorName, stemOf } from './names.js';

/** The property that a member reads or writes by its name alone: `size` for `get size` and for `setSize`. */
function propertyNameOf(member: Member): string | undefined {
  if (member.kind === 'getter' || member.kind === 'setter') return member.name;
  return isCallable(member) ? accessorName(member.name)?.property : undefined;
}

function isState(member: Member, name: string): boolean {
  return findMembers(member.bean, name, member.static).every(
    ({ kind }) => kind === 'field' || kind === 'auto-accessor',
  );
}

/** Of the fields that an accessor touches, the one named after its property, or else the only one. */
function choose(member: Member, names: readonly (string | undefined)[]): string | undefined {
  const fields = [...new Set(names)].filter((name): name is string => name !== undefined && isState(member, name));
  const stems = [propertyNameOf(member) ?? '', member.name].map(stemOf);
  return fields.find((name) => stems.includes(stemOf(name))) ?? (fields.length === 1 ? fields[0] : undefined);
}

/** The field that a getter gives out, as it is or in a copy. */
export const fieldReadBy = lazy((getter: Member): string | undefined => {
  const results = getter.body ? resultsOf(getter.body) : [];
  const returned = choose(getter, results.map(ownKey));
  if (returned) return returned;
  const stem = stemOf(propertyNameOf(getter) ?? getter.name);
  // An update reads too, as in `return (this.#size ??= 1)`.
  return choose(
    getter,
    usesIn(getter).flatMap(({ name, kind }) => (/^(read|update)$/.test(kind) && stemOf(name) === stem ? name : [])),
  );
});

/** The field in which a setter keeps its value. */
export const fieldWrittenBy = lazy((setter: Member): string | undefined => {
  const parameter = setter.body && parametersOf(setter.body)[0];
  const binding = parameter && bindingOf(parameterTarget(parameter));
  const reads = binding ? readsOf(binding) : [];
  const stem = stemOf(propertyNameOf(setter) ?? setter.name);
  const writes = usesIn(setter).filter(
    (use) =>
      isWrite(use) &&
      !use.viaSuper &&
      (stemOf(use.name) === stem || reads.some((read) => use.value && contains(use.value, read))),
  );
  return choose(
    setter,
    writes.map(({ name }) => name),
  );
});
