// Adders that take their events from a type: `on<K extends keyof Events>(name: K, listener: (event: Events[K]) => void)`.
import type { Bean } from '../../../../eslint-plugin/analysis/classes/bean.js';
import { parametersOf, type Signature } from '../../../../eslint-plugin/analysis/classes/members.js';
import { lastName, type Node, type NodeOf } from '../../../../eslint-plugin/analysis/syntax/ast.js';
import { textOf } from '../../../../eslint-plugin/analysis/syntax/source-file.js';
import { typeFromAnnotation, type TypeArguments } from '../../../../eslint-plugin/analysis/types/annotations.js';
import { annotationOf } from '../../../../eslint-plugin/analysis/types/declared.js';
import { literalType, type TypeField } from '../../../../eslint-plugin/analysis/types/type.js';
import { stringLiteral } from '../../../../eslint-plugin/fixes/code-style.js';
import type { EventSet } from '../../../../eslint-plugin/model/event-sets.js';
import { enumReference, type Code } from '../enum-reference.js';
import { callbacksOf, callbacksOfEntry, type Callback } from '../../../../eslint-plugin/model/events/listener-shape.js';

/** An event as its adder names it. */
export interface NamedEvent {
  readonly name: string;
  /** What the adder takes before the listener. */
  readonly key: Code | undefined;
  readonly callbacks: readonly Callback[];
  /** Where it is described. */
  readonly declarations: readonly Node[];
}

/** An entry under `[Kind.Tick]` takes that member of the enum, which the owner's file may have no name for. */
function keyOf(owner: Bean, { name, node }: TypeField): Code | undefined {
  const key = node && 'key' in node ? node.key : undefined;
  if (key?.type !== 'MemberExpression') return { text: stringLiteral(owner.file, name), edits: [] };
  const [holder, member] = [lastName(key.object), lastName(key)];
  return holder && member ? enumReference(owner.node, holder, member) : undefined;
}

function writtenTypeOf(parameter: Node): Node | undefined {
  const annotation = annotationOf(parameter);
  return annotation?.type === 'TSTypeAnnotation' ? annotation.typeAnnotation : annotation;
}

/** One event for each entry of the map; none where the adder has no map. */
export function mappedEvents(owner: Bean, { listener }: EventSet, given: TypeArguments): NamedEvent[] {
  const signature = listener.parent as Signature;
  const keyType = writtenTypeOf(parametersOf(signature)[0]!);
  const variable = keyType && signature.typeParameters?.params.find(({ name }) => name.name === textOf(keyType));
  const keys = keyofIn(variable?.constraint);
  const map = keys?.typeAnnotation && typeFromAnnotation(keys.typeAnnotation, given);
  if (!variable || map?.kind !== 'object') return [];

  const holdsListeners = writtenTypeOf(listener)?.type === 'TSIndexedAccessType';
  return map.fields().flatMap((entry) => {
    const { name, node } = entry;
    const key = keyOf(owner, entry);
    if (!key) return [];
    const callbacks =
      holdsListeners && node
        ? callbacksOfEntry(node, given)
        : callbacksOf(listener, new Map(given).set(variable, literalType(name)));
    return { name, key, callbacks, declarations: node ? [node] : [] };
  });
}

/** The `keyof` in `keyof Events`, `keyof Events & string` and `Extract<keyof Events, string>`. */
function keyofIn(type: Node | undefined): NodeOf<'TSTypeOperator'> | undefined {
  if (type?.type === 'TSTypeOperator') return type.operator === 'keyof' ? type : undefined;
  const parts =
    type?.type === 'TSTypeReference' ? type.typeArguments?.params : type && 'types' in type ? type.types : [];
  return parts?.map(keyofIn).find(Boolean);
}
