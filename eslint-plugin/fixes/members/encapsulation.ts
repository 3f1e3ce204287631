import { beansOf, membersNamed } from '../../analysis/classes/bean.js';
import { findField, type Field } from '../../analysis/classes/fields.js';
import { findInherited, lineageOf } from '../../analysis/classes/inheritance.js';
import { usesIn, usesOf, type MemberUse } from '../../analysis/classes/member-uses.js';
import { isDecorated, visibilityOf } from '../../analysis/classes/members.js';
import { addTo, lazy } from '../../analysis/lazy.js';
import {
  contains,
  enclosingFunction,
  keyName,
  outermost,
  unwrap,
  type Node,
  type NodeOf,
} from '../../analysis/syntax/ast.js';
import { bindingOf, readsOf, reassignmentsOf } from '../../analysis/syntax/bindings.js';
import { nodesOf } from '../../analysis/syntax/node-index.js';
import { fileOf, mentions, type SourceFile } from '../../analysis/syntax/source-file.js';
import { statedTypeOf } from '../../analysis/types/declared.js';
import { typeOf } from '../../analysis/types/expressions.js';
import { isUnknown, withoutNullish } from '../../analysis/types/type.js';
import { declaredPropertiesOf } from '../../model/declared-properties.js';
import { mutationsIn } from '../../model/mutations.js';
import { bareName } from '../../model/names.js';
import { opaqueBaseOf } from '../../model/owners/components.js';
import { freeMemberName, styleOf } from '../code-style.js';
import { replace, type Edit } from '../edit.js';
import { isReadonlyMember } from '../member-access.js';
import { inheritsFromPlatform, isExported } from './access.js';
import { docLines, type Additions } from './declarations.js';
import { hiddenField, keepListed } from './hidden-field.js';
import { refuse, type Refusal, type Warning } from './outcome.js';
import { lineOf, reflectionOn } from './reflection.js';
import { mayBeMissing } from './type-names.js';

export type AccessorStyle = 'native' | 'methods';

/** A field made private, under a name that leaves room for its accessors. */
export interface Encapsulated extends Additions {
  readonly name: string;
}

interface Wanted {
  readonly style: AccessorStyle;
  readonly property: string;
  /** The code for a copy of a value, where the accessors make one. The class must then not change the value through them. */
  readonly copy: (value: string) => string | undefined;
}

function hiddenName(field: Field, { style, property }: Wanted): string {
  const { bean, name, node } = field;
  const isMarked = bareName(name) !== name;
  const isHidden = isMarked || visibilityOf(field) !== 'public';
  if (isHidden && bareName(name) === property && (isMarked || style === 'methods')) return name;
  if (isMarked)
    return !/^is\p{Lu}/u.test(bareName(name)) ? name : freeMemberName(bean, name.replace(bareName(name), property));
  // The probe shows how the class marks its private fields, whatever names are taken.
  const marked = hiddenField(bean, 'probe').name.replace(/probe\d*/, () => property);
  const usable = node.type === 'TSParameterProperty' && marked.startsWith('#') ? property : marked;
  if (usable === name && style === 'methods') return name;
  return freeMemberName(bean, usable === name ? `_${property}` : usable);
}

function rename(access: NodeOf<'MemberExpression'>, name: string): Edit {
  if (!access.computed) return replace(access.property, name);
  return replace([access.object.range[1], access.range[1]], `${access.optional ? '?.' : '.'}${name}`);
}

/** By name, the member accesses and the entries of patterns in a file, each with the object that it reads. */
const accessesIn = lazy((file: SourceFile) => {
  const byName = new Map<string | undefined, { node: Node; object: Node }[]>();
  for (const node of nodesOf(file, 'MemberExpression'))
    addTo(byName, keyName(node.property, node.computed), { node, object: node.object });
  for (const { properties, parent } of nodesOf(file, 'ObjectPattern'))
    for (const node of properties)
      if (node.type === 'Property' && parent.type === 'VariableDeclarator' && parent.init)
        addTo(byName, keyName(node.key, node.computed), { node, object: parent.init });
  return byName;
});

