import assert from 'node:assert/strict';
import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { readSource, rewriteSource } from '../../eslint-plugin/cli/source-text.js';
import { BUGGY, check, project, SOUND, write, WRONG_FIELD } from './project.js';

const utf16 = (text: string) => Buffer.from(`\uFEFF${text}`, 'utf16le');

/** The ways in which editors save a text. */
const SAVED: Record<string, (text: string) => Buffer> = {
  'bom-and-latin1.ts': (text) => Buffer.concat([Buffer.from('\uFEFF'), Buffer.from(text, 'latin1')]),
  'bom.ts': (text) => Buffer.from(`\uFEFF${text}`),
  'café (1) [x]/a b.ts': (text) => Buffer.from(text),
  'crlf.ts': (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
  'emoji.ts': (text) => Buffer.from(text.replace('café', '🫘 豆')),
  'latin1.ts': (text) => Buffer.from(text, 'latin1'),
  'shebang.mjs': (text) => Buffer.from(text.replace('//', '#!/usr/bin/env node')),
  'utf16be.ts': (text) => utf16(text).swap16(),
  'utf16le.ts': utf16,
};
const savedAs = (text: string) => Object.fromEntries(Object.entries(SAVED).map(([name, save]) => [name, save(text)]));

describe('beans check on unusual files', () => {
  it('finds the same, however a file was saved', async () => {
    const { status, findings } = await check(project({ ...savedAs(`// café\n${BUGGY}`), 'empty.ts': '' }));
    assert.equal(status, 1);
    assert.deepEqual(
      findings,
      Object.keys(SAVED).map((name) => `${name}:6:25 ${WRONG_FIELD}`),
    );
  });

  it('reads the syntax of each extension', async () => {
    const files = {
      'A.TSX': `${BUGGY}const a: object = <p />;`,
      'B.JS': `${BUGGY}<p />;`,
      'a.cjs': `${BUGGY.replace('export', '')}with (a) var await = 0755 + '\\033'; if (!module.parent) return;`,
      'a.cts': `${BUGGY}import fs = require('fs');`,
      'a.js': `${BUGGY}<p />;`,
      'a.mts': `${BUGGY}await (<number>1);`,
      'a.tsx': `${BUGGY}@sealed class B { accessor a = <p /> as object; }`,
    };
    const { findings } = await check(project(files));
    assert.deepEqual(
      findings,
      Object.keys(files).map((name) => `${name}:5:25 ${WRONG_FIELD}`),
    );
  });

  it('names each file that it cannot check, goes on, and exits with 2', async () => {
    const { status, findings, stderr } = await check(
      project({
        'binary.ts': Buffer.from(SOUND, 'utf16le'),
        'broken.ts': 'class A {\n  get size( }',
        'cut.ts': utf16(SOUND).subarray(0, 21),
        'deep.ts': `x = ${'['.repeat(100_000)}${']'.repeat(100_000)};`,
        'huge.ts': ' '.repeat(10 * 1024 * 1024 + 1),
        'ok.ts': BUGGY,
      }),
    );
    assert.equal(status, 2);
    assert.deepEqual(findings, [
      'binary.ts:1:1 The file is binary, or in UTF-32, or in UTF-16 with no byte-order mark. Save it as UTF-8.',
      'broken.ts:2:13 Parsing error: Parameter declaration expected.',
      'cut.ts:1:1 The file begins as UTF-16 but ends in the middle of a character.',
      'deep.ts:1:1 The code is nested too deeply to be analysed.',
      'huge.ts:1:1 The file is too large: it has 10.1 MB, and the limit is 10 MB.',
      `ok.ts:5:25 ${WRONG_FIELD}`,
    ]);
    assert.match(stderr, /5 files .*: binary.ts, broken.ts, cut.ts, deep.ts, huge.ts\./);
  });

  it("names Flow in the error of a file that has its pragma or its project's config", async () => {
    const code = 'function f(a: ?{| b: string |}) {}';
    const { findings } = await check(
      project({
        'a.js': `/* Licence */\n// @flow strict\n${code}`,
        'b.js': `${code} // @flow`,
        'c/.flowconfig': '',
        'c/d/e.js': code,
        'c/f.ts': code,
      }),
    );
    assert.deepEqual(
      findings.map((finding) => /^(\S+?):\d+:\d+ Parsing error: .*?(The \w+ uses Flow|$)/.exec(finding)!.slice(1)),
      [
        ['a.js', 'The file uses Flow'],
        ['b.js', ''],
        ['c/d/e.js', 'The project uses Flow'],
        ['c/f.ts', ''],
      ],
    );
  });

  it('ends on cycles of classes, aliases, calls and imports', async () => {
    const cycles = `import { Far } from './b';
      export class A extends B { set x(v) { this.one(v); } one(v) { this.two(v); } two(v) { this.one(v); } }
      class B extends A { get x() { return p; } dispose() { this.close(); } close() { this.dispose(); } }
      /** @serializable */ export class Near extends Far { value: T; }
      const p = q, q = p; type T = U; type U = T;`;
    const cwd = project({
      'tsconfig.json': '{ "compilerOptions": { "lib": ["es5"], "types": [] } }',
      'a.ts': cycles,
      'b.ts': `${BUGGY}import { Near } from './a'; export class Far extends Near {}`,
    });
    const { status, findings } = await check(cwd, '--typed', '--preset', 'all');
    assert.equal(status, 1, findings.join('\n'));
    assert.ok(findings.includes(`b.ts:5:25 ${WRONG_FIELD}`));
  });
});

describe('beans check --fix', () => {
  const fixed = `// café\n${SOUND}`;
  const unfixed = fixed.replaceAll('return ', '');

  it('keeps encodings, line ends, modes and links, and replaces a file in one step', async () => {
    const cwd = project({ ...savedAs(unfixed), 'clean.ts': fixed, '.real/a.ts': unfixed });
    chmodSync(join(cwd, 'shebang.mjs'), 0o770);
    symlinkSync('.real/a.ts', join(cwd, 'link.ts'));
    const inodeOf = (name: string) => statSync(join(cwd, name)).ino;
    const before = { names: readdirSync(cwd), clean: inodeOf('clean.ts'), crlf: inodeOf('crlf.ts') };

    const { status, findings, stderr } = await check(cwd, '--fix');
    assert.deepEqual({ status, findings, stderr }, { status: 0, findings: [], stderr: 'Fixed 10 files.\n' });
    for (const [name, bytes] of Object.entries(savedAs(fixed)))
      assert.deepEqual(readFileSync(join(cwd, name)), bytes, name);
    assert.equal(statSync(join(cwd, 'shebang.mjs')).mode & 0o777, 0o770);
    assert.ok(lstatSync(join(cwd, 'link.ts')).isSymbolicLink());
    assert.equal(readFileSync(join(cwd, '.real/a.ts'), 'utf8'), fixed);
    assert.deepEqual(readdirSync(cwd), before.names);
    assert.equal(inodeOf('clean.ts'), before.clean);
    // A file that was written in place could have been seen, or left, half-written.
    assert.notEqual(inodeOf('crlf.ts'), before.crlf);
  });

  it('fixes what the cache remembers, under --typed too', async () => {
    const cwd = project({ 'a.ts': unfixed, 'tsconfig.json': '{ "compilerOptions": { "lib": ["es5"], "types": [] } }' });
    assert.equal((await check(cwd, '--cache', '--typed')).status, 1);
    assert.equal((await check(cwd, '--cache', '--typed', '--fix')).status, 0);
    assert.equal(readFileSync(join(cwd, 'a.ts'), 'utf8'), fixed);
  });

  it('does not overwrite an edit made meanwhile, nor lose a character', () => {
    const cwd = project({ 'a.ts': Buffer.from('// é', 'latin1') });
    const path = join(cwd, 'a.ts');
    const source = readSource(path);
    assert.throws(() => rewriteSource(path, source, '// →'), /a character that the encoding of the file lacks/);
    write(cwd, { 'a.ts': 'newer' });
    assert.throws(() => rewriteSource(path, source, 'fixed'), /changed while it was being checked/);
    assert.equal(readFileSync(path, 'utf8'), 'newer');
  });
});
