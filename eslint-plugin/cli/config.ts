import { ESLint, type Linter } from 'eslint';
import plugin, { type Preset } from '../index.js';
import { vocabularyFrom } from '../model/vocabulary.js';
import { didYouMean } from './arguments.js';
import { reasonOf, Refusal } from './refusal.js';
import { isJsonObject, readJsonObject } from './source-text.js';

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

function objectWith(value: unknown, where: string, kind: string, known: readonly string[]): Record<string, unknown> {
  if (!isJsonObject(value)) throw new Refusal(`"${where}" must be an object.`);
  const unknown = Object.keys(value).find((key) => !known.includes(key));
  if (unknown === undefined) return value;
  const hint = didYouMean(unknown, known) || (kind === 'rule' ? '' : ` Expected ${known.join(' or ')}.`);
  throw new Refusal(`Unknown ${kind} "${unknown}".${hint}`);
}

/** Throws, naming the file and the key, rule, option or setting, when the file is not valid. */
export async function loadConfig(preset: Preset, path: string | undefined): Promise<Config> {
  if (path === undefined) return { preset, rules: {}, settings: {} };
  const content = readJsonObject(path);
  try {
    const { rules = {}, settings = {} } = objectWith(content, path, 'key', ['rules', 'settings']);
    const config: Config = {
      preset,
      rules: objectWith(rules, 'rules', 'rule', Object.keys(plugin.configs.all.rules!)) as Linter.RulesRecord,
      settings: objectWith(settings, 'settings', 'setting', ['beans']),
    };
    vocabularyFrom(config.settings.beans);
    await resolveConfig(...layersOf(config));
    return config;
  } catch (error) {
    throw new Refusal(`${path}: ${reasonOf(error).replace(/([^?])$/, '$1.')}`);
  }
}
