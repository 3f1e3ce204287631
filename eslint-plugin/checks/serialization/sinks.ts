// The places in a file where data leaves the program, as the API models know them.
import { renamedImportsOf } from '../../analysis/flow/qualified-names.js';
import { lazy, memoized } from '../../analysis/lazy.js';
import { alternativesOf } from '../../analysis/syntax/alternatives.js';
import { lastName, propertyValue, unwrap, type Node } from '../../analysis/syntax/ast.js';
import { functionOf, valueOf } from '../../analysis/syntax/bindings.js';
import { callsNamed } from '../../analysis/syntax/calls.js';
import { constantOf, stringOf } from '../../analysis/syntax/constants.js';
import { nodesOf, resultsOf } from '../../analysis/syntax/node-index.js';
import { fileOf, mentions, type SourceFile } from '../../analysis/syntax/source-file.js';
import { typeOf } from '../../analysis/types/expressions.js';
import type { BoundaryApi } from '../../apis/serialization-schema.js';
import {
  isAmong,
  isApi,
  isGlobalAmong,
  matcherOf,
  modelsImportedBy,
  type Invocation,
  type Row,
} from '../../model/api-lookup.js';
import { decoratorCallee, decoratorsOf } from '../../model/owners/components.js';
import type { Vocabulary } from '../../model/vocabulary.js';
import { isReceiver } from './receivers.js';
import { transferListsIn, transfersBy } from './transfers.js';
import type { Channel } from './treatment.js';

/** A value that is serialized. */
export interface Sink {
  /** The call, the assignment, or the function whose result it is. */
  readonly site: Node;
  /** `JSON.stringify`, `postMessage`. */
  readonly name: string;
  readonly value: Node;
  readonly channel: Channel;
  readonly boundary: BoundaryApi;
  readonly transferLists: readonly Node[];
}

type Boundary = Row<BoundaryApi>;

const boundariesIn = lazy(({ apis }: Vocabulary) => {
  const rows = apis.flatMap((model) => (model.boundaries ?? []).map((entry): Boundary => ({ model, entry })));
  const lastNames = rows.map(({ entry }) => entry.call?.map((name) => name.slice(name.lastIndexOf('.') + 1)));
  return {
    isKnown: matcherOf(lastNames.flatMap((names) => names ?? [])),
    named: memoized((name) => rows.filter((_, at) => isAmong(lastNames[at], name))),
    others: rows.filter(({ entry }) => entry.assigned ?? entry.decorators ?? entry.exports),
  };
});

/** Names such as `add` and `send` are too common to look into in a file that shows no sign of the library. */
function isOn({ model, entry }: Boundary, file: SourceFile): boolean {
  if (entry.when?.some((text) => mentions(file, text))) return true;
  if (!model.modules) return !entry.when;
  return modelsImportedBy(file).has(model) || (!!file.project && !!entry.on?.types);
}

function isCallOf({ model, entry }: Boundary, { callee }: Invocation): boolean {
  const access = unwrap(callee);
  if (entry.on) return access.type === 'MemberExpression' && isReceiver(access.object, model, entry.on);
  return entry.global ? isGlobalAmong(entry.call, callee) : isApi(model, entry.call, callee);
}

/** Whether the options of a call leave the saving to the library's own serializer. */
function keepsSerializer({ model, entry }: Boundary, call: Invocation): boolean {
  const { requires, unless = [], defaults } = entry;
  if (!requires && unless.length === 0) return true;
  const options = valueOf(call.arguments.at(-1)!);
  if (options.type !== 'ObjectExpression') return false;
  const required = requires === undefined ? options : propertyValue(options, requires);
  const own = required && valueOf(required);
  if (own?.type !== 'ObjectExpression') return !!own && constantOf(own)?.value === true;
  const isDefault = (value: Node): boolean =>
    value.type === 'CallExpression' && value.arguments.length === 1 && isApi(model, defaults, value.callee);
  return (
    own.properties.every(({ type }) => type === 'Property') &&
    unless.flatMap((name) => propertyValue(own, name) ?? []).every((value) => isDefault(valueOf(value)))
  );
}

/** Middleware wraps a store's function in further calls. */
function functionIn(node: Node): Node[] {
  const value = valueOf(node);
  const fn = functionOf(value);
  if (fn) return resultsOf(fn);
  return value.type === 'CallExpression' && value.arguments[0] ? functionIn(value.arguments[0]) : [];
}

function stepFrom(node: Node, step: string): Node[] {
  if (step === '()') return functionIn(node);
  return alternativesOf(node)
    .map(valueOf)
    .flatMap((value) => {
      if (step !== '[]') return (value.type === 'ObjectExpression' && propertyValue(value, step)) || [];
      if (value.type === 'ArrayExpression') return value.elements.flatMap((item) => item ?? []);
      return value.type === 'CallExpression' && lastName(value.callee) === 'map' ? functionIn(value) : [];
    });
}

function follow(node: Node, path: readonly string[]): Node[] {
  return path.reduce((nodes, step) => nodes.flatMap((each) => stepFrom(each, step)), [node]);
}

/** The keys that a replacer admits. Nothing for one that is a function or is unknown: it may convert anything. */
function replacedBy(replacer: Node | undefined): Pick<Channel, 'keys'> | undefined {
  if (!replacer || constantOf(replacer)) return {};
  const list = valueOf(replacer);
  const keys =
    list.type === 'ArrayExpression' ? list.elements.map((key) => (key ? stringOf(key) : undefined)) : [undefined];
  return keys.every((key) => key !== undefined) ? { keys: new Set(keys) } : undefined;
}

