import { allMembersOf, lineageOf } from '../../../../eslint-plugin/analysis/classes/inheritance.js';
import { fits } from '../../../../eslint-plugin/analysis/types/compare.js';
import { memberType } from '../../../../eslint-plugin/analysis/types/expressions.js';
import { isPrimitive, optionsOf, type ObjectType, type Type } from '../../../../eslint-plugin/analysis/types/type.js';

const DEEPEST_FIELD = 3;

function hasShapeOf(source: ObjectType & Type, target: ObjectType, depth: number): boolean {
  const has = (name: string): boolean =>
    source.fields().some((field) => field.name === name && !field.optional) ||
    (source.bean !== undefined &&
      (lineageOf(source.bean).unseenBase !== undefined ||
        allMembersOf(source.bean).some((member) => member.name === name)));
  if (
    target.bean &&
    !allMembersOf(target.bean).every(({ name, kind }) => kind === 'constructor' || (!name.startsWith('#') && has(name)))
  )
    return false;
  const fields = target.fields();
  // TypeScript refuses an object that has nothing in common with a type whose fields are all optional.
  if (fields.length > 0 && !fields.some(({ name }) => has(name))) return false;
  return fields.every(({ name, optional, type }) =>
    has(name) ? mayPass(memberType(source, name), type(), depth + 1) : optional,
  );
}

/**
 * Whether a value may be passed where another type is asked for. `fits` gives the benefit of every doubt, as a rule
 * must; a list of choices is of more use without those that would not compile.
 */
export function mayPass(source: Type, target: Type, depth = 0): boolean {
  if (target.kind === 'unknown')
    return target.text !== 'object' || optionsOf(source).every(({ kind }) => kind !== 'primitive');
  if (source.kind === 'unknown')
    return source.text !== 'unknown' && (source.text !== 'object' || target.text === 'object');
  if (source.kind === 'union') return source.options.every((option) => mayPass(option, target, depth));
  if (isPrimitive(source, 'boolean') && fits(source, target) !== 'no') return true;
  if (target.kind === 'union') return target.options.some((option) => mayPass(source, option, depth));
  if (source.kind === 'array' && target.kind === 'array')
    return (target.readonly || !source.readonly) && mayPass(source.element, target.element, depth);
  if (source.kind === 'object' && target.kind === 'object') {
    const isKin =
      source.identity === target.identity ||
      (source.bean && target.bean && lineageOf(source.bean).beans.includes(target.bean));
    return Boolean(isKin) || depth >= DEEPEST_FIELD || hasShapeOf(source, target, depth);
  }
  if (target.kind === 'global' && source.kind === 'global')
    return source.name === target.name || source.name.endsWith(target.name) || target.name === `Readonly${source.name}`;
  if (target.kind === 'global' && source.kind === 'object')
    return !!source.bean && lineageOf(source.bean).unseenBase !== undefined;
  return fits(source, target) === 'yes' || (source.kind === 'global' && target.kind === 'object' && !target.bean);
}
