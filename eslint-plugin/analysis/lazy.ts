/** Hands back the object that it is given, so that a subclass puts its private fields on that object. */
class Host {
  constructor(object: object) {
    return object;
  }
}

const UNSET = Symbol('unset');
const LONGEST_LIST = 6;

/**
 * A class, because V8 may take an object literal's results for long-lived and make them all in its old space. From
 * there they would keep each file's whole tree alive until the next full collection.
 */
class Entry {
  fact: unknown = UNSET;
  next: Entry | undefined = undefined;

  constructor(readonly owner: object) {}
}

/**
 * Keeps facts on the object that they are about, where nothing else can see them and they go when it goes.
 * A WeakMap would do the same at several times the cost, most of it in the garbage collector.
 */
class Facts extends Host {
  #first: Entry | undefined;
  /** Most objects have a few facts, which a list finds fastest. A file or a class has dozens. */
  #more: Map<object, Entry> | undefined;

  static entry(key: object, owner: object): Entry {
    if (!(#first in key)) return (new Facts(key).#first = new Entry(owner));
    const known = key.#more?.get(owner);
    if (known) return known;
    let entry = key.#first!;
    for (let length = 1; entry.owner !== owner; length++) {
      if (length === LONGEST_LIST) {
        (key.#more ??= new Map()).set(owner, (entry = new Entry(owner)));
        break;
      }
      entry = entry.next ??= new Entry(owner);
    }
    return entry;
  }
}

/**
 * Turns a derivation into a fact that is worked out when first asked for, once for each key.
 * With `whileWorking`, a derivation that ends up asking for itself gets that answer instead of recursing.
 */
export function lazy<Key extends object, Fact>(
  derive: (key: Key) => Fact,
  ...whileWorking: [] | [NoInfer<Fact>]
): (key: Key) => Fact {
  return (key) => {
    const entry = Facts.entry(key, derive);
    if (entry.fact !== UNSET) return entry.fact as Fact;
    if (whileWorking.length === 1) entry.fact = whileWorking[0];
    return (entry.fact = derive(key));
  };
}

const MOST_REMEMBERED = 20_000;

/** As `lazy`, for a fact about a string. It forgets all when it has grown large, so that an editor's memory stays level. */
export function memoized<Fact>(derive: (text: string) => Fact): (text: string) => Fact {
  const known = new Map<string, Fact>();
  return (text) => {
    let fact = known.get(text);
    if (fact !== undefined || known.has(text)) return fact as Fact;
    if (known.size >= MOST_REMEMBERED) known.clear();
    // A slice of a file's text would keep the whole of it alive.
    const copy = ` ${text}`.slice(1);
    known.set(copy, (fact = derive(copy)));
    return fact;
  };
}

/** Adds a value to the list that a map holds under a key. */
export function addTo<Key, Value>(map: Map<Key, Value[]>, key: Key, value: Value): void {
  const list = map.get(key);
  if (list) list.push(value);
  else map.set(key, [value]);
}
