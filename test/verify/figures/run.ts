// `npm run verify:figures [libraries|runtime|fixes]`: the figures of docs/verify.md. It runs published packages.
import { fixFigures } from './fixes.js';
import { libraryFigures } from './libraries.js';
import { runtimeFigures } from './runtime.js';

const FIGURES = { runtime: runtimeFigures, libraries: libraryFigures, fixes: fixFigures };
const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(FIGURES);
const unknown = names.find((name) => !Object.hasOwn(FIGURES, name));
if (unknown) throw new Error(`Unknown figure '${unknown}'. The figures are ${Object.keys(FIGURES).join(', ')}.`);

for (const name of names) {
  const misses = await FIGURES[name as keyof typeof FIGURES]();
  for (const miss of misses) console.error(miss);
  if (misses.length > 0) process.exitCode = 1;
}
