// The keys that a restore method passes to the constructor.
import { constructorOf } from '../../../analysis/classes/bean.js';
import { parameterName, parametersOf, type Member } from '../../../analysis/classes/members.js';
import { thisKey } from '../../../analysis/syntax/access-path.js';
import { keyName, parameterTarget, unwrap, type NodeOf } from '../../../analysis/syntax/ast.js';
import { bindingOf, readsOf, reassignmentsOf, type Binding } from '../../../analysis/syntax/bindings.js';
import { nodesIn } from '../../../analysis/syntax/node-index.js';
import { isMisspelling } from '../../../model/names.js';
import { effectiveConstructorOf } from './constructor-inputs.js';
import { keysRestoredBy, keysSavedBy, type KeyUse } from './saved-keys.js';
import { creationsIn } from './touches.js';

export interface Dropped {
  readonly creation: NodeOf<'NewExpression'>;
  readonly keys: readonly string[];
}

/** `new Ring(data.inner, data.outer)` where the constructor keeps further parameters in one record with those. */
export function droppedArgumentsOf(restore: Member): Dropped[] {
  const [constructor, restored] = [constructorOf(restore.bean), keysRestoredBy(restore)];
  const names = constructor?.body ? parametersOf(constructor.body).map(parameterName) : [];
  return creationsIn(restore).flatMap((creation): Dropped[] => {
    const passed = creation.arguments.map(
      (argument) => restored.uses.find(({ node }) => node === unwrap(argument))?.key,
    );
    if (passed.length < 2 || passed.some((key, at) => key === undefined || key !== names[at])) return [];
    const record = nodesIn(constructor!.node, 'ObjectExpression')
      .filter(({ parent }) => parent.type === 'AssignmentExpression' && thisKey(parent.left))
      .map(({ properties }) =>
        properties.map((entry) => (entry.type === 'Property' ? keyName(entry.key, entry.computed) : undefined)),
      )
      .find((keys) => passed.every((key) => keys.includes(key)));
    const keys = names
      .slice(passed.length)
      .filter((name): name is string => !!record?.includes(name) && !restored.uses.some(({ key }) => key === name));
    return keys.length > 0 && keys.length === names.length - passed.length ? [{ creation, keys }] : [];
  });
}

/** A key that is passed for a parameter of another name. */
export interface Misplaced {
  readonly read: KeyUse;
  readonly parameter: string;
}

/**
 * The keys that land in another parameter than the one of their name. Where the save is out of sight, also a key that
 * misspells its parameter, beside keys that spell theirs.
 */
export function misplacedKeysOf(restore: Member, save: Member | undefined): Misplaced[] {
  const constructor = effectiveConstructorOf(restore.bean);
  const parameters = constructor?.signatures.length === 1 ? parametersOf(constructor.signatures[0]!) : [];
  // A constructor that assigns to its parameters sorts them out itself, and so may its base.
  const bindings = parameters.map((parameter) => bindingOf(parameterTarget(parameter)));
  const isSorted = (it: Binding): boolean =>
    reassignmentsOf(it).length > 0 ||
    readsOf(it).some(({ parent }) => parent?.type === 'CallExpression' && parent.callee.type === 'Super');
  const names = parameters.map((it, at) => (bindings[at] && !isSorted(bindings[at]) ? parameterName(it) : undefined));
  const reads = new Map(keysRestoredBy(restore).uses.map((read) => [read.node, read]));
  const isSaved = (name: string): boolean => !save || keysSavedBy(save).uses.some(({ key }) => key === name);
  return creationsIn(restore).flatMap(({ arguments: args }) => {
    const passed = args.some(({ type }) => type === 'SpreadElement') ? [] : args.map((it) => reads.get(unwrap(it)));
    const isByName = passed.some((read, at) => read && read.key === names[at]);
    return passed.flatMap((read, at) => {
      const parameter = names[at];
      if (!read || !parameter || read.key === parameter || !isByName || !isSaved(parameter)) return [];
      const isShifted = names.includes(read.key) && passed[names.indexOf(read.key)]?.key !== read.key;
      return isShifted || (!save && isMisspelling(read.key, parameter)) ? { read, parameter } : [];
    });
  });
}
