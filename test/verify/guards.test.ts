// The guards are aimed only at a server and a folder that the test sets up.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import type { Verification } from '../../eslint-plugin/verify/index.js';
import { beans, project, ROOT, run } from '../cli/project.js';

async function verify(cwd: string, ...args: string[]) {
  const { status, stdout } = await beans(cwd, 'verify', '--format', 'json', ...args);
  const entries = (JSON.parse(stdout) as Verification).beans.map((it) => [it.name, `${it.status} ${it.reason ?? ''}`]);
  return { status, beans: Object.fromEntries(entries) };
}

describe('the guards of beans verify', () => {
  it('refuses file writes, processes, workers and the network', async () => {
    let connections = 0;
    const server = createServer((_, response) => response.end()).on('connection', () => connections++);
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const { port } = server.address() as AddressInfo;
    const cwd = project({
      'a.mjs': `import { execFileSync } from 'node:child_process';
        import { writeFileSync } from 'node:fs';
        import { get } from 'node:http';
        import { connect } from 'node:net';
        import { Worker } from 'node:worker_threads';
        export class Writes { constructor() { writeFileSync('written', ''); } }
        export class Spawns { constructor() { execFileSync(process.execPath, ['-e', 'fs.writeFileSync("spawned", "")']); } }
        export class Works { constructor() { new Worker('', { eval: true }); } }
        export class Connects { constructor() { connect(${port}, '127.0.0.1'); } }
        export class Gets { constructor() { get('http://127.0.0.1:${port}/'); } }
        export class Fetches { clone() { return fetch('http://127.0.0.1:${port}/'); } }`,
    });
    try {
      const { beans: found } = await verify(cwd);
      for (const name of ['Writes', 'Spawns', 'Works']) assert.match(found[name], /^skipped .*has been restricted/);
      for (const name of ['Connects', 'Gets']) assert.match(found[name], /^skipped .*refuses network calls/);
      assert.deepEqual([readdirSync(cwd), connections], [['a.mjs'], 0]);
    } finally {
      server.close();
    }
  });

  it('loses only the class that loops, exits or fails later', async () => {
    const cwd = project({
      'a.mjs': `export class A { constructor() { for (;;); } }
        export class B { get size() { process.exit(7); } }
        export class C { constructor() { console.log('noise'); Promise.reject(new Error('late')); setImmediate(() => { throw 1; }); } }
        export class D { size = 1; }`,
    });
    assert.deepEqual(await verify(cwd, '--timeout', '3'), {
      status: 2,
      beans: {
        A: 'failed It is stuck for more than 3 s.',
        B: 'failed It ends the process, with status 7.',
        C: 'verified ',
        D: 'verified ',
      },
    });
  });

  it('loses only the class that fills the memory, in the heap or outside it', async () => {
    // Each stops at about 1 GB by itself.
    const cwd = project({
      'a.mjs': `const kept = [];
        export class A { constructor() { while (kept.length < 128) kept.push(new Array(1e6).fill(1.5)); for (;;); } }
        export class B { constructor() { while (kept.length < 128) kept.push(Buffer.alloc(8e6, 1)); for (;;); } }
        export class C {}`,
    });
    const tooLarge = 'failed It needs more than 200 MB of memory.';
    const { beans: found } = await verify(cwd, '--max-memory', '200');
    assert.deepEqual([found.A, found.C], [tooLarge, 'verified ']);
    if (process.platform === 'linux') assert.equal(found.B, tooLarge);
  });

  it('is not loaded with the plugin', async () => {
    const script = `
      import { register } from 'node:module';
      register('data:text/javascript,' + encodeURIComponent(\`
        import { readFileSync } from 'node:fs';
        export function load(url, context, next) {
          if (/fast-check|jiti/.test(url) || (url.startsWith('file:') && readFileSync(new URL(url), 'utf8').includes('// eslint-plugin/verify/')))
            throw new Error('loaded ' + url);
          return next(url, context);
        }\`));
      await import(process.argv[1]);`;
    const importing = (file: string) =>
      run(ROOT, process.execPath, ['--no-deprecation', '--input-type=module', '-e', script, join(ROOT, file)]);
    const [plugin, verifier] = await Promise.all([importing('dist/index.js'), importing('dist/verify.js')]);
    assert.deepEqual([plugin.stderr, plugin.status], ['', 0]);
    assert.match(verifier.stderr, /Error: loaded /);
  });
});
