import { lazy } from '../analysis/lazy.js';
import { BUILT_IN_APIS } from '../apis/index.js';
import type { ApiModel } from '../apis/schema.js';
import { validModels } from '../apis/validate.js';

/** The names by which a project speaks of the bean contracts: the defaults, extended under `settings.beans`. */
export interface Vocabulary {
  /** Methods that subscribe, each with a method that undoes it. */
  readonly listenerPairs: readonly { readonly add: string; readonly remove: string }[];
  /** Methods that end an object's life. */
  readonly teardowns: readonly string[];
  /** Methods that save an object, each with a method that restores it. */
  readonly serializers: readonly { readonly save: string; readonly restore: string }[];
  /** Methods that announce a change of a property. */
  readonly notifiers: readonly string[];
  /** Methods that ask whether a change of a property is allowed. */
  readonly vetoers: readonly string[];
  /** What is true of platforms and libraries. The project's own models come first. */
  readonly apis: readonly ApiModel[];
}

function teardownsIn(apis: readonly ApiModel[]): string[] {
  const phases = apis.flatMap(({ phases = [] }) => phases).filter(({ kind }) => kind === 'final' || kind === 'stop');
  const components = apis.flatMap(({ components = [] }) => components);
  return [...new Set([...phases.flatMap(({ end }) => end), ...components.flatMap(({ teardown }) => teardown)])];
}

export const DEFAULT_VOCABULARY: Vocabulary = {
  listenerPairs: [
    { add: 'addEventListener', remove: 'removeEventListener' },
    { add: 'addListener', remove: 'removeListener' },
    { add: 'addListener', remove: 'off' },
    { add: 'on', remove: 'off' },
    { add: 'on', remove: 'removeListener' },
    { add: 'subscribe', remove: 'unsubscribe' },
    { add: 'connect', remove: 'disconnect' },
  ],
  teardowns: teardownsIn(BUILT_IN_APIS),
  serializers: [
    { save: 'toJSON', restore: 'fromJSON' },
    { save: 'serialize', restore: 'deserialize' },
    { save: 'serialize', restore: 'parse' },
    { save: 'exportJSON', restore: 'importJSON' },
    { save: 'toObject', restore: 'fromObject' },
    { save: 'asJSON', restore: 'fromJSON' },
  ],
  notifiers: ['firePropertyChange', 'emit', 'dispatchEvent', 'notify', 'requestUpdate', 'fire'],
  vetoers: ['fireVetoableChange'],
  apis: BUILT_IN_APIS,
};

type Shorthand = Exclude<keyof Vocabulary, 'apis'>;

/** For each setting, the keys of one entry; none where an entry is a plain name. */
const ENTRY_KEYS: Record<Shorthand, readonly string[]> = {
  listenerPairs: ['add', 'remove'],
  teardowns: [],
  serializers: ['save', 'restore'],
  notifiers: [],
  vetoers: [],
};

function isName(value: unknown): boolean {
  return typeof value === 'string' && value !== '';
}

function isEntry(entry: unknown, keys: readonly string[]): boolean {
  if (keys.length === 0) return isName(entry);
  if (typeof entry !== 'object' || entry === null || Object.keys(entry).length !== keys.length) return false;
  return keys.every((key) => isName((entry as Record<string, unknown>)[key]));
}

/** The vocabulary for a value of `settings.beans`. Throws, naming the setting, when that is not valid. */
export function vocabularyFrom(settings: unknown): Vocabulary {
  if (settings === undefined) return DEFAULT_VOCABULARY;
  if (typeof settings !== 'object' || settings === null || Array.isArray(settings)) {
    throw new TypeError(`settings.beans must be an object, but is ${JSON.stringify(settings)}.`);
  }
  // ESLint gives every file the same object, and what is worked out from the models is kept on the vocabulary.
  return vocabularyOf(settings);
}

const vocabularyOf = lazy((settings: object): Vocabulary => {
  const { apis = [], ...shorthand } = settings as Partial<Vocabulary>;
  const vocabulary: Record<keyof Vocabulary, readonly unknown[]> = { ...DEFAULT_VOCABULARY };
  for (const [name, entries] of Object.entries(shorthand) as [Shorthand, unknown][]) {
    if (!Object.hasOwn(ENTRY_KEYS, name)) {
      throw new TypeError(
        `Unknown setting settings.beans.${name}. The settings are ${Object.keys(DEFAULT_VOCABULARY).join(', ')}.`,
      );
    }
    const keys = ENTRY_KEYS[name];
    if (!Array.isArray(entries) || !entries.every((entry) => isEntry(entry, keys))) {
      const expected = keys.length > 0 ? `{ ${keys.join(', ')} } pairs of method names` : 'method names';
      throw new TypeError(`settings.beans.${name} must be an array of ${expected}, but is ${JSON.stringify(entries)}.`);
    }
    vocabulary[name] = [...vocabulary[name], ...(entries as unknown[])];
  }
  const { listenerPairs = [], teardowns = [] } = shorthand;
  const listeners = listenerPairs.map(({ add, remove }) => ({ add: [add], remove: [remove] }));
  const own = validModels(apis, 'settings.beans.apis');
  const models = [
    ...own,
    ...BUILT_IN_APIS,
    { name: 'settings', listeners, phases: [{ kind: 'final', end: teardowns } as const] },
  ];
  return { ...(vocabulary as Vocabulary), teardowns: teardownsIn(models), apis: models };
});
