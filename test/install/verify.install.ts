// `eslint-plugin-beans/verify` and `beans verify`, from the tarball, under the test runners that users have.
import assert from 'node:assert/strict';
import { stripVTControlCharacters } from 'node:util';
import { bin, projectWith } from './installed.js';

const FOG = `export class Fog {
  name = '';
  near = 1;
  /** @transient */
  cache = 0;
  clone() { return Object.assign(new Fog(), { near: this.near }); }
}
`;

const suite = (runner: string, module: string) => `import { it } from '${runner}';
  import { verifyBean } from 'eslint-plugin-beans/verify';
  import { Fog } from '${module}';
  it('accepts what is deliberate', async () => { await verifyBean(Fog, { ignore: ['name'] }); });
  it('fails on the loss', async () => { await verifyBean(Fog); });`;

const TYPE_USE = `verifyBean(Date, { create: () => new Date() }).then(({ violations }) => violations[0]?.trace);
  // @ts-expect-error
  verifyBean(Date, { create: () => 1 });`;

const FILES = {
  'fog.js': FOG,
  'mist.ts': `interface Unused {}\n${FOG}`,
  'mocha.spec.js': suite('mocha', './fog.js'),
  'node.spec.js': suite('node:test', './fog.js'),
  'vitest.test.ts': suite('vitest', './mist'),
  'required.cjs':
    "require('eslint-plugin-beans/verify').verifyBean(class Empty {}).then(({ status }) => console.log(status));",
  'use.mts': `import { verifyBean } from 'eslint-plugin-beans/verify';\n${TYPE_USE}`,
  'use.cts': `import verify = require('eslint-plugin-beans/verify');\nconst { verifyBean } = verify;\n${TYPE_USE}`,
  'types.json': JSON.stringify({
    compilerOptions: { module: 'node16', strict: true, noEmit: true, types: [], skipLibCheck: false },
    files: ['use.mts', 'use.cts'],
  }),
};

describe('verify, installed from the tarball', () => {
  let cwd: string;
  // Vitest 4 is the last that runs on Node 20.
  before(async () => (cwd = await projectWith(['mocha@12', 'vitest@4', 'typescript@6'], FILES)));

  const RUNNERS: [string, [string, ...string[]], RegExp, string][] = [
    ['mocha', ['mocha', '--timeout', '120000', 'mocha.spec.js'], /1 passing.*1 failing/s, 'fog.js:2:3'],
    ['node:test', ['node', '--test', '--test-reporter=spec', 'node.spec.js'], /pass 1\b.*fail 1\b/s, 'fog.js:2:3'],
    ['Vitest', ['vitest', 'run', '--testTimeout', '120000', 'vitest.test'], /1 failed \| 1 passed/, 'mist.ts:3:3'],
  ];
  for (const [name, command, counts, place] of RUNNERS) {
    it(`reads the source and fails with the trace under ${name}`, async () => {
      const { status, stdout, stderr } = await bin(cwd, ...command);
      const output = stripVTControlCharacters(stdout + stderr);
      assert.equal(status, 1, output);
      assert.match(output, counts);
      for (const part of ['Fog has 1 violation', `at ${place}`, 'assert.deepStrictEqual(copy.name, bean.name);'])
        assert.ok(output.includes(part), output);
    });
  }

  it('can be required, and has types both ways', async () => {
    assert.equal((await bin(cwd, 'node', 'required.cjs')).stdout, 'verified\n');
    assert.deepEqual(await bin(cwd, 'tsc', '-p', 'types.json'), { stdout: '', stderr: '', status: 0 });
  });

  it('runs as a command, on JavaScript and TypeScript', async () => {
    const { status, stdout, stderr } = await bin(cwd, 'beans', 'verify', 'fog.js', 'mist.ts');
    assert.deepEqual([status, stderr], [1, '']);
    assert.match(stdout, /at fog\.js:2:3.*at mist\.ts:3:3.*Verified 2 of 2 classes: 2 violations/s);
  });
});
