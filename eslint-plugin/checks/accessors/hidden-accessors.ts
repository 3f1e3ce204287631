import { membersNamed, membersOf, type Bean } from '../../analysis/classes/bean.js';
import { initializerOf } from '../../analysis/classes/fields.js';
import { findInherited, findMembers, lineageOf } from '../../analysis/classes/inheritance.js';
import { isDecorated, type Member } from '../../analysis/classes/members.js';
import { placeUnder, THIS } from '../../analysis/flow/places.js';
import { assignmentsTo } from '../../analysis/flow/values.js';
import { isClass, type Node } from '../../analysis/syntax/ast.js';
import { resultsOf } from '../../analysis/syntax/node-index.js';
import { isTypeScript } from '../../analysis/syntax/source-file.js';
import { isListed } from '../../model/api-lookup.js';
import { frameworkOf } from '../../model/owners/components.js';
import { unitOfBean } from '../../model/owners/units.js';
import { entriesIn } from '../../model/prototype-entries.js';

/** A field is a property of the instance, and so is found before any accessor of its name, which is the prototype's. */
export interface HiddenAccessor {
  readonly field: Member;
  /** Where the accessor is declared, and in which class. */
  readonly accessor: Node;
  readonly declarer: Bean;
}

function isAccessor(member: Member): boolean {
  return member.kind === 'getter' || member.kind === 'setter' || member.kind === 'auto-accessor';
}

/** Whether a declaration surely makes a property of each instance. One that only states a type may compile to nothing. */
function definesProperty(member: Member): boolean {
  const { kind, node, bean } = member;
  if (kind !== 'field' || isDecorated(member)) return false;
  if (node.type === 'TSParameterProperty') return true;
  if (node.type !== 'PropertyDefinition' || node.declare) return false;
  const value = initializerOf(member);
  if (!value) return !node.typeAnnotation && !isTypeScript(bean.file);
  return value.type !== 'CallExpression' || !isListed('accessorFields', value.callee);
}

function ownAccessorHidden(accessor: Member): HiddenAccessor | undefined {
  const { bean, name } = accessor;
  if (membersNamed(bean, name).find(isAccessor) !== accessor || accessor.node.type.startsWith('TSAbstract'))
    return undefined;
  const field = lineageOf(bean)
    .beans.flatMap((owner) => membersNamed(owner, name))
    .find(definesProperty);
  return field && { field, accessor: accessor.nameNode, declarer: bean };
}

/** A value in the place of a getter that has no setter is an override like any other. */
function inheritedAccessorHiddenBy(field: Member): HiddenAccessor | undefined {
  const accessor = findInherited(field.bean, field.name).find(
    (other) =>
      isAccessor(other) && !other.node.type.startsWith('TSAbstract') && (other.kind !== 'getter' || isBare(field)),
  );
  return accessor && { field, accessor: accessor.nameNode, declarer: accessor.bean };
}

export function isBare(field: Member): boolean {
  return field.node.type === 'PropertyDefinition' && !field.node.value;
}

/** A framework makes an accessor for each key of a static table, as Lit does of `properties`. */
function listedAccessorsHiddenIn(bean: Bean): HiddenAccessor[] {
  // TypeScript can be told to compile a field to an assignment, which these frameworks ask for.
  const tables = isTypeScript(bean.file) ? [] : (frameworkOf(bean)?.model.properties ?? []);
  return [...new Set(tables.flatMap(({ list }) => list ?? []))]
    .flatMap((name) => findMembers(bean, name, true))
    .flatMap((table) =>
      entriesIn(table.body ? resultsOf(table.body)[0] : initializerOf(table)).flatMap(({ name, value }) => {
        const members = membersNamed(bean, name);
        const field = members.some(isAccessor) ? undefined : members.find(definesProperty);
        return field ? { field, accessor: value.parent!, declarer: table.bean } : [];
      }),
    );
}

/** `delete this.name` takes the field away, and so lets the accessor through. */
function isDeleted(bean: Bean, name: string): boolean {
  return assignmentsTo(unitOfBean(bean), placeUnder(THIS, name)).some(({ at }) => at.type === 'UnaryExpression');
}

export function hiddenAccessorsOf(bean: Bean): HiddenAccessor[] {
  const extendsAnother = isClass(bean.node) && !!bean.node.superClass;
  const found = membersOf(bean).flatMap((member) => {
    if (member.static || member.name.startsWith('#')) return [];
    if (isAccessor(member)) return ownAccessorHidden(member) ?? [];
    if (!extendsAnother || member.kind !== 'field' || membersNamed(bean, member.name).length > 1) return [];
    const hidden = inheritedAccessorHiddenBy(member);
    return hidden && definesProperty(member) ? hidden : [];
  });
  if (extendsAnother && membersOf(bean).some((member) => member.static)) found.push(...listedAccessorsHiddenIn(bean));
  return found.filter(({ field }) => !isDeleted(bean, field.name));
}
