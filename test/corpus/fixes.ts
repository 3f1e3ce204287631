// `npm run fixes`: looks for bugs that the maintainers of published libraries fixed in a later version. It fails where
// the result for one differs from what `fixes.json` records. With `--peers` it counts what the peers find too.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as parser from '@typescript-eslint/parser';
import { Linter } from 'eslint';
import plugin from '../../eslint-plugin/index.js';
import { allRules } from '../../eslint-plugin/rules/index.js';
import { peersModule } from '../bench/setting.js';
import { unpacked } from '../support/published.js';
import fixes from './fixes.json' with { type: 'json' };

type Fix = (typeof fixes)[number];

const linter = new Linter();
const base = { files: ['**/*.*'], languageOptions: { parser } };

/** The bugs on one of whose lines a rule of their family reports. */
function foundBy(config: Linter.Config, familyOf: (rule: string) => string | undefined) {
  const reports = new Map<string, Linter.LintMessage[]>();
  return fixes.filter(({ package: name, version, file, lines, family }) => {
    const path = join(unpacked(name, version), file);
    const options = { filename: file, allowInlineConfig: false };
    const messages = reports.get(path) ?? linter.verify(readFileSync(path, 'utf8'), [config, base], options);
    reports.set(path, messages);
    const broken = messages.find(({ ruleId }) => !ruleId);
    if (broken) throw new Error(`${name}/${file} was not checked: ${broken.message}`);
    return messages.some(({ ruleId, line }) => lines.includes(line) && familyOf(ruleId!) === family);
  });
}

function summaryOf(found: Fix[]) {
  const count = (list: Fix[], family: string) => list.filter((fix) => fix.family === family).length;
  const families = [...new Set(fixes.map(({ family }) => family))].sort();
  const parts = families.map((family) => `${family} ${count(found, family)}/${count(fixes, family)}`);
  return `${found.length} of ${fixes.length} found: ${parts.join(', ')}`;
}

const families = new Map(allRules.map(({ name, meta }) => [`beans/${name}`, meta.docs!.family]));
const found = foundBy(plugin.configs.recommended, (rule) => families.get(rule));
console.log(`recommended: ${summaryOf(found)}`);
if (process.argv.includes('--peers')) {
  const { default: peers } = await import(peersModule());
  console.log(`peers: ${summaryOf(foundBy(peers, (rule) => (/listener/.test(rule) ? 'listeners' : 'accessors')))}`);
}

const changed = fixes.filter((fix) => fix.found !== found.includes(fix));
for (const { package: name, file, lines, found: wasFound, what } of changed)
  console.error(`${name}/${file}:${lines[0]} is ${wasFound ? 'no longer found' : 'found now: record that'}. ${what}`);
process.exitCode = changed.length > 0 ? 1 : 0;
