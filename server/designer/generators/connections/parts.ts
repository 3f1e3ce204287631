import { constructorOf, type Bean } from '../../../../eslint-plugin/analysis/classes/bean.js';
import { fieldsOf } from '../../../../eslint-plugin/analysis/classes/fields.js';
import { findMembers } from '../../../../eslint-plugin/analysis/classes/inheritance.js';
import { parameterName } from '../../../../eslint-plugin/analysis/classes/members.js';
import { lazy } from '../../../../eslint-plugin/analysis/lazy.js';
import { ownKey } from '../../../../eslint-plugin/analysis/syntax/access-path.js';
import { parameterTarget, type Node } from '../../../../eslint-plugin/analysis/syntax/ast.js';
import { bindingOf, lookUp } from '../../../../eslint-plugin/analysis/syntax/bindings.js';
import { NO_ARGUMENTS, type TypeArguments } from '../../../../eslint-plugin/analysis/types/annotations.js';
import { parameterTypeOf } from '../../../../eslint-plugin/analysis/types/declared.js';
import { memberType } from '../../../../eslint-plugin/analysis/types/expressions.js';
import { instanceType } from '../../../../eslint-plugin/analysis/types/instances.js';
import {
  globalType,
  isNullish,
  optionsOf,
  withoutNullish,
  type Type,
} from '../../../../eslint-plugin/analysis/types/type.js';
import { PAGE_GLOBALS } from '../../../../eslint-plugin/apis/dom.js';
import { isUsableIn } from '../../../../eslint-plugin/fixes/member-access.js';
import { declaredEventsOf } from '../../../../eslint-plugin/model/events/declared-events.js';
import { beanOfType, holdersOf, typeOfHolder } from '../../../../eslint-plugin/model/events/member-events.js';
import { heldBy, isField, writtenTypeOf, type Holder } from '../../../../eslint-plugin/model/member-signs.js';

/** An object that a class has at hand. */
export interface Part {
  /** A member's or a parameter's name, `host.nativeElement`, `this`, or a global. */
  readonly name: string;
  readonly type: Type;
  /** Its class or interface, where that is in sight and is not the platform's. */
  readonly bean: Bean | undefined;
  readonly given: TypeArguments;
  /** The field or getter that has it, */
  readonly holder?: Holder;
  /** or the constructor's parameter. */
  readonly parameter?: Node;
  /** The property of that value which is the part, as an `ElementRef` wraps its element. */
  readonly inner?: string;
  /** The way to it for the type checker: from a class, a name or a global, and then these keys. */
  readonly root: Node | string;
  readonly keys: readonly string[];
}

type Place = Omit<Part, 'type' | 'bean' | 'given'>;

function partsAt(owner: Bean, place: Place, type: Type): Part[] {
  if (/^(primitive|array|tuple)$/.test(withoutNullish(type).kind)) return [];
  const declaration = place.holder ?? place.parameter;
  const { bean, given = NO_ARGUMENTS } = beanOfType(type, declaration && writtenTypeOf(declaration)) ?? {};
  const wrapped = owner.file.vocabulary.apis
    .flatMap(({ ownProperties = [] }) => ownProperties)
    .map((name) => name.slice(1))
    .find((name) => bean && findMembers(bean, name).length > 0);
  if (wrapped === undefined) return [{ ...place, type, bean, given }];
  const inner = { ...place, name: `${place.name}.${wrapped}`, inner: wrapped, type, bean: undefined, given };
  // An `ElementRef` with no type argument has an element of any type.
  const isTyped = memberType(type, wrapped).kind !== 'unknown';
  return [
    isTyped ? { ...inner, keys: [...place.keys, wrapped] } : { ...inner, root: 'document', keys: ['documentElement'] },
  ];
}

/** A getter that may give nothing, or has a setter, gives one object after another. One that gives a field adds none. */
function isWorthOffering(bean: Bean, holder: Holder, type: Type): boolean {
  if (isField(holder)) return true;
  const value = heldBy(holder);
  const behind = value && findMembers(bean, ownKey(value) ?? '')[0];
  if (behind && isUsableIn(bean, behind)) return false;
  return findMembers(bean, holder.name).length === 1 && !optionsOf(type).some(isNullish);
}

/** In fields, behind getters, and as arguments of the constructor. Its own signals are events of `this`. */
export const partsOf = lazy((bean: Bean): readonly Part[] => {
  const self = instanceType(bean);
  const signals = new Set(declaredEventsOf(bean).flatMap(({ holders = [] }) => holders));
  const members = holdersOf(bean)
    .filter((holder) => isUsableIn(bean, holder) && !signals.has(holder) && !holder.name.startsWith('['))
    .flatMap((holder) => {
      const { name } = holder;
      const type = holder.bean === bean ? typeOfHolder(holder) : memberType(self, name);
      return isWorthOffering(bean, holder, type)
        ? partsAt(bean, { name, holder, root: bean.node, keys: [name] }, type)
        : [];
    });
  const kept = new Set(fieldsOf(bean).map(({ initialValue }) => initialValue && bindingOf(initialValue)));
  const parameters = (constructorOf(bean)?.body?.params ?? [])
    .filter((node) => node.type !== 'TSParameterProperty' && !kept.has(bindingOf(parameterTarget(node))))
    .flatMap((parameter) => {
      const name = parameterName(parameter);
      if (name === undefined || members.some(({ holder }) => holder?.name === name)) return [];
      return partsAt(bean, { name, parameter, root: parameterTarget(parameter), keys: [] }, parameterTypeOf(parameter));
    });
  return [...members, ...parameters];
});

export function selfOf(bean: Bean): Part {
  return partsAt(bean, { name: 'this', root: bean.node, keys: [] }, instanceType(bean))[0]!;
}

export function pageOf(bean: Bean): Part[] {
  return Object.entries(PAGE_GLOBALS)
    .filter(([name]) => !lookUp(name, constructorOf(bean)?.body?.body ?? bean.node.body))
    .flatMap(([name, type]) => partsAt(bean, { name, root: name, keys: [] }, globalType(type, [], type)));
}
