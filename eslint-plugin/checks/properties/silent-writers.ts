// A property whose listeners hear of a change or do not, by which method made it.
import { memberAround } from '../../analysis/classes/bean.js';
import { isDecorated, visibilityOf } from '../../analysis/classes/members.js';
import { functionAround, runsOf } from '../../analysis/flow/calls.js';
import { fieldNameOf, isSelf, placeOf, placeUnder, THIS } from '../../analysis/flow/places.js';
import { assignmentsTo, type Assignment } from '../../analysis/flow/values.js';
import { addTo, lazy } from '../../analysis/lazy.js';
import { contains, lastName, receiverOf, thisScopeOf, type Call, type Node } from '../../analysis/syntax/ast.js';
import { stringOf } from '../../analysis/syntax/constants.js';
import { nodesIn, nodesOf, resultsOf } from '../../analysis/syntax/node-index.js';
import { fileOf, type SourceFile } from '../../analysis/syntax/source-file.js';
import { accessorFunctionOf, accessorFunctionsIn, type AccessorFunction } from '../../model/accessor-functions.js';
import { coreOf } from '../../model/halves.js';
import { typeOfThisAt, type ObjectType, type TypeFunction } from '../../model/object-types.js';
import { frameworkOf } from '../../model/owners/components.js';
import { isTeardownName } from '../../model/owners/phases.js';
import { readingOf } from './announcements.js';
import {
  announces,
  mayNotify,
  notificationsBy,
  notifyingNamesIn,
  speaksOf,
  type Notification,
} from './notifications.js';

interface Writer {
  readonly writer: TypeFunction;
  readonly write: Assignment;
}

export interface SilentWriter extends Writer {
  readonly property: string;
  /** A writer that does notify, and its call that does so. */
  readonly announcer: TypeFunction;
  readonly announcement: Call;
}

/** Whether it is others that call a writer. What the type calls itself is a step of some larger change. */
function isEntry({ unit }: ObjectType, { fn, name }: TypeFunction): boolean {
  const member = memberAround(fn)?.body === fn ? memberAround(fn) : undefined;
  if (visibilityOf(member ?? { name, node: fn, declarations: [fn.parent] }) !== 'public') return false;
  // A framework gives a decorated member its value, and knows of that change already.
  if ((member && isDecorated(member)) || isTeardownName(name, fileOf(fn))) return false;
  const isInConstructor = (site: Node): boolean => memberAround(site)?.kind === 'constructor';
  return runsOf(unit, fn).every(({ at }) => contains(fn, at) || (!!accessorFunctionOf(fn) && isInConstructor(at)));
}

/** Whether a notification says only that something has changed. A callback inside a helper serves that helper's own job. */
function isSignal({ site, call }: Notification): boolean {
  return call.arguments.length === 0 && (site === call || announces(call));
}

/** A value that the object works out for itself follows from some other change. */
function isRecomputed({ value }: Assignment): boolean {
  return value?.type === 'CallExpression' && isSelf(receiverOf(value));
}

const functionsByNode = lazy(
  ({ functions }: ObjectType): ReadonlyMap<Node | undefined, TypeFunction> =>
    new Map(functions.map((it) => [it.fn, it] as const).reverse()),
);

const verdictsOf = lazy<ObjectType, Map<TypeFunction, boolean>>(() => new Map());

/** Whether others call a writer and nothing that it runs can notify. One writer may assign all the properties. */
function isSilentEntry(type: ObjectType, writer: TypeFunction): boolean {
  const verdicts = verdictsOf(type);
  if (!verdicts.has(writer)) verdicts.set(writer, isEntry(type, writer) && !mayNotify(type, writer.fn));
  return verdicts.get(writer)!;
}

