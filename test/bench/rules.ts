import * as parser from '@typescript-eslint/parser';
import { ESLint, Linter } from 'eslint';
import { pathToFileURL } from 'node:url';
import { corpusFiles } from '../corpus/files.js';
import { BUILT, peersModule, type Figure } from './setting.js';

/** A config that is resolved once, as the ESLint command does, so that no file pays for validating it. */
export async function resolved(...configs: Linter.Config[]) {
  const overrideConfig = [...configs, { files: ['**/*.*'], languageOptions: { parser } }];
  const config = await new ESLint({ overrideConfigFile: true, overrideConfig }).calculateConfigForFile('any.ts');
  return Object.assign([], { getConfig: () => config });
}

/** Each file is parsed once; then no rules, ours and the peers' take turns on the same tree. */
export async function addedTime(): Promise<Figure[]> {
  const [plugin, peers] = await Promise.all([import(pathToFileURL(BUILT).href), import(peersModule())]);
  const configs = [await resolved(), await resolved(plugin.default.configs.recommended), await resolved(peers.default)];
  const linter = new Linter();
  const spent = [0, 0, 0];
  let parsing = 0;
  corpusFiles('main').forEach(({ name, code }, n) => {
    const time = (source: Parameters<Linter['verify']>[0], side: number) => {
      const start = performance.now();
      linter.verify(source, configs[side], { filename: name, allowInlineConfig: false });
      return performance.now() - start;
    };
    parsing += time(code, 0);
    const tree = linter.getSourceCode();
    for (const side of [n % 3, (n + 1) % 3, (n + 2) % 3]) spent[side] += time(tree, side);
  });
  const [ours, theirs] = [spent[1] - spent[0], spent[2] - spent[0]];
  return [
    { what: 'time that `recommended` adds to ESLint, over what the peers add', value: ours / theirs, atMost: 2.2 },
    { what: 'time that `recommended` adds, over ESLint with no rules', value: ours / parsing },
  ];
}
