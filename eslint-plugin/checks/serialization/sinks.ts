import { lazy } from '../../analysis/lazy.js';
import { pathOf, pathText } from '../../analysis/syntax/access-path.js';
import { lastName, propertyValue, receiverOf, unwrap, type Call, type Node } from '../../analysis/syntax/ast.js';
import { valueOf } from '../../analysis/syntax/bindings.js';
import { callsNamed } from '../../analysis/syntax/calls.js';
import { constantOf, stringOf } from '../../analysis/syntax/constants.js';
import { fileOf, type SourceFile } from '../../analysis/syntax/source-file.js';
import { typeOf } from '../../analysis/types/expressions.js';
import { optionsOf, withoutNullish } from '../../analysis/types/type.js';
import type { Channel } from './treatment.js';

/** A call that serializes a value. */
export interface Sink {
  readonly call: Call;
  /** `JSON.stringify`, `postMessage`. */
  readonly name: string;
  readonly value: Node;
  readonly channel: Channel;
}

/** Whether a node is the global `JSON.parse`, say, under any of its names. */
export function isBuiltIn(node: Node, name: string): boolean {
  const path = pathOf(node);
  return typeof path?.root === 'string' && pathText(path).replace(/^(globalThis|window|self)\./, '') === name;
}

/** Whether an object is one of the platform's: by its type, or where that is unknown by its name. */
function isPlatformObject(node: Node, types: RegExp, names?: RegExp): boolean {
  const options = optionsOf(withoutNullish(typeOf(node)));
  // Node's classes for threads are declared by a package, and have the names of the web's.
  const isDeclared = (path: string): boolean => path.endsWith('.d.ts');
  if (options.every((type) => type.kind === 'global' && types.test(type.name))) return true;
  if (
    options.every(
      (type) => type.kind === 'object' && type.bean && isDeclared(type.bean.file.path) && types.test(type.bean.name),
    )
  )
    return true;
  const isOther = options.some((type) => type.kind !== 'unknown');
  return !isOther && !!names?.test(lastName(node) ?? '');
}

const MESSAGE_TARGETS =
  /^(Worker|ServiceWorker|MessagePort|BroadcastChannel|Window|WindowProxy|Client|WindowClient|DedicatedWorkerGlobalScope)$/;
const MESSAGE_TARGET_NAMES = /^[#_]?(worker|port[12]?|parentPort|contentWindow|opener)$|[a-z]Worker$/;
const WINDOWS = ['self', 'window', 'globalThis', 'parent', 'top', 'opener'];

function isMessageTarget(call: Call): boolean {
  const receiver = receiverOf(call);
  if (!receiver) return isBuiltIn(call.callee, 'postMessage');
  // The ports of a browser extension may send JSON.
  if (/port/i.test(lastName(receiver) ?? '') && /\b(runtime|tabs)\.(connect|onConnect)/.test(fileOf(call).text))
    return false;
  return (
    WINDOWS.some((name) => isBuiltIn(receiver, name)) ||
    isPlatformObject(receiver, MESSAGE_TARGETS, MESSAGE_TARGET_NAMES)
  );
}

function isObjectStore(receiver: Node): boolean {
  const source = valueOf(receiver);
  if (source.type === 'CallExpression' && /^(create)?[oO]bjectStore$/.test(lastName(source.callee) ?? '')) return true;
  return isPlatformObject(receiver, /^IDB(ObjectStore|Cursor|CursorWithValue)$/, /^objectStore$/);
}

/** What the arguments after a message may transfer: a list, or options with one, perhaps after a target origin. */
function transfersIn(rest: readonly Node[]): Channel['transfers'] {
  const mayHold = (node: Node, name: string): boolean => {
    const value = valueOf(node);
    if (value.type === 'ObjectExpression') {
      const list = propertyValue(value, 'transfer');
      return list ? mayHold(list, name) : value.properties.some(({ type }) => type === 'SpreadElement');
    }
    // A list that has a name may have been added to.
    if (unwrap(node).type !== 'ArrayExpression' || value.type !== 'ArrayExpression')
      return typeOf(node).kind !== 'primitive';
    return value.elements.some((item) => {
      const type = item && withoutNullish(typeOf(item));
      return type?.kind !== 'global' || type.name === name || type.name === 'Transferable';
    });
  };
  return (name) => rest.some((node) => mayHold(node, name));
}

/** Nothing for a replacer that is a function or is unknown: it may convert anything. */
function jsonChannel(file: SourceFile, replacer: Node | undefined): Channel | undefined {
  if (!replacer || constantOf(replacer)) return { format: 'json', file };
  const list = valueOf(replacer);
  const keys =
    list.type === 'ArrayExpression' ? list.elements.map((key) => (key ? stringOf(key) : undefined)) : [undefined];
  return keys.every((key) => key !== undefined) ? { format: 'json', file, keys: new Set(keys) } : undefined;
}

/** Whether the file gives JSON a replacer, which also sees what a `toJSON` hands on. */
export function hasReplacer(file: SourceFile): boolean {
  return callsNamed(file, ['stringify']).some(({ arguments: [, replacer] }) => !jsonChannel(file, replacer));
}

function channelOf(call: Call, name: string): Channel | undefined {
  const file = fileOf(call);
  const receiver = receiverOf(call);
  const [, ...rest] = call.arguments;
  const message: Channel = { format: 'clone', file, transfers: transfersIn(rest) };
  const storage: Channel = { format: 'clone', file, forStorage: true };
  switch (name) {
    case 'stringify':
      return isBuiltIn(call.callee, 'JSON.stringify') ? jsonChannel(file, rest[0]) : undefined;
    case 'json':
      return isBuiltIn(call.callee, 'Response.json') ? { format: 'json', file } : undefined;
    case 'structuredClone':
      return isBuiltIn(call.callee, name) ? message : undefined;
    case 'postMessage':
      return isMessageTarget(call) ? message : undefined;
    case 'pushState':
    case 'replaceState':
      return receiver && (isBuiltIn(receiver, 'history') || isPlatformObject(receiver, /^History$/))
        ? storage
        : undefined;
    default:
      return receiver && isObjectStore(receiver) ? storage : undefined;
  }
}

const SINK_NAMES = ['stringify', 'json', 'structuredClone', 'postMessage', 'pushState', 'replaceState'];

export const sinksOf = lazy((file: SourceFile): readonly Sink[] => {
  const { text } = file;
  // These names are too common to look into in a file that shows no sign of IndexedDB.
  const stores = text.includes('bjectStore') ? ['put', 'add'] : [];
  const cursors =
    callsNamed(file, ['put', 'update']).length > 0 && /IDBCursor|openCursor/.test(text) ? ['put', 'update'] : [];
  return callsNamed(file, [...SINK_NAMES, ...new Set([...stores, ...cursors])]).flatMap((call) => {
    const name = lastName(call.callee) ?? '';
    const [value] = call.arguments;
    const channel = value && value.type !== 'SpreadElement' ? channelOf(call, name) : undefined;
    if (!channel) return [];
    const owner = name === 'stringify' ? 'JSON.' : name === 'json' ? 'Response.' : '';
    return { call, name: owner + name, value: value!, channel };
  });
});
