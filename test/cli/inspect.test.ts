import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beanTree } from '../../eslint-plugin/cli/bean-tree.js';
import { introspect } from '../../eslint-plugin/index.js';
import { ACROSS_FILES, beans, project, ROOT } from './project.js';

describe('beans inspect', () => {
  it('prints the tree that its page shows', async () => {
    const page = readFileSync(join(ROOT, 'docs/command-line.md'), 'utf8');
    const [, path, tree] = /\$ npx beans inspect (\S+)\n(.*?)```/s.exec(page)!;
    assert.deepEqual(await beans(ROOT, 'inspect', path!), { status: 0, stdout: tree, stderr: '' });
  });

  it('gives what introspect gives as JSON, with the file of each bean', async () => {
    const cwd = join(ROOT, 'docs/example/src');
    const expected = readdirSync(cwd).flatMap((file) =>
      introspect(readFileSync(join(cwd, file), 'utf8'), { filePath: file }).beans.map((bean) => ({ file, ...bean })),
    );
    assert.deepEqual(JSON.parse((await beans(cwd, 'inspect', '--json')).stdout), { schemaVersion: 1, beans: expected });
  });

  it('takes --typed and settings, and goes on past a file that does not parse', async () => {
    const cwd = project({
      ...ACROSS_FILES,
      'src/sub.ts': "import { Base } from './base';\nexport class Sub extends Base { wrapUp(): void {} }",
      'src/broken.ts': '\nclass {',
      'c.json': '{ "settings": { "beans": { "teardowns": ["wrapUp"] } } }',
    });
    const { status, stdout, stderr } = await beans(cwd, 'inspect', '--typed', '--config', 'c.json');
    assert.equal(status, 2);
    assert.match(
      stdout,
      /Sub extends Base {2}src\/sub.ts:2\n├─ properties\n│ {2}└─ size: number {2}read-write, from Base\n/,
    );
    assert.match(stdout, /wrapUp\(\): void {2}teardown/);
    assert.match(stderr, /^beans: src\/broken.ts:2:\d+: Parsing error/);
  });

  it('keeps each feature on one line, with no control characters', () => {
    const [bean] = introspect('class A { "\\x1b[2J": {\n  a: 1\n} }').beans;
    assert.match(beanTree(bean!, 'a.ts').split('\n').at(-1)!, /└─ \\x1b\[2J: { a: 1 } +read-write$/);
  });
});