/** Accesses to the field's name on other objects than `this`, that are or may be instances of the class. */
function accessesOnOthers({ bean, name }: Field, own: ReadonlySet<Node>): { node: Node; sure: boolean }[] {
  return (accessesIn(bean.file).get(name) ?? []).flatMap(({ node, object }) => {
    if (own.has(node)) return [];
    const type = withoutNullish(typeOf(object));
    const sure = name.startsWith('#')
      ? contains(bean.node, node)
      : type.kind === 'object' && !!type.bean && lineageOf(type.bean).beans.includes(bean);
    return sure || (isUnknown(type) && !name.startsWith('#')) ? { node, sure } : [];
  });
}

function isChangedInPlace(access: Node): boolean {
  return mutationsIn(fileOf(access).program).some(({ object }) => unwrap(object) === access);
}

function redeclare(field: Field, name: string): Additions {
  const { bean, node, nameNode, member } = field;
  if (!member) {
    const type = statedTypeOf(node)?.text;
    return { fields: name.startsWith('#') ? [...docLines(type ? [`@type {${type}}`] : []), `${name};`] : [] };
  }
  const { typescript } = styleOf(bean.file);
  const access = visibilityOf(field) === 'protected' && name === field.name ? 'protected ' : 'private ';
  const modifiers = typescript
    ? `${name.startsWith('#') ? '' : access}${isReadonlyMember(field) ? 'readonly ' : ''}`
    : '';
  if (node.type !== 'TSParameterProperty')
    return { edits: [replace([node.range[0], nameNode.range[1]], modifiers + name)] };
  const binding = bindingOf(nameNode)!;
  const mentions = new Set(name === field.name ? [] : [...readsOf(binding), ...reassignmentsOf(binding)]);
  const renamed = [...mentions].map((read) =>
    replace(read, read.parent?.type === 'Property' && read.parent.shorthand ? `${field.name}: ${name}` : name),
  );
  return { edits: [replace([node.range[0], nameNode.range[0] + field.name.length], modifiers + name), ...renamed] };
}

/** The constructor goes past the setter, so it must copy what its caller gives it. */
function copiedArguments(uses: readonly MemberUse[], { copy }: Wanted): Edit[] {
  return uses.flatMap(({ kind, user, value }) => {
    if (kind !== 'write' || user.kind !== 'constructor' || value?.type !== 'Identifier') return [];
    const code = bindingOf(value)?.kind === 'parameter' ? copy(value.name) : undefined;
    return code ? replace(value, code) : [];
  });
}

/** Whether a use must go to the field itself, though native accessors have taken its name. */
function bypassesAccessors(field: Field, { kind, user, node, value }: MemberUse, copies: boolean): boolean {
  const isDirect = (user.kind === 'constructor' && enclosingFunction(node) === user.body) || isReadonlyMember(field);
  // The compiler narrows a type only between the uses of one name, so a function's reads go where its writes do.
  if (kind !== 'write') return copies || (isDirect && node.type === 'MemberExpression');
  if (isDirect || !copies) return isDirect;
  // The setter would keep a copy, of which the code that follows knows nothing.
  const binding = value && bindingOf(value);
  const later = [
    ...(binding ? readsOf(binding) : []),
    ...(mayBeMissing(field)
      ? usesIn(user).flatMap((use) => (use.name === field.name && use.kind !== 'write' ? use.node : []))
      : []),
  ];
  const assignment = outermost(node).parent!;
  return assignment.parent!.type !== 'ExpressionStatement' || later.some(({ range }) => range[0] > assignment.range[1]);
}

function warningsForImporters(field: Field, keepsName: boolean, copies: boolean): Warning[] {
  const { bean, name } = field;
  if (!isExported(bean) || visibilityOf(field) === 'private') return [];
  const unseen = `Other files are not searched. Code there that`;
  if (!keepsName)
    return [
      {
        brief: `other files must stop using '${name}'`,
        detail: `${unseen} uses '${name}' must move to the new accessors.`,
      },
    ];
  const detail = `${unseen} changes '${name}' in place will change only a copy.`;
  return copies ? [{ brief: `callers get a copy of '${name}'`, detail }] : [];
}

