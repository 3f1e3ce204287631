import { constructorOf, type Bean } from '../../analysis/classes/bean.js';
import { lineageOf } from '../../analysis/classes/inheritance.js';
import { isOptionalParameter, parameterName, parametersOf, type Signature } from '../../analysis/classes/members.js';
import type { Node } from '../../analysis/syntax/ast.js';
import { tagsOf } from '../../analysis/syntax/jsdoc.js';
import { annotationOf, parameterTypeOf } from '../../analysis/types/declared.js';
import { textOf } from '../../analysis/syntax/source-file.js';
import type { Type } from '../../analysis/types/type.js';
import { UNKNOWN_TYPE, type ValueType } from '../class-model.js';

const DEEPEST = 4;
const MOST_FIELDS = 40;

/** Optional by its syntax, or by `[name]` in its JSDoc. */
export function isOptional(parameter: Node): boolean {
  const name = parameterName(parameter);
  const tags = name === undefined ? [] : tagsOf(parameter.parent!, 'param');
  return isOptionalParameter(parameter) || tags.some(({ text }) => /^\[\s*([\w$]+)\s*[=\]]/.exec(text)?.[1] === name);
}

export function requiredOf(signature: Signature | undefined): Node[] {
  const parameters = signature ? parametersOf(signature) : [];
  return parameters.slice(0, parameters.findLastIndex((parameter) => !isOptional(parameter)) + 1);
}

/** The signature that `new` calls: the class's own, or its nearest base's. */
export function constructorSignatureOf(bean: Bean): Signature | undefined {
  return lineageOf(bean).beans.map(constructorOf).find(Boolean)?.signatures[0];
}

export function typeOfParameter(parameter: Node, depth = 0): ValueType {
  const type = valueTypeOf(parameterTypeOf(parameter), depth);
  // Node's own types are not loaded, and need not be installed.
  const annotation = annotationOf(parameter);
  const isEmitter = type.kind === 'unknown' && annotation && /^:?\s*(\w+\.)?EventEmitter\b/.test(textOf(annotation));
  return isEmitter ? { kind: 'global', name: 'EventEmitter', args: [] } : type;
}

/** As much of a type as making a value of it takes. */
export function valueTypeOf(type: Type, depth = 0): ValueType {
  const inner = (part: Type): ValueType => valueTypeOf(part, depth + 1);
  if (depth > DEEPEST && type.kind !== 'primitive') return UNKNOWN_TYPE;
  switch (type.kind) {
    case 'primitive': {
      const { name, literal } = type;
      if (name === 'null' || name === 'undefined' || name === 'void') return { kind: 'nullish' };
      if (name === 'symbol' || name === 'never') return UNKNOWN_TYPE;
      return literal == null || typeof literal === 'bigint' ? { kind: name } : { kind: 'literal', value: literal };
    }
    case 'array':
      return { kind: 'array', element: inner(type.element) };
    case 'tuple':
      return { kind: 'tuple', elements: type.elements.map(inner) };
    case 'union':
      return { kind: 'union', options: type.options.slice(0, MOST_FIELDS).map((option) => valueTypeOf(option, depth)) };
    case 'global':
      return { kind: 'global', name: type.name, args: type.args.map(inner) };
    case 'object': {
      const { bean, values } = type;
      if (bean) {
        const parameters = requiredOf(constructorSignatureOf(bean)).map((it) => typeOfParameter(it, depth + 1));
        return { kind: 'instance', name: bean.name, file: bean.file.path, parameters };
      }
      const required = type.fields().filter(({ optional }) => !optional);
      if (required.length > MOST_FIELDS) return UNKNOWN_TYPE;
      return {
        kind: 'record',
        fields: required.map((field) => [field.name, inner(field.type())]),
        values: values && inner(values()),
      };
    }
    default:
      return { kind: type.kind };
  }
}
