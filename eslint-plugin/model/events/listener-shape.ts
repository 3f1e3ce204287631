import { stringify, tryParse } from 'jsdoc-type-pratt-parser';
import { parameterName } from '../../analysis/classes/members.js';
import { isFunction, keyName, type Node } from '../../analysis/syntax/ast.js';
import { LONGEST_ALIAS_CHAIN } from '../../analysis/syntax/bindings.js';
import { typeDeclarationsOf } from '../../analysis/syntax/declarations.js';
import { isDocComment, parseDoc, tagsOf } from '../../analysis/syntax/jsdoc.js';
import { fileOf } from '../../analysis/syntax/source-file.js';
import { typeFromAnnotation, type TypeArguments } from '../../analysis/types/annotations.js';
import { annotationOf, parameterTypeOf } from '../../analysis/types/declared.js';
import { taggedName, typeFromJsdoc } from '../../analysis/types/jsdoc-types.js';
import type { CheckedArgument } from '../../analysis/types/project.js';
import { primitive, unionOf, UNKNOWN, type Type, type TypeField } from '../../analysis/types/type.js';

export interface Argument extends Partial<Pick<CheckedArgument, 'spelling' | 'fits'>> {
  readonly name: string | undefined;
  readonly type: Type;
  /** The parameter that declares it, and the type arguments in force there. */
  readonly node?: Node;
  readonly given?: TypeArguments;
}

/** How a source calls its listener, or one method of it. */
export interface Callback {
  /** The method, where the listener is an object as in Java. */
  readonly method?: { readonly name: string; readonly optional: boolean };
  /** Nothing where the source does not say. */
  readonly args: readonly Argument[] | undefined;
  readonly result: Type;
}

export const UNDECLARED: Callback = { args: undefined, result: UNKNOWN };

function argument(name: string | undefined, type: Type, optional: boolean): Argument {
  return { name, type: optional && type.text ? unionOf([type, primitive('undefined')]) : type };
}

/** The text of a tuple's element has its label in it. */
function elementOfTuple(element: Type): Argument {
  const [, name, optional, text = element.text] = /^([\w$]+)(\?)?: ?(.*)$/s.exec(element.text) ?? [];
  return { name, type: { ...element, text: optional ? `${text} | undefined` : text } };
}

function fromSignature(signature: Node, given: TypeArguments): Callback {
  if (!('params' in signature) || !('returnType' in signature)) return UNDECLARED;
  const parameters = (signature.params as Node[]).filter((parameter) => parameterName(parameter) !== 'this');
  const result = signature.returnType ? typeFromAnnotation(signature.returnType, given) : UNKNOWN;
  const args: Argument[] = [];
  for (const node of parameters) {
    const type = parameterTypeOf(node, given);
    if (node.type !== 'RestElement')
      args.push({ ...argument(parameterName(node), type, 'optional' in node && node.optional === true), node, given });
    else if (type.kind === 'tuple') args.push(...type.elements.map(elementOfTuple));
    else return { args: undefined, result };
  }
  return { args, result };
}

/** Of a member of an interface: a method, or a property that holds a listener. */
export function callbacksOfEntry(member: Node, given: TypeArguments, depth = 0): Callback[] {
  const annotation = annotationOf(member);
  return annotation ? fromAnnotation(annotation, given, depth) : [fromSignature(member, given)];
}

/** Of a map's entry that may be a list of arguments, a listener, or the one value that is sent. */
export function callbackOfAnyEntry({ node, type }: TypeField, given: TypeArguments): Callback {
  const sent = type();
  if (sent.kind === 'function') return (node && callbacksOfEntry(node, given)[0]) ?? UNDECLARED;
  if (sent.kind === 'array') return UNDECLARED;
  const args = sent.kind === 'tuple' ? sent.elements.map(elementOfTuple) : [argument(undefined, sent, false)];
  return { args, result: UNKNOWN };
}

function fromMembers(members: readonly Node[], given: TypeArguments, depth: number): Callback[] {
  const call = members.find(({ type }) => type === 'TSCallSignatureDeclaration');
  if (call) return [fromSignature(call, given)];
  const methods = members.map((member): Callback | undefined => {
    if (member.type !== 'TSMethodSignature' && member.type !== 'TSPropertySignature') return undefined;
    const name = keyName(member.key, member.computed);
    const [callback] = callbacksOfEntry(member, given, depth);
    return name && callback && !callback.method
      ? { ...callback, method: { name, optional: member.optional } }
      : undefined;
  });
  return methods.every((method) => method !== undefined) ? methods : [];
}

