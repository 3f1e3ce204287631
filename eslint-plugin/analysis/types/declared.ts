import type { Field } from '../classes/fields.js';
import { usesOf } from '../classes/member-uses.js';
import { parameterName, type Signature } from '../classes/members.js';
import { isFunction, parameterTarget, type Node } from '../syntax/ast.js';
import { tagOf, tagsOf, type DocTag } from '../syntax/jsdoc.js';
import { ownNodesIn, resultsOf } from '../syntax/node-index.js';
import { fileOf, isTypeScript } from '../syntax/source-file.js';
import { NO_ARGUMENTS, typeFromAnnotation, type TypeArguments } from './annotations.js';
import { remembered } from './expansion.js';
import { typeOf } from './expressions.js';
import { taggedName, typeFromJsdoc } from './jsdoc-types.js';
import {
  appliedName,
  globalType,
  isNullish,
  isUnknown,
  optionsOf,
  primitive,
  unionOf,
  UNKNOWN,
  type Type,
} from './type.js';

/** TypeScript ignores the types in JSDoc, and so they go stale there. */
function documented(node: Node, find: () => DocTag | undefined): Type | undefined {
  const tag = isTypeScript(fileOf(node)) ? undefined : find();
  return tag?.type ? typeFromJsdoc(tag.type, node) : undefined;
}

/** The checker follows `import()` and `@import` in JSDoc, which the file alone cannot. */
function checked(stated: Type, name: Node): Type {
  const lacks = (type: Type): boolean =>
    optionsOf(type).some(
      (option) => option.kind === 'unknown' || (option.kind === 'array' && isUnknown(option.element)),
    );
  const file = fileOf(name);
  const type = !isTypeScript(file) && lacks(stated) ? file.project?.typeOf(name) : undefined;
  return type && !lacks(type) ? { ...type, text: stated.text } : stated;
}

/** The annotation of a field, variable or parameter. */
export function annotationOf(node: Node): Node | undefined {
  if (node.type === 'TSParameterProperty') return annotationOf(node.parameter);
  if (node.type === 'AssignmentPattern') return annotationOf(node.left);
  if (node.type === 'VariableDeclarator') return annotationOf(node.id);
  return 'typeAnnotation' in node ? (node.typeAnnotation ?? undefined) : undefined;
}

/** The type that a field or variable is declared with, by annotation or `@type`. */
export function statedTypeOf(node: Node, given: TypeArguments = NO_ARGUMENTS): Type | undefined {
  const annotation = annotationOf(node);
  return annotation ? typeFromAnnotation(annotation, given) : documented(node, () => tagOf(node, 'type'));
}

/** The result type that a function is declared with, by annotation or `@returns`. */
export function statedResultOf(signature: Signature, given: TypeArguments = NO_ARGUMENTS): Type | undefined {
  if (signature.returnType) return typeFromAnnotation(signature.returnType, given);
  const isGetter = 'kind' in signature.parent && signature.parent.kind === 'get';
  return documented(
    signature,
    () =>
      tagOf(signature, 'returns') ?? tagOf(signature, 'return') ?? (isGetter ? tagOf(signature, 'type') : undefined),
  );
}

const inferredResult = remembered(UNKNOWN);

/** What a function gives back: as declared, or else as its `return` statements show. */
export function resultTypeOf(signature: Signature, given: TypeArguments = NO_ARGUMENTS): Type {
  const stated = statedResultOf(signature, given);
  if (stated || !isFunction(signature) || signature.generator) return stated ?? UNKNOWN;
  return inferredResult(signature, () => {
    const results = resultsOf(signature).map(typeOf);
    // A body that only throws stands in for an abstract method.
    const nothing = ownNodesIn(signature, 'ThrowStatement').length > 0 ? UNKNOWN : primitive('void');
    const result = results.length > 0 ? unionOf(results) : nothing;
    if (signature.async) {
      const settled = result.kind === 'global' && result.name === 'Promise' ? result.args : [result];
      return globalType('Promise', settled, appliedName('Promise', settled));
    }
    return isUnknown(result) && results.length > 1 ? UNKNOWN : result;
  });
}

/** The type of a parameter: as declared, or else that of its default value. */
export function parameterTypeOf(parameter: Node, given: TypeArguments = NO_ARGUMENTS): Type {
  const annotation = annotationOf(parameter);
  if (annotation) return typeFromAnnotation(annotation, given);
  const fn = parameter.parent!;
  const name = parameterName(parameter);
  const isSetter = fn.parent && 'kind' in fn.parent && fn.parent.kind === 'set';
  const stated = documented(
    fn,
    () =>
      tagsOf(fn, 'param').find((tag) => taggedName(tag).name === name) ?? (isSetter ? tagOf(fn, 'type') : undefined),
  );
  if (stated) return checked(stated, parameterTarget(parameter));
  const plain = parameter.type === 'TSParameterProperty' ? parameter.parameter : parameter;
  const fallback = plain.type === 'AssignmentPattern' ? typeOf(plain.right) : UNKNOWN;
  if (fallback.kind !== 'unknown' && !isNullish(fallback)) return fallback;
  return fileOf(parameter).project?.typeOf(parameterTarget(parameter)) ?? UNKNOWN;
}

const inferredField = remembered(UNKNOWN);

/** The type of a field: as declared, or else of all that the class assigns to it. */
export function typeOfField(field: Field, given: TypeArguments = NO_ARGUMENTS): Type {
  const { node, bean, name, initialValue } = field;
  if (node.type === 'TSParameterProperty') return parameterTypeOf(node, given);
  const stated = statedTypeOf(node, given);
  if (stated) return checked(stated, field.nameNode);
  return inferredField(field.nameNode, () => {
    const first = initialValue ? typeOf(initialValue) : primitive('undefined');
    if (!isNullish(first)) return first;
    const later = usesOf(bean, name).flatMap(({ kind, value }) => (kind === 'write' && value ? typeOf(value) : []));
    return later.every(isNullish) || later.some(isUnknown) ? UNKNOWN : unionOf([...later, first]);
  });
}

/** A declared type, with the `undefined` that a `?` after the name allows. */
export function orMissing(type: Type, declaration: Node | undefined): Type {
  const target = declaration?.type === 'TSParameterProperty' ? declaration.parameter : declaration;
  return target && 'optional' in target && target.optional ? unionOf([type, primitive('undefined')]) : type;
}
