#!/usr/bin/env node
import { inspect } from 'node:util';
import { commandFrom } from './arguments.js';
import { Refusal } from './refusal.js';
import { EXIT, remark } from './terminal.js';

async function run(args: string[]): Promise<number> {
  const command = commandFrom(args);
  switch (command.name) {
    case 'check':
      return (await import('./check.js')).check(command);
    case 'explain':
      return (await import('./explain.js')).explain(command);
    case 'inspect':
      return (await import('./inspect.js')).inspect(command);
    case 'verify':
      return (await import('./verify.js')).verify(command);
    case 'print':
      console.log(command.text);
      return EXIT.clean;
  }
}

// A reader such as `head` may leave early; the exit status still tells what was found.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code === 'EPIPE') return;
  remark(`Cannot write the report: ${error.message}`);
  process.exit(EXIT.failed);
});
// ESLint warns about its own files, such as .eslintignore, which this command does not read.
process.removeAllListeners('warning');

try {
  process.exitCode = await run(process.argv.slice(2));
} catch (error) {
  remark(error instanceof Refusal ? error.message : inspect(error));
  process.exitCode = EXIT.failed;
}
