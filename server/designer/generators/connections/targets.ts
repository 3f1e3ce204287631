import type { Bean } from '../../../../eslint-plugin/analysis/classes/bean.js';
import {
  isOptionalParameter,
  parametersOf,
  visibilityOf,
  type Member,
  type Signature,
} from '../../../../eslint-plugin/analysis/classes/members.js';
import { lazy } from '../../../../eslint-plugin/analysis/lazy.js';
import { parameterTarget, type Node } from '../../../../eslint-plugin/analysis/syntax/ast.js';
import { NO_ARGUMENTS, type TypeArguments } from '../../../../eslint-plugin/analysis/types/annotations.js';
import { parameterTypeOf, resultTypeOf } from '../../../../eslint-plugin/analysis/types/declared.js';
import { isPrimitive, optionsOf, withoutNullish } from '../../../../eslint-plugin/analysis/types/type.js';
import { mainTeardownOf } from '../../../../eslint-plugin/fixes/listeners/add-to-teardown.js';
import { isUsableIn } from '../../../../eslint-plugin/fixes/member-access.js';
import type { Argument, Callback } from '../../../../eslint-plugin/model/events/listener-shape.js';
import { eventAt } from '../../../../eslint-plugin/model/events/member-events.js';
import { isField } from '../../../../eslint-plugin/model/member-signs.js';
import { mayPass } from './assignability.js';
import { callableMembersOf, isQuery } from './commands.js';
import { partsOf, type Part } from './parts.js';
import type { SourceEvent } from './sources.js';

/** A method that an event can be sent to. */
export interface Target {
  /** Nothing for the class's own methods. */
  readonly part: Part | undefined;
  readonly member: Member;
  readonly signature: Signature;
  /** The parameters that the handler fills. */
  readonly filled: readonly Node[];
  /** How many of the listener's arguments come before theirs, as a signal's sender does. */
  readonly skipped: number;
}

/** Whether the source does something with what its listener returns. */
export function wantsResult({ result }: Callback): boolean {
  return optionsOf(result).every((option) => option.kind !== 'unknown' && !isPrimitive(option, 'void', 'undefined'));
}

function takes(parameter: Node, given: TypeArguments, { type, fits }: Argument): boolean {
  const stated = parameterTypeOf(parameter, given);
  if (!fits) return mayPass(isOptionalParameter(parameter) ? withoutNullish(type) : type, stated);
  // The checker knows a type parameter only as itself, whatever it stands for here.
  const isGiven = [...given.values()].includes(stated) && stated.text !== '' && stated.text === type.text;
  return isGiven || fits(parameterTarget(parameter));
}

/** The parameters that an event can fill: all the required ones, and the optional ones as far as they fit. */
function fill(signature: Signature, given: TypeArguments, args: Callback['args']): Node[] | undefined {
  const parameters = parametersOf(signature);
  const misfit = parameters.findIndex((parameter, at) => {
    if (!args) return isOptionalParameter(parameter);
    return !args[at] || parameter.type === 'RestElement' || !takes(parameter, given, args[at]);
  });
  if (misfit < 0) return [...parameters];
  return parameters.slice(misfit).every(isOptionalParameter) ? parameters.slice(0, misfit) : undefined;
}

/** The class's own methods, then the public ones of its fields. */
const candidatesOf = lazy((bean: Bean): readonly Pick<Target, 'part' | 'member'>[] => {
  const teardown = mainTeardownOf(bean);
  const own = callableMembersOf(bean).filter((member) => isUsableIn(bean, member) && member !== teardown);
  const fields = partsOf(bean).filter(({ holder }) => holder && isField(holder) && !eventAt(holder, NO_ARGUMENTS));
  return [
    ...own.map((member) => ({ part: undefined, member })),
    ...fields.flatMap((part) =>
      (part.bean ? callableMembersOf(part.bean) : [])
        .filter((member) => visibilityOf(member) === 'public')
        .map((member) => ({ part, member })),
    ),
  ];
});

/** The methods that fit an event, without those of its source. */
export function targetsFor(bean: Bean, source: Part, { callback, key }: SourceEvent): Target[] {
  const { args, result } = callback;
  const skips = !key && args && args.length > 1 ? [0, args.length - 1] : [0];
  return candidatesOf(bean).flatMap(({ part, member }) => {
    if (part === source || (!wantsResult(callback) && isQuery(member))) return [];
    const given = part?.given ?? NO_ARGUMENTS;
    for (const signature of member.signatures) {
      if (wantsResult(callback) && !mayPass(resultTypeOf(signature, given), result)) continue;
      for (const skipped of skips) {
        const filled = fill(signature, given, args?.slice(skipped));
        if (filled) return { part, member, signature, filled, skipped };
      }
    }
    return [];
  });
}
