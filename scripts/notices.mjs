import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const root = join(import.meta.dirname, '..');
const read = (...path) => readFileSync(join(root, ...path), 'utf8');

/** The licences of the packages in a bundle, from the paths of its inputs as esbuild gives them. */
export function noticesFor(inputs) {
  const folders = new Set(inputs.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []));
  const notices = [...folders].map((folder) => {
    const { name, version, license } = JSON.parse(read(folder, 'package.json'));
    const files = readdirSync(join(root, folder)).filter((file) => /^(licen[cs]e|notice|thirdparty)/i.test(file));
    return [`${name} ${version} (${license})`, ...files.map((file) => read(folder, file).trim())].join('\n\n');
  });
  return [...new Set(notices)].sort().join(`\n\n${'-'.repeat(80)}\n\n`);
}
