import assert from 'node:assert/strict';
import { readFileSync, rmSync, statSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import plugin from '../../eslint-plugin/index.js';
import { ACROSS_FILES, beans, BUGGY, check, project, ROOT, run, SOUND, write, WRONG_FIELD } from './project.js';

describe('beans check', () => {
  it('exits with 0 and says nothing when clean, whatever ESLint files lie around', async () => {
    const cwd = project({ 'a.ts': SOUND, '.eslintignore': '', 'eslint.config.js': 'throw 1;' });
    assert.deepEqual(await beans(cwd, 'check'), { status: 0, stdout: '', stderr: '' });
  });

  it('exits with 1 on a finding, outside the current folder too', async () => {
    const { status, stdout } = await beans(project(), 'check', project({ 'a.ts': BUGGY }));
    assert.equal(status, 1);
    assert.match(stdout, /a\.ts\n {2}5:25 {2}error .* beans\/no-wrong-backing-field\n/);
  });

  it('exits with 2 on a missing path', async () => {
    const expected = { status: 2, stdout: '', stderr: "beans: 'scr' does not exist.\n" };
    assert.deepEqual(await beans(project(), 'check', 'scr'), expected);
  });

  it("heeds comments on its own rules, and passes over other plugins'", async () => {
    const foreign = [
      '/* eslint-env node */ /* eslint no-undef: 2, semi: [2, "never"] */ /* eslint what is this { */',
      '/* global a: maybe */ /* eslint-disable react/prop-types */ // eslint-disable-next-line a/b, beans/complete-copy',
    ];
    const { findings, stdout } = await check(
      project({
        'disabled.js': BUGGY.replace('  get height', `  // eslint-disable-next-line a/b, ${WRONG_FIELD}\n$&`),
        'foreign.js': BUGGY + foreign.join('\n'),
        'off.js': `/* eslint ${WRONG_FIELD}: off */${BUGGY}`,
        'typo.js': '/* eslint-disable beans/nope */',
      }),
    );
    assert.deepEqual(findings, [`foreign.js:5:25 ${WRONG_FIELD}`, 'typo.js:1:1 beans/nope']);
    assert.equal(JSON.parse(stdout)[0].suppressedMessages[0].ruleId, WRONG_FIELD);
  });

  it('takes rules from --config, and counts warnings against --max-warnings', async () => {
    const cwd = project({ 'a.ts': BUGGY, 'c.json': JSON.stringify({ rules: { [WRONG_FIELD]: 'warn' } }) });
    const [within, over] = await Promise.all(
      ['1', '0'].map((most) => check(cwd, '-c', 'c.json', '--max-warnings', most)),
    );
    assert.deepEqual([within!.status, over!.status], [0, 1]);
    assert.match(over!.stderr, /1 warning, and --max-warnings is 0/);
  });

  it('fails only on proof with --preset gate', async () => {
    const cwd = project({
      'judged.ts':
        "export class A { constructor() { window.addEventListener('resize', () => this.draw()); } draw() {} dispose() { this.draw(); } }",
      'proved.ts': BUGGY,
    });
    const [judged, proved] = await Promise.all(
      ['judged.ts', 'proved.ts'].map((file) => check(cwd, '--preset', 'gate', file)),
    );
    assert.match(judged!.findings.join(), /no-leaked-listener/);
    assert.deepEqual([judged!.status, proved!.status], [0, 1]);
  });

  it('adds the conventions with --preset strict', async () => {
    const cwd = project({
      'a.ts':
        'export class A { #items: string[] = []; getItems() { return this.#items; } add(item: string) { this.#items.push(item); this.#items.sort(); } }',
    });
    const [recommended, strict] = await Promise.all([check(cwd), check(cwd, '--preset', 'strict')]);
    assert.deepEqual(recommended.findings, []);
    assert.match(strict.findings.join(), /no-exposed-internals/);
  });

  it('reports in the order of the paths from several processes', async () => {
    const names = Array.from({ length: 30 }, (_, index) => `f${index + 10}.ts`);
    const cwd = project(
      Object.fromEntries(names.map((name, index) => [name, `${BUGGY}//${'x'.repeat(index * 3000)}`])),
    );
    const { findings } = await check(cwd, '--concurrency', '2');
    assert.deepEqual(
      findings,
      names.map((name) => `${name}:5:25 ${WRONG_FIELD}`),
    );
  });
});

describe('beans check --cache', () => {
  /** Marks what the cache holds, so that a report shows whether it came from there. */
  function mark(cwd: string, rule: string) {
    write(cwd, { '.beanscache': readFileSync(join(cwd, '.beanscache'), 'utf8').replaceAll(rule, 'cached') });
  }

  it('goes by content and options', async () => {
    const cwd = project({ 'a.ts': BUGGY, 'b.ts': BUGGY, 'c.ts': BUGGY });
    const { mtime } = statSync(join(cwd, 'b.ts'));
    await check(cwd, '--cache');
    mark(cwd, WRONG_FIELD);
    write(cwd, { 'a.ts': BUGGY, 'b.ts': BUGGY.replace('= 2', '= 3') });
    utimesSync(join(cwd, 'b.ts'), mtime, mtime);
    rmSync(join(cwd, 'c.ts'));
    assert.deepEqual((await check(cwd, '--cache')).findings, ['a.ts:5:25 cached', `b.ts:5:25 ${WRONG_FIELD}`]);
    assert.doesNotMatch((await check(cwd, '--cache', '--preset', 'all')).findings.join(), /cached/);
  });

  it('under --typed, forgets a file when another one changes', async () => {
    const cwd = project(ACROSS_FILES);
    const typed = async () => (await check(cwd, '--cache', '--typed', 'src/sub.ts')).findings.join();
    await typed();
    mark(cwd, 'beans/no-half-override');
    assert.match(await typed(), /cached/);
    write(cwd, { 'src/base.ts': 'export class Base { set size(n: number) { console.log(n); } }' });
    assert.equal(await typed(), '');
  });

  it('recovers from damage, and never overwrites a file that is no cache', async () => {
    const cwd = project({ 'a.ts': BUGGY, '.beanscache': 'beans cache 12' });
    const [damaged, foreign] = await Promise.all([check(cwd, '--cache'), check(cwd, '--cache-location', 'a.ts')]);
    assert.deepEqual(damaged.findings, [`a.ts:5:25 ${WRONG_FIELD}`]);
    assert.equal(foreign.status, 2);
    assert.equal(readFileSync(join(cwd, 'a.ts'), 'utf8'), BUGGY);
  });
});

describe('npm start', () => {
  const start = (cwd: string, ...args: string[]) =>
    run(ROOT, process.execPath, ['scripts/start.mjs', '--format', 'json', ...args], { ...process.env, INIT_CWD: cwd });

  it('shows a finding of each family in the example', async () => {
    const { status, stdout } = await start(ROOT);
    const families = [...stdout.matchAll(/"ruleId":"beans\/([^"]+)"/g)].map(
      ([, name]) => (plugin.rules[name!]!.meta!.docs as { family: string }).family,
    );
    assert.equal(status, 0);
    assert.deepEqual([...new Set(families)].sort(), [
      'accessors',
      'indexed',
      'listeners',
      'properties',
      'serialization',
    ]);
  });

  it('takes paths from where the user stands', async () => {
    const { status, stdout } = await start(project({ 'a.ts': BUGGY }), 'a.ts');
    assert.equal(status, 1);
    assert.equal(JSON.parse(stdout).length, 1);
  });
});
