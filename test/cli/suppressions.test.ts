import assert from 'node:assert/strict';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { BUGGY, check, project, ROOT, run, SOUND, write, WRONG_FIELD } from './project.js';

const FILE = 'eslint-suppressions.json';
const TWICE = BUGGY + BUGGY.replace('Box', 'Bag');
const FIXABLE = SOUND.replaceAll('return ', '');
const counts = (count: number) => ({ [WRONG_FIELD]: { count } });
const read = (cwd: string, name = FILE) => readFileSync(join(cwd, name), 'utf8');

describe(FILE, () => {
  it('hides what it records, until there is more', async () => {
    const { findings } = await check(
      project({
        'old/same.ts': BUGGY,
        'worse.ts': TWICE,
        [FILE]: JSON.stringify({ 'old/same.ts': counts(1), 'worse.ts': counts(1) }),
      }),
    );
    assert.deepEqual(findings, [`worse.ts:5:25 ${WRONG_FIELD}`, `worse.ts:11:25 ${WRONG_FIELD}`]);
  });

  it('is written, read and pruned as ESLint does it, byte for byte', async () => {
    const files = {
      'eslint.config.mjs': `import beans from '${pathToFileURL(join(ROOT, 'dist/index.js'))}';
        export default [beans.configs.recommended];`,
      'src/é b.js': TWICE,
      'src/Z.js': BUGGY + FIXABLE.replace('Box', 'Bag'),
      'gone.js': BUGGY,
      'cured.js': BUGGY,
    };
    const [ours, theirs] = [project(files), project(files)];
    const eslint = (cwd: string, ...args: string[]) =>
      run(cwd, process.execPath, [join(ROOT, 'node_modules/eslint/bin/eslint.js'), ...args]);
    async function compare(flag: string) {
      const [{ status, stderr }] = await Promise.all([check(ours, flag), eslint(theirs, flag)]);
      assert.equal(read(ours), read(theirs));
      const crossed = await Promise.all([eslint(ours), check(theirs)]);
      assert.deepEqual([status, ...crossed.map((result) => result.status)], [0, 0, 0]);
      return stderr;
    }

    assert.equal(await compare('--suppress-all'), `Suppressed 7 errors in ${FILE}.\n`);
    for (const cwd of [ours, theirs]) {
      write(cwd, { 'src/é b.js': BUGGY, 'cured.js': SOUND });
      rmSync(join(cwd, 'gone.js'));
    }
    assert.equal(await compare('--prune-suppressions'), `Pruned 3 suppressions from ${FILE}.\n`);
    assert.deepEqual(JSON.parse(read(ours))['src/é b.js'], counts(1));
  });

  it('records neither warnings nor a file that does not parse', async () => {
    const cwd = project({ 'a.ts': BUGGY, 'b.ts': 'class {', 'c.json': `{ "rules": { "${WRONG_FIELD}": "warn" } }` });
    const { status, findings } = await check(cwd, '--suppress-all', '-c', 'c.json');
    assert.deepEqual([status, findings.length, read(cwd)], [2, 2, '{}']);
  });

  it('is pruned only of what the run has shown to be gone', async () => {
    const kept = {
      'a.ts': { 'no-undef': { count: 4 }, 'beans/no-exposed-internals': { count: 1 } },
      'broken.ts': counts(1),
      'unasked.ts': counts(1),
      'worse.ts': counts(1),
    };
    const cwd = project({
      'a.ts': SOUND,
      'broken.ts': 'class {',
      'unasked.ts': SOUND,
      'worse.ts': TWICE,
      [FILE]: JSON.stringify({ ...kept, 'a.ts': { ...kept['a.ts'], ...counts(2) } }),
    });
    await check(cwd, '--prune-suppressions', 'a.ts', 'broken.ts', 'worse.ts');
    assert.deepEqual(JSON.parse(read(cwd)), kept);
  });

  it('is not created by pruning', async () => {
    const cwd = project({ 'a.ts': BUGGY });
    assert.equal((await check(cwd, '--prune-suppressions')).status, 1);
    assert.ok(!existsSync(join(cwd, FILE)));
  });

  it('may have comments and trailing commas, and keeps its comments and line ends', async () => {
    const before = `// Head
{
  // About gone.ts
  "gone.ts": ${JSON.stringify(counts(1))},
  /* About a.ts */
  "a.ts": {
    "${WRONG_FIELD}": { "count": 2, }, // Why
  },
  // Tail
}
`;
    const after = `// Head
{
  /* About a.ts */
  "a.ts": {
    "${WRONG_FIELD}": {
      // Why
      "count": 1
    }
  }
}
// Tail
`;
    const cwd = project({ 'a.ts': BUGGY, [FILE]: before.replaceAll('\n', '\r\n') });
    assert.equal((await check(cwd, '--prune-suppressions')).status, 0);
    assert.equal(read(cwd), after.replaceAll('\n', '\r\n'));
  });

  for (const [content, message] of [
    ['{\n<<<<<<< HEAD\n}', /suppressions.json:2:1: The file cannot be read as JSON/],
    [`{ "a.ts": {\n  "${WRONG_FIELD}": 1 } }`, /suppressions.json:2:3: The entry of .* must be a count/],
  ] as const) {
    it(`is left alone when it is not valid: ${message.source}`, async () => {
      const cwd = project({ 'a.ts': BUGGY, [FILE]: content });
      const { status, stderr } = await check(cwd, '--suppress-all');
      assert.match(stderr, message);
      assert.deepEqual([status, read(cwd)], [2, content]);
    });
  }

  it('keeps --fix from the findings that it records', async () => {
    const cwd = project({ 'old.ts': FIXABLE });
    await check(cwd, '--suppress-all');
    write(cwd, { 'new.ts': FIXABLE });
    assert.equal((await check(cwd, '--fix')).status, 0);
    assert.deepEqual([read(cwd, 'old.ts'), read(cwd, 'new.ts')], [FIXABLE, SOUND]);
  });
});
