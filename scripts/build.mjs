// Bundles the package into dist/, with declarations for its public surface.
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { build } from 'esbuild';
import ts from 'typescript';

const entryPoints = {
  index: 'eslint-plugin/index.ts',
  beans: 'eslint-plugin/cli/main.ts',
  'beans-language-server': 'server/main.ts',
};

rmSync('dist', { recursive: true, force: true });
await build({
  entryPoints: Object.fromEntries(Object.entries(entryPoints).filter(([, path]) => existsSync(path))),
  outdir: 'dist',
  bundle: true,
  splitting: true,
  packages: 'external',
  format: 'esm',
  platform: 'node',
  target: 'node20.19',
  logLevel: 'warning',
});

const publicModules = ['index', 'introspect/introspect', 'introspect/schema', 'model/vocabulary'];
for (const name of publicModules) {
  const fileName = `eslint-plugin/${name}.ts`;
  const target = `dist/types/${name}.d.ts`;
  mkdirSync(dirname(target), { recursive: true });
  writeFileSync(target, ts.transpileDeclaration(readFileSync(fileName, 'utf8'), { fileName }).outputText);
}
