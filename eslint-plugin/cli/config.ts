import { ESLint, type Linter } from 'eslint';
import plugin, { type Preset } from '../index.js';
import { vocabularyFrom } from '../model/vocabulary.js';
import { didYouMean } from './arguments.js';
import { isJsonObject, readJsonFile, type JsonFile, type JsonObject } from './json-file.js';
import { reasonOf } from './refusal.js';

/** A preset and what `--config` lays over it. Plain JSON, so that it can be sent to a worker and hashed. */
export interface Config {
  readonly preset: Preset;
  readonly rules: Linter.RulesRecord;
  readonly settings: { readonly beans?: unknown };
}

/** The config as ESLint's `Linter` takes it: validated once, and the same for every file wherever that lies. */
export async function resolveConfig(...layers: Linter.Config[]): Promise<Linter.Config[]> {
  const linterOptions = { reportUnusedDisableDirectives: 'off' } as const;
  const eslint = new ESLint({ overrideConfigFile: true, overrideConfig: [...layers, { linterOptions }] });
  const resolved: unknown = await eslint.calculateConfigForFile('any.js');
  return Object.assign([], { getConfig: () => resolved });
}

export function layersOf({ preset, rules, settings }: Config): Linter.Config[] {
  return [plugin.configs[preset], { rules, settings }];
}

export function isOff({ preset, rules }: Config, rule: string): boolean {
  const [severity] = [rules[rule] ?? plugin.configs[preset].rules![rule] ?? 'off'].flat();
  return severity === 'off' || severity === 0;
}

/** The object at some keys of the file, which may hold only the known names. */
function objectAt(file: JsonFile, keys: string[], kind: string, known: readonly string[]): JsonObject {
  const value = keys.reduce<unknown>((outer, key) => (outer as JsonObject)[key], file.content);
  if (value === undefined) return {};
  if (!isJsonObject(value)) throw file.faultAt(keys, `"${keys.join('.')}" must be an object.`);
  const unknown = Object.keys(value).find((key) => !known.includes(key));
  if (unknown === undefined) return value;
  const hint = didYouMean(unknown, known) || (kind === 'rule' ? '' : ` Expected ${known.join(' or ')}.`);
  throw file.faultAt([...keys, unknown], `Unknown ${kind} ${JSON.stringify(unknown)}.${hint}`);
}

/** Validates an object. Validators know no lines, so after a failure each entry is tried alone to find whose it is. */
async function validate(
  file: JsonFile,
  keys: string[],
  value: unknown,
  validator: (value: unknown) => unknown,
): Promise<void> {
  try {
    await validator(value);
  } catch (error) {
    const entries = isJsonObject(value) ? Object.entries(value) : [];
    if (entries.length > 1) for (const [key, entry] of entries) await validate(file, keys, { [key]: entry }, validator);
    const at = entries.length === 1 ? [...keys, entries[0]![0]] : keys;
    throw file.faultAt(at, reasonOf(error).replace(/([^?])$/, '$1.'));
  }
}

/** Throws, naming the line and the key, rule, option or setting, when the file is not valid. */
export async function loadConfig(preset: Preset, path: string | undefined): Promise<Config> {
  if (path === undefined) return { preset, rules: {}, settings: {} };
  const file = readJsonFile(path);
  objectAt(file, [], 'key', ['rules', 'settings']);
  const config: Config = {
    preset,
    rules: objectAt(file, ['rules'], 'rule', Object.keys(plugin.configs.all.rules!)) as Linter.RulesRecord,
    settings: objectAt(file, ['settings'], 'setting', ['beans']),
  };
  await validate(file, ['settings', 'beans'], config.settings.beans, vocabularyFrom);
  await validate(file, ['rules'], config.rules, (rules) =>
    resolveConfig(...layersOf({ ...config, rules: rules as Linter.RulesRecord })),
  );
  return config;
}
