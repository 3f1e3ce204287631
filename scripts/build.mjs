// Bundles the package into dist/, with declarations for its public surface.
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join } from 'node:path';
import { build } from 'esbuild';
import ts from 'typescript';
import { noticesFor } from './notices.mjs';

const require = createRequire(import.meta.url);

// Without this, esbuild has each `/\p{Lu}/u` compiled anew every time that it is reached.
const supported = { 'regexp-unicode-property-escapes': true };
const common = { bundle: true, platform: 'node', target: 'node20.19', logLevel: 'warning', supported };

function write(path, text) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

// As a dependency, typescript-eslint would be paired with the project's TypeScript, and with version 7 neither
// installs nor loads. Bundled, it always finds the TypeScript that this package depends on.
const PARSER = 'typescript-parser.cjs';
const PARSER_SPECIFIER = /'@typescript-eslint\/parser'/g;

async function buildParser() {
  const { metafile } = await build({
    ...common,
    stdin: {
      contents: `export { clearCaches, meta, parse, parseForESLint } from '@typescript-eslint/parser';`,
      resolveDir: '.',
    },
    outfile: `dist/${PARSER}`,
    format: 'cjs',
    external: ['typescript', '@typescript/native', '@typescript-eslint/scope-manager', 'supports-color'],
    minifyWhitespace: true,
    metafile: true,
  });
  write(`dist/${PARSER}.LICENSES.txt`, noticesFor(Object.keys(metafile.inputs)));
}

// Of Vue's and Svelte's compilers only the parsers are needed. As dependencies they would bring all the rest, and Babel.
const COMPONENT_PARSERS = {
  '@vue/compiler-dom': { file: 'vue-parser.js', names: 'ErrorCodes, NodeTypes, parse' },
  'svelte/compiler': { file: 'svelte-parser.js', names: 'parse' },
};

async function buildComponentParser([specifier, { file, names }]) {
  const { metafile } = await build({
    ...common,
    stdin: { contents: `export { ${names} } from '${specifier}';`, resolveDir: '.' },
    outfile: `dist/${file}`,
    format: 'esm',
    // Their builds for Node are CommonJS, from which nothing can be left out.
    platform: 'neutral',
    mainFields: ['module', 'main'],
    // In production, Vue's errors have a link in place of their text.
    define: { 'process.env.NODE_ENV': '"development"' },
    minifyWhitespace: true,
    metafile: true,
  });
  write(`dist/${file}.LICENSES.txt`, noticesFor(Object.keys(metafile.inputs)));
}

const useComponentParsers = {
  name: 'use-component-parsers',
  setup(bundler) {
    for (const [specifier, { file }] of Object.entries(COMPONENT_PARSERS))
      bundler.onResolve({ filter: new RegExp(`^${specifier}$`) }, () => ({ path: `./${file}`, external: true }));
  },
};

// The command line and the server drive ESLint's `Linter`, whose API differs by version. With a copy of their own they
// run beside any ESLint, or none. A dependency would not do: its `eslint` command could displace the project's.
const ESLINT = 'eslint/lib/api.js';

async function buildESLint() {
  // ESLint looks for its formatters at ../cli-engine/formatters, as seen from its own file.
  const formatters = 'cli-engine/formatters';
  const source = join(dirname(require.resolve('eslint')), formatters);
  const entryPoints = readdirSync(source)
    .filter((name) => name.endsWith('.js'))
    .map((name) => ({ in: join(source, name), out: `eslint/${formatters}/${basename(name, '.js')}` }));
  const { metafile } = await build({
    ...common,
    entryPoints: [{ in: require.resolve('eslint'), out: ESLINT.replace(/\.js$/, '') }, ...entryPoints],
    outdir: 'dist',
    format: 'cjs',
    external: ['jiti', 'supports-color'],
    minifyWhitespace: true,
    metafile: true,
  });
  write('dist/eslint/package.json', '{ "type": "commonjs" }\n');
  write('dist/eslint/LICENSES.txt', noticesFor(Object.keys(metafile.inputs)));
}

