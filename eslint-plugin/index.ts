import type { ESLint, Linter, Rule } from 'eslint';
import manifest from '../package.json' with { type: 'json' };
import { introspect } from './introspect/introspect.js';
import { allRules } from './rules/index.js';

export type * from './introspect/schema.js';
export type { IntrospectOptions } from './introspect/introspect.js';

export type Preset = 'recommended' | 'strict' | 'all';

export interface BeansPlugin extends ESLint.Plugin {
  meta: { name: string; version: string; namespace: 'beans' };
  rules: Record<string, Rule.RuleModule>;
  configs: Record<Preset, Linter.Config>;
  introspect: typeof introspect;
}

function presetConfig(preset: Preset): Linter.Config {
  const rules: Linter.RulesRecord = {};
  for (const { name, meta } of allRules) {
    const { recommended, presetOptions } = meta.docs!;
    if (preset === 'recommended' && !recommended) continue;
    const options = preset === 'recommended' ? undefined : (presetOptions?.[preset] ?? presetOptions?.strict);
    rules[`beans/${name}`] = options ? ['error', options] : 'error';
  }
  return { name: `beans/${preset}`, plugins: { beans: plugin }, rules };
}

const plugin: BeansPlugin = {
  meta: { name: manifest.name, version: manifest.version, namespace: 'beans' },
  rules: Object.fromEntries(allRules.map((rule) => [rule.name, rule as unknown as Rule.RuleModule])),
  configs: {} as BeansPlugin['configs'],
  introspect,
};
plugin.configs = { recommended: presetConfig('recommended'), strict: presetConfig('strict'), all: presetConfig('all') };

export default plugin;
// The last name makes `require()` give the plugin itself, the same object that `import` gives.
export { introspect, plugin as 'module.exports' };
