// Records the listeners, timers and observers that are started during a trial, so that they can be counted and ended.
import { AsyncLocalStorage } from 'node:async_hooks';
import { EventEmitter } from 'node:events';
import { syncBuiltinESMExports } from 'node:module';
import timers from 'node:timers';
import { holderOf, type Method } from './reflection.js';
import { isObject, show } from './snapshot.js';

export interface Started {
  readonly kind: 'listener' | 'interval' | 'timeout' | 'frame' | 'observer';
  readonly label: string;
  /** What it was started on. A timer has none. */
  readonly target?: object;
  /** For a listener on one of the platform's targets: the code of its event's name. */
  readonly event?: string;
  /** For a frame: runs its callback now. */
  readonly run?: () => void;
  isLive(): boolean;
  end(): void;
}

export class Ledger {
  readonly started: Started[] = [];
  /** Each is told of every call that may end something. */
  readonly watchers: ((api: string, self: unknown, args: unknown[]) => void)[] = [];

  /** Records something that lasts until a call that `isEnd` accepts. */
  add(
    entry: Omit<Started, 'isLive'>,
    isEnd: (api: string, self: unknown, args: unknown[]) => boolean,
    lasts = () => true,
  ): void {
    let isEnded = false;
    this.watchers.push((api, self, args) => void (isEnded ||= isEnd(api, self, args)));
    this.started.push({ ...entry, isLive: () => !isEnded && lasts() });
  }

  endAll(): void {
    for (const entry of this.started) {
      try {
        if (entry.isLive()) entry.end();
      } catch {
        // The target is the user's, and may refuse once it has been torn down.
      }
    }
  }
}

const current = new AsyncLocalStorage<Ledger>();

export function recording<Result>(ledger: Ledger, action: () => Result): Result {
  return current.run(ledger, action);
}

type Observe = (ledger: Ledger, self: object, args: unknown[], result: unknown) => void;
type Undo = () => void;

let isInsideApi = false;

/** Watches the calls of a method. What the method does within, such as listening to a signal, is not recorded. */
function watch(holder: unknown, name: string, observe?: Observe, prepare = (args: unknown[]) => args): Undo[] {
  const descriptor = isObject(holder) ? Object.getOwnPropertyDescriptor(holder, name) : undefined;
  if (typeof descriptor?.value !== 'function' || !(descriptor.writable || descriptor.configurable)) return [];
  const value = new Proxy(descriptor.value as Method, {
    apply(original, receiver: object | undefined, args: unknown[]) {
      const ledger = current.getStore();
      if (!ledger || isInsideApi) return Reflect.apply(original, receiver, args);
      let result: unknown;
      isInsideApi = true;
      try {
        result = Reflect.apply(original, receiver, prepare(args));
      } finally {
        isInsideApi = false;
      }
      const self = receiver ?? globalThis;
      if (observe) observe(ledger, self, args, result);
      else for (const watcher of ledger.watchers) watcher(name, self, args);
      return result;
    },
  });
  Object.defineProperty(holder, name, { ...descriptor, value });
  return [
    () => {
      if (Reflect.get(holder as object, name) === value) Object.defineProperty(holder, name, descriptor);
    },
  ];
}

const call = (self: object, name: string, ...args: unknown[]): void =>
  void Reflect.apply(Reflect.get(self, name) as Method, self, args);

const captures = (options: unknown): boolean => Boolean(isObject(options) ? options.capture : options);

/** Matching is done here, by the DOM standard, because Node and the DOM libraries each differ from browsers in it. */
function watchEventTarget(holder: object): Undo[] {
  const added: Observe = (ledger, target, [type, listener, options]) => {
    if (!listener) return;
    const capture = captures(options);
    const signal = isObject(options) ? (options.signal as AbortSignal | undefined) : undefined;
    const end = (): void => call(target, 'removeEventListener', type, listener, { capture });
    ledger.add(
      { kind: 'listener', label: `a ${show(type)} listener`, event: show(type), target, end },
      (api, self, args) =>
        api === 'removeEventListener' &&
        self === target &&
        args[0] === type &&
        args[1] === listener &&
        captures(args[2]) === capture,
      () => !signal?.aborted,
    );
  };
  return [...watch(holder, 'addEventListener', added), ...watch(holder, 'removeEventListener')];
}

