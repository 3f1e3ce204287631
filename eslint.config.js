import js from '@eslint/js';
import eslintPlugin from 'eslint-plugin-eslint-plugin';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';
import beans from './dist/index.js';

const FAMILIES = ['accessors', 'indexed', 'listeners', 'properties', 'serialization'];
/** The parts of the plugin, each of which may import only those before it. */
const LAYERS = ['analysis', 'apis', 'model', 'checks', 'fixes', 'rules', 'introspect', 'linting', 'verify', 'cli'];

function importsWithin(files, layer, family) {
  const later = [...LAYERS.slice(LAYERS.indexOf(layer) + 1), ...(layer === 'apis' ? ['analysis'] : [])];
  const others = FAMILIES.filter((other) => other !== family);
  const patterns = [
    {
      regex: `^(\\.\\./)+(${[...later, 'server', 'client'].join('|')})/`,
      message: 'Imports run one way: see docs/architecture.md.',
    },
    family && {
      regex: `^(\\.\\./)+((checks|rules)/)?(${others.join('|')})/`,
      message: 'A family never imports another: move what they share to model/ or analysis/.',
    },
  ];
  return { files: [files], rules: { 'no-restricted-imports': ['error', { patterns: patterns.filter(Boolean) }] } };
}

export default defineConfig(
  // The example and the fixtures are input for the rules: their bugs are there on purpose.
  globalIgnores(['**/dist/', '.extension/', 'docs/example/', 'test/fixtures/', 'test/editor/workspace/']),
  js.configs.recommended,
  tseslint.configs.recommended,
  beans.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['{eslint-plugin,server,client}/**/*.ts'],
    extends: [tseslint.configs.recommendedTypeCheckedOnly],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      // Node types are compared as strings: importing their enum would load TypeScript with the plugin.
      '@typescript-eslint/no-unsafe-enum-comparison': 'off',
    },
  },
  LAYERS.map((layer) => importsWithin(`eslint-plugin/${layer}/**`, layer)),
  ['checks', 'rules'].flatMap((layer) =>
    FAMILIES.map((family) => importsWithin(`eslint-plugin/${layer}/${family}/**`, layer, family)),
  ),
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  { files: ['eslint-plugin/**/*.ts'], extends: [eslintPlugin.configs.recommended] },
);
