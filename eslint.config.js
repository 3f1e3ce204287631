import js from '@eslint/js';
import eslintPlugin from 'eslint-plugin-eslint-plugin';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';
import beans from './dist/index.js';

export default defineConfig(
  // The example and the fixtures are input for the rules: their bugs are there on purpose.
  globalIgnores(['**/dist/', 'docs/example/', 'test/fixtures/', 'test/editor/workspace/']),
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
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  { files: ['eslint-plugin/**/*.ts'], extends: [eslintPlugin.configs.recommended] },
);
