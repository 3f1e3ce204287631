import { classDecorators, type Bean } from '../../../analysis/classes/bean.js';
import { lazy } from '../../../analysis/lazy.js';
import { keyName, lastName, type Node, type NodeOf } from '../../../analysis/syntax/ast.js';
import { nodesIn, nodesOf } from '../../../analysis/syntax/node-index.js';
import type { Binding } from '../../../analysis/syntax/scopes/binding.js';
import { fileOf, textOf, type SourceFile } from '../../../analysis/syntax/source-file.js';
import { isListed, isListedName } from '../../../model/api-lookup.js';
import { decoratorCallee, decoratorsOf, hasMemberNamed } from '../../../model/owners/components.js';
import type { Owner } from '../../../model/owners/owners.js';
import type { Lifetime } from './lifetimes.js';

// What an injector gives a class outlives the class, unless the class has one of its own.

/** The names of what the components of a file provide to themselves and their children. */
const providedIn = lazy((file: SourceFile): ReadonlySet<string> => {
  const lists = nodesOf(file, 'Property').filter(({ key, computed }) =>
    isListedName('providers', keyName(key, computed), file),
  );
  return new Set(lists.flatMap(({ value }) => textOf(value).match(/[\p{ID_Continue}$]+/gu) ?? []));
});

/** A service lasts as long as its injector, and so as long as the services that it is given. */
function isService(bean: Bean): boolean {
  return (
    classDecorators(bean).some((decorator) => isListed('services', decoratorCallee(decorator))) ||
    bean.file.vocabulary.apis.some(({ services }) => services?.some((name) => hasMemberNamed(bean, name)))
  );
}

function marksOn(request: Node): readonly NodeOf<'Decorator'>[] {
  return [
    ...decoratorsOf(request),
    ...(request.parent?.type === 'TSParameterProperty' ? decoratorsOf(request.parent) : []),
  ];
}

/** What a constructor's parameter asks for: the argument of its decorator, or else its type. */
export function tokenOf({ identifier }: Binding): Node | undefined {
  const named = marksOn(identifier).find((mark) =>
    isListedName('injects', lastName(decoratorCallee(mark)), fileOf(mark)),
  );
  const type = identifier.typeAnnotation?.typeAnnotation;
  if (named?.expression.type === 'CallExpression') return named.expression.arguments[0];
  return type?.type === 'TSTypeReference' ? type.typeName : undefined;
}

/** `request` is the parameter, or the call that asks for the token. */
export function lifetimeOfInjected({ bean }: Owner, token: Node | undefined, request: Node): Lifetime {
  const file = fileOf(request);
  const name = token && lastName(token);
  const modifiers = [
    ...marksOn(request).map((mark) => lastName(decoratorCallee(mark))),
    ...(request.type === 'CallExpression' ? nodesIn(request, 'Property').map(({ key }) => lastName(key)) : []),
  ];
  if (modifiers.some((modifier) => isListedName('ownInjections', modifier, file))) return 'own';
  if (name !== undefined && (providedIn(file).has(name) || isListedName('ownTokens', name, file))) return 'own';
  return (bean && isService(bean)) || (name === undefined && providedIn(file).size > 0) ? 'unknown' : 'outside';
}
