import type { Bean } from '../../analysis/classes/bean.js';
import { lineageOf } from '../../analysis/classes/inheritance.js';
import { lastName } from '../../analysis/syntax/ast.js';
import { isGlobal } from '../../analysis/syntax/bindings.js';
import { isTypeScript, type SourceFile } from '../../analysis/syntax/source-file.js';

/** The built-in types, grouped so that each format treats all of a group alike. */
export type PlatformKind =
  /** Has a `toJSON` that gives a string. */
  | 'date'
  | 'url'
  | 'typed array'
  | 'bigint array'
  | 'collection'
  | 'error'
  /** Data in internal slots, which structured clone knows how to copy. */
  | 'slotted'
  | 'shared memory'
  /** Can be moved to another realm, but not copied. */
  | 'transferable'
  /** Of the language, and tied to the running program. */
  | 'live'
  | 'host';

const NAMES: Record<PlatformKind, string> = {
  date: 'Date',
  url: 'URL',
  'typed array':
    'Int8Array Uint8Array Uint8ClampedArray Int16Array Uint16Array Int32Array Uint32Array Float16Array Float32Array Float64Array Buffer',
  'bigint array': 'BigInt64Array BigUint64Array',
  collection: 'Map ReadonlyMap Set ReadonlySet',
  error: 'Error AggregateError EvalError RangeError ReferenceError SyntaxError TypeError URIError DOMException',
  slotted: 'RegExp ArrayBuffer DataView Blob File FileList ImageBitmap CryptoKey VideoFrame AudioData',
  'shared memory': 'SharedArrayBuffer',
  transferable:
    'MessagePort ReadableStream WritableStream TransformStream OffscreenCanvas MediaStreamTrack RTCDataChannel',
  live: 'WeakMap WeakSet WeakRef FinalizationRegistry Promise Generator AsyncGenerator MapIterator SetIterator ArrayIterator',
  host: `EventTarget Node Element Text Document DocumentFragment ShadowRoot Window NodeList NodeListOf HTMLCollection
    HTMLCollectionOf Range Selection CSSStyleDeclaration Event CustomEvent UIEvent MouseEvent PointerEvent KeyboardEvent
    TouchEvent WheelEvent FocusEvent InputEvent DragEvent MessageEvent ErrorEvent ProgressEvent AbortController AbortSignal
    Headers Request Response FormData URLSearchParams XMLHttpRequest WebSocket EventSource Worker SharedWorker
    MessageChannel BroadcastChannel MutationObserver ResizeObserver IntersectionObserver FileReader TextEncoder
    TextDecoder MediaStream AudioContext AudioBuffer RTCPeerConnection IDBDatabase IDBTransaction IDBObjectStore
    CanvasRenderingContext2D WebGLRenderingContext WebGL2RenderingContext WebGLTexture WebGLBuffer WebGLProgram`,
};

const KINDS = new Map(
  Object.entries(NAMES).flatMap(([kind, names]) => names.split(/\s+/).map((name) => [name, kind as PlatformKind])),
);

/** JSDoc often names a class of the project without importing it, and projects like these names. */
const COMMON_WORDS = /^(Node|Element|Text|Document|Window|Range|Selection|Event|Request|Response|Worker|File|Buffer)$/;

export function platformKindOf(name: string, seenFrom: SourceFile): PlatformKind | undefined {
  if (COMMON_WORDS.test(name) && !isTypeScript(seenFrom)) return undefined;
  return KINDS.get(name) ?? (/^(HTML|SVG)\w*Element$/.test(name) ? 'host' : undefined);
}

/** `Map` for a class that extends the global of that name, itself or through its bases. */
export function globalBaseOf(bean: Bean): string | undefined {
  const { unseenBase } = lineageOf(bean);
  const name = unseenBase && lastName(unseenBase);
  return name && isGlobal(unseenBase, name) ? name : undefined;
}

/** `a Set`, `an Error`, `an HTMLElement`, `a URL`. */
export function withArticle(name: string): string {
  return `${/^([AEIO]|HTML|SVG|XML|RTC)/.test(name) ? 'an' : 'a'} ${name}`;
}