/** Through `require`, because an `import` would have Node scan the whole bundle for the names that it exports. */
const useBundledESLint = {
  name: 'use-bundled-eslint',
  setup(bundler) {
    bundler.onResolve({ filter: /^eslint$/ }, ({ path }) => ({ path, namespace: 'bundled' }));
    bundler.onLoad({ filter: /^eslint$/, namespace: 'bundled' }, () => ({
      contents: `import { createRequire } from 'node:module';
        export const { ESLint, Linter, SourceCode } = createRequire(import.meta.url)('./${ESLINT}');`,
    }));
  },
};

/** Rewrites the text, because the parser is loaded through `createRequire` too, which esbuild does not follow. */
const useBundledParser = {
  name: 'use-bundled-parser',
  setup(bundler) {
    bundler.onLoad({ filter: /\.ts$/ }, ({ path }) => ({
      contents: readFileSync(path, 'utf8').replace(PARSER_SPECIFIER, `'./${PARSER}'`),
      loader: 'ts',
    }));
    bundler.onResolve({ filter: /typescript-parser\.cjs$/ }, ({ path }) => ({ path, external: true }));
  },
};

function buildSource() {
  const entryPoints = {
    beans: 'eslint-plugin/cli/main.ts',
    'beans-worker': 'eslint-plugin/cli/worker/main.ts',
    'beans-sandbox': 'eslint-plugin/verify/sandbox/child.ts',
    verify: 'eslint-plugin/verify/index.ts',
    'beans-language-server': 'server/main.ts',
  };
  return build({
    ...common,
    entryPoints,
    outdir: 'dist',
    format: 'esm',
    splitting: true,
    packages: 'external',
    plugins: [useBundledParser, useBundledESLint, useComponentParsers],
  });
}

/** For the two entry points, and for whatever their declarations import. */
function writeDeclarations() {
  const names = new Set(['index', 'verify/index']);
  for (const name of names) {
    const fileName = `eslint-plugin/${name}.ts`;
    const { outputText } = ts.transpileDeclaration(readFileSync(fileName, 'utf8'), { fileName });
    write(`dist/types/${name}.d.ts`, outputText);
    for (const { fileName: specifier } of ts.preProcessFile(outputText).importedFiles)
      if (specifier.startsWith('.')) names.add(join(dirname(name), specifier.replace(/\.js$/, '')));
  }
}

/**
 * The plugin is CommonJS, because `.eslintrc` loads it with `require()`, which under Yarn's Plug'n'Play or Jest takes
 * no ES module. `import` gives the very same object, and the types say so.
 */
async function buildPlugin() {
  await build({
    ...common,
    entryPoints: ['eslint-plugin/index.ts'],
    outfile: 'dist/index.cjs',
    format: 'cjs',
    packages: 'external',
    plugins: [useBundledParser],
    define: { 'import.meta.url': 'bundleUrl' },
    banner: { js: "'use strict';\nconst bundleUrl = require('node:url').pathToFileURL(__filename).href;" },
    footer: { js: 'module.exports = module.exports.default;' },
  });
  write(
    'dist/index.js',
    "import { createRequire } from 'node:module';\n" +
      "const plugin = createRequire(import.meta.url)('./index.cjs');\n" +
      'export const { introspect } = plugin;\n' +
      "export { plugin as default, plugin as 'module.exports' };\n",
  );
  write(
    'dist/types/index.d.cts',
    "import type { BeansPlugin } from './index.js' with { 'resolution-mode': 'import' };\n" +
      'declare const plugin: BeansPlugin;\nexport = plugin;\n',
  );
  write(
    'dist/types/verify/index.d.cts',
    "import type * as verify from './index.js' with { 'resolution-mode': 'import' };\n" +
      'declare const exported: typeof verify;\nexport = exported;\n',
  );
}

rmSync('dist', { recursive: true, force: true });
await Promise.all([
  buildParser(),
  buildESLint(),
  buildSource(),
  ...Object.entries(COMPONENT_PARSERS).map(buildComponentParser),
]);
writeDeclarations();
await buildPlugin();
