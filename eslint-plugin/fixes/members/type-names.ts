import type { Bean } from '../../analysis/classes/bean.js';
import type { Field } from '../../analysis/classes/fields.js';
import { usesOf } from '../../analysis/classes/member-uses.js';
import { enclosingFunction, type Node } from '../../analysis/syntax/ast.js';
import { typeDeclarationsOf } from '../../analysis/syntax/declarations.js';
import { ownNodesIn } from '../../analysis/syntax/node-index.js';
import { isTypeScript, textOf } from '../../analysis/syntax/source-file.js';
import { annotationOf, statedTypeOf, typeOfField } from '../../analysis/types/declared.js';
import { typeOf } from '../../analysis/types/expressions.js';
import { namedType } from '../../analysis/types/named-types.js';
import { isNullish, isPrimitive, optionsOf, type Type } from '../../analysis/types/type.js';

function partsOf(type: Type): Type[] {
  const inner =
    type.kind === 'array'
      ? [type.element]
      : type.kind === 'tuple'
        ? type.elements
        : type.kind === 'union'
          ? type.options
          : type.kind === 'global'
            ? type.args
            : [];
  return [type, ...inner.flatMap(partsOf)];
}

const KEYWORD = /^(string|number|boolean|bigint|symbol|null|undefined|void|true|false|readonly|(Readonly)?Array)$/;
const GENERIC_GLOBAL = /^((Weak|Readonly)?(Map|Set)|WeakRef|Promise)$/;

function lacksArguments(type: Type): boolean {
  if (type.kind === 'array') return /^(Readonly)?Array$/.test(type.text);
  if (type.kind === 'global') return GENERIC_GLOBAL.test(type.name) && type.args.length === 0;
  return type.kind === 'object' && Boolean(type.bean?.node.typeParameters) && !type.text.includes('<');
}

export function declaresType({ file, node }: Bean, name: string): boolean {
  return (
    typeDeclarationsOf(name, node).length > 0 ||
    (node.typeParameters?.params.some((parameter) => parameter.name.name === name) ?? false) ||
    new RegExp(`@(typedef|callback|import)\\b[^@/]*?[\\s{,]${name.replaceAll('$', '\\$')}(?![\\w$])`).test(file.text)
  );
}

/** The text of a type that was inferred, or written in another file, where it means the same in this class. */
export function nameIn(bean: Bean, type: Type): string | undefined {
  const parts = partsOf(type);
  if (type.text === '' || parts.some(lacksArguments)) return undefined;
  const isVisible = (name: string): boolean => {
    if (!declaresType(bean, name))
      return KEYWORD.test(name) || parts.some((part) => part.kind === 'global' && part.name === name);
    const [meant, here] = [parts.find(({ text }) => text === name), namedType(name, [], bean.nameNode)];
    return meant?.kind !== 'object' || here.kind !== 'object' || meant.identity === here.identity;
  };
  const names = type.text.replace(/(['"])(\\.|(?!\1).)*\1/g, '').match(/(?<![.\w$])[\p{L}_$][\p{L}\d_$]*/gu) ?? [];
  return names.every(isVisible) ? type.text : undefined;
}

export function orUndefined(type: string): string {
  return /\bundefined$/.test(type) && !type.includes('=>')
    ? type
    : `${type.includes('=>') ? `(${type})` : type} | undefined`;
}

/** The class's own name, with its type parameters. */
export function selfType({ node }: Bean): string | undefined {
  const parameters = node.typeParameters?.params.map(({ name }) => name.name);
  return node.id ? node.id.name + (parameters ? `<${parameters.join(', ')}>` : '') : undefined;
}

export function isOptional(node: Node): boolean {
  if (node.type === 'TSParameterProperty') return isOptional(node.parameter);
  return 'optional' in node && node.optional === true;
}

/** Whether JavaScript makes a field by an assignment that an instance may not have run. */
function isSetLater({ bean, member, node, fromStart, initialValue }: Field): boolean {
  if (isTypeScript(bean.file)) return false;
  if (member) return !initialValue;
  let outer = node.parent!;
  while (/^(ExpressionStatement|SequenceExpression|AssignmentExpression)$/.test(outer.type)) outer = outer.parent!;
  const constructor = enclosingFunction(node);
  if (!fromStart || !constructor || outer !== constructor.body) return true;
  return ownNodesIn(constructor, 'ReturnStatement').some(({ range }) => range[0] < node.range[0]);
}

export function mayBeMissing(field: Field): boolean {
  return isOptional(field.node) || isSetLater(field) || optionsOf(typeOfField(field)).some(isNullish);
}

/** The model puts a type on one line, which line comments, and members parted only by line breaks, do not survive. */
export function fitsOneLine(declaration: Node): boolean {
  const annotation = annotationOf(declaration);
  const text = annotation ? textOf(annotation) : '';
  return !text.includes('\n') || !/\{|\/\//.test(text);
}

/** Whether JavaScript leaves a field's type to what it is given later, which the compiler may read otherwise than the model. */
export function hasLooseType(field: Field): boolean {
  const { bean, name, node, initialValue } = field;
  if (isTypeScript(bean.file) || statedTypeOf(node)) return false;
  if (!initialValue || isSetLater(field) || isNullish(typeOf(initialValue))) return true;
  // A parameter's default takes the `undefined` out of its type.
  if (optionsOf(typeOf(initialValue)).some((option) => isPrimitive(option, 'undefined'))) return true;
  const { text } = typeOf(initialValue);
  return (
    !field.member &&
    usesOf(bean, name).some(({ kind, value }) => kind === 'write' && value && typeOf(value).text !== text)
  );
}

/** The type of one of a class's own fields, as the class can write it. */
export function fieldTypeName(field: Field): string | undefined {
  const annotation = annotationOf(field.node);
  if (!fitsOneLine(field.node)) return undefined;
  if (!annotation && field.initialValue && /\bas const$/.test(textOf(field.initialValue))) return undefined;
  // A field that starts as a constant can hold other values too.
  const type = typeOfField(field);
  const isWidened = type.kind === 'primitive' && type.literal !== undefined;
  const text =
    statedTypeOf(field.node)?.text ?? (isWidened || hasLooseType(field) ? undefined : nameIn(field.bean, type));
  return text && isOptional(field.node) ? orUndefined(text) : text;
}
