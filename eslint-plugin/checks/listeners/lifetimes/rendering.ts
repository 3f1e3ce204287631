import { guardsOf } from '../../../analysis/flow/guards.js';
import { enclosingFunction } from '../../../analysis/syntax/ast.js';
import { functionOf, valueOf } from '../../../analysis/syntax/bindings.js';
import type { SourceFile } from '../../../analysis/syntax/source-file.js';
import { listenerMethodCallsIn } from '../../../model/listener-methods.js';
import { hooksIn } from '../../../model/owners/hooks.js';
import { ownerOf } from '../../../model/owners/owners.js';
import { makesFunction } from '../calls/handlers.js';
import { isOneOff, type ListenerCall } from '../calls/listener-calls.js';
import { pairingOf } from '../calls/pairing.js';
import { isPageTarget } from '../calls/targets.js';

/** The adds in the body of a function that is run at every render, which put a new function on the page each time. */
export function addsWhileRendering(file: SourceFile): ListenerCall[] {
  const hooks = [...hooksIn(file)].filter(
    ({ phase, dependencies }) => phase === 'render' || dependencies !== undefined,
  );
  const renders = new Set(hooks.flatMap(({ at }) => enclosingFunction(at) ?? []));
  return [...renders].flatMap((fn) => {
    const calls = listenerMethodCallsIn(fn).filter((call) => enclosingFunction(call) === fn);
    const { adds, partnersOf } = calls.length > 0 ? pairingOf(ownerOf(fn)) : { adds: [], partnersOf: () => [] };
    return adds.filter((add) => {
      const { site, handler, target, options } = add;
      if (!calls.includes(site) || !isPageTarget(target) || guardsOf(site).length > 0) return false;
      const made = functionOf(handler!.node) ?? valueOf(handler!.node);
      const isNew = made !== fn && enclosingFunction(made) === fn && makesFunction(made);
      return isNew && !isOneOff(add) && !options.signal && !options.opaque && partnersOf(add).length === 0;
    });
  });
}
