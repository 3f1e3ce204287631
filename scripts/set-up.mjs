// Makes a fresh clone ready to run: installs the dependencies when they are missing, then builds.
import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';

const run = (command) => execSync(command, { stdio: ['ignore', process.stderr, process.stderr] });

if (!existsSync('node_modules/.package-lock.json')) run('npm ci --ignore-scripts --no-audit --no-fund');
run('node scripts/build.mjs');
