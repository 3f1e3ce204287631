import type { BoundaryApi, ValueApi } from './serialization-schema.js';

/**
 * Names, in which `*` stands for any text. Of a call, `autorun` or `window.createStatusBarItem` is an export of the
 * model's modules, or a global where it has none, and `.subscribe` is a method of any object.
 */
export type Names = readonly string[];

/** Methods that add and remove a listener: `target.add(event, handler, third)`. */
export interface ListenerApi {
  /** In `add*Listener`, the `*` is the event. */
  readonly add: Names;
  /** The first is the one that a fix writes. */
  readonly remove: Names;
  /** Adders whose listener runs once. */
  readonly once?: Names;
  readonly removeAll?: Names;
  /** The globals and classes that have these methods. Without, any object may. */
  readonly targets?: Names;
  /**
   * What follows the handler: the DOM's options; a `this` for it, which a removal must repeat (`context`) or may leave
   * out (`optional-context`); or nothing that counts. Without, it is read as options or a context by its form.
   */
  readonly third?: 'options' | 'context' | 'optional-context' | 'ignored';
  /** A removal without a handler fails, where most emitters remove all. */
  readonly needsHandler?: boolean;
  /** Adding one function twice adds it once. */
  readonly unique?: boolean;
  /** The event may be left out, as the target stands for it. */
  readonly eventless?: boolean;
  /** The names have other meanings too, so a call counts only where its arguments show a listener. */
  readonly ambiguous?: boolean;
  /** The adder gives back a handle, and there is no remover to write. */
  readonly handleOnly?: boolean;
}

/** A call or a `new` that starts something, which what it gives back ends. */
export interface ResourceApi {
  readonly start: Names;
  readonly kind:
    | 'interval'
    | 'timeout'
    | 'frame'
    | 'debounce'
    | 'observer'
    | 'subscription'
    | 'disposer'
    | 'connection'
    | 'disposable';
  /** `()` calls the handle, `.close` is its method, and `clearInterval` is given it. A fix writes the first. */
  readonly release: Names;
  /** What it is started on: the receiver, or an argument's position. Without, something that lasts. */
  readonly target?: 'receiver' | number;
  /** The handle's method that is given the target, as an observer's `observe`. */
  readonly targetMethod?: string;
  /** The position of an array that the call puts its handle in. */
  readonly collector?: number;
  /** The fewest arguments that such a call has. */
  readonly arguments?: number;
}

/** Classes or option objects that a framework makes and drops. */
export interface ComponentApi {
  readonly form?: 'class' | 'options';
  /** Any of these tells that a class is one: a member's name, a decorator, a base class. */
  readonly members?: Names;
  readonly decorators?: Names;
  readonly bases?: Names;
  /** Calls in the file that tell this version of a framework from the next entry. */
  readonly calls?: Names;
  /** Hooks that run once for each teardown. A generator writes the first. */
  readonly setup: Names;
  /** Hooks that run once in an instance's life. */
  readonly once?: Names;
  /** Hooks that run again and again. */
  readonly repeats?: Names;
  /** A fix writes the first. */
  readonly teardown: Names;
  /** An instance may be set up again after its teardown. */
  readonly reconnects?: boolean;
  /** The base class has the hooks too, and an override must call them. */
  readonly callsBase?: boolean;
  /** The base class declares the hooks, so TypeScript may ask for `override`. */
  readonly declaresHooks?: boolean;
  /** Fields that end with the instance. */
  readonly own?: Names;
  /** Fields that outlive it. */
  readonly given?: Names;
  /** Decorators, or options that list fields, which mark what it is given. */
  readonly inputs?: Names;
  /** Decorators that fill a field with a part of what it renders, and the hook from which on they have. */
  readonly queries?: Names;
  readonly rendered?: string;
  /** The option that holds more methods, and the one that brings in code from elsewhere. */
  readonly methodsOption?: string;
  readonly mixinsOption?: string;
  /** Its constructor is given its host and the host's parts, which end with it. */
  readonly hosted?: boolean;
  /** Methods that must not be called after the teardown. */
  readonly whileAlive?: Names;
}

/** A function that is given a callback to run at some point in a component's life. */
export interface HookApi {
  readonly call: Names;
  /**
   * `effect` is an owner of its own, which ends before each further run. `watch` runs again and again in the life of
   * the code around it. `cleanup` runs at the end of the `watch` that calls it, or else of that code.
   */
  readonly phase: 'effect' | 'watch' | 'setup' | 'teardown' | 'cleanup' | 'render';
  /** The position of the callback, if it is not first. */
  readonly callback?: number;
  /** The position of the list without whose change it does not run again. */
  readonly dependencies?: number;
  readonly returnsCleanup?: boolean;
  /** The position of the callback's parameter that registers a cleanup. */
  readonly cleanupParameter?: number;
  /** The hook that a fix calls to undo it. */
  readonly undoneBy?: string;
}

