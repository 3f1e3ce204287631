import { lineageOf } from '../../analysis/classes/inheritance.js';
import { statementsBefore } from '../../analysis/flow/guards.js';
import { isSelf, placeOf, placesAround, placeUnder, THIS } from '../../analysis/flow/places.js';
import { reaches, summaryOf } from '../../analysis/flow/summary.js';
import { assignmentsTo } from '../../analysis/flow/values.js';
import { contains, type Node } from '../../analysis/syntax/ast.js';
import { nodesOf } from '../../analysis/syntax/node-index.js';
import { type SourceFile } from '../../analysis/syntax/source-file.js';
import { isListed } from '../../model/api-lookup.js';
import { collectionMadeBy, type Collection } from '../../model/collections.js';
import { mutationsIn } from '../../model/mutations.js';
import { prototypeTypesIn, typeOfLiteral, type ObjectType, type TypeFunction } from '../../model/object-types.js';
import { prototypeEntriesIn, type Entry } from '../../model/prototype-entries.js';
import { fillsGap } from './shared-evidence.js';
import { isEmpty } from './shared-objects.js';

/** A collection on a prototype, which instances change as though each had its own. */
export interface PrototypeDefault {
  readonly type: ObjectType;
  readonly entry: Entry;
  readonly collection: Collection;
  readonly by: TypeFunction;
  readonly change: Node;
}

/** Whether code that is out of sight runs while an instance is made, and so may call any of its methods. */
function isMadeOutOfSight({ functions, unit, bean }: ObjectType): boolean {
  const constructors = functions.filter(({ kind }) => kind === 'constructor');
  if (bean ? lineageOf(bean).unseenBase : constructors.length === 0) return true;
  return constructors.some(({ fn }) => summaryOf(unit, fn).calls.some((call) => isSelf(call.arguments[0])));
}

function changeOf(type: ObjectType, entry: Entry): PrototypeDefault | undefined {
  const collection = collectionMadeBy(entry.value);
  if (!collection) return undefined;
  const { unit, functions } = type;
  const place = placeUnder(THIS, entry.name);
  const changes = functions.flatMap((by) =>
    mutationsIn(by.fn).flatMap(({ node, object, method }) => {
      const isOnIt = placesAround(placeOf(object)).some(({ id }) => id === place.id);
      // A plain object with a method called `set` is a service.
      return isOnIt && !(method && collection === 'object' && placeOf(object).id === place.id) && !fillsGap(node)
        ? { by, change: node }
        : [];
    }),
  );
  const replacements = changes.length > 0 ? assignmentsTo(unit, place) : [];
  const isReplacedAtStart = replacements.some(
    ({ at }) =>
      at.type !== 'AssignmentExpression' ||
      functions.some(({ kind, fn }) => kind === 'constructor' && reaches(unit, fn, at)),
  );
  // A base often gives each instance its own record, merged from the prototype's.
  const mayBeReplaced = replacements.length > 0 || (collection === 'object' && !isEmpty(entry.value));
  if (isReplacedAtStart || (mayBeReplaced && isMadeOutOfSight(type))) return undefined;
  const isReplacedBefore = ({ by, change }: (typeof changes)[number]): boolean =>
    replacements.some(
      ({ at }) =>
        statementsBefore(change).some((statement) => contains(statement, at)) ||
        (!contains(by.fn, at) && reaches(unit, by.fn, at)),
    );
  const found = changes.find((change) => !isReplacedBefore(change));
  return found && { type, entry, collection, ...found };
}

export function prototypeDefaultsIn(file: SourceFile): PrototypeDefault[] {
  const holdsCollection = ({ entries }: { entries: readonly Entry[] }): boolean =>
    entries.some(({ value }) => collectionMadeBy(value));
  const types = prototypeEntriesIn(file).some(holdsCollection) ? prototypeTypesIn(file) : [];
  const own = types.flatMap((type) => type.entries.flatMap((entry) => changeOf(type, entry) ?? []));
  // A library that makes a subclass may merge a record of options into each instance's own, but not a list.
  const extended = nodesOf(file, 'Property').flatMap(({ value, parent: literal }) => {
    const call = value.type === 'ArrayExpression' || value.type === 'NewExpression' ? literal.parent : undefined;
    if (call?.type !== 'CallExpression' || call.arguments[0] !== literal || !isListed('subclasses', call.callee))
      return [];
    const type = typeOfLiteral(literal);
    const entry = type?.entries.find((other) => other.value === value);
    return (entry && changeOf(type!, entry)) ?? [];
  });
  return [...own, ...extended];
}
