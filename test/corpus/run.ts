// `npm run corpus [SET…]`: runs every rule on pinned published libraries. It fails on a crash, a `recommended` report
// that has no label, a real defect that is no longer reported, a fix or suggestion whose result does not parse, or a
// name that the model resolves otherwise than typescript-eslint does.
import * as parser from '@typescript-eslint/parser';
import { Linter, type Rule } from 'eslint';
import { registered } from '../../eslint-plugin/analysis/syntax/source-file.js';
import plugin from '../../eslint-plugin/index.js';
import { applyFix } from '../support/lint.js';
import { scopeDisagreements } from '../support/scopes.js';
import { corpusFiles, SETS } from './files.js';
import labels from './labels.json' with { type: 'json' };

interface Label {
  file: string;
  line: number;
  rule: string;
  real: boolean;
  reason: string;
}

const linter = new Linter();
const base = { files: ['**/*.*'], languageOptions: { parser } };
const keyOf = ({ file, line, rule }: Pick<Label, 'file' | 'line' | 'rule'>) => `${file}:${line} ${rule}`;
const faults: string[] = [];

/** The fixes in as few groups as keep those of a group apart, so that a file is parsed a few times and not once a fix. */
function inGroups(fixes: Rule.Fix[]) {
  const groups: Rule.Fix[][] = [];
  for (const fix of fixes.toSorted((a, b) => b.range[0] - a.range[0])) {
    const group = groups.find((others) => fix.range[1] < others.at(-1)!.range[0]);
    if (group) group.push(fix);
    else groups.push([fix]);
  }
  return groups;
}

function parseError(name: string, code: string) {
  try {
    parser.parse(code, { filePath: name, sourceType: 'module' });
    return undefined;
  } catch (error) {
    return (error as Error).message;
  }
}

function checkFixes(name: string, code: string, messages: Linter.LintMessage[]) {
  const fixes = messages.flatMap(({ fix, suggestions = [] }) => [
    ...(fix ? [fix] : []),
    ...suggestions.map((suggestion) => suggestion.fix),
  ]);
  for (const group of inGroups(fixes)) {
    const error = parseError(name, group.reduce(applyFix, code));
    if (!error) continue;
    const culprit = group.find((fix) => parseError(name, applyFix(code, fix)));
    faults.push(`${name}: a fix does not parse (${error}): ${JSON.stringify(culprit ?? group)}`);
  }
  return fixes.length;
}

const wanted = process.argv.slice(2);
const unknown = wanted.find((set) => !(SETS as string[]).includes(set));
if (unknown) throw new Error(`There is no set '${unknown}'. The sets are ${SETS.join(', ')}.`);

/** Over all sets: the reports of each severity, and how many of them are real. */
const totals = new Map(['errors of gate', 'other errors', 'warnings'].map((kind) => [kind, { reports: 0, real: 0 }]));

function kindOf({ ruleId, severity }: Linter.LintMessage) {
  if (severity === 1) return 'warnings';
  return [plugin.configs.gate.rules![ruleId!]].flat()[0] === 'error' ? 'errors of gate' : 'other errors';
}

for (const set of SETS.filter((name) => wanted.length === 0 || wanted.includes(name))) {
  const files = corpusFiles(set);
  const names = new Set(files.map(({ name }) => name));
  const known = new Map(
    (labels as Label[]).filter(({ file }) => names.has(file)).map((label) => [keyOf(label), label]),
  );
  const seen = new Set<string>();
  let [lines, reports, real, fixes] = [0, 0, 0, 0];
  for (const { name, code } of files) {
    lines += code.split('\n').length;
    try {
      const options = { filename: name, allowInlineConfig: false };
      for (const report of linter.verify(code, [plugin.configs.recommended, base], options)) {
        const { ruleId, line, message } = report;
        if (!ruleId) throw new Error(message);
        const key = keyOf({ file: name, line, rule: ruleId.replace('beans/', '') });
        // The fields that one method leaves out are reported on one line, which has one label.
        if (seen.has(key)) continue;
        seen.add(key);
        const [total, isReal] = [totals.get(kindOf(report))!, Number(known.get(key)?.real ?? 0)];
        reports++;
        real += isReal;
        total.reports++;
        total.real += isReal;
        if (!known.has(key)) faults.push(`${key} has no label: ${message}`);
      }
      fixes += checkFixes(name, code, linter.verify(linter.getSourceCode(), [plugin.configs.all, base], options));
      faults.push(...scopeDisagreements(registered(linter.getSourceCode().ast as never)!));
    } catch (error) {
      faults.push(`${name} crashed: ${(error as Error).stack}`);
    }
  }
  for (const [key, label] of known)
    if (!seen.has(key))
      faults.push(
        label.real
          ? `${key} is a real defect that is no longer reported`
          : `${key} is no longer reported: delete its label`,
      );
  const rate = ((10_000 * reports) / lines).toFixed(1);
  console.log(
    `${set}: ${files.length} files, ${lines} lines; ${reports} reports (${rate} in 10,000 lines), ${real} real; ${fixes} fixes applied`,
  );
}

for (const [kind, { reports, real }] of totals) console.log(`${kind}: ${real} of ${reports} real`);
for (const fault of faults) console.error(fault);
process.exitCode = faults.length > 0 ? 1 : 0;
