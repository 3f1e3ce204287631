// Code that takes an instance's properties without naming them, and so notices when a field becomes an accessor.
import { memberOfThis, type Bean } from '../../analysis/classes/bean.js';
import { findMembers, lineageOf } from '../../analysis/classes/inheritance.js';
import { lazy } from '../../analysis/lazy.js';
import { lastName, receiverOf, unwrap, type Call, type Node } from '../../analysis/syntax/ast.js';
import { bindingOf, isGlobal, valueOf } from '../../analysis/syntax/bindings.js';
import { nodesOf } from '../../analysis/syntax/node-index.js';
import { fileOf, squeezed, type SourceFile } from '../../analysis/syntax/source-file.js';
import { typeOf } from '../../analysis/types/expressions.js';
import { optionsOf, withoutNullish, type Type } from '../../analysis/types/type.js';
import { listedCallsIn } from '../../model/api-lookup.js';
import { mergeTargetOf } from '../../model/mutations.js';

export interface Reflection {
  /**
   * `lists`: reads the own enumerable properties. `fills`: assigns by keys that are not written out.
   * `bare`: makes an instance without the constructor. `proxies`: calls its methods on a proxy.
   */
  readonly kind: 'lists' | 'fills' | 'bare' | 'proxies';
  /** The expression for the instance. */
  readonly node: Node;
  /** Whether it goes on into what the value holds. */
  readonly deep?: boolean;
  /** Whether a `toJSON` takes its place. */
  readonly json?: boolean;
}

function reflectionsBy(call: Call): Reflection[] {
  const [first, ...others] = call.arguments;
  const name = lastName(call.callee) ?? '';
  const receiver = receiverOf(call);
  const lists = (node: Node): Reflection => ({ kind: 'lists', node });
  if (receiver && /^(hasOwnProperty|propertyIsEnumerable)$/.test(name)) return [lists(receiver)];
  if (!first) return [];
  if (name === 'stringify' && receiver && isGlobal(receiver, 'JSON'))
    return [{ ...lists(first), deep: true, json: true }];
  const isOfPlatform = (node: Node): boolean =>
    (node.type === 'Identifier' && !bindingOf(node)) || withoutNullish(typeOf(node)).kind === 'global';
  if (name === 'structuredClone' || (name === 'postMessage' && isOfPlatform(receiver ?? call.callee)))
    return [{ ...lists(first), deep: true }];
  if (name === 'call' && receiver && lastName(receiver) === 'hasOwnProperty') return [lists(first)];
  const target = mergeTargetOf(call);
  if (target) return [{ kind: 'fills', node: target }, ...others.filter((it) => it !== target).map(lists)];
  if (!receiver || !(isGlobal(receiver, 'Object') || isGlobal(receiver, 'Reflect'))) return [];
  if (/^(keys|values|entries|ownKeys|hasOwn|getOwnProperty(Names|Descriptors))$/.test(name)) return [lists(first)];
  const prototype = name === 'create' ? valueOf(first) : undefined;
  return prototype ? [{ kind: 'bare', node: prototype }] : [];
}

const reflectionsIn = lazy((file: SourceFile): readonly Reflection[] => [
  ...nodesOf(file, 'CallExpression').flatMap(reflectionsBy),
  ...[
    ...nodesOf(file, 'SpreadElement').flatMap((it) => (it.parent.type === 'ObjectExpression' ? it.argument : [])),
    ...nodesOf(file, 'JSXSpreadAttribute').map(({ argument }) => argument),
    ...nodesOf(file, 'ForInStatement').map(({ right }) => right),
    ...nodesOf(file, 'VariableDeclarator').flatMap(({ id, init }) =>
      init && id.type === 'ObjectPattern' && id.properties.at(-1)?.type === 'RestElement' ? init : [],
    ),
  ].map((node): Reflection => ({ kind: 'lists', node })),
  ...nodesOf(file, 'AssignmentExpression').flatMap(({ left }): Reflection | [] =>
    left.type === 'MemberExpression' && left.computed && left.property.type !== 'Literal' && isSelf(left.object)
      ? { kind: 'fills', node: left.object }
      : [],
  ),
  ...[
    ...listedCallsIn('proxies', file),
    ...nodesOf(file, 'NewExpression').filter(({ callee }) => isGlobal(callee, 'Proxy')),
  ].flatMap(({ arguments: [node] }): Reflection | [] => (node ? { kind: 'proxies', node, deep: true } : [])),
]);

function isSelf(node: Node): boolean {
  return valueOf(node).type === 'ThisExpression';
}

const DEEPEST_HOLDER = 3;

function classesIn(type: Type, reflection: Reflection, depth = 0): Bean[] {
  const { deep, json } = reflection;
  return optionsOf(type).flatMap((option) => {
    const bean = option.kind === 'object' ? option.bean : undefined;
    if (bean && json && findMembers(bean, 'toJSON').length > 0) return [];
    const held =
      !deep || depth === DEEPEST_HOLDER
        ? []
        : option.kind === 'array'
          ? [option.element]
          : option.kind === 'object'
            ? [...option.fields().map((entry) => entry.type()), ...(option.values ? [option.values()] : [])]
            : [];
    return [...(bean ? [bean] : []), ...held.flatMap((inner) => classesIn(inner, reflection, depth + 1))];
  });
}

/** The classes whose instances a reflection meets. */
const subjectsOf = lazy((reflection: Reflection): readonly Bean[] => {
  const { kind, node } = reflection;
  if (kind !== 'bare') return [...new Set(classesIn(typeOf(isSelf(node) ? valueOf(node) : unwrap(node)), reflection))];
  const own = memberOfThis(node)?.bean;
  const isOwnPrototype = ['Object.getPrototypeOf(this)', 'this.constructor.prototype', `${own?.name}.prototype`];
  return own && isOwnPrototype.includes(squeezed(node)) ? [own] : [];
});

/** What the class's file, and those of its bases, do to its instances without naming a property. */
const reflectionsOn = lazy((bean: Bean): readonly Reflection[] => {
  const { beans } = lineageOf(bean);
  const hasToJson = findMembers(bean, 'toJSON').length > 0;
  return [...new Set(beans.map(({ file }) => file))].flatMap(reflectionsIn).filter((reflection) => {
    if (reflection.json && hasToJson) return false;
    const isInherited = isSelf(reflection.node) || reflection.kind === 'bare';
    if (!isInherited && fileOf(reflection.node) !== bean.file) return false;
    return subjectsOf(reflection).some(
      (subject) => lineageOf(subject).beans.includes(bean) || (isInherited && beans.includes(subject)),
    );
  });
});

export function reflectionOn(bean: Bean, ...kinds: Reflection['kind'][]): Reflection | undefined {
  return reflectionsOn(bean).find(({ kind }) => kinds.includes(kind));
}

/** `Line 12`, or `Line 12 of base.ts`, to start a sentence. */
export function lineOf({ node }: Reflection, bean: Bean): string {
  const { path, text } = fileOf(node);
  const line = text.slice(0, node.range[0]).split('\n').length;
  return `Line ${line}${path === bean.file.path ? '' : ` of ${path.split(/[\\/]/).at(-1)}`}`;
}
