import { calleeOf } from '../../../analysis/flow/calls.js';
import { placesReadBy, testsOn } from '../../../analysis/flow/conditions.js';
import { guardsOf } from '../../../analysis/flow/guards.js';
import { rootBindingOf, type Place } from '../../../analysis/flow/places.js';
import { reaches } from '../../../analysis/flow/summary.js';
import { assignmentsTo } from '../../../analysis/flow/values.js';
import { enclosingFunction, type Node } from '../../../analysis/syntax/ast.js';
import { ownNodesIn } from '../../../analysis/syntax/node-index.js';
import { opaqueBaseOf } from '../../../model/owners/components.js';
import { constructorsOf, isComponent, type Owner } from '../../../model/owners/owners.js';
import { permanenceOf } from '../../../model/owners/singletons.js';
import { endsOwner, switchOffFor, teardownFor, type Teardown } from '../../../model/owners/teardowns.js';
import { isPageTarget } from '../calls/targets.js';
import type { Start } from './starts.js';

/** The teardown, or the opposite method, that should release a start. `true` where its owner ends without one. */
export type End = Teardown | true | undefined;

export function endFor({ owner, site, add }: Start, isStrict: boolean): End {
  const teardown = teardownFor(owner, site);
  const switchOff = switchOffFor(owner, site);
  const isFinal = teardown && (isStrict || endsOwner(owner, teardown, !!add && isPageTarget(add.target)));
  const alwaysSwitchesOff = ({ fn }: Teardown): boolean =>
    ownNodesIn(fn, 'CallExpression').some(
      (call) => calleeOf(owner.unit, call) === switchOff?.fn && guardsOf(call).length === 0,
    );
  if (switchOff && (!isFinal || alwaysSwitchesOff(teardown))) return switchOff;
  if (isFinal) return teardown;
  return isComponent(owner) || (isStrict && !!owner.bean && !opaqueBaseOf(owner.bean)) || undefined;
}

/** The fact by which a start lasts as long as the program, and is meant to. */
export function permanenceFor({ owner, site }: Start, end: End, isStrict: boolean): Node | undefined {
  const permanence = permanenceOf(owner);
  const isSwitchedOff = end !== true && !!end?.openers.length;
  if (!permanence || isSwitchedOff) return isSwitchedOff ? undefined : latchForAll(owner, site);
  if (permanence.fact !== 'construction') return permanence.at;
  // The users of the one object may start and end it many times.
  const isConstructed = !enclosingFunction(site) || constructorsOf(owner).some((fn) => reaches(owner.unit, fn, site));
  return end === true || (isConstructed && !isStrict) ? permanence.at : undefined;
}

/** The test by which a node runs once for all instances: of a static or module-level flag that its own function sets. */
function latchForAll(owner: Owner, node: Node): Node | undefined {
  const isLatch = (place: Place): boolean =>
    rootBindingOf(place)?.moduleLevel === true &&
    assignmentsTo(owner.unit, place).some(
      ({ at }) => enclosingFunction(at) && enclosingFunction(at) === enclosingFunction(node),
    );
  return owner.unit.parts[0]!.type === 'Program'
    ? undefined
    : testsOn(node).find((test) => placesReadBy(test).some(isLatch));
}
