import assert from 'node:assert/strict';
import { ACROSS_FILES, beans, BUGGY, check, project, SOUND, WRONG_FIELD } from './project.js';

const { 'src/base.ts': BASE, 'src/sub.ts': SUB } = ACROSS_FILES;
const HALF = '2:37 beans/no-half-override';
const tsconfig = (rest: object, options = {}) =>
  JSON.stringify({ compilerOptions: { strict: true, lib: ['es5'], types: [], ...options }, ...rest });

describe('beans check --typed', () => {
  it('covers what a referenced project lists, and what it reaches by import', async () => {
    const cwd = project({
      'tsconfig.json': '{ "files": [], "references": [{ "path": "./configs/all.json" }] }',
      'configs/all.json': '{ "files": [], "references": [{ "path": "../app" }, { "path": "../tsconfig.json" }] }',
      'app/tsconfig.json': tsconfig({ files: ['main.ts'] }, { paths: { '@/*': ['../shared/*'] } }),
      'app/main.ts': SUB.replace('./base', '@/base') + "import '@/sub';",
      'shared/base.ts': BASE,
      'shared/sub.ts': SUB,
    });
    const [plain, { status, findings, stderr }] = await Promise.all([check(cwd), check(cwd, '--typed')]);
    assert.deepEqual(plain.findings, []);
    assert.deepEqual([status, findings, stderr], [1, [`app/main.ts:${HALF}`, `shared/sub.ts:${HALF}`], '']);
  });

  it('reads a referenced project that has not been built, and looks past a tsconfig that lacks the file', async () => {
    const cwd = project({
      'tsconfig.json': tsconfig({ include: ['*/test'] }),
      'core/tsconfig.json': tsconfig({ include: ['src'] }, { composite: true, outDir: 'dist' }),
      'core/src/base.ts': BASE,
      'core/test/sub.ts': SUB.replace('./base', '../src/base'),
      'app/tsconfig.json': tsconfig({ references: [{ path: '../core' }] }),
      'app/sub.ts': SUB.replace('./base', '../core/src/base'),
    });
    const { findings, stderr } = await check(cwd, '--typed', '--concurrency', '1');
    assert.deepEqual([findings, stderr], [[`app/sub.ts:${HALF}`, `core/test/sub.ts:${HALF}`], '']);
  });

  it('checks and counts the files that no tsconfig covers, and fails only one that is named', async () => {
    const cwd = project({ ...ACROSS_FILES, 'src/sub.ts': SOUND, 'a.js': SOUND, 'tools/b.ts': BUGGY });
    const counted = 'beans: No tsconfig.json covers 2 files, read without types: a.js, tools/b.ts.\n';
    for (const paths of [['.'], ['*.js', 'tools']]) {
      const { status, findings, stderr } = await check(cwd, '--typed', '--cache', ...paths);
      assert.deepEqual([status, findings, stderr], [1, [`tools/b.ts:5:25 ${WRONG_FIELD}`], counted]);
    }
    const inspected = await beans(cwd, 'inspect', '--typed');
    assert.deepEqual([inspected.status, inspected.stderr], [0, counted]);

    const named = await check(cwd, '--typed', '--cache', 'a.js', '.');
    assert.equal(named.status, 2);
    assert.match(named.findings[0]!, /^a.js:1:1 No tsconfig.json covers this file/);
  });

  it('takes its projects from --project alone', async () => {
    const cwd = project({
      'tsconfig.json': tsconfig({}),
      'a/tsconfig.json': tsconfig({}),
      'b/tsconfig.spec.json': tsconfig({}),
      ...Object.fromEntries(
        ['a', 'b', 'c'].flatMap((name) => [
          [`${name}/base.ts`, BASE],
          [`${name}/sub.ts`, SUB],
        ]),
      ),
    });
    const { findings, stderr } = await check(cwd, '--project', 'a', '-p', 'b/tsconfig.spec.json');
    assert.deepEqual(findings, [`a/sub.ts:${HALF}`, `b/sub.ts:${HALF}`]);
    assert.match(stderr, /covers 2 files, read without types: c\/base.ts, c\/sub.ts/);
    for (const [path, reason] of Object.entries({ c: 'holds no tsconfig.json', 'no.json': 'does not exist' })) {
      const expected = { status: 2, stdout: '', stderr: `beans: --project '${path}' ${reason}.\n` };
      assert.deepEqual(await beans(cwd, 'check', '--project', path), expected);
    }
  });

  it('names a damaged tsconfig once, checks its files all the same, and exits with 2', async () => {
    const cwd = project({
      'a/tsconfig.json': tsconfig({ extends: './gone.json' }),
      'a/one.ts': BUGGY,
      'a/two.ts': SOUND,
      'b/tsconfig.json': '{\n  "compilerOptions": { "lib": ["es5"] }\n  "files": []\n}',
      'b/one.ts': SOUND,
      'c/tsconfig.json': tsconfig({}, { optionOfTheFuture: true }),
      'c/one.ts': SOUND,
    });
    const { status, findings, stderr } = await check(cwd, '--typed');
    assert.deepEqual([status, findings], [2, [`a/one.ts:5:25 ${WRONG_FIELD}`]]);
    assert.deepEqual(stderr.match(/\S+ has an error/g), [
      'a/tsconfig.json has an error',
      'b/tsconfig.json:3 has an error',
    ]);
    assert.match(stderr, /gone.json/);
  });

  it('reads without types the sloppy-mode code that TypeScript refuses', async () => {
    const cwd = project({
      'tsconfig.json': tsconfig({}, { allowJs: true }),
      'a.cjs': `${BUGGY.replace('export', '')}fs.chmodSync(a, 0755);`,
    });
    const { status, findings, stderr } = await check(cwd, '--typed');
    assert.deepEqual([status, findings], [1, [`a.cjs:5:25 ${WRONG_FIELD}`]]);
    assert.equal(stderr, 'beans: TypeScript cannot compile 1 file, read without types: a.cjs.\n');
  });
});
