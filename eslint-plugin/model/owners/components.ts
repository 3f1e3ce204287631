import { classDecorators, type Bean } from '../../analysis/classes/bean.js';
import { findMembers, lineageOf } from '../../analysis/classes/inheritance.js';
import { callOf } from '../../analysis/flow/escape.js';
import type { Unit } from '../../analysis/flow/unit.js';
import { lazy } from '../../analysis/lazy.js';
import {
  contains,
  enclosingFunction,
  isClass,
  lastName,
  type FunctionNode,
  type Node,
  type NodeOf,
} from '../../analysis/syntax/ast.js';
import { nodesOf } from '../../analysis/syntax/node-index.js';
import { fileOf, textOf, type SourceFile } from '../../analysis/syntax/source-file.js';
import type { ApiModel, ComponentApi } from '../../apis/schema.js';
import { isApi, isListedName } from '../api-lookup.js';
import type { Vocabulary } from '../vocabulary.js';

/** What a model says of the classes or option objects that its framework makes and drops. */
export interface Framework extends ComponentApi {
  readonly model: ApiModel;
}

const frameworksIn = lazy(({ apis }: Vocabulary): readonly Framework[] =>
  apis.flatMap((model) => (model.components ?? []).map((component) => ({ ...component, model }))),
);

/** `Component` for `@Component({…})`. */
export function decoratorCallee({ expression }: NodeOf<'Decorator'>): Node {
  return expression.type === 'CallExpression' ? expression.callee : expression;
}

export function decoratorsOf(node: Node): readonly NodeOf<'Decorator'>[] {
  return ('decorators' in node && node.decorators) || [];
}

/** What a class extends or is decorated with says more than its members' names. */
function frameworkBy(
  file: SourceFile,
  bases: readonly Node[],
  decorators: readonly Node[],
  hasMember: (name: string) => boolean,
): Framework | undefined {
  const frameworks = frameworksIn(file.vocabulary).filter(({ form }) => form !== 'options');
  return (
    frameworks.find(({ model, bases: names }) => bases.some((base) => isApi(model, names, base))) ??
    frameworks.find(({ model, decorators: names }) => decorators.some((callee) => isApi(model, names, callee))) ??
    frameworks.find(({ members }) => members?.some(hasMember))
  );
}

/** `Menu.ɵcmp` for `Menu.ɵcmp = …`, as compilers write a static field after its class. */
const staticsAssignedIn = lazy((file: SourceFile): ReadonlySet<string> => {
  const assignments = file.program.body.flatMap((node) =>
    node.type === 'ExpressionStatement' && node.expression.type === 'AssignmentExpression' ? node.expression : [],
  );
  return new Set(assignments.map(({ left }) => textOf(left)));
});

export function hasMemberNamed(bean: Bean, name: string): boolean {
  return (
    findMembers(bean, name).length + findMembers(bean, name, true).length > 0 ||
    staticsAssignedIn(bean.file).has(`${bean.name}.${name}`)
  );
}

/** The framework whose component a class is. */
export const frameworkOf = lazy((bean: Bean): Framework | undefined => {
  const { beans, unseenBase } = lineageOf(bean);
  const decorators = beans.flatMap(classDecorators).map(decoratorCallee);
  // With types, the framework's own base class is in sight too.
  const bases = [...beans.flatMap(({ node }) => (isClass(node) && node.superClass) || []), unseenBase ?? []].flat();
  return frameworkBy(bean.file, bases, decorators, (name) => hasMemberNamed(bean, name));
});

/** The same for a class that is compiled to a function, whose base is the argument of the function around it. */
export function frameworkOfConstructor(constructor: FunctionNode, { methods }: Unit): Framework | undefined {
  const wrapper = enclosingFunction(constructor);
  return frameworkBy(fileOf(constructor), (wrapper && callOf(wrapper)?.arguments) ?? [], [], (name) =>
    methods.has(name),
  );
}

/** The framework whose options an object literal holds. */
export function frameworkOfOptions(
  object: NodeOf<'ObjectExpression'>,
  names: readonly string[],
): Framework | undefined {
  const file = fileOf(object);
  const versions = frameworksIn(file.vocabulary).filter(
    ({ form, members }) => form === 'options' && names.some((name) => members?.includes(name)),
  );
  const isUsed = ({ model, calls, teardown }: Framework): boolean =>
    !calls ||
    names.includes(teardown[0]!) ||
    [...nodesOf(file, 'CallExpression'), ...nodesOf(file, 'NewExpression')].some(
      (call) => (contains(call, object) || contains(object, call)) && isApi(model, calls, call.callee),
    );
  return versions.find(isUsed);
}

/** The base that cannot be seen, unless a model says what it does. */
export function opaqueBaseOf(bean: Bean): Node | undefined {
  const { unseenBase } = lineageOf(bean);
  if (!unseenBase || isListedName('inertBases', lastName(unseenBase), bean.file)) return undefined;
  const framework = frameworkOf(bean);
  return framework && isApi(framework.model, framework.bases, unseenBase) ? undefined : unseenBase;
}