/** Whether the file gives JSON a replacer, which also sees what a `toJSON` hands on. */
export function hasReplacer(file: SourceFile): boolean {
  return callsNamed(file, ['stringify']).some(({ arguments: [, replacer] }) => !replacedBy(replacer));
}

function sinksAt(
  site: Node,
  name: string,
  boundary: BoundaryApi,
  data: readonly Node[],
  more: Partial<Channel> = {},
): Sink[] {
  const { serializer, path = [], accepts, state: isState } = boundary;
  const forStorage = serializer === 'stored-clone';
  const channel: Channel = {
    format: forStorage ? 'clone' : serializer,
    file: fileOf(site),
    forStorage,
    accepts,
    isState,
    ...more,
  };
  return data
    .flatMap((node) => follow(node, path))
    .map((value) => ({ site, name, value, channel, boundary, transferLists: [] }));
}

function sinksOfCall(call: Invocation, row: Boundary): Sink[] {
  const { entry } = row;
  const { argument = 0, rest, replacer, transfer, accepts, path } = entry;
  const args: readonly Node[] = call.arguments;
  const replaced = replacedBy(replacer === undefined ? undefined : args[replacer]);
  const data = args.slice(argument, rest ? undefined : argument + 1);
  if (data.length === 0 || !replaced || !keepsSerializer(row, call)) return [];
  if (args.slice(0, argument + data.length).some(({ type }) => type === 'SpreadElement')) return [];
  if (isAmong(accepts, 'Function') && typeOf(data.at(-1)!).kind === 'function') data.pop();
  const transferLists = transfer ? transferListsIn(args.slice(path ? argument : argument + 1), transfer) : [];
  const own = lastName(call.callee) ?? '';
  const name = entry.call?.find((known) => entry.global && known.endsWith(`.${own}`) && /^[A-Z]/.test(known)) ?? own;
  const sinks = sinksAt(call, name, entry, data, { ...replaced, transfers: transfersBy(transferLists) });
  return sinks.map((sink) => ({ ...sink, transferLists }));
}

function callSinksIn(file: SourceFile): Sink[] {
  const [{ isKnown, named }, renamed] = [boundariesIn(file.vocabulary), renamedImportsOf(file)];
  const rowsFor = (name = ''): Boundary[] => {
    const exported = renamed.get(name) ?? name;
    return isKnown(exported) ? named(exported).filter((row) => isOn(row, file)) : [];
  };
  const made = nodesOf(file, 'NewExpression').filter(({ callee }) => rowsFor(lastName(callee)).length > 0);
  return [...callsNamed(file, (name) => rowsFor(name).length > 0), ...made].flatMap((call) => {
    const rows = call.arguments.length > 0 ? rowsFor(lastName(call.callee)).filter((row) => isCallOf(row, call)) : [];
    // One library may say several things of a call, but only the first library that knows it counts.
    const own = rows.filter(({ model, entry }) => model === rows[0]!.model && (entry.path ?? entry === rows[0]!.entry));
    return own.flatMap((row) => sinksOfCall(call, row));
  });
}

function assignedSinksIn(file: SourceFile, { model, entry }: Boundary): Sink[] {
  const holders = entry.on?.values ?? [];
  return nodesOf(file, 'AssignmentExpression').flatMap((site) => {
    const target = site.left.type === 'MemberExpression' && site.operator === '=' ? site.left.object : undefined;
    const name = target && lastName(target);
    return isAmong(holders, name) && isApi(model, holders, target!) ? sinksAt(site, name!, entry, [site.right]) : [];
  });
}

function decoratedSinksIn(file: SourceFile, { model, entry }: Boundary): Sink[] {
  const isAny = (names: BoundaryApi['unless'], decorators: ReturnType<typeof decoratorsOf>): boolean =>
    decorators.some((decorator) => isApi(model, names, decoratorCallee(decorator)));
  return nodesOf(file, 'MethodDefinition').flatMap((method) => {
    if (!isAny(entry.decorators, decoratorsOf(method))) return [];
    const around = [method, ...method.value.params, method.parent.parent].flatMap(decoratorsOf);
    return isAny(entry.unless, around) ? [] : sinksAt(method, lastName(method.key) ?? '', entry, [method.value]);
  });
}

function exportedSinksIn(file: SourceFile, { entry }: Boundary): Sink[] {
  return nodesOf(file, 'ExportNamedDeclaration').flatMap(({ declaration }) => {
    const declared = declaration?.type === 'VariableDeclaration' ? declaration.declarations : [declaration];
    return declared.flatMap((site) => {
      const id = site && 'id' in site ? site.id : undefined;
      const name = id?.type === 'Identifier' ? id.name : undefined;
      // What a wrapper gives back is not what the function in it does.
      return isAmong(entry.exports, name) && functionOf(id!) ? sinksAt(site!, name!, entry, [id!]) : [];
    });
  });
}

export const sinksOf = lazy((file: SourceFile): readonly Sink[] => {
  const others = boundariesIn(file.vocabulary).others.filter((row) => isOn(row, file));
  return [
    ...callSinksIn(file),
    ...others.flatMap((row) => {
      if (row.entry.assigned) return assignedSinksIn(file, row);
      return row.entry.decorators ? decoratedSinksIn(file, row) : exportedSinksIn(file, row);
    }),
  ];
});
