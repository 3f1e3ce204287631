import assert from 'node:assert/strict';
import { rmSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { ToolboxRequest } from '../../server/protocol.js';
import { TestClient } from './client.js';

const bean = (name: string) => `export class ${name} { size = 1; }`;

describe('the toolbox', () => {
  let client: TestClient;
  before(async () => {
    const files = {
      'src/dial.ts': `/** Turns.\n * @bean\n * @displayName A dial\n * @icon gear */\n${bean('Dial')}\nuse(class {});`,
      'src/old/knob.jsx': bean('Knob'),
      'src/broken.ts': 'class Broken {',
      'src/types.d.ts': 'declare class Declared {}',
      'src/.gitignore': '!kept.gen.ts',
      'src/kept.gen.ts': bean('Kept'),
      'src/lost.gen.ts': bean('Generated'),
      '.gitignore': 'out/\n*.gen.ts',
      'out/dial.js': bean('Built'),
      'library.min.js': bean('Minified'),
      '.cache/a.js': bean('Hidden'),
      'node_modules/a/index.js': bean('Installed'),
    };
    client = await TestClient.start({ files, settings: { crossFile: false } });
  });
  after(() => client.stop());

  const toolbox = () => client.connection.sendRequest(ToolboxRequest, {});

  /** As a client does: it asks again only when it is told to. */
  async function becomes(names: string[], change?: () => Promise<unknown>) {
    const told = () => client.all('beans/toolboxChanged').length;
    for (;;) {
      const before = told();
      const { beans, complete } = await toolbox();
      if (
        !change &&
        complete &&
        isDeepStrictEqual(
          beans.map(({ name }) => name),
          names,
        )
      )
        return beans;
      await change?.();
      change = undefined;
      await client.until(() => told() > before, `${names}, after ${beans.map(({ name }) => name)}`);
    }
  }

  it('lists the named classes that people wrote, and shows its progress', async () => {
    assert.deepEqual(await toolbox(), { beans: [], complete: false });
    const [dial] = await becomes(['Dial', 'Kept', 'Knob']);
    const range = { start: { line: 4, character: 13 }, end: { line: 4, character: 17 } };
    assert.deepEqual(dial, {
      ...{ name: 'Dial', displayName: 'A dial', description: 'Turns.', icon: 'gear', tagged: true },
      ...{ documentation: 'Turns.', properties: 1, events: 0, location: { uri: client.uri('src/dial.ts'), range } },
    });
    assert.deepEqual(
      client.all('$/progress').map(({ value }) => value.kind),
      ['begin', 'report', 'end'],
    );
  });

  it('follows unsaved edits until they are thrown away', async () => {
    await becomes(['Wheel', 'Kept', 'Knob'], () => client.open('src/dial.ts', bean('Wheel')));
    await becomes(['Dial', 'Kept', 'Knob'], () => client.close('src/dial.ts'));
  });

  it('follows files and folders on the disk', async () => {
    await becomes(['Broken', 'Dial', 'Kept', 'Knob'], () => {
      client.write('src/broken.ts', bean('Broken'));
      return client.watched('src/broken.ts');
    });
    await becomes(['Broken', 'Dial', 'Kept'], () => {
      rmSync(client.path('src/old'), { recursive: true });
      return client.watched('src/old', 'Deleted');
    });
    await becomes(['Built', 'Broken', 'Dial', 'Kept'], () => {
      client.write('.gitignore', '*.gen.ts');
      return client.watched('.gitignore');
    });
  });

  it("follows the workspace's folders", async () => {
    const event = {
      added: [{ uri: client.uri('out'), name: 'out' }],
      removed: [{ uri: client.uri(''), name: 'root' }],
    };
    await becomes(['Built'], () =>
      client.connection.sendNotification('workspace/didChangeWorkspaceFolders', { event }),
    );
    assert.deepEqual(client.errors, []);
  });
});
