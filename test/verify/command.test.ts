import assert from 'node:assert/strict';
import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import type { Verification } from '../../eslint-plugin/verify/index.js';
import { beans, project, ROOT, write } from '../cli/project.js';

async function verify(cwd: string, ...args: string[]) {
  const result = await beans(cwd, 'verify', '--format', 'json', ...args);
  const report = JSON.parse(result.stdout || '{ "beans": [] }') as Verification;
  const found = report.beans.flatMap(({ name, violations }) =>
    violations.map((it) => `${name}.${it.property} ${it.contract}`),
  );
  return { ...result, report, found };
}

const FOG = `export class Fog {
  name = '';
  near = 1;
  clone() { return Object.assign(new Fog(), { near: this.near }); }
}
`;

describe('beans verify', () => {
  it('loads TypeScript by its tsconfig, CommonJS and packages, and reports an inherited fault once', async () => {
    const cwd = project({
      'tsconfig.json': '{ "compilerOptions": { "useDefineForClassFields": false, "paths": { "@/*": ["./src/*"] } } }',
      'node_modules/shapes/package.json': '{ "name": "shapes", "type": "module", "exports": "./index.js" }',
      'node_modules/shapes/index.js': `export class Shape {
        size = 1; colour = ''; cache = 0;
        clone() { return Object.assign(new this.constructor(), { size: this.size }); }
      }`,
      'node_modules/shapes/index.d.ts':
        'export declare class Shape {\n  size: number;\n  colour: string;\n  private cache;\n  clone(): this;\n}',
      'src/point.ts': 'export class Point { constructor(public x: number) {} }',
      'src/discs.ts': `import { Shape } from 'shapes';
        import { Point } from '@/point';
        export class Disc extends Shape {}
        export class Ring extends Disc {}
        export default class Pin { readonly left = this.at.x; constructor(private at: Point) {} }`,
      'src/index.ts': "export * from './discs.js'; export * as all from './discs.js';",
      'src/old.cjs': `${FOG.replace('export ', '')}module.exports = { Fog };`,
      'src/script.js': 'process.exit(3);',
    });
    const { status, found, report, stderr } = await verify(cwd, 'src');
    assert.deepEqual([status, stderr, found], [1, '', ['Fog.name copy', 'Shape.colour copy']]);
    assert.deepEqual(report.beans.map(({ name, status }) => `${name} ${status}`).sort(), [
      'Disc verified',
      'Fog verified',
      'Pin verified',
      'Point verified',
      'Ring verified',
      'Shape base',
    ]);
    const [{ inheritedBy, location }] = report.beans.at(-1)!.violations as [Verification['beans'][0]['violations'][0]];
    assert.deepEqual(
      [inheritedBy, location!.file, location!.line],
      [['Disc', 'Ring'], 'node_modules/shapes/index.d.ts', 3],
    );
    assert.deepEqual((await verify(cwd, 'shapes')).found, ['Shape.colour copy']);
  });

  it('prints traces and skipped classes, and takes a setup module and a baseline', async () => {
    const cwd = project({
      'a.mjs': `${FOG}export class Lock { constructor(key) { if (key !== 'secret') throw new Error('wrong key'); } }`,
    });
    const first = await beans(cwd, 'verify', '--trace');
    assert.equal(first.status, 1);
    assert.equal(
      first.stdout,
      `Fog: clone() loses name (copy)
  at a.mjs:2:3
    const bean = new Fog();
    bean.name = 'a';
    const copy = bean.clone();
    assert.deepStrictEqual(copy.name, bean.name);
    // expected 'a', got ''

Skipped:
  Lock: new Lock() throws Error: wrong key.

Verified 1 of 2 classes: 1 violation (seed 1).
`,
    );
    assert.match(first.stderr, /^bean\.near = \d;$/m);

    write(cwd, { 'beans.setup.mjs': "export default { Lock: { args: () => ['secret'] } };" });
    const updated = await beans(cwd, 'verify', '--update-baseline');
    assert.deepEqual(
      [updated.status, updated.stdout],
      [0, 'Verified 2 of 2 classes: 0 violations, 1 accepted (seed 1).\n'],
    );
    const baseline = JSON.parse(readFileSync(join(cwd, 'beans-baseline.json'), 'utf8'));
    assert.deepEqual(baseline, { schemaVersion: 1, accepted: ['Fog.name:copy'] });

    write(cwd, { 'a.mjs': FOG.replace('near = 1;', 'near = 1; far = 2;') });
    const { status, stdout } = await beans(cwd, 'verify', '--format', 'github');
    assert.equal(status, 1);
    assert.match(
      stdout,
      /^::error file=a\.mjs,line=3,.*title=beans\/verify\/copy::Fog: clone\(\) loses far\.%0A[^\n]*\n$/,
    );
  });

  it('gives the classes a DOM, and counts what they leave in it', async () => {
    const cwd = project({
      'a.mjs': `export class Tip extends HTMLElement {
        #move = () => {};
        #frame = () => requestAnimationFrame(this.#frame);
        connectedCallback() {
          this.addEventListener('click', this.#move);
          document.addEventListener('scroll', this.#move);
          window.addEventListener('resize', this.#move);
          addEventListener('blur', this.#move);
          new MutationObserver(this.#move).observe(document.body, { childList: true });
          requestAnimationFrame(this.#move);
          this.#frame();
        }
        disconnectedCallback() { window.removeEventListener('blur', this.#move); }
      }`,
    });
    const missing = await verify(cwd, '--dom');
    assert.equal(missing.status, 2);
    assert.match(missing.stderr, /--dom needs a package: npm install --save-dev @happy-dom\/global-registrator/);
    symlinkSync(join(ROOT, 'node_modules'), join(cwd, 'node_modules'));
    const { report } = await verify(cwd, '--dom');
    assert.deepEqual(
      report.beans[0]!.violations.map(({ actual }) => actual),
      [
        "a 'scroll' listener on document, a 'resize' listener on window, a MutationObserver on a shared HTMLBodyElement, a loop of animation frames",
      ],
    );
  });

  it('names what is wrong with its input, and exits with 2', async () => {
    const cwd = project({
      'a.mjs': FOG,
      'bad.ts': 'export class A { x = ; }',
      'setup.mjs': 'export default { Fog: { arg: 1 } };',
    });
    const cases: [string[], RegExp][] = [
      [['nowhere'], /'nowhere' does not exist/],
      [['--timeout', '0'], /--timeout takes a whole number of 1 or more/],
      [['--baseline', 'none.json'], /The baseline none.json cannot be read/],
      [['a.mjs', '--class', 'Mist'], /No exported class is named Mist/],
      [['a.mjs', '--setup', 'setup.mjs'], /setup\.mjs: .*Unknown option "arg" for Fog\. Did you mean args\?/],
      [[], /bad\.ts cannot be loaded: .*bad\.ts:1:22: Expression expected/],
    ];
    await Promise.all(
      cases.map(async ([args, message]) => {
        const { status, stderr } = await verify(cwd, ...args);
        assert.match(stderr, message);
        assert.equal(status, 2);
      }),
    );
  });
});
