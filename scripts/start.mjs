// `npm start -- <paths>` runs `beans check` from where the user stands. With no path, it checks the example project.
import { execFileSync, spawnSync } from 'node:child_process';
import { join } from 'node:path';

const root = join(import.meta.dirname, '..');
const args = process.argv.slice(2);
const beans = join(root, 'dist/beans.js');
// The help has a word in capitals after each option that takes a value.
const help = execFileSync(process.execPath, [beans, 'check', '--help'], { encoding: 'utf8' });
const valued = [...help.matchAll(/^ +(?:(-\w), )?(--[\w-]+) [A-Z]/gm)].flatMap(([, short, long]) => [
  short ?? long,
  long,
]);
const takesValue = (arg) => valued.includes(arg);
const hasPaths = args.some((arg, index) => !arg.startsWith('-') && !takesValue(args[index - 1]));

const { status } = spawnSync(
  process.execPath,
  [beans, 'check', ...(hasPaths ? [] : [join(root, 'docs/example')]), ...args],
  { cwd: process.env.INIT_CWD, stdio: 'inherit' },
);

// The example's bugs are there on purpose, so finding them is success.
const shownExample = !hasPaths && status === 1;
if (shownExample) console.error('That was the example in docs/example. To check your own code: npm start -- <paths>');
process.exitCode = shownExample ? 0 : (status ?? 2);
