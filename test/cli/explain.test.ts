import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beans, BUGGY, project, ROOT, WRONG_FIELD } from './project.js';

const FOLLOWER = `export class Follower {
  follow = () => {};
  constructor() {
    window.addEventListener('scroll', this.follow);
  }
  pause() {
    window.removeEventListener('scroll', this.follow);
  }
  dispose() {}
}
`;

describe('beans explain', () => {
  const cwd = project({
    'src/follower.ts': FOLLOWER,
    'sound.ts': FOLLOWER.replace('dispose() {}', 'dispose() { this.pause(); }'),
    'box.js': BUGGY,
    'broken.js': 'class {',
  });

  it('prints the reasons that its page shows', async () => {
    const page = readFileSync(join(ROOT, 'docs/subscriptions.md'), 'utf8');
    const [, place, shown] = /\$ beans explain (\S+)\n(.*?)```/s.exec(page)!;
    const { status, stdout } = await beans(cwd, 'explain', place!);
    assert.equal(status, 0);
    assert.equal(stdout.slice(0, shown!.length), shown);
  });

  it('says why a line is not reported', async () => {
    const { stdout } = await beans(cwd, 'explain', 'sound.ts:4');
    assert.match(stdout, /Teardown +dispose\(\) on line 9 reaches the release on line 7/);
    assert.match(stdout, /Verdict +released/);
    assert.doesNotMatch(stdout, /Finding/);
    assert.match((await beans(cwd, 'explain', 'sound.ts:2')).stdout, /Nothing is reported on this line/);
  });

  it('gives the finding of another family', async () => {
    const { status, stdout } = await beans(cwd, 'explain', 'box.js:5');
    assert.equal(status, 0);
    assert.match(stdout, /Finding .*#width/);
    assert.ok(stdout.includes(`${WRONG_FIELD} (error)`), stdout);
  });

  for (const [place, cause] of [
    ['box.js', /one file and a line/],
    ['box.js:99', /no line 99/],
    ['broken.js:1', /broken\.js: /],
    ['missing.js:1', /missing\.js/],
  ] as const)
    it(`refuses ${place}`, async () => {
      const { status, stderr } = await beans(cwd, 'explain', place);
      assert.equal(status, 2);
      assert.match(stderr, cause);
    });
});