export function encapsulate(field: Field, wanted: Wanted): Encapsulated | Refusal {
  const { bean, name: old } = field;
  const name = hiddenName(field, wanted);
  const copies = wanted.copy('') !== undefined;
  const mayBeInherited = refuse(`'${old}' may belong to a base class that is out of sight.`);
  if (!field.fromStart && opaqueBaseOf(bean)) return mayBeInherited;
  if (name === old && visibilityOf(field) !== 'public') return { name };
  if (isDecorated(field)) return refuse(`'${old}' has a decorator, which would then apply to a private field.`);
  const declared = declaredPropertiesOf(bean).get(old);
  if (declared) return refuse(`'${old}' is declared to a library (${declared.api.kind}), which needs it as it is.`);
  // Only a base class can have given a value to a field whose initializer reads it.
  const overrides =
    ('override' in field.node && field.node.override) ||
    (field.member &&
      usesIn(field.member).some(
        (use) => use.name === old && enclosingFunction(use.node) === enclosingFunction(field.node),
      ));
  const isOfBase =
    !old.startsWith('#') &&
    lineageOf(bean).beans.some(
      (base) => (base !== bean && findField(base, old)) || mentions(base.file, `${base.name}.prototype.${old} =`),
    );
  if (overrides || isOfBase || findInherited(bean, old).length > 0 || inheritsFromPlatform(bean, old))
    return refuse(`'${old}' overrides a member of a base class.`);

  if (!field.member && opaqueBaseOf(bean)) return mayBeInherited;
  const heir = beansOf(bean.file).find(
    (other) => membersNamed(other, old).length > 0 && findInherited(other, old)[0]?.bean === bean,
  );
  if (heir) return refuse(`${heir.name} overrides '${old}'.`);

  // Native accessors take over the old name, so most code can stay as it is, and goes through them.
  const keepsName = wanted.style === 'native' && wanted.property === old;
  const filled = name === old || old.startsWith('#') ? undefined : reflectionOn(bean, 'fills');
  if (filled && (!keepsName || isReadonlyMember(field)))
    return refuse(`${lineOf(filled, bean)} may assign '${old}' without naming it, and would then find no setter.`);
  const uses = usesOf(bean, old);
  const deleted = uses.find(({ kind, node }) => kind === 'write' && outermost(node).parent!.type === 'UnaryExpression');
  if (deleted && name !== old)
    return refuse(`Line ${deleted.node.loc.start.line} deletes '${old}', and an accessor cannot be deleted.`);
  const mustMove = (use: MemberUse): boolean => !keepsName || bypassesAccessors(field, use, copies);
  const others = accessesOnOthers(field, new Set(uses.map(({ node }) => node)));
  const isMovable = ({ node, sure }: (typeof others)[number]): boolean => sure && contains(bean.node.body, node);
  const isImplemented =
    'implements' in bean.node && bean.node.implements?.length > 0 && visibilityOf(field) === 'public';
  if (!keepsName && (isImplemented || !others.every(isMovable)))
    return refuse(`'${old}' may be used from outside ${bean.name}, and that code would break.`);

  const outside = copies
    ? others.find((other) => other.sure && !isMovable(other) && isChangedInPlace(other.node))
    : undefined;
  if (outside)
    return refuse(`Line ${outside.node.loc.start.line} changes '${old}' in place, and would then change only a copy.`);

  const edits = copiedArguments(uses, wanted);
  const moved = [
    ...uses.filter(mustMove),
    ...(!keepsName || copies || isReadonlyMember(field) ? others.filter(isMovable) : []),
  ];
  for (const { node } of name === old ? [] : moved) {
    if (node.type === 'MemberExpression') edits.push(rename(node, name));
    else if (name.startsWith('#')) return refuse(`'${old}' is read by destructuring, which cannot reach ${name}.`);
    else if (node.type === 'Property') edits.push(replace(node.key, node.shorthand ? `${name}: ${old}` : name));
  }
  const declaration = redeclare(field, name);
  const listed = keepListed(field, name, keepsName);
  return {
    name,
    fields: declaration.fields,
    edits: [...(listed.edits ?? []), ...(declaration.edits ?? []), ...edits],
    warnings: [...(listed.warnings ?? []), ...warningsForImporters(field, keepsName, copies)],
  };
}
