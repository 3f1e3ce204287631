import { reaches } from '../../../analysis/flow/summary.js';
import { assignmentsTo, type Assignment } from '../../../analysis/flow/values.js';
import { enclosingFunction, type FunctionNode, type Node } from '../../../analysis/syntax/ast.js';
import { constructorsOf, type Owner } from '../../../model/owners/owners.js';
import { teardownsOfOwner, type Teardown } from '../../../model/owners/teardowns.js';
import { releasesOf } from './releases.js';
import { startsOf, type Start } from './starts.js';

/** An add whose signal is already aborted when its owner is set up for the second time, so that it adds nothing. */
export interface AbortedSignal {
  readonly start: Start;
  readonly abort: Node;
  readonly teardown: Teardown;
  readonly opener: FunctionNode;
}

export function abortedSignalsOf(owner: Owner): AbortedSignal[] {
  const { unit, framework } = owner;
  return startsOf(owner).flatMap((start) => {
    const { trigger, releases } = start.add?.options.signal ? releasesOf(start) : { trigger: undefined, releases: [] };
    const isMadeOnce = ({ at }: Assignment): boolean =>
      !enclosingFunction(at) || constructorsOf(owner).includes(enclosingFunction(at)!);
    if (trigger?.root !== 'this' || !assignmentsTo(unit, trigger).every(isMadeOnce)) return [];
    for (const teardown of teardownsOfOwner(owner)) {
      const isUndone = framework?.reconnects && framework.teardown.includes(teardown.name);
      const openers = isUndone ? framework.setup.flatMap((name) => unit.methods.get(name) ?? []) : [];
      const opener = openers.find((fn) => reaches(unit, fn, start.site));
      const abort = releases.find(({ at, removal }) => !removal && reaches(unit, teardown.fn, at));
      if (opener && abort) return { start, abort: abort.at, teardown, opener };
    }
    return [];
  });
}
