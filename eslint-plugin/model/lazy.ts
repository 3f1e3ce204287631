/**
 * Turns a derivation into a fact that is worked out when first asked for, once for each key.
 * With `whileWorking`, a derivation that ends up asking for itself gets that answer instead of recursing.
 */
export function lazy<Key extends object, Fact>(
  derive: (key: Key) => Fact,
  ...whileWorking: [] | [NoInfer<Fact>]
): (key: Key) => Fact {
  const known = new WeakMap<Key, Fact>();
  return (key) => {
    const cached = known.get(key);
    if (cached !== undefined || known.has(key)) return cached as Fact;
    if (whileWorking.length === 1) known.set(key, whileWorking[0]);
    const fact = derive(key);
    known.set(key, fact);
    return fact;
  };
}

/** Adds a value to the list that a map holds under a key. */
export function addTo<Key, Value>(map: Map<Key, Value[]>, key: Key, value: Value): void {
  const list = map.get(key);
  if (list) list.push(value);
  else map.set(key, [value]);
}
