// Writes the VS Code extension as one .vsix, with the server and all that it needs inside.
// Usage: package-extension.mjs [OUTPUT.vsix | --unpacked]
// --unpacked leaves it in .extension/ instead, with source maps, for the debugger.
import { execSync } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { noticesFor } from './notices.mjs';

const root = resolve(import.meta.dirname, '..');
const read = (...path) => readFileSync(join(root, ...path), 'utf8');

if (!existsSync(join(root, 'node_modules/.package-lock.json'))) {
  execSync('node scripts/set-up.mjs', { cwd: root, stdio: 'inherit' });
}
const { build } = await import('esbuild');
const { createVSIX } = await import('@vscode/vsce');

const { version } = JSON.parse(read('package.json'));
const manifest = { ...JSON.parse(read('client/package.json')), version };
const unpacked = process.argv[2] === '--unpacked';
const output = resolve(process.argv[2] ?? `${manifest.name}-${version}.vsix`);

/** ESLint and TypeScript are CommonJS, and expect these of the module that they are bundled into. */
const COMMONJS_GLOBALS = `import { createRequire as createBundleRequire } from 'node:module';
const require = createBundleRequire(import.meta.url), __filename = import.meta.filename, __dirname = import.meta.dirname;`;

/** Gives the paths of all the files that went in. */
async function bundle(dist) {
  // Names are kept for the sake of stack traces in the output channel.
  const common = {
    absWorkingDir: root,
    bundle: true,
    metafile: true,
    minifyWhitespace: !unpacked,
    sourcemap: unpacked,
    logLevel: 'warning',
  };
  const node = { ...common, platform: 'node', target: 'node20.18', legalComments: 'none' };
  const results = await Promise.all([
    build({
      ...node,
      entryPoints: ['client/extension.ts'],
      outfile: join(dist, 'extension.cjs'),
      external: ['vscode'],
    }),
    build({
      ...node,
      entryPoints: {
        server: 'server/main.ts',
        beans: 'eslint-plugin/cli/main.ts',
        'beans-sandbox': 'eslint-plugin/verify/sandbox/child.ts',
      },
      outdir: dist,
      format: 'esm',
      splitting: true,
      // It loads a config that is written in TypeScript, and comes from the workspace that has one.
      external: ['jiti'],
      alias: {
        // Verify Bean has a copy of its own, and a path is not matched against `external`.
        'jiti/static': join(root, 'node_modules/jiti/lib/jiti-static.mjs'),
        // Its main file requires its parts in a way that esbuild does not follow.
        'jsonc-parser': 'jsonc-parser/lib/esm/main.js',
      },
      banner: { js: COMMONJS_GLOBALS },
    }),
    build({
      ...common,
      entryPoints: ['client/sheet/webview/main.ts', 'client/sheet/webview/sheet.css'],
      outdir: join(dist, 'webview'),
      entryNames: 'sheet',
      loader: { '.ttf': 'file' },
    }),
  ]);
  return results.flatMap(({ metafile }) => Object.keys(metafile.inputs));
}

/** VS Code's page for an extension loads no image by a relative path. */
function withImagesInside(markdown) {
  return markdown.replace(/\]\(([\w./-]+\.png)\)/g, (_, path) => {
    return `](data:image/png;base64,${readFileSync(join(root, 'client', path), 'base64')})`;
  });
}

async function assemble(stage) {
  const inputs = await bundle(join(stage, 'dist'));
  // TypeScript looks for the standard library's declarations beside the file that it runs from.
  const typescript = join(root, 'node_modules/typescript/lib');
  for (const file of readdirSync(typescript).filter((name) => /^lib\..*d\.ts$/.test(name))) {
    cpSync(join(typescript, file), join(stage, 'dist', file));
  }
  // A rule links to its page at ../rules-docs, as seen from the bundle, and the pages link to the manual.
  for (const folder of ['rules-docs', 'docs']) cpSync(join(root, folder), join(stage, folder), { recursive: true });
  cpSync(join(root, 'client/media'), join(stage, 'media'), { recursive: true });
  cpSync(join(root, 'LICENSE'), join(stage, 'LICENSE'));
  writeFileSync(join(stage, 'README.md'), withImagesInside(read('client/README.md')));
  writeFileSync(join(stage, 'THIRD-PARTY-NOTICES.txt'), noticesFor(inputs));
  writeFileSync(join(stage, 'package.json'), JSON.stringify(manifest, null, 2));
  writeFileSync(join(stage, '.vscodeignore'), '.vscodeignore\n');
}

if (unpacked) {
  const stage = join(root, '.extension');
  rmSync(stage, { recursive: true, force: true });
  await assemble(stage);
  // The debugger opens this copy of the example, which the repository's own ESLint config would ignore.
  writeFileSync(join(stage, 'docs/example/eslint.config.mjs'), 'export default [{}];\n');
} else {
  const stage = mkdtempSync(join(tmpdir(), 'beans-extension-'));
  try {
    await assemble(stage);
    await createVSIX({
      cwd: stage,
      packagePath: output,
      dependencies: false,
      allowMissingRepository: true,
      rewriteRelativeLinks: false,
    });
  } finally {
    rmSync(stage, { recursive: true, force: true });
  }
}
