import { beanAt, membersNamed, type Bean } from '../../analysis/classes/bean.js';
import { lineageOf } from '../../analysis/classes/inheritance.js';
import { parametersOf, type Member, type Signature } from '../../analysis/classes/members.js';
import { isClass, type Node, type NodeOf } from '../../analysis/syntax/ast.js';
import { typeDeclarationsOf } from '../../analysis/syntax/declarations.js';
import { tagOf } from '../../analysis/syntax/jsdoc.js';
import { textOf } from '../../analysis/syntax/source-file.js';
import { typeFromAnnotation, type TypeArguments } from '../../analysis/types/annotations.js';
import { parameterTypeOf } from '../../analysis/types/declared.js';
import { typeFromJsdoc } from '../../analysis/types/jsdoc-types.js';
import { literalType, optionsOf, type Type, type TypeField } from '../../analysis/types/type.js';
import { writtenTypeOf } from '../member-signs.js';
import type { DeclaredEvent, Listening } from './event.js';
import { callbackOfAnyEntry, callbacksOf, callbacksOfEntry, type Callback } from './listener-shape.js';

// Events whose names a type spells: an adder's overloads, the map that it is generic in, or a base's type argument.

export type NamedEvent = Omit<DeclaredEvent, keyof Listening>;

/** The `keyof` in `keyof Events`, `keyof Events & string` and `Extract<keyof Events, string>`. */
function keyofIn(type: Node | undefined): NodeOf<'TSTypeOperator'> | undefined {
  if (type?.type === 'TSTypeOperator') return type.operator === 'keyof' ? type : undefined;
  const parts =
    type?.type === 'TSTypeReference' ? type.typeArguments?.params : type && 'types' in type ? type.types : [];
  return parts?.map(keyofIn).find(Boolean);
}

function entriesOf(
  bean: Bean,
  map: Type | undefined,
  at: Node,
  callbacks: (entry: TypeField) => Callback[],
): NamedEvent[] {
  return (map?.kind === 'object' ? map.fields() : []).map((entry) => {
    const { name, node = at } = entry;
    const nameNode = 'key' in node ? node.key : node;
    return { name, bean, node, nameNode, documented: entry.node ? [node] : [], callbacks: callbacks(entry) };
  });
}

/** `declarer` is the class that has the adder; `bean` the one that says what its type parameters are. */
function eventsOfSignature(bean: Bean, declarer: Bean, signature: Signature, given: TypeArguments): NamedEvent[] {
  const [key, listener] = parametersOf(signature);
  if (!key || !listener) return [];
  const keyType = writtenTypeOf(key);
  const variable = keyType && signature.typeParameters?.params.find(({ name }) => name.name === textOf(keyType));
  const keys = keyofIn(variable?.constraint)?.typeAnnotation;
  if (!variable || !keys) {
    const node = signature.type === 'TSMethodSignature' ? signature : signature.parent;
    return optionsOf(parameterTypeOf(key)).flatMap((option) => {
      if (option.kind !== 'primitive' || typeof option.literal !== 'string') return [];
      const callbacks = callbacksOf(listener, given);
      return { name: option.literal, bean: declarer, node, nameNode: keyType ?? key, documented: [node], callbacks };
    });
  }
  const holdsListeners = writtenTypeOf(listener)?.type === 'TSIndexedAccessType';
  const isOwnMap = typeFromAnnotation(keys).kind === 'object';
  return entriesOf(isOwnMap ? declarer : bean, typeFromAnnotation(keys, given), keys, ({ name, node }) =>
    holdsListeners && node
      ? callbacksOfEntry(node, given)
      : callbacksOf(listener, new Map(given).set(variable, literalType(name))),
  );
}

/** A class's adders of a name, with those of the interface that is merged with it. */
function addersIn(bean: Bean, name: string): Member[] {
  const merged = isClass(bean.node) ? typeDeclarationsOf(bean.name, bean.node) : [];
  const interfaces = merged.filter((node) => node.type === 'TSInterfaceDeclaration').map(beanAt);
  return [bean, ...interfaces].flatMap((part) => membersNamed(part, name));
}

/** The nearest class that gives its base type arguments, and so chooses the map of a generic adder. */
function chooserOf(bean: Bean): Bean {
  return lineageOf(bean).beans.find((each) => baseArgumentsOf(each).length > 0) ?? bean;
}

export function eventsOfAdders(bean: Bean, adder: string, given: TypeArguments): NamedEvent[] {
  return lineageOf(bean).beans.flatMap((declarer) =>
    addersIn(declarer, adder)
      .flatMap(({ signatures }) => signatures)
      .flatMap((signature) => eventsOfSignature(chooserOf(bean), declarer, signature, given)),
  );
}

/** Also those of `extends (Base as new () => Typed<Events>)`. */
function baseArgumentsOf({ node }: Bean): readonly Node[] {
  if (!isClass(node)) return [];
  const cast = node.superClass?.type === 'TSAsExpression' ? node.superClass.typeAnnotation : undefined;
  const instance = cast?.type === 'TSConstructorType' ? cast.returnType?.typeAnnotation : undefined;
  return (instance?.type === 'TSTypeReference' ? instance.typeArguments : node.superTypeArguments)?.params ?? [];
}

/** The map in `@extends {Base<Events>}`, which is how JavaScript gives a type argument. */
function documentedMapOf({ node }: Bean, position: number): Type | undefined {
  const tag = tagOf(node, 'extends') ?? tagOf(node, 'augments');
  const list = tag && /<(.*)>$/s.exec(tag.type)?.[1];
  const tuple = list ? typeFromJsdoc(`[${list}]`, node) : undefined;
  return tuple?.kind === 'tuple' ? tuple.elements[position] : undefined;
}

/** The entries of the type argument that `heir`, a class in the lineage of `bean`, gives its base. */
export function eventsOfBase(bean: Bean, heir: Bean, position: number, given: TypeArguments): NamedEvent[] {
  const written = baseArgumentsOf(heir)[position];
  const map = written ? typeFromAnnotation(written, given) : documentedMapOf(heir, position);
  const isOwnMap = !written || typeFromAnnotation(written).kind === 'object';
  return entriesOf(isOwnMap ? heir : chooserOf(bean), map, written ?? heir.nameNode, (entry) => [
    callbackOfAnyEntry(entry, given),
  ]);
}
