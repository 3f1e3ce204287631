// What Angular's injector gives a class, and how long that lives.
import type { Bean } from '../../../analysis/classes/bean.js';
import { lazy } from '../../../analysis/lazy.js';
import { keyName, lastName, type Call, type Node } from '../../../analysis/syntax/ast.js';
import type { Binding } from '../../../analysis/syntax/bindings.js';
import { nodesOf } from '../../../analysis/syntax/node-index.js';
import { textOf, type SourceFile } from '../../../analysis/syntax/source-file.js';
import { bareName } from '../../../model/names.js';
import { decoratorNames } from './components.js';

/** Names of what a whole application shares. A parent, a control or a `…Ref` may go when the class does. */
const SHARED =
  /Service|Store|Router|Facade|Bus|Zone|Config|Directionality|Actions|Observer|Manager|Client|Socket|Document|Window|Observable|Subject|Emitter/i;

const usesAngular = lazy((file: SourceFile): boolean => /@angular\/|@Injectable\(/.test(file.text));

/** What the components of a file provide to themselves and their children, in lower case. */
const providedIn = lazy((file: SourceFile): readonly string[] =>
  nodesOf(file, 'Property')
    .filter(({ key, computed }) => /^(providers|viewProviders|hostDirectives)$/.test(keyName(key, computed) ?? ''))
    .flatMap(
      ({ value }) =>
        textOf(value)
          .toLowerCase()
          .match(/[\w$]+/g) ?? [],
    ),
);

/** A service lasts as long as its injector, and so as long as the services that it is given. The compiler marks it with `ɵprov`. */
const isService = lazy(
  (bean: Bean): boolean => decoratorNames(bean).includes('Injectable') || textOf(bean.node).includes('ɵprov'),
);

/** The token is a type's name, or in JavaScript a parameter's, which is most often the end of one. */
function isShared({ file }: Bean, token: string, request: Node): boolean {
  if (!SHARED.test(token) || /@(Self|Host)\(|\b(self|host): true/.test(decoratorsOf(request) + textOf(request)))
    return false;
  const ending = bareName(token).toLowerCase();
  return !providedIn(file).some((name) => (/^\p{Lu}/u.test(token) ? name === ending : name.endsWith(ending)));
}

function decoratorsOf(parameter: Node): string {
  return ('decorators' in parameter ? (parameter.decorators ?? []) : []).map(textOf).join(' ');
}

/** Whether what `inject(Token)` or a constructor's parameter gives an Angular class may end when the class does. */
export function mayEndWithInjector(bean: Bean | undefined, request: Call | Binding): boolean {
  if (!bean || !usesAngular(bean.file)) return false;
  if (isService(bean)) return true;
  if ('callee' in request)
    return !isShared(bean, (request.arguments[0] && lastName(request.arguments[0])) ?? '', request);
  const { identifier, name } = request;
  const type = identifier.typeAnnotation && /[\w$]+/.exec(textOf(identifier.typeAnnotation))?.[0];
  const parameter = identifier.parent.type === 'TSParameterProperty' ? identifier.parent : identifier;
  // `@Inject(Token)` says what is given, whatever the type is.
  const token = /@Inject\(([\w$]+)\)/.exec(decoratorsOf(parameter))?.[1];
  if (token && providedIn(bean.file).includes(token.toLowerCase())) return true;
  return !isShared(bean, type && type !== 'any' ? type : name, parameter);
}
