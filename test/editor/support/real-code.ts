// Published code for the editors to open. Run as a program, it fetches that code, which the suites cannot: they have no network.
import { cpSync, mkdirSync, symlinkSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { installed } from '../../support/published.js';

const lumino = () => join(installed('lumino', { '@lumino/widgets': '2.11.0' }), 'node_modules');

/** Puts the source of @lumino/widgets in `lumino/src`, with its dependencies installed. */
export function addLumino({ root }: { root: string }) {
  cpSync(join(lumino(), '@lumino/widgets/src'), join(root, 'lumino/src'), { recursive: true });
  cpSync(join(lumino(), '@lumino'), join(root, 'lumino/node_modules/@lumino'), {
    recursive: true,
    filter: (path) => !/[\\/]@lumino[\\/](widgets|[^\\/]+[\\/](src|dist))$/.test(path),
  });
}

/** Installs @lumino/widgets for the files in a folder. */
export function linkLumino({ root }: { root: string }, folder: string) {
  mkdirSync(join(root, folder, 'node_modules'), { recursive: true });
  symlinkSync(join(lumino(), '@lumino'), join(root, folder, 'node_modules/@lumino'));
}

/** Installs Lit, Angular, Vue and the types of Node for the files in a folder. */
export function addFrameworks({ root }: { root: string }, folder: string) {
  for (const name of ['lit', '@angular/core', 'vue', '@types/node']) {
    const link = join(root, folder, 'node_modules', name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(resolve(import.meta.dirname, '../../../node_modules', name), link);
  }
}

if (process.argv[1] === import.meta.filename) lumino();
