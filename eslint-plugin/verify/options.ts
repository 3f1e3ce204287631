import { nearestName } from '../model/names.js';
import { checkPatterns } from './accepted.js';
import { isPlain, show } from './snapshot.js';

export const DEFAULT_SEED = 1;
export const DEFAULT_RUNS = 12;

type Rule = readonly [expected: string, test: (value: unknown) => boolean];

const FUNCTION: Rule = ['a function', (value) => typeof value === 'function'];
const PATH: Rule = ['a path', (value) => typeof value === 'string' && value !== ''];

export const BEAN_OPTIONS: Record<string, Rule> = {
  create: FUNCTION,
  args: FUNCTION,
  values: [
    'an object with an array of values for each property',
    (value) => isPlain(value) && Object.values(value).every((list) => Array.isArray(list) && list.length > 0),
  ],
  ignore: ['an array of names', (value) => Boolean(checkPatterns(value, '"ignore"'))],
  serializable: ["'json' or 'clone'", (value) => value === 'json' || value === 'clone'],
};

export const VERIFY_OPTIONS: Record<string, Rule> = {
  ...BEAN_OPTIONS,
  baseline: PATH,
  source: ['a path or false', (value) => value === false || PATH[1](value)],
  settings: ['an object', isPlain],
  seed: ['a whole number', Number.isSafeInteger],
  runs: ['a whole number of 1 or more', (value) => Number.isSafeInteger(value) && (value as number) > 0],
  trace: ['a boolean or a function', (value) => typeof value === 'boolean' || FUNCTION[1](value)],
};

/** Throws, naming the option, where one is unknown or of the wrong kind. */
export function checkOptions(options: unknown, rules: Record<string, Rule>, className: string): void {
  if (!isPlain(options))
    throw new TypeError(`The options for ${className} must be an object, but are ${show(options)}.`);
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(rules, name)) {
      const nearest = nearestName(name, Object.keys(rules));
      const hint = nearest ? `Did you mean ${nearest}?` : `The options are ${Object.keys(rules).join(', ')}.`;
      throw new TypeError(`Unknown option "${name}" for ${className}. ${hint}`);
    }
    const [expected, test] = rules[name]!;
    if (value !== undefined && !test(value))
      throw new TypeError(`"${name}" for ${className} must be ${expected}, but is ${show(value)}.`);
  }
  if (options.create && options.args) throw new TypeError(`Give "create" or "args" for ${className}, not both.`);
}
