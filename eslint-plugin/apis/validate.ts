import {
  NAME_LISTS,
  type ApiModel,
  type ComponentApi,
  type EmitterApi,
  type EventApi,
  type HookApi,
  type ListenerApi,
  type PhaseApi,
  type PropertyApi,
  type ResourceApi,
} from './schema.js';
import { SERIALIZERS, type BoundaryApi, type ReceiverApi, type ValueApi } from './serialization-schema.js';

/** Gives what was expected where a value is wrong, and throws for what is wrong inside it. */
type Check = (value: unknown, path: string) => string | undefined;

const isName = (value: unknown): boolean => typeof value === 'string' && value !== '';
const text: Check = (value) => (isName(value) ? undefined : 'a name');
const flag: Check = (value) => (typeof value === 'boolean' ? undefined : 'true or false');
const position: Check = (value) =>
  Number.isInteger(value) && (value as number) >= 0 ? undefined : 'a position, from 0';
const names: Check = (value) =>
  Array.isArray(value) && value.length > 0 && value.every(isName) ? undefined : 'an array of one or more names';

function oneOf(...words: string[]): Check {
  return (value) =>
    words.includes(value as string) ? undefined : `one of ${words.map((word) => `'${word}'`).join(', ')}`;
}

function verify(check: Check, value: unknown, path: string): void {
  const expected = check(value, path);
  if (expected === undefined) return;
  throw new TypeError(
    `${path} must be ${expected}, but is ${value === undefined ? 'missing' : JSON.stringify(value)}.`,
  );
}

function objectOf<Entry>(checks: Record<keyof Entry, Check>, ...required: (keyof Entry & string)[]): Check {
  return (value, path) => {
    if (typeof value !== 'object' || value === null || Array.isArray(value)) return 'an object';
    for (const key of new Set([...Object.keys(value), ...required])) {
      if (!Object.hasOwn(checks, key))
        throw new TypeError(
          `Unknown setting ${path}.${key}. The settings there are ${Object.keys(checks).join(', ')}.`,
        );
      verify(checks[key as keyof Entry], (value as Record<string, unknown>)[key], `${path}.${key}`);
    }
    return undefined;
  };
}

function listOf<Entry>(checks: Record<keyof Entry, Check>, ...required: (keyof Entry & string)[]): Check {
  const entry = objectOf(checks, ...required);
  return (value, path) => {
    if (!Array.isArray(value)) return 'an array';
    value.forEach((item, at) => verify(entry, item, `${path}[${at}]`));
    return undefined;
  };
}

function all<Key extends string>(check: Check, ...keys: readonly Key[]): Record<Key, Check> {
  return Object.fromEntries(keys.map((key) => [key, check])) as Record<Key, Check>;
}

const listeners = listOf<ListenerApi>(
  {
    ...all(names, 'add', 'remove', 'once', 'removeAll', 'targets'),
    third: oneOf('options', 'context', 'optional-context', 'ignored'),
    ...all(flag, 'needsHandler', 'unique', 'eventless', 'ambiguous', 'handleOnly'),
  },
  'add',
  'remove',
);

const resources = listOf<ResourceApi>(
  {
    ...all(names, 'start', 'release'),
    kind: oneOf(
      'interval',
      'timeout',
      'frame',
      'debounce',
      'observer',
      'subscription',
      'disposer',
      'connection',
      'disposable',
    ),
    target: (value, path) => (value === 'receiver' ? undefined : position(value, path) && "'receiver' or a position"),
    targetMethod: text,
    ...all(position, 'collector', 'arguments'),
  },
  'start',
  'kind',
  'release',
);

const components = listOf<ComponentApi>(
  {
    form: oneOf('class', 'options'),
    ...all(text, 'methodsOption', 'mixinsOption', 'rendered'),
    ...all(names, 'members', 'decorators', 'bases', 'calls', 'setup', 'once', 'repeats', 'teardown'),
    ...all(names, 'own', 'given', 'inputs', 'queries', 'whileAlive'),
    ...all(flag, 'reconnects', 'callsBase', 'declaresHooks', 'hosted'),
  },
  'setup',
  'teardown',
);

const hooks = listOf<HookApi>(
  {
    call: names,
    phase: oneOf('effect', 'watch', 'setup', 'teardown', 'cleanup', 'render'),
    ...all(position, 'callback', 'dependencies', 'cleanupParameter'),
    returnsCleanup: flag,
    undoneBy: text,
  },
  'call',
  'phase',
);

const phases = listOf<PhaseApi>(
  { ...all(names, 'start', 'end'), kind: oneOf('final', 'stop', 'verb', 'weak-verb') },
  'end',
  'kind',
);

/** An entry with none of these keys would never apply. */
function withOneOf(list: Check, ...keys: string[]): Check {
  return (value, path) => {
    const expected = list(value, path);
    const at = expected ? -1 : (value as object[]).findIndex((entry) => !keys.some((key) => key in entry));
    if (at >= 0) throw new TypeError(`${path}[${at}] must have one of ${keys.join(', ')}.`);
    return expected;
  };
}

const SIGNS = ['calls', 'types', 'decorators'] as const;

const properties = listOf<PropertyApi>(
  {
    ...all(names, ...SIGNS),
    ...all(text, 'kind', 'list', 'option', 'initialOption', 'typeOption', 'value'),
    initial: position,
    ...all(flag, 'readonly', 'required'),
  },
  'kind',
);

const events = listOf<EventApi>(
  { ...all(names, ...SIGNS, 'parameters'), ...all(text, 'through', 'named', 'add', 'remove', 'release') },
  'add',
);

const emitters = listOf<EmitterApi>(
  {
    ...all(names, 'bases', 'emit', 'decorators'),
    ...all(text, 'add', 'remove', 'eventClass', 'nameOption'),
    map: position,
    hyphenates: flag,
  },
  'add',
  'remove',
);

const boundaries = listOf<BoundaryApi>(
  {
    serializer: oneOf(...SERIALIZERS),
    on: objectOf<ReceiverApi>({
      ...all(names, 'types', 'values', 'callbacks', 'chains', 'names'),
      parameter: position,
    }),
    ...all(names, 'call', 'decorators', 'exports', 'when', 'path', 'transfer', 'accepts', 'unless', 'defaults'),
    ...all(flag, 'assigned', 'global', 'rest', 'state', 'configurable'),
    ...all(position, 'argument', 'replacer'),
    requires: text,
  },
  'serializer',
);

const values = listOf<ValueApi>(
  { ...all(names, 'from', 'types'), ...all(text, 'at', 'is'), ...all(flag, 'deep', 'global') },
  'is',
);

const models = listOf<ApiModel>(
  {
    name: text,
    ...all(names, 'modules', 'ambient'),
    listeners,
    resources,
    components,
    hooks,
    phases,
    boundaries: withOneOf(boundaries, 'call', 'decorators', 'exports'),
    values: withOneOf(values, 'from', 'types'),
    properties: withOneOf(properties, ...SIGNS, 'list'),
    events: withOneOf(withOneOf(events, ...SIGNS), 'remove', 'release'),
    emitters: withOneOf(emitters, 'bases', 'emit', 'decorators'),
    ...all(names, ...NAME_LISTS),
  },
  'name',
);

/** Throws, naming the entry, where a list of models does not fit the schema. */
export function validModels(value: unknown, path: string): readonly ApiModel[] {
  verify(models, value, path);
  return value as readonly ApiModel[];
}