function watchEmitter(name: string): Undo[] {
  return watch(EventEmitter.prototype, name, (ledger, self, [event, listener]) => {
    const [target, type] = [self as EventEmitter, event as string];
    ledger.started.push({
      kind: 'listener',
      label: `a ${show(type)} listener`,
      event: show(type),
      target,
      isLive: () => target.listeners(type).includes(listener as Method),
      end: () => target.off(type, listener as Method),
    });
  });
}

function watchTimer(holder: object, kind: 'interval' | 'timeout' | 'frame', start: string, clear: string): Undo[] {
  const hasRun = new WeakSet<unknown[]>();
  const prepare = (args: unknown[]): unknown[] => {
    const [callback, ...rest] = args;
    if (kind === 'interval' || typeof callback !== 'function') return args;
    const apply = (original: Method, self: unknown, given: unknown[]): unknown => {
      hasRun.add(args);
      return Reflect.apply(original, self, given);
    };
    return [new Proxy(callback as Method, { apply }), ...rest];
  };
  const started: Observe = (ledger, _, args, handle) => {
    const delay = Number(args[1]) || 0;
    const label =
      kind === 'frame' ? 'a loop of animation frames' : `${kind === 'interval' ? 'an' : 'a'} ${kind} of ${delay} ms`;
    // A timeout with no delay only defers work, as a frame does: it is a leak when it sets the next.
    const run = kind === 'frame' || (kind === 'timeout' && delay === 0) ? () => void (args[0] as Method)(0) : undefined;
    ledger.add(
      { kind, label, run, end: () => call(holder, clear, handle) },
      (api, _self, [given]) =>
        (kind === 'frame' ? api === clear : api.startsWith('clear')) &&
        (given === handle || (kind !== 'frame' && typeof given === 'number' && given === Number(handle))),
      () => !hasRun.has(args) && !(isObject(handle) && kind !== 'frame' && handle._destroyed),
    );
  };
  return [...watch(holder, start, started, prepare), ...watch(holder, clear)];
}

function watchObserver(name: string): Undo[] {
  const { prototype } = (Reflect.get(globalThis, name) ?? {}) as { prototype?: object };
  const holder = prototype && holderOf(prototype, 'observe');
  const observed: Observe = (ledger, observer, [node]) => {
    const target = name === 'PerformanceObserver' ? globalThis : (node as object);
    ledger.add(
      { kind: 'observer', label: `a ${name}`, target, end: () => call(observer, 'disconnect') },
      (api, self, args) => self === observer && (api === 'disconnect' || (api === 'unobserve' && args[0] === node)),
    );
  };
  return [...watch(holder, 'observe', observed), ...watch(holder, 'unobserve'), ...watch(holder, 'disconnect')];
}

/** Taken before a DOM library replaces it. */
const NODE_TARGET = EventTarget.prototype;

function watchPlatform(): Undo[] {
  const scopes = [...new Set([globalThis, Reflect.get(globalThis, 'window') as unknown])].filter(isObject);
  const targets = [NODE_TARGET, EventTarget.prototype, Reflect.get(globalThis, 'document') as unknown, ...scopes];
  const holders = new Set(targets.filter(isObject).flatMap((target) => holderOf(target, 'addEventListener') ?? []));
  return [
    ...[...holders].flatMap(watchEventTarget),
    ...['on', 'addListener', 'once', 'prependListener', 'prependOnceListener'].flatMap(watchEmitter),
    ...[...scopes, timers].flatMap((scope) => [
      ...watchTimer(scope, 'interval', 'setInterval', 'clearInterval'),
      ...watchTimer(scope, 'timeout', 'setTimeout', 'clearTimeout'),
      ...watchTimer(scope, 'frame', 'requestAnimationFrame', 'cancelAnimationFrame'),
    ]),
    ...['Mutation', 'Resize', 'Intersection', 'Performance'].flatMap((name) => watchObserver(`${name}Observer`)),
  ];
}

let users = 0;
let undos: Undo[] = [];

/** Wraps the platform's functions until the last caller has undone it. Calls from outside a trial pass through. */
export function watchStarts(): Undo {
  if (users++ === 0) undos = watchPlatform();
  syncBuiltinESMExports();
  return () => {
    if (--users === 0) for (const undo of undos.reverse()) undo();
    syncBuiltinESMExports();
  };
}
