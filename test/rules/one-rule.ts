// `npm run test:rule -- RULE [WORDS] [--quick]`: one rule's cases, or those whose name holds the words. It needs no build.
import Mocha from 'mocha';
import plugin from '../../eslint-plugin/index.js';
import { casesOf } from '../support/cases.js';
import { lint } from '../support/lint.js';
import { assertFindings, describeRule } from '../support/rule-suite.js';

function refuse(message: string): never {
  console.error(message);
  process.exit(2);
}

const quick = process.argv.includes('--quick');
const [given = '', ...words] = process.argv.slice(2).filter((arg) => arg !== '--quick');
const rule = given.replace(/^beans\//, '');
if (!Object.hasOwn(plugin.rules, rule))
  refuse(
    `Usage: npm run test:rule -- RULE [WORDS] [--quick]\nThe rules: ${Object.keys(plugin.rules).sort().join(', ')}`,
  );

// Mocha's own --grep would still compile every case of the rule, and every fix.
const part = words.join(' ');
const cases = (await casesOf(rule)).filter(({ name }) => name.includes(part));
if (cases.length === 0) refuse(`No case of ${rule} has '${part}' in its name.`);

const mocha = new Mocha({ timeout: 0, reporter: part ? 'spec' : 'dot' });
mocha.suite.emit(Mocha.Suite.constants.EVENT_FILE_PRE_REQUIRE, globalThis, import.meta.filename, mocha);
if (quick) {
  // A case with other files needs types, and shows as pending.
  for (const sample of cases)
    (sample.files ? it.skip : it)(sample.name, () => assertFindings(sample, lint(sample.code, { ...sample, rule })));
} else describeRule(rule, cases);
mocha.run((failures) => (process.exitCode = failures > 0 ? 1 : 0));
