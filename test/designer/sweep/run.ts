// `npm run sweep [--reasons] [--dry] [--every N] [--files PATTERN] [--only ACTION,…] [SET or PACKAGE…]`: applies every action of the designer to every class
// of the pinned libraries. It fails on a crash, and on an edit that adds a compiler error to its file.
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { corpusFiles, SETS } from '../../corpus/files.js';
import libraries from '../../corpus/libraries.json' with { type: 'json' };
import { unpacked } from '../../support/published.js';
import { attemptsIn, type Attempt } from './attempts.js';
import { faultsOf } from './batches.js';
import { Library } from './library.js';

const ACTIONS = ['accessors', 'indexed', 'bound', 'constrained', 'eventSet', 'unicast', 'json', 'sheet', 'connect'];

const { values, positionals: wanted } = parseArgs({
  allowPositionals: true,
  options: {
    reasons: { type: 'boolean' },
    only: { type: 'string' },
    every: { type: 'string', default: '1' },
    dry: { type: 'boolean' },
    files: { type: 'string', default: '' },
  },
});
const pinned = SETS.flatMap((set) => libraries[set].map((library) => ({ set, ...library })));
const unknown = wanted.find((name) => !pinned.some((it) => it.set === name || it.package === name));
if (unknown) throw new Error(`'${unknown}' is no pinned package, and none of the sets ${SETS.join(', ')}.`);
const actions = values.only?.split(',') ?? ACTIONS;
if (!actions.every((action) => ACTIONS.includes(action))) throw new Error(`The actions are ${ACTIONS.join(', ')}.`);

const tallies = new Map(
  actions.map((action) => [action, { classes: 0, refusing: 0, offers: 0, edits: 0, warned: 0, faults: 0 }]),
);
const reasons = new Map<string, { count: number; example: string }>();

function count(attempts: Attempt[]) {
  for (const [action, tally] of tallies) {
    const own = attempts.filter((it) => it.action === action);
    const made = own.filter(({ edits }) => edits);
    const classes = new Set(own.map(({ bean }) => bean)).size;
    tally.classes += classes;
    tally.refusing += classes - new Set(made.map(({ bean }) => bean)).size;
    tally.offers += own.length;
    tally.edits += made.length;
    tally.warned += made.filter(({ warns }) => warns).length;
  }
  for (const { action, refused, bean } of attempts) {
    if (!refused) continue;
    const key = `${action}: ${refused.replace(/'[^']*'|\S*[A-Z#_.\d]\S*\w/g, '…').slice(0, 70)}`;
    reasons.set(key, { count: (reasons.get(key)?.count ?? 0) + 1, example: `${bean.name}: ${refused}` });
  }
}

const every = Number(values.every);
if (!Number.isInteger(every) || every < 1)
  throw new Error('--every takes a whole number, such as 10 for a tenth of the files.');

let [failed, seen] = [false, 0];
for (const { set, package: name, version } of pinned) {
  if (wanted.length > 0 && !wanted.includes(set) && !wanted.includes(name)) continue;
  const root = unpacked(name, version);
  const files = corpusFiles(set).filter((file) => file.name.startsWith(`${name}/`));
  const pathOf = (file: { name: string }) => join(root, file.name.slice(name.length));
  const swept = files.filter(
    ({ name: path, code }) => new RegExp(values.files).test(path) && /\bclass\b/.test(code) && seen++ % every === 0,
  );
  if (swept.length === 0) continue;
  const library = new Library(files.map(pathOf), swept.map(pathOf));
  const attempts = new Map<string, Attempt[]>();
  for (const file of swept) {
    try {
      attempts.set(pathOf(file), attemptsIn(library.open(pathOf(file)), actions));
    } catch (error) {
      failed = true;
      console.error(`${file.name} crashed: ${(error as Error).stack}`);
    }
  }
  const all = [...attempts.values()].flat();
  count(all);
  let faults = 0;
  for (const { path, attempt, error } of values.dry ? [] : faultsOf(library, attempts)) {
    faults++;
    failed = true;
    tallies.get(attempt.action)!.faults++;
    console.error(`${attempt.action}: ${name}${path.slice(root.length)}: ${attempt.bean.name}: ${attempt.title}`);
    console.error(`    ${error}`);
  }
  console.log(`${name}: ${all.filter(({ edits }) => edits).length} edits, ${faults} faults`);
}

const share = (part: number, whole: number) => `${((100 * part) / (whole || 1)).toFixed(1)}%`;
console.table(
  Object.fromEntries(
    [...tallies].map(([action, { classes, refusing, offers, edits, warned, faults }]) => [
      action,
      {
        classes,
        'classes refused': share(refusing, classes),
        offers,
        'offers refused': share(offers - edits, offers),
        edits,
        'with a warning': share(warned, edits),
        faults,
      },
    ]),
  ),
);
if (values.reasons)
  for (const [key, { count, example }] of [...reasons].sort((a, b) => b[1].count - a[1].count).slice(0, 40))
    console.log(`${count} ${key.split(':')[0]}, as in ${example}`);
process.exitCode = failed ? 1 : 0;
