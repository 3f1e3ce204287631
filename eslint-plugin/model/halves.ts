import { membersOf, type Bean } from '../analysis/classes/bean.js';
import { isCallable, isOptionalParameter, parametersOf, type Member } from '../analysis/classes/members.js';
import { addTo, lazy } from '../analysis/lazy.js';
import { parameterTarget, type Node } from '../analysis/syntax/ast.js';
import { bindingOf, readsOf } from '../analysis/syntax/bindings.js';
import { accessorName, bareName, stemOf } from './names.js';

/** The getter or the setter of a simple property. It is known by its name and parameters alone, which is cheap. */
export interface Half {
  readonly member: Member;
  readonly role: 'read' | 'write';
  readonly native: boolean;
  readonly property: string;
  /** What all the spellings of the property share: see `coreOf`. */
  readonly core: string;
  /** The setter's parameter. */
  readonly value: Node | undefined;
}

/** `open` for `open`, `_open`, `#isOpen` and `IS_OPEN`. */
export function coreOf(name: string): string {
  const bare = bareName(name);
  return stemOf(bare.startsWith('is') || bare.startsWith('IS_') ? bare.replace(/^is(?=[\p{Lu}_])|^IS_/u, '') : bare);
}

export function halfOf(member: Member): Half | undefined {
  return member.signatures.length > 0 && member.kind !== 'constructor' ? halfBySignature(member) : undefined;
}

const halfBySignature = lazy((member: Member): Half | undefined => {
  const native = member.kind === 'getter' || member.kind === 'setter';
  const named = !native && isCallable(member) ? accessorName(member.name) : undefined;
  const signature = member.body ?? member.signatures[0];
  if (!signature || (!native && !named)) return undefined;
  const role = member.kind === 'setter' || named?.prefix === 'set' ? 'write' : 'read';
  const parameters = parametersOf(signature);
  const value = role === 'write' ? parameters[0] : undefined;
  if (role === 'write' && (!value || value.type === 'RestElement')) return undefined;
  if (!parameters.every((parameter) => parameter === value || isOptionalParameter(parameter))) return undefined;
  const property = named?.property ?? member.name;
  return { member, role, native, property, core: coreOf(property), value };
});

/** The halves that a bean declares itself, static and private ones too. */
export const halvesOf = lazy((bean: Bean): readonly Half[] =>
  membersOf(bean)
    .map(halfOf)
    .filter((half) => half !== undefined),
);

const halvesByCore = lazy((bean: Bean): Map<string, Half[]> => {
  const byCore = new Map<string, Half[]>();
  for (const half of halvesOf(bean)) addTo(byCore, half.core, half);
  return byCore;
});

/** The bean's own halves for any spelling of a property. */
export function halvesFor(bean: Bean, core: string, isStatic: boolean): Half[] {
  return (halvesByCore(bean).get(core) ?? []).filter(({ member }) => member.static === isStatic);
}

/** The other half in the same class: the one in the same style, or else a method beside a native accessor. */
export function partnerOf(half: Half): Half | undefined {
  const { bean, static: isStatic } = half.member;
  const others = halvesFor(bean, half.core, isStatic).filter(({ role }) => role !== half.role);
  const same = others.filter(({ property }) => property === half.property);
  return same.find(({ native }) => native === half.native) ?? same[0] ?? others.find(({ native }) => !native);
}

/** The places where a setter reads its parameter; unknown when the parameter is a pattern. */
export const valueReadsOf = lazy(({ value }: Half): readonly Node[] | undefined => {
  const binding = value && bindingOf(parameterTarget(value));
  return binding && readsOf(binding);
});

/** The statements of a member's body; none for an arrow function that is one expression. */
export function statementsOf({ body }: Member): readonly Node[] {
  return body?.body.type === 'BlockStatement' ? body.body.body : [];
}
