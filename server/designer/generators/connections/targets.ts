import type { Bean } from '../../../../eslint-plugin/analysis/classes/bean.js';
import { allMembersOf } from '../../../../eslint-plugin/analysis/classes/inheritance.js';
import {
  isCallable,
  isOptionalParameter,
  parametersOf,
  visibilityOf,
  type Member,
  type Signature,
} from '../../../../eslint-plugin/analysis/classes/members.js';
import type { Node } from '../../../../eslint-plugin/analysis/syntax/ast.js';
import { NO_ARGUMENTS, type TypeArguments } from '../../../../eslint-plugin/analysis/types/annotations.js';
import { parameterTypeOf, resultTypeOf } from '../../../../eslint-plugin/analysis/types/declared.js';
import { isPrimitive, optionsOf, withoutNullish } from '../../../../eslint-plugin/analysis/types/type.js';
import { isUsableIn } from '../../../../eslint-plugin/fixes/member-access.js';
import { accessorsIn } from '../../../../eslint-plugin/model/accessors.js';
import { eventSetsOf } from '../../../../eslint-plugin/model/event-sets.js';
import { mayPass } from './assignability.js';
import type { Callback } from '../../../../eslint-plugin/model/events/listener-shape.js';
import { isField, partsOf, type Part } from './sources.js';

/** A method that an event can be sent to. */
export interface Target {
  /** Nothing for the class's own methods. */
  readonly part: Part | undefined;
  readonly member: Member;
  readonly signature: Signature;
  /** The parameters that the handler fills. */
  readonly filled: readonly Node[];
}

/** Whether the source does something with what its listener returns. */
export function wantsResult({ result }: Callback): boolean {
  return optionsOf(result).every((option) => option.kind !== 'unknown' && !isPrimitive(option, 'void', 'undefined'));
}

/** The parameters that an event can fill: all the required ones, and the optional ones as far as they fit. */
function fill(signature: Signature, given: TypeArguments, callback: Callback): Node[] | undefined {
  const { args, result } = callback;
  if (wantsResult(callback) && !mayPass(resultTypeOf(signature, given), result)) return undefined;
  const parameters = parametersOf(signature);
  const misfit = parameters.findIndex((parameter, at) => {
    const optional = isOptionalParameter(parameter);
    if (!args) return optional;
    if (!args[at] || parameter.type === 'RestElement') return true;
    return !mayPass(optional ? withoutNullish(args[at].type) : args[at].type, parameterTypeOf(parameter, given));
  });
  if (misfit < 0) return [...parameters];
  return parameters.slice(misfit).every(isOptionalParameter) ? parameters.slice(0, misfit) : undefined;
}

/** Methods that do something when called: not those that only give a value, or that manage listeners. */
function commandsOf(bean: Bean, callback: Callback): Member[] {
  const registration = new Set(eventSetsOf(bean).flatMap(({ add, remove }) => [add, remove]));
  const isQuery = (member: Member): boolean =>
    /^(toString|valueOf)$/.test(member.name) ||
    bean.file.vocabulary.serializers.some(({ save }) => save === member.name) ||
    accessorsIn(member).some(({ role }) => role === 'read' || role === 'indexedRead');
  return allMembersOf(bean).filter(
    (member) =>
      isCallable(member) &&
      !member.name.startsWith('[') &&
      !registration.has(member) &&
      (wantsResult(callback) || !isQuery(member)),
  );
}

/** The methods that fit an event: the class's own, then the public ones of its other fields. */
export function targetsFor(bean: Bean, source: Part, callback: Callback): Target[] {
  const fitting = (part: Part | undefined, member: Member): Target[] => {
    for (const signature of member.signatures) {
      const filled = fill(signature, part?.given ?? NO_ARGUMENTS, callback);
      if (filled) return [{ part, member, signature, filled }];
    }
    return [];
  };
  const others = partsOf(bean).filter(({ name, holder }) => name !== source.name && isField(holder));
  return [
    ...commandsOf(bean, callback).flatMap((member) => (isUsableIn(bean, member) ? fitting(undefined, member) : [])),
    ...others.flatMap((part) =>
      commandsOf(part.bean, callback).flatMap((member) =>
        visibilityOf(member) === 'public' ? fitting(part, member) : [],
      ),
    ),
  ];
}
