// The types of a base's members, as code in a subclass spells them.
import type { Bean } from '../analysis/classes/bean.js';
import { lineageOf } from '../analysis/classes/inheritance.js';
import { enclosingFunction, isClass, type Node } from '../analysis/syntax/ast.js';
import { fileOf } from '../analysis/syntax/source-file.js';
import { codeOf } from './expression-code.js';

/** A string, or a name that is neither a member's nor a key. */
const TYPE_NAME = /(['"])(?:\\.|(?!\1).)*\1|(?<![.\w$])[\p{ID_Start}_$][\p{ID_Continue}$]*(?![\w$]|\??:)/gu;
const KEYWORD =
  /^(string|number|boolean|bigint|symbol|null|undefined|void|never|unknown|any|object|true|false|readonly|keyof)$/;

/** A type's code, in parentheses where `|` or `[]` beside it would change its meaning. */
function typeOperand(code: string): string {
  return /^[\w$.]+(<.*>)?(\[\])*$/.test(code) && !/[|&]|=>/.test(code.replace(/<.*>/, '')) ? code : `(${code})`;
}

export function orUndefined(code: string): string {
  if (/(^|\| *)undefined( *\||$)/.test(code)) return code;
  return `${/=>|\bextends\b/.test(code) ? `(${code})` : code} | undefined`;
}

/**
 * The code of a type that `owner` wrote, for use in its subclass `bean`: each type parameter gives way to its argument.
 * Nothing where an argument is not written, or the type has a name that only another file knows.
 */
export function typeCodeIn(bean: Bean, owner: Bean, annotation: Node): string | undefined {
  const type = annotation.type === 'TSTypeAnnotation' ? annotation.typeAnnotation : annotation;
  const code = codeOf(type);
  if (owner === bean) return code;
  const { beans } = lineageOf(bean);
  const heir = beans[beans.indexOf(owner) - 1]!;
  const parameters = owner.node.typeParameters?.params ?? [];
  let isComplete = true;
  const spelt = code.replace(TYPE_NAME, (name, quote: string | undefined) => {
    const at = parameters.findIndex((parameter) => parameter.name.name === name);
    if (at < 0) {
      // A mixin's own type parameters, and another file's names, mean nothing here.
      const isShared = fileOf(type) === bean.file && !enclosingFunction(owner.node)?.typeParameters;
      isComplete &&= isShared || quote !== undefined || KEYWORD.test(name);
      return name;
    }
    const given = isClass(heir.node) ? heir.node.superTypeArguments?.params[at] : undefined;
    const fallback = parameters[at]!.default;
    const argument = given
      ? typeCodeIn(bean, heir, given)
      : fallback && !parameters.slice(at).some((later) => codeOf(fallback).includes(later.name.name))
        ? typeCodeIn(bean, owner, fallback)
        : undefined;
    isComplete &&= argument !== undefined;
    return name === code ? (argument ?? '') : typeOperand(argument ?? '');
  });
  return isComplete ? spelt : undefined;
}
