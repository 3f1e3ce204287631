import { addTo, lazy } from '../lazy.js';
import { isClass, lastName, outermost, thisScopeOf, type ClassNode, type Node, type NodeOf } from '../syntax/ast.js';
import { nodesOf } from '../syntax/node-index.js';
import { fileOf, type SourceFile } from '../syntax/source-file.js';
import { membersIn, type Member } from './members.js';

/** A class, or an interface where only signatures matter. Every other fact about it is a lazy function of this. */
export interface Bean {
  readonly file: SourceFile;
  readonly node: ClassNode | NodeOf<'TSInterfaceDeclaration'>;
  readonly name: string;
  /** What to underline for the bean as a whole. */
  readonly nameNode: Node;
}

const beansByNode = lazy<SourceFile, Map<Node, Bean>>(() => new Map());

export function beanAt(node: Bean['node']): Bean {
  const file = fileOf(node);
  let bean = beansByNode(file).get(node);
  if (!bean) {
    const nameNode = node.id ?? givenName(node);
    const fallback = node.parent.type === 'ExportDefaultDeclaration' ? 'default' : '(anonymous)';
    bean = { file, node, name: (nameNode && lastName(nameNode)) ?? fallback, nameNode: nameNode ?? node };
    beansByNode(file).set(node, bean);
  }
  return bean;
}

/** The name that an anonymous class takes from what holds it, or from the mixin that returns it. */
function givenName(node: Node): Node | undefined {
  const holder = outermost(node).parent;
  switch (holder?.type) {
    case 'VariableDeclarator':
      return holder.id;
    case 'AssignmentExpression':
      return holder.left;
    case 'Property':
    case 'PropertyDefinition':
      return holder.key;
    case 'ArrowFunctionExpression':
      return givenName(holder);
    case 'ReturnStatement': {
      const mixin = holder.parent.parent;
      return mixin?.type === 'FunctionDeclaration' ? (mixin.id ?? undefined) : mixin && givenName(mixin);
    }
    default:
      return undefined;
  }
}

/** The classes of a file, in source order. */
export const beansOf = lazy((file: SourceFile): readonly Bean[] =>
  file.text.includes('class') ? nodesOf(file, 'ClassBody').map(({ parent }) => beanAt(parent)) : [],
);

export const interfacesOf = lazy((file: SourceFile): readonly Bean[] =>
  file.text.includes('interface') ? nodesOf(file, 'TSInterfaceDeclaration').map(beanAt) : [],
);

/** The members that a bean declares itself, static ones too, in source order. Overloads make one member. */
export const membersOf = lazy((bean: Bean): readonly Member[] => membersIn(bean));

const membersByName = lazy((bean: Bean): readonly [own: Map<string, Member[]>, statics: Map<string, Member[]>] => {
  const byName = [new Map<string, Member[]>(), new Map<string, Member[]>()] as const;
  for (const member of membersOf(bean)) addTo(byName[member.static ? 1 : 0], member.name, member);
  return byName;
});

/** The bean's own members of a name: two for a native accessor pair. */
export function membersNamed(bean: Bean, name: string, isStatic = false): readonly Member[] {
  return membersByName(bean)[isStatic ? 1 : 0].get(name) ?? [];
}

export function constructorOf(bean: Bean): Member | undefined {
  return membersNamed(bean, 'constructor').find(({ kind }) => kind === 'constructor');
}

const membersByNode = lazy((bean: Bean) => new Map(membersOf(bean).map((member) => [member.node, member])));

/** The member whose text holds a node. */
export function memberAround(node: Node): Member | undefined {
  for (let inner: Node | undefined = node; inner?.parent; inner = inner.parent) {
    if (inner.parent.type === 'ClassBody') return membersByNode(beanAt(inner.parent.parent)).get(inner);
  }
  return undefined;
}

/** The member whose `this` is in force at a node. Inside a plain `function` there is none. */
export function memberOfThis(node: Node): Member | undefined {
  const scope = thisScopeOf(node);
  const element = scope?.type === 'FunctionExpression' ? scope.parent : scope;
  return element?.parent?.type === 'ClassBody' ? memberAround(element) : undefined;
}

export function isInterface(bean: Bean): boolean {
  return !isClass(bean.node);
}

export function classDecorators({ node }: Bean): readonly NodeOf<'Decorator'>[] {
  return (isClass(node) && node.decorators) || [];
}
