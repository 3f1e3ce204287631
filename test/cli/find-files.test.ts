import assert from 'node:assert/strict';
import { symlinkSync } from 'node:fs';
import { join, relative } from 'node:path';
import { findFiles } from '../../eslint-plugin/cli/find-files.js';
import { project } from './project.js';

const empty = (...names: string[]) => Object.fromEntries(names.map((name) => [name, '']));
const found = (cwd: string, paths = ['.'], patterns: string[] = []) =>
  findFiles(paths, patterns, cwd).files.map(({ path }) => relative(cwd, path));

describe('finding files', () => {
  it('takes each ending in either case, and skips dependencies, hidden names and minified files', () => {
    const sources = ['JS', 'cjs', 'cts', 'jsx', 'mjs', 'mts', 'svelte', 'ts', 'tsx', 'vue'].map(
      (extension) => `a.${extension}`,
    );
    const cwd = project(empty(...sources, 'a.json', 'a.min.js', '.yarn/a.js', 'node_modules/x/a.js'));
    assert.deepEqual(found(cwd), sources);
    const named = ['.yarn/a.js', 'a.min.js', 'node_modules/x/a.js'];
    assert.deepEqual(found(cwd, ['.yarn', 'a.min.js', 'node_modules/x']), named);
  });

  const repository = () =>
    project({
      '.git/info/exclude': 'mine.ts',
      '.gitignore': '\uFEFFdist/\r\n*.gen.ts\r\n/top.ts\r\n',
      'pkg/.gitignore': '!kept.gen.ts\n/local.ts',
      ...empty('top.ts', 'local.ts', 'pkg/top.ts', 'pkg/local.ts', 'pkg/mine.ts', 'pkg/a.gen.ts', 'pkg/kept.gen.ts'),
      ...empty('pkg/dist/deep/a.js'),
    });

  it('respects nested .gitignore files', () => {
    assert.deepEqual(found(repository()), ['local.ts', 'pkg/kept.gen.ts', 'pkg/top.ts']);
  });

  it('respects those above the current folder', () => {
    assert.deepEqual(found(join(repository(), 'pkg')), ['kept.gen.ts', 'top.ts']);
  });

  it('takes what is ignored when it is named', () => {
    assert.deepEqual(found(repository(), ['top.ts', 'pkg/dist']), ['pkg/dist/deep/a.js', 'top.ts']);
  });

  it('searches a folder that an inner list takes back', () => {
    const cwd = project({
      '.gitignore': 'lib\nb.ts',
      'app/.gitignore': '!lib',
      ...empty('lib/a.ts', 'app/lib/a.ts', 'app/lib/b.ts'),
    });
    assert.deepEqual(found(cwd), ['app/lib/a.ts']);
  });

  it('expands globs, but takes an existing path literally', () => {
    const cwd = project(empty('pages/[id].tsx', 'pages/i.tsx', 'pages/(café) x/b.ts'));
    assert.deepEqual(found(cwd, ['pages/[id].tsx']), ['pages/[id].tsx']);
    assert.deepEqual(found(cwd, ['pages/(café) x']), ['pages/(café) x/b.ts']);
    assert.deepEqual(found(cwd, ['./pages/*.{ts,tsx}']), ['pages/[id].tsx', 'pages/i.tsx']);
    assert.deepEqual(found(cwd, ['**/*.ts']), ['pages/(café) x/b.ts']);
    assert.deepEqual(found(join(cwd, 'pages/(café) x'), ['../i*']), ['../i.tsx']);
  });

  it('applies --ignore-pattern to named files, and outside the current folder', () => {
    const cwd = project(empty('src/a.ts', 'src/a.test.ts', 'src/old/b.ts'));
    assert.deepEqual(found(cwd, ['src', 'src/a.test.ts'], ['*.test.ts', './src/old']), ['src/a.ts']);
    assert.deepEqual(found(join(cwd, 'src/old'), ['..'], ['*.test.ts', 'old']), ['../a.ts']);
  });

  it('takes a file once, and ends on links that lead in a circle or nowhere', () => {
    const cwd = project(empty('src/b.ts'));
    for (const [link, target] of Object.entries({ 'a.ts': 'b.ts', loop: '..', 'gone.ts': 'nowhere' }))
      symlinkSync(target, join(cwd, 'src', link));
    assert.deepEqual(found(cwd, ['.', 'src', 'src/b.ts']), ['src/b.ts']);
  });

  it('names every path that stands for nothing', () => {
    const cwd = project(empty('a.ts', 'docs/a.md'));
    assert.throws(
      () => found(cwd, ['a.ts', 'scr', 'docs', '*.js', 'docs/a.md', '']),
      /'scr' does not exist.\n'docs' holds no .*\n'\*.js' matches no .*\n'docs\/a.md' is not .*\n'' does not exist/,
    );
  });
});