function silentWritersOf(type: ObjectType, { core, property }: AccessorFunction, field: string): SilentWriter[] {
  const { unit, bean } = type;
  const writers = new Map<TypeFunction, Writer>();
  for (const write of assignmentsTo(unit, placeUnder(THIS, field))) {
    const writer = functionsByNode(type).get(functionAround(unit, write.at));
    if (writer && /^(method|setter)$/.test(writer.kind) && !writers.has(writer)) writers.set(writer, { writer, write });
  }
  // A component's events tell of what its user does, and not of what its owner sets.
  const isOutput = ({ call }: Notification): boolean =>
    !!bean && !!frameworkOf(bean) && !(announces(call) && readingOf(call, 'bound').subject?.isPropertyName);
  const all = [...writers.values()].map((it) => ({
    ...it,
    notifications: notificationsBy(type, it.writer.fn, it.write).filter((one) => !isOutput(one)),
  }));
  const isSetter = ({ fn }: TypeFunction): boolean => accessorFunctionOf(fn)?.core === core;
  const idOf = ({ call }: Notification): string =>
    `${placeOf(call.callee).id} ${call.arguments[0] && stringOf(call.arguments[0])}`;
  return all.flatMap(({ writer, write, notifications }) => {
    const others = all.filter((other) => other.notifications.length > 0);
    if (notifications.length > 0 || others.length === 0) return [];
    const isMadeByAll = (one: Notification): boolean =>
      others.every((other) => other.notifications.some((theirs) => idOf(theirs) === idOf(one)));
    for (const other of others) {
      // A method that does more than set the property may be notifying of anything else that it does.
      const isOfProperty = (one: Notification): boolean =>
        isSetter(other.writer) ? !isRecomputed(write) : isSetter(writer) && others.length > 1 && isSignal(one);
      const found = other.notifications.find(
        (one) => speaksOf(one, core, other.write) || (isOfProperty(one) && isMadeByAll(one)),
      );
      if (found)
        return isSilentEntry(type, writer)
          ? { property, writer, write, announcer: other.writer, announcement: found.site }
          : [];
    }
    return [];
  });
}

/** By spelling, the fields of properties that several methods assign, of which one may notify. */
function doubtfulFieldsIn(file: SourceFile, cores: ReadonlySet<string>): Set<string> {
  const scopes = new Map<string, Node[]>();
  for (const { left } of nodesOf(file, 'AssignmentExpression')) {
    const name = left.type === 'MemberExpression' && left.object.type === 'ThisExpression' ? lastName(left) : undefined;
    const scope = name !== undefined && cores.has(coreOf(name)) ? thisScopeOf(left) : undefined;
    if (scope && !(scope.parent?.type === 'MethodDefinition' && scope.parent.kind === 'constructor'))
      addTo(scopes, name!, scope);
  }
  const hasCall = (scope: Node): boolean =>
    nodesIn(scope, 'CallExpression').some(({ callee }) => notifyingNamesIn(file).has(lastName(callee) ?? ''));
  return new Set([...scopes].flatMap(([name, all]) => (new Set(all).size > 1 && all.some(hasCall) ? name : [])));
}

export function silentWritersIn(file: SourceFile): SilentWriter[] {
  const accessors = accessorFunctionsIn(file);
  const fields = accessors.length > 0 ? doubtfulFieldsIn(file, new Set(accessors.map(({ core }) => core))) : new Set();
  const found = new Map<Node, SilentWriter>();
  for (const accessor of fields.size > 0 ? accessors : []) {
    const { fn, role, core } = accessor;
    const places = role === 'read' ? resultsOf(fn) : nodesIn(fn, 'AssignmentExpression').map(({ left }) => left);
    const place = places.find((node) => fields.has(lastName(node)) && coreOf(lastName(node)!) === core);
    const [field, type] = place ? [fieldNameOf(place), typeOfThisAt(place)] : [];
    if (field === undefined || !type || type.unit.setters.has(field)) continue;
    for (const silent of silentWritersOf(type, accessor, field))
      if (fileOf(silent.write.at) === file) found.set(silent.write.at, silent);
  }
  return [...found.values()];
}
