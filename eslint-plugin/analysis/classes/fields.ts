import { lazy } from '../lazy.js';
import { enclosingFunction, outermost, type Node } from '../syntax/ast.js';
import { membersNamed, membersOf, type Bean } from './bean.js';
import { findMembers, lineageOf } from './inheritance.js';
import { usesIn } from './member-uses.js';
import type { Member } from './members.js';

/** A piece of instance state: declared in the class, or made by assigning to `this.name`. */
export interface Field {
  readonly bean: Bean;
  readonly name: string;
  /** The declaration, where there is one. */
  readonly member: Member | undefined;
  /** The declaration, or else the first assignment, the constructor's first of all. */
  readonly node: Node;
  /** Where its JSDoc may stand: `memberTag` and `visibilityOf` take a field too. */
  readonly declarations: readonly Node[];
  readonly nameNode: Node;
  /** What a new instance starts with: the constructor's own assignment, or else the initializer. */
  readonly initialValue: Node | undefined;
  /** Whether the class declares it or its constructor assigns it, as against a later method. */
  readonly fromStart: boolean;
}

export function initializerOf({ node }: Member): Node | undefined {
  if (node.type === 'PropertyDefinition' || node.type === 'AccessorProperty') return node.value ?? undefined;
  return node.type === 'TSParameterProperty' && node.parameter.type === 'AssignmentPattern'
    ? node.parameter.right
    : undefined;
}

const fieldsByName = lazy((bean: Bean): ReadonlyMap<string, Field> => {
  const fields = new Map<string, Field>();
  const members = membersOf(bean).filter((member) => !member.static);
  for (const member of members) {
    if (member.kind !== 'field' && member.kind !== 'auto-accessor') continue;
    const { name, node, declarations, nameNode } = member;
    fields.set(name, {
      bean,
      name,
      member,
      node,
      declarations,
      nameNode,
      initialValue: initializerOf(member),
      fromStart: true,
    });
  }
  const constructed = new Set<string>();
  for (const user of members.sort((a, b) => Number(b.kind === 'constructor') - Number(a.kind === 'constructor'))) {
    for (const { name, node: access, kind, value, viaSuper } of usesIn(user)) {
      if (viaSuper || !value || access.type !== 'MemberExpression') continue;
      const known = fields.get(name);
      const fromStart = user.kind === 'constructor' && kind === 'write' && enclosingFunction(access) === user.body;
      if (known && fromStart && !constructed.has(name)) fields.set(name, { ...known, initialValue: value });
      if (fromStart) constructed.add(name);
      if (known || findMembers(bean, name).length > 0) continue;
      const node = outermost(access).parent!;
      const initialValue = fromStart ? value : undefined;
      fields.set(name, {
        bean,
        name,
        member: undefined,
        node,
        declarations: [node],
        nameNode: access.property,
        initialValue,
        fromStart,
      });
    }
  }
  return fields;
});

/** The bean's own instance fields. An assignment that runs a visible setter makes none. */
export const fieldsOf = lazy((bean: Bean): readonly Field[] => [...fieldsByName(bean).values()]);

/** The field that `this.name` means: the nearest declaration, or else the assignment of the furthest base. */
export function findField(bean: Bean, name: string): Field | undefined {
  let found: Field | undefined;
  for (const owner of name.startsWith('#') ? [bean] : lineageOf(bean).beans) {
    const field = fieldsByName(owner).get(name);
    if (field?.member) return field;
    if (membersNamed(owner, name).length > 0) return found;
    if (field && (field.fromStart || !found?.fromStart)) found = field;
  }
  return found;
}

/** The instance fields, own and inherited, each name once. */
export const allFieldsOf = lazy((bean: Bean): readonly Field[] =>
  lineageOf(bean).beans.flatMap((owner) =>
    fieldsOf(owner).filter((field) => field.name.startsWith('#') || findField(bean, field.name) === field),
  ),
);
