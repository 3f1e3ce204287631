import { functionAround, pathTo, runsOf } from '../../../analysis/flow/calls.js';
import { conditionsIn, testsOn } from '../../../analysis/flow/conditions.js';
import { guardsOf } from '../../../analysis/flow/guards.js';
import { isAllocation, nameOfPlace, placeOf, THIS } from '../../../analysis/flow/places.js';
import { assignmentsTo } from '../../../analysis/flow/values.js';
import { enclosingFunction, type Node } from '../../../analysis/syntax/ast.js';
import { constantOf } from '../../../analysis/syntax/constants.js';
import { functionName } from '../../../analysis/syntax/function-name.js';
import { isAmong } from '../../../model/api-lookup.js';
import { constructorsOf, type Owner } from '../../../model/owners/owners.js';
import { teardownFor } from '../../../model/owners/teardowns.js';

// A component may be set up again after its teardown, and an effect run again. Not all their code runs twice.

/** Whether a node stands behind a flag that is set once and that nothing but the constructor clears. */
function isBehindLatch(owner: Owner, node: Node): boolean {
  return guardsOf(node)
    .flatMap(conditionsIn)
    .some(({ test, passesWhen }) => {
      const place = placeOf(test);
      if (passesWhen || isAllocation(place)) return false;
      if (place.parent === THIS && isAmong(owner.framework?.own, nameOfPlace(place))) return true;
      const writes = assignmentsTo(owner.unit, place).filter(
        ({ at }) => enclosingFunction(at) && !constructorsOf(owner).includes(enclosingFunction(at)!),
      );
      const tests = testsOn(node);
      return (
        writes.some(({ at }) => testsOn(at).every((other) => tests.includes(other))) &&
        writes.every(({ value }) => value && Boolean(constantOf(value)?.value))
      );
    });
}

/** Whether an owner would not start a thing again, once its teardown had ended it and it was set up anew. */
export function isNotRestarted(owner: Owner, start: Node): boolean {
  const { framework, unit, kind } = owner;
  if (kind === 'effect') return isBehindLatch(owner, start);
  const teardown = teardownFor(owner, start);
  if (!framework?.reconnects || (teardown && !framework.teardown.includes(teardown.name))) return false;
  const isFirstOnly = (site: Node): boolean => {
    const fn = enclosingFunction(site);
    return (
      !fn ||
      constructorsOf(owner).includes(fn) ||
      isAmong(framework.once, functionName(fn)) ||
      isBehindLatch(owner, site)
    );
  };
  const mayRunAgain = (site: Node): boolean => {
    const runs = isFirstOnly(site) ? undefined : runsOf(unit, enclosingFunction(site)!);
    return !!runs && (runs.length === 0 || runs.some(({ how }) => how !== 'call'));
  };
  return !pathTo(
    unit,
    start,
    mayRunAgain,
    () => true,
    (site) => !isFirstOnly(site),
  );
}

/** Whether a node runs once in its owner's life. */
export function runsOnce(owner: Owner, node: Node): boolean {
  const fn = functionAround(owner.unit, node);
  if (!fn || constructorsOf(owner).includes(fn)) return true;
  const { once, setup, reconnects } = owner.framework ?? {};
  return isAmong(once, functionName(fn)) || (!reconnects && isAmong(setup, functionName(fn)));
}
