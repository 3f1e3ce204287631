import { memberAround } from '../../analysis/classes/bean.js';
import { isOptionalParameter, isSealedOff, parametersOf } from '../../analysis/classes/members.js';
import { functionAround, functionAt, runsOf, type Run } from '../../analysis/flow/calls.js';
import { reaches } from '../../analysis/flow/summary.js';
import type { Unit } from '../../analysis/flow/unit.js';
import { addTo, lazy } from '../../analysis/lazy.js';
import { alternativesOf } from '../../analysis/syntax/alternatives.js';
import type { FunctionNode, Node } from '../../analysis/syntax/ast.js';
import { functionOf } from '../../analysis/syntax/bindings.js';
import { functionName } from '../../analysis/syntax/function-name.js';
import { resultsOf } from '../../analysis/syntax/node-index.js';
import { fileOf, type SourceFile } from '../../analysis/syntax/source-file.js';
import { isAmong } from '../api-lookup.js';
import { bareName } from '../names.js';
import { hookRunning, hooksIn, type Hook } from './hooks.js';
import { isComponent, ownerOf, teardownsReturnedBy, type Owner } from './owners.js';
import { isNamedToUndo, isTeardownName, openersOf, verbRoleOf } from './phases.js';

export interface Teardown {
  /** The method's or the hook's name. A function that is returned bare has none. */
  readonly name: string;
  readonly fn: FunctionNode;
  /** The methods that undo it, as `start()` undoes `stop()`. With none, it is the end. */
  readonly openers: readonly FunctionNode[];
}

function takesNothing(fn: FunctionNode): boolean {
  return parametersOf(fn).every(isOptionalParameter);
}

function teardownMethods({ unit, node, framework }: Owner): Teardown[] {
  const file = fileOf(node);
  const teardowns = [...unit.methods].flatMap(([name, fn]): Teardown | [] => {
    if (framework?.teardown.includes(name)) return { name, fn, openers: [] };
    if (!isTeardownName(name, file)) return [];
    const names = openersOf(name, file);
    const openers = [...(names?.length ? unit.methods : [])].flatMap(([other, body]) =>
      isAmong(names, bareName(other)) ? body : [],
    );
    // A framework calls only its own hooks of an options object, and a toast's `close()` only hides it.
    if (framework && openers.length === 0 && (names ?? framework.form === 'options')) return [];
    // `remove(item)` and `close(tab)` end something else than their object.
    return names && !takesNothing(fn) ? [] : { name, fn, openers };
  });
  const rank = ({ name }: Teardown): number => (framework?.teardown.includes(name) ? 0 : openersOf(name, file) ? 2 : 1);
  return teardowns.sort((a, b) => rank(a) - rank(b));
}

function cleanupsReturnedBy({ fn, name, returnsCleanup }: Hook): Teardown[] {
  return (fn && returnsCleanup && !fn.async ? resultsOf(fn) : []).flatMap(alternativesOf).flatMap((result) => {
    const cleanup = functionOf(result);
    return cleanup ? { name: `${name}'s cleanup`, fn: cleanup, openers: [] } : [];
  });
}

const hooksByOwner = lazy((file: SourceFile): ReadonlyMap<Owner, Hook[]> => {
  const byOwner = new Map<Owner, Hook[]>();
  for (const hook of hooksIn(file)) addTo(byOwner, ownerOf(hook.at), hook);
  return byOwner;
});

/** The hooks that an owner calls. */
export function hooksOf(owner: Owner): readonly Hook[] {
  return hooksByOwner(fileOf(owner.node)).get(owner) ?? [];
}

function teardownHooks(owner: Owner): Teardown[] {
  return hooksOf(owner).flatMap((hook) => {
    const fn = hook.argument && functionAt(owner.unit, hook.argument);
    if (hook.phase !== 'teardown' && hook.phase !== 'cleanup')
      return hook.phase === 'setup' ? cleanupsReturnedBy(hook) : [];
    return fn ? { name: hook.name, fn, openers: [] } : [];
  });
}

/** What ends an owner's life, the most final first. */
export const teardownsOfOwner = lazy((owner: Owner): readonly Teardown[] => {
  switch (owner.kind) {
    case 'module':
      return [];
    case 'effect':
      return cleanupsReturnedBy(hookRunning(owner.node as FunctionNode)!).map((cleanup) => ({ ...cleanup, name: '' }));
    case 'factory':
      return teardownsReturnedBy(owner.node as FunctionNode).map(({ name, fn }) => ({ name, fn, openers: [] }));
    case 'setup':
      return teardownHooks(owner);
    default:
      return [...teardownMethods(owner), ...teardownHooks(owner)];
  }
});

export function runsAtTeardown(owner: Owner, node: Node): boolean {
  const teardowns = teardownsOfOwner(owner);
  const around = functionAround(owner.unit, node);
  return teardowns.some(({ fn }) => fn === around) || teardowns.some(({ fn }) => reaches(owner.unit, fn, node));
}

/** The teardown that should end what a node starts. `stop()` answers for what `start()` does, not for the constructor. */
export function teardownFor(owner: Owner, start: Node): Teardown | undefined {
  const teardowns = teardownsOfOwner(owner);
  return (
    teardowns.find(({ openers }) => openers.some((opener) => reaches(owner.unit, opener, start))) ??
    teardowns.find(({ openers }) => openers.length === 0)
  );
}

/**
 * Whether those who hold an owner end it with a teardown. They cannot call a private one, and a `close()` that the
 * owner calls itself is a step of its work.
 */
export function endsOwner(owner: Owner, { name, fn, openers }: Teardown, countsSteps = false): boolean {
  if (isComponent(owner) || openers.length > 0) return true;
  const member = memberAround(fn);
  if (member?.body === fn && isSealedOff(member)) return false;
  const isByTeardown = ({ at }: Run): boolean =>
    teardownsOfOwner(owner).some((end) => end.fn === functionAround(owner.unit, at));
  return countsSteps || !openersOf(name, fileOf(fn)) || runsOf(owner.unit, fn).every(isByTeardown);
}

const switchesIn = lazy((unit: Unit): ReadonlyMap<string, Omit<Teardown, 'openers'>> => {
  const switches = [...unit.methods].filter(([, fn]) => isNamedToUndo(fn) && takesNothing(fn));
  return new Map(switches.map(([name, fn]) => [verbRoleOf(fn)!.pair, { name, fn }]));
});

/** The method that switches off what a node's own method switches on: `disable()` for a node in `enable()`. */
export function switchOffFor({ unit }: Owner, start: Node): Teardown | undefined {
  const opener = functionAround(unit, start);
  const role = verbRoleOf(opener);
  if (!opener || role?.undoes !== false || unit.methods.get(functionName(opener)!) !== opener) return undefined;
  const closer = switchesIn(unit).get(role.pair);
  return closer && { ...closer, openers: [opener] };
}
