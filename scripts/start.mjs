// `npm start -- <paths>` runs `beans check` from where the user stands. With no path, it checks the example project.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';

const SWITCHES = ['--fix', '--typed', '--cache', '--help', '-h', '--version', '-v', '--'];

const root = join(import.meta.dirname, '..');
const args = process.argv.slice(2);
const takesValue = (arg = '') => arg.startsWith('-') && !arg.includes('=') && !SWITCHES.includes(arg);
const hasPaths = args.some((arg, index) => !arg.startsWith('-') && !takesValue(args[index - 1]));

const { status } = spawnSync(
  process.execPath,
  [join(root, 'dist/beans.js'), 'check', ...(hasPaths ? [] : [join(root, 'docs/example')]), ...args],
  { cwd: process.env.INIT_CWD, stdio: 'inherit' },
);

// The example's bugs are there on purpose, so finding them is success.
const shownExample = !hasPaths && status === 1;
if (shownExample) console.error('That was the example in docs/example. To check your own code: npm start -- <paths>');
process.exitCode = shownExample ? 0 : (status ?? 2);
