import { types } from 'node:util';
import { keyCode } from './samples.js';
import { isObject } from './snapshot.js';

/** The objects that can be reached from one, by own fields and the entries of collections, with the keys to each. */
export function reachableFrom(
  root: unknown,
  deepest: number,
  onReference?: (value: unknown) => void,
): Map<unknown, string> {
  const paths = new Map<unknown, string>([[root, '']]);
  let level = [root];
  for (let depth = 0; depth < deepest && paths.size < 5000; depth++) {
    level = level.filter(isObject).flatMap((object) => {
      if (object === globalThis || types.isTypedArray(object)) return [];
      const entries =
        types.isMap(object) || types.isSet(object) ? [...object].flat().map((it) => ['', it] as const) : [];
      const fields = Reflect.ownKeys(object).map(
        (key) => [String(key), Object.getOwnPropertyDescriptor(object, key)!.value as unknown] as const,
      );
      return [...fields, ...entries].flatMap(([key, value]) => {
        onReference?.(value);
        if (paths.has(value) || !(isObject(value) || typeof value === 'function')) return [];
        paths.set(value, paths.get(object)! + keyCode(key));
        return [value];
      });
    });
  }
  return paths;
}

/** How often an emitter holds a listener. Instances that pass one method with a context each add it again. */
export function timesHeld(emitter: object, listener: unknown): number {
  let times = 0;
  reachableFrom(emitter, 4, (value) => void (times += Number(value === listener)));
  return times;
}
