import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** The folder that CI services take a report's paths from: the root of the checkout, wherever the job stands. */
export function repositoryRoot(): string {
  for (let folder = process.cwd(); ; folder = dirname(folder)) {
    if (existsSync(join(folder, '.git'))) return folder;
    if (dirname(folder) === folder) return process.cwd();
  }
}
