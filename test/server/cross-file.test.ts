import assert from 'node:assert/strict';
import { rmSync } from 'node:fs';
import { PULLING, PUSHING, TestClient } from './client.js';
import { BASE, codesOf, DERIVED, HALF_OVERRIDE_RULE, none, some, WRONG_FIELD, WRONG_FIELD_RULE } from './samples.js';

const EMPTY_BASE = 'export class Shape {}';

describe('findings that need other files', () => {
  let client: TestClient;
  before(async () => (client = await TestClient.start()));
  after(() => client.stop());
  afterEach(() => assert.deepEqual(client.errors, []));

  const historyOf = (name: string) =>
    client
      .all('textDocument/publishDiagnostics')
      .filter(({ uri }) => uri === client.uri(name))
      .map(({ diagnostics }) => codesOf(diagnostics));

  async function openDerived(folder: string, text = DERIVED) {
    client.write(`${folder}/shape.ts`, BASE);
    await client.open(`${folder}/square.ts`, text);
    return client.pushed(`${folder}/square.ts`, (found) => codesOf(found).includes(HALF_OVERRIDE_RULE));
  }

  it('follow the quick ones, with no tsconfig, and link into the other file', async () => {
    const [found] = await openDerived('first', DERIVED + WRONG_FIELD);
    assert.deepEqual(historyOf('first/square.ts'), [[WRONG_FIELD_RULE], [HALF_OVERRIDE_RULE, WRONG_FIELD_RULE]]);
    const [{ location }] = found.relatedInformation!;
    assert.deepEqual([location.uri, location.range.start.line], [client.uri('first/shape.ts'), 2]);
  });

  it('move with the text while the next check is under way', async () => {
    const [before] = await openDerived('typing');
    await client.change('typing/square.ts', '\n\n', [0, 0]);
    const [after] = await client.pushed('typing/square.ts');
    assert.equal(after.range.start.line, before.range.start.line + 2);
  });

  it('see unsaved edits to the other file, and forget them when it is closed', async () => {
    await openDerived('unsaved');
    await client.open('unsaved/shape.ts', BASE);
    await client.change('unsaved/shape.ts', EMPTY_BASE);
    await client.pushed('unsaved/square.ts', none);
    await client.close('unsaved/shape.ts');
    await client.pushed('unsaved/square.ts', some);
  });

  it('refresh when the other file is changed, created or deleted on the disk', async () => {
    await openDerived('disk');
    rmSync(client.path('disk/shape.ts'));
    await client.watched('disk/shape.ts', 'Deleted');
    await client.pushed('disk/square.ts', none);
    client.write('disk/shape.ts', BASE);
    await client.watched('disk/shape.ts', 'Created');
    await client.pushed('disk/square.ts', some);
    client.write('disk/shape.ts', EMPTY_BASE);
    await client.watched('disk/shape.ts');
    await client.pushed('disk/square.ts', none);
  });

  it('resolve imports by the tsconfig that includes the file, and follow a change to it', async () => {
    const app = (folder: string) =>
      JSON.stringify({ compilerOptions: { lib: ['es2022'], paths: { '~/*': [`./${folder}/*`] } }, include: ['src'] });
    client.write('app/tsconfig.json', '{ "files": [], "references": [{ "path": "./tsconfig.app.json" }] }');
    client.write('app/tsconfig.app.json', app('src'));
    client.write('app/src/square.ts', '');
    await openDerived('app/src', DERIVED.replace('./shape', '~/shape'));
    client.write('app/tsconfig.app.json', app('elsewhere'));
    await client.watched('app/tsconfig.app.json');
    await client.pushed('app/src/square.ts', none);
  });

  it('see a global class that nothing imports', async () => {
    client.write('scripts/tsconfig.json', '{ "compilerOptions": { "lib": ["es2022"] } }');
    client.write('scripts/globals.ts', BASE.replace('export ', ''));
    await openDerived('scripts', DERIVED.replace(/^import.*/, ''));
  });

  it('bring inherited members into the outline', async () => {
    const inherited = async () =>
      (await client.outline('outline/tile.ts')).beans[0].properties.map(({ name, inheritedFrom, location }) => [
        name,
        inheritedFrom,
        location.file,
      ]);
    client.write('outline/shape.ts', BASE);
    await client.open('outline/tile.ts', "import { Shape } from './shape';\nexport class Tile extends Shape {}");
    await client.until(async () => (await inherited()).length);
    assert.deepEqual(await inherited(), [['size', 'Shape', client.path('outline/shape.ts')]]);

    const announced = client.all('beans/outlineChanged').length;
    await client.open('outline/shape.ts', BASE.replaceAll('size', 'area'));
    await client.until(() => client.all('beans/outlineChanged').length > announced);
    assert.deepEqual(client.all('beans/outlineChanged').at(-1), { uri: client.uri('outline/tile.ts') });
    assert.equal((await inherited())[0][0], 'area');
  });

  it('go when the setting is turned off', async () => {
    await openDerived('off');
    await client.configure({ crossFile: false });
    await client.pushed('off/square.ts', none);
  });
});

describe('findings that need other files, for a client that pulls', () => {
  const files = { 'shape.ts': BASE };
  let client: TestClient;
  afterEach(() => client.stop());

  it('make the server ask for another pull', async () => {
    client = await TestClient.start({ files, capabilities: PULLING });
    await client.open('square.ts', DERIVED);
    assert.deepEqual(await client.pull('square.ts'), []);
    await client.until(() => client.all('workspace/diagnostic/refresh').length);
    assert.deepEqual(codesOf(await client.pull('square.ts')), [HALF_OVERRIDE_RULE]);
  });

  it('are pushed, on their own, where it cannot be asked', async () => {
    client = await TestClient.start({ files, capabilities: { ...PULLING, workspace: PUSHING.workspace } });
    await client.open('square.ts', DERIVED + WRONG_FIELD);
    assert.deepEqual(codesOf(await client.pushed('square.ts')), [HALF_OVERRIDE_RULE]);
    assert.deepEqual(codesOf(await client.pull('square.ts')), [WRONG_FIELD_RULE]);
  });
});