/** Methods that end what others start. */
export interface PhaseApi {
  readonly start?: Names;
  readonly end: Names;
  /**
   * `final` ends the object. `stop` does unless the object has a `start` too. `verb` matches one word of two names that
   * are otherwise alike, as in `showMenu` and `hideMenu`. `weak-verb` does so only where the names end in a `listenerNouns` word.
   */
  readonly kind: 'final' | 'stop' | 'verb' | 'weak-verb';
}

/** The signs by which a field or a getter is a library's. Any one of them is enough. */
export interface MemberSigns {
  /** Calls whose result it holds. */
  readonly calls?: Names;
  /** Classes and interfaces that it is made with or annotated with. */
  readonly types?: Names;
  readonly decorators?: Names;
}

/** A way in which a class declares a property to a library. */
export interface PropertyApi extends MemberSigns {
  /** The word that the views show, such as `input` or `signal`. */
  readonly kind: string;
  /** A static field or getter whose object has an entry of options for each property. */
  readonly list?: string;
  /** An option without which this entry does not apply. */
  readonly option?: string;
  /** The position of the call's argument that is the initial value. Without, a call has none. */
  readonly initial?: number;
  /** The options that give the initial value, and the constructor of the value's type, such as `Number`. */
  readonly initialOption?: string;
  readonly typeOption?: string;
  /** How the class reaches the value in the call's result: by `()` and `.set(…)`, or by a property such as `.value`. */
  readonly value?: string;
  /** Nothing can set its value. */
  readonly readonly?: boolean;
  /** Its user must give it a value. */
  readonly required?: boolean;
}

/** A field or a getter that is itself one event, as a signal is. */
export interface EventApi extends MemberSigns {
  /** The event is not such an object itself, but this property of it, or the result of this method. */
  readonly through?: string;
  /** The event's name, with `*` for the member's. The member is then a property too. */
  readonly named?: string;
  /** Its method that takes a listener, or `()` where it is called with one. */
  readonly add: string;
  /** Its method that takes the listener off. */
  readonly remove?: string;
  /** Or how the adder's result does so: by `()`, or by a method such as `.dispose`. */
  readonly release?: string;
  /** The names of a listener's parameters, whose types are the type arguments in turn. */
  readonly parameters?: Names;
}

/** Classes whose instances send events by name. */
export interface EmitterApi {
  /** The classes that have these methods. Without any, a base class that cannot be seen may. */
  readonly bases?: Names;
  readonly add: string;
  readonly remove: string;
  /** Methods that are given an event's name and its arguments, or an event object that has the name. */
  readonly emit?: Names;
  /** The class of the one object that every listener is given. Without, it is given the arguments. */
  readonly eventClass?: string;
  /** The position of the base's type argument that has an entry for each event. */
  readonly map?: number;
  /** Decorators that declare an event, named by their argument, by `nameOption`, or else after their member. */
  readonly decorators?: Names;
  readonly nameOption?: string;
  /** The member `itemAdded` declares `item-added`. */
  readonly hyphenates?: boolean;
}

/** The parts of a model that are plain lists of names. docs/apis.md says what each means. */
export const NAME_LISTS = [
  ...[
    'creates',
    'shares',
    'ownProperties',
    'sharedProperties',
    'periodicStreams',
    'finds',
    'wraps',
    'memoizes',
    'injects',
    'ownTokens',
    'ownInjections',
    'providers',
  ],
  ...['roots', 'rootOptions', 'services', 'componentCalls', 'synchronous', 'ends', 'clears'],
  ...['sweepers', 'listenerNouns', 'auxiliaries', 'onceEvents', 'finalEvents', 'errorEvents', 'moveEvents'],
  ...['releaseEvents', 'connectionEvents', 'transitionEvents', 'unreachableAfterTeardown', 'freshTargets'],
  ...['endlessStreams', 'eventStreams', 'joins', 'derives', 'passes', 'flattens', 'until', 'untilTeardown'],
  ...[
    'subjects',
    'pipes',
    'slots',
    'inertBases',
    'likelyStreams',
    'startupEvents',
    'leaveHooks',
    'eventMethods',
    'collectors',
    'finiteStreams',
    'keepsHandle',
    'proxies',
    'copiers',
    'typeKeys',
    'unproxied',
    'internals',
  ],
  ...['accessorFields', 'subclasses', 'announces'],
] as const;

export type NameList = (typeof NAME_LISTS)[number];

/** What is true of one platform or library. */
export interface ApiModel extends Partial<Record<NameList, Names>> {
  readonly name: string;
  /** Importing one of these switches the model on. Without any, it is always on. */
  readonly modules?: Names;
  /** The names that count without such an import too, as they are globals or are often re-exported. */
  readonly ambient?: Names;
  readonly listeners?: readonly ListenerApi[];
  readonly resources?: readonly ResourceApi[];
  readonly components?: readonly ComponentApi[];
  readonly hooks?: readonly HookApi[];
  readonly phases?: readonly PhaseApi[];
  readonly boundaries?: readonly BoundaryApi[];
  readonly values?: readonly ValueApi[];
  readonly properties?: readonly PropertyApi[];
  readonly events?: readonly EventApi[];
  readonly emitters?: readonly EmitterApi[];
}
