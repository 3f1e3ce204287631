import {
  isFunction,
  keyName,
  parameterTarget,
  unwrap,
  type FunctionNode,
  type Node,
  type NodeOf,
} from '../syntax/ast.js';
import { tagOf, type DocTag } from '../syntax/jsdoc.js';
import type { Bean } from './bean.js';

/** One way to call a member, with or without a body. */
export type Signature =
  FunctionNode | NodeOf<'TSEmptyBodyFunctionExpression' | 'TSMethodSignature' | 'TSDeclareFunction'>;

export interface Member {
  readonly bean: Bean;
  readonly name: string;
  /** A field that holds a function literal is a `field` with a `body`. `auto-accessor` is `accessor x`. */
  readonly kind: 'constructor' | 'method' | 'getter' | 'setter' | 'field' | 'auto-accessor';
  readonly static: boolean;
  /** The class element, or the parameter property. Of overloads, the one with the body. */
  readonly node: Node;
  /** Every element that declares it: the overloads, then `node`. */
  readonly declarations: readonly Node[];
  readonly nameNode: Node;
  readonly body: FunctionNode | undefined;
  /** What callers see: the overloads, or else the one declaration. */
  readonly signatures: readonly Signature[];
}

const METHOD_KINDS = { constructor: 'constructor', method: 'method', get: 'getter', set: 'setter' } as const;

function memberFrom(bean: Bean, node: Node): Member | undefined {
  if (!('key' in node) || !('computed' in node)) return undefined;
  const name = keyName(node.key, node.computed);
  if (name === undefined) return undefined;
  const make = (kind: Member['kind'], signature: Signature | undefined): Member => ({
    bean,
    name,
    kind,
    static: 'static' in node && node.static,
    node,
    declarations: [node],
    nameNode: node.key,
    body: isFunction(signature) ? signature : undefined,
    signatures: signature ? [signature] : [],
  });
  switch (node.type) {
    case 'MethodDefinition':
    case 'TSAbstractMethodDefinition':
      return make(METHOD_KINDS[node.kind], node.value);
    case 'TSMethodSignature':
      return make(METHOD_KINDS[node.kind], node);
    case 'AccessorProperty':
    case 'TSAbstractAccessorProperty':
      return make('auto-accessor', undefined);
    default: {
      const value = node.type === 'PropertyDefinition' && node.value ? unwrap(node.value) : undefined;
      return make('field', isFunction(value) ? value : undefined);
    }
  }
}

function parameterProperties({ bean, body }: Member): Member[] {
  return (body?.params ?? []).flatMap((node): Member[] => {
    const nameNode = parameterTarget(node);
    if (node.type !== 'TSParameterProperty' || nameNode.type !== 'Identifier') return [];
    const { name } = nameNode;
    return [
      {
        bean,
        name,
        kind: 'field',
        static: false,
        node,
        declarations: [node],
        nameNode,
        body: undefined,
        signatures: [],
      },
    ];
  });
}

function isOverloadOf(earlier: Member, member: Member): boolean {
  const callable = member.kind === 'method' || member.kind === 'constructor';
  return (
    callable &&
    !earlier.body &&
    earlier.kind === member.kind &&
    earlier.name === member.name &&
    earlier.static === member.static
  );
}

export function membersIn(bean: Bean): Member[] {
  const members: Member[] = [];
  for (const node of bean.node.body.body) {
    const member = memberFrom(bean, node);
    if (!member) continue;
    const earlier = members.at(-1);
    if (earlier && isOverloadOf(earlier, member)) {
      const signatures = member.body ? earlier.signatures : [...earlier.signatures, ...member.signatures];
      members[members.length - 1] = { ...member, signatures, declarations: [...earlier.declarations, node] };
    } else members.push(member);
    if (member.kind === 'constructor') members.push(...parameterProperties(member));
  }
  return members;
}

/** The parameters that a caller passes: all but TypeScript's `this`. */
export function parametersOf({ params }: Signature): readonly Node[] {
  return params[0]?.type === 'Identifier' && params[0].name === 'this' ? params.slice(1) : params;
}

export function parameterName(parameter: Node): string | undefined {
  const target = parameterTarget(parameter);
  return target.type === 'Identifier' ? target.name : undefined;
}

export function isOptionalParameter(parameter: Node): boolean {
  if (parameter.type === 'TSParameterProperty') return isOptionalParameter(parameter.parameter);
  return (
    parameter.type === 'AssignmentPattern' ||
    parameter.type === 'RestElement' ||
    ('optional' in parameter && parameter.optional === true)
  );
}

/** A method, or a field that holds a function literal. */
export function isCallable(member: Member): boolean {
  return member.kind === 'method' || (member.kind === 'field' && member.body !== undefined);
}

/** A JSDoc tag on any declaration of a member. */
export function memberTag({ declarations }: Pick<Member, 'declarations'>, name: string): DocTag | undefined {
  for (const node of declarations) {
    const tag = tagOf(node, name);
    if (tag) return tag;
  }
  return undefined;
}

export type Visibility = 'public' | 'protected' | 'private';

/** By modifier, by JSDoc tag, or by the conventions `_x`, `x_` and `m_x`. */
export function visibilityOf(member: Pick<Member, 'name' | 'node' | 'declarations'>): Visibility {
  const { name, node } = member;
  if (name.startsWith('#')) return 'private';
  if ('accessibility' in node && node.accessibility) return node.accessibility;
  if (memberTag(member, 'protected')) return 'protected';
  return /^_|_$|^m_/.test(name) || memberTag(member, 'private') ? 'private' : 'public';
}

/** Whether a member keeps a value: a field, or an `accessor`, which decorators need in place of one. */
export function keepsValue({ kind }: Member): boolean {
  return kind === 'field' || kind === 'auto-accessor';
}

/** Whether the language itself, and not only a convention, keeps other classes from a member. */
export function isSealedOff({ name, node }: Pick<Member, 'name' | 'node'>): boolean {
  return name.startsWith('#') || ('accessibility' in node && node.accessibility === 'private');
}

export function isDecorated({ node }: Pick<Member, 'node'>): boolean {
  return 'decorators' in node && (node.decorators?.length ?? 0) > 0;
}

/** How a message names a member: `getSize()`, `get size`, `size`. */
export function memberLabel({ kind, name, body }: Member): string {
  if (kind === 'getter' || kind === 'setter') return `${kind.slice(0, 3)} ${name}`;
  if (kind === 'constructor') return 'the constructor';
  return kind === 'method' || body ? `${name}()` : name;
}
