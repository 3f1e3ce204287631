import type { ESLint, Linter, Rule } from 'eslint';
import manifest from '../package.json' with { type: 'json' };
import type { RuleDocs } from './bean-rule.js';
import { introspect } from './introspect/introspect.js';
import { PRESETS, type Preset } from './presets.js';
import { allRules } from './rules/index.js';

export type * from './introspect/schema.js';
export type { IntrospectOptions } from './introspect/introspect.js';
export type { ApiModel } from './apis/schema.js';
export type { Preset };

/** A preset for `.eslintrc`, which names a plugin where a flat config holds it. */
export interface LegacyConfig {
  plugins: string[];
  rules: Linter.RulesRecord;
}

export interface BeansPlugin extends ESLint.Plugin {
  meta: { name: string; version: string; namespace: 'beans' };
  rules: Record<string, Rule.RuleModule>;
  configs: Record<Preset, Linter.Config> & Record<`legacy-${Preset}`, LegacyConfig>;
  introspect: typeof introspect;
}

function entryIn(preset: Preset, { recommended, judges, presetOptions }: RuleDocs): Linter.RuleEntry | undefined {
  if (preset === 'strict' || preset === 'all') {
    const options = presetOptions?.[preset] ?? presetOptions?.strict;
    return options ? ['error', options] : 'error';
  }
  if (!recommended) return undefined;
  return recommended === 'warn' || (preset === 'gate' && judges) ? 'warn' : 'error';
}

function rulesOf(preset: Preset): Linter.RulesRecord {
  const rules: Linter.RulesRecord = {};
  for (const { name, meta } of allRules) {
    const entry = entryIn(preset, meta.docs!);
    if (entry) rules[`beans/${name}`] = entry;
  }
  return rules;
}

const plugin: BeansPlugin = {
  meta: { name: manifest.name, version: manifest.version, namespace: 'beans' },
  rules: Object.fromEntries(allRules.map((rule) => [rule.name, rule as unknown as Rule.RuleModule])),
  configs: {} as BeansPlugin['configs'],
  introspect,
};
for (const preset of PRESETS) {
  plugin.configs[preset] = { name: `beans/${preset}`, plugins: { beans: plugin }, rules: rulesOf(preset) };
  plugin.configs[`legacy-${preset}`] = { plugins: ['beans'], rules: rulesOf(preset) };
}

export default plugin;
// The last name makes `require()` give the plugin itself, the same object that `import` gives.
export { introspect, plugin as 'module.exports' };
