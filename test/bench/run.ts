// `npm run bench [PART…]`: every speed and memory figure, each a ratio of two things measured side by side.
import { availableParallelism } from 'node:os';
import { commands } from './commands.js';
import { latency, memory } from './editing.js';
import { addedTime } from './rules.js';
import { scaling } from './scaling.js';
import type { Figure } from './setting.js';
import { besideSlowFile, wholeWorkspace } from './workspace.js';

const PARTS: Record<string, () => Promise<Figure[]>> = {
  rules: addedTime,
  commands,
  scaling,
  editing: latency,
  heap: memory,
  slow: besideSlowFile,
  workspace: wholeWorkspace,
};

const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
const unknown = wanted.find((part) => !Object.hasOwn(PARTS, part));
if (unknown) throw new Error(`There is no part '${unknown}'. The parts are ${Object.keys(PARTS).join(', ')}.`);

console.log(`Node ${process.versions.node}, ${availableParallelism()} cores`);
for (const part of wanted) {
  for (const { what, value, atMost = Infinity, atLeast = -Infinity } of await PARTS[part]()) {
    const goal =
      atMost < Infinity ? ` (goal: at most ${atMost})` : atLeast > -Infinity ? ` (goal: at least ${atLeast})` : '';
    const missed = value > atMost || value < atLeast;
    console.log(`${value.toFixed(value < 100 ? 2 : 0).padStart(7)}  ${what}${goal}${missed ? ' MISSED' : ''}`);
    if (missed) process.exitCode = 1;
  }
}