function fromAnnotation(node: Node, given: TypeArguments, depth: number): Callback[] {
  if (depth > LONGEST_ALIAS_CHAIN) return [];
  switch (node.type) {
    case 'TSTypeAnnotation':
      return fromAnnotation(node.typeAnnotation, given, depth);
    case 'TSFunctionType':
      return [fromSignature(node, given)];
    case 'TSTypeLiteral':
      return fromMembers(node.members, given, depth + 1);
    case 'TSUnionType': {
      const options = node.types.map((option) => fromAnnotation(option, given, depth + 1));
      return options.find(([first]) => first && !first.method) ?? options.find(({ length }) => length > 0) ?? [];
    }
    case 'TSTypeReference': {
      const name = node.typeName.type === 'TSQualifiedName' ? node.typeName.right : node.typeName;
      const local = name.type === 'Identifier' ? typeDeclarationsOf(name.name, name)[0] : undefined;
      const declaration = local && !('local' in local) ? local : fileOf(node).project?.declarationOf(name);
      if (declaration?.type !== 'TSTypeAliasDeclaration' && declaration?.type !== 'TSInterfaceDeclaration') break;
      const passed = node.typeArguments?.params ?? [];
      const inner = new Map(
        declaration.typeParameters?.params.map((parameter, at) => {
          const value = passed[at] ?? parameter.default;
          return [parameter, value ? typeFromAnnotation(value, given) : UNKNOWN];
        }),
      );
      return declaration.type === 'TSTypeAliasDeclaration'
        ? fromAnnotation(declaration.typeAnnotation, inner, depth + 1)
        : fromMembers(declaration.body.body, inner, depth + 1);
    }
  }
  return /^(function|unknown|global)$/.test(typeFromAnnotation(node, given).kind) ? [UNDECLARED] : [];
}

function fromJsdoc(text: string, from: Node, depth: number): Callback {
  let parsed: ReturnType<typeof tryParse>;
  try {
    parsed = tryParse(text);
  } catch {
    // Prose in the braces says nothing of the listener.
    return UNDECLARED;
  }
  const read = (type: string): Type => (type ? typeFromJsdoc(type, from) : UNKNOWN);
  if (parsed.type === 'JsdocTypeFunction' && parsed.parenthesis) {
    if (stringify(parsed).includes('...')) return UNDECLARED;
    const args = parsed.parameters.map((parameter) =>
      parameter.type === 'JsdocTypeKeyValue'
        ? argument(parameter.key, read(parameter.right ? stringify(parameter.right) : ''), parameter.optional)
        : argument(undefined, read(stringify(parameter)), false),
    );
    return { args, result: read(parsed.returnType ? stringify(parsed.returnType) : '') };
  }
  for (const comment of depth > LONGEST_ALIAS_CHAIN ? [] : fileOf(from).comments()) {
    const { tags } =
      isDocComment(comment) && comment.value.includes(text) ? parseDoc(fileOf(from), comment) : { tags: [] };
    const named = tags.find((tag) => /^(typedef|callback)$/.test(tag.name) && taggedName(tag).name === text);
    if (named?.name === 'typedef') return fromJsdoc(named.type, from, depth + 1);
    if (!named) continue;
    const args = tags
      .filter(({ name }) => name === 'param')
      .map((tag) => argument(taggedName(tag).name, read(tag.type), taggedName(tag).optional));
    return { args, result: read(tags.find(({ name }) => /^returns?$/.test(name))?.type ?? '') };
  }
  return UNDECLARED;
}

/** The ways in which a value of a type is called. */
export function callbacksOfType(type: Node, given: TypeArguments): Callback[] {
  return fromAnnotation(type, given, 0);
}

/** The ways in which an adder's listener is called: one for a function, and one for each method of an object. */
export function callbacksOf(listener: Node, given: TypeArguments): Callback[] {
  const annotation = annotationOf(listener);
  if (annotation) return fromAnnotation(annotation, given, 0);
  const adder = listener.parent;
  const tag = isFunction(adder)
    ? tagsOf(adder, 'param').find((entry) => taggedName(entry).name === parameterName(listener))
    : undefined;
  return [tag ? fromJsdoc(tag.type, listener, 0) : UNDECLARED];
}
