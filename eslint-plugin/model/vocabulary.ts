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
  teardowns: [
    'dispose',
    'destroy',
    'close',
    'disconnect',
    'detach',
    'stop',
    'remove',
    'kill',
    '[Symbol.dispose]',
    '[Symbol.asyncDispose]',
    'disconnectedCallback',
    'ngOnDestroy',
    'componentWillUnmount',
  ],
  serializers: [
    { save: 'toJSON', restore: 'fromJSON' },
    { save: 'serialize', restore: 'deserialize' },
    { save: 'serialize', restore: 'parse' },
    { save: 'exportJSON', restore: 'importJSON' },
    { save: 'toObject', restore: 'fromObject' },
  ],
  notifiers: ['firePropertyChange', 'emit', 'dispatchEvent', 'notify', 'requestUpdate', 'fire'],
  vetoers: ['fireVetoableChange'],
};

/** For each setting, the keys of one entry; none where an entry is a plain name. */
const ENTRY_KEYS: Record<keyof Vocabulary, readonly string[]> = {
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
  const vocabulary: Record<keyof Vocabulary, readonly unknown[]> = { ...DEFAULT_VOCABULARY };
  for (const [name, entries] of Object.entries(settings) as [keyof Vocabulary, unknown][]) {
    if (!Object.hasOwn(ENTRY_KEYS, name)) {
      throw new TypeError(
        `Unknown setting settings.beans.${name}. The settings are ${Object.keys(ENTRY_KEYS).join(', ')}.`,
      );
    }
    const keys = ENTRY_KEYS[name];
    if (!Array.isArray(entries) || !entries.every((entry) => isEntry(entry, keys))) {
      const expected = keys.length > 0 ? `{ ${keys.join(', ')} } pairs of method names` : 'method names';
      throw new TypeError(`settings.beans.${name} must be an array of ${expected}, but is ${JSON.stringify(entries)}.`);
    }
    vocabulary[name] = [...vocabulary[name], ...(entries as unknown[])];
  }
  return vocabulary as Vocabulary;
}
