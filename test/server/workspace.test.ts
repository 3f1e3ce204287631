import assert from 'node:assert/strict';
import { rmSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import * as lsp from 'vscode-languageserver-protocol';
import { CHECK_WORKSPACE_COMMAND, ToolboxRequest, type WorkspaceSummary } from '../../server/protocol.js';
import { PULLING, TestClient } from './client.js';
import {
  BASE,
  codesOf,
  DERIVED,
  ENDLESS,
  HALF_OVERRIDE_RULE,
  SOUND,
  WRONG_FIELD,
  WRONG_FIELD_RULE,
} from './samples.js';

const LEAK = `<script setup>
import { onMounted } from 'vue';
onMounted(() => window.addEventListener('resize', () => {}));
</script>`;

const FILES = {
  'src/box.ts': WRONG_FIELD,
  'src/shape.ts': BASE,
  'src/index.ts': "export * from './shape';",
  'src/square.ts': DERIVED.replace('./shape', './index'),
  'src/Panel.vue': LEAK,
  'src/broken.ts': 'class {',
  '.gitignore': 'out/',
  'out/box.js': WRONG_FIELD,
  'node_modules/a/box.js': WRONG_FIELD,
};
const FOUND = {
  'src/box.ts': [WRONG_FIELD_RULE],
  'src/square.ts': [HALF_OVERRIDE_RULE],
  'src/Panel.vue': ['beans/no-leaked-listener'],
};

let client: TestClient;

const nameOf = (uri: string) => uri.slice(client.uri('').length + 1);

function check(token = lsp.CancellationToken.None, workDoneToken?: string): Promise<WorkspaceSummary> {
  return client.connection.sendRequest(
    lsp.ExecuteCommandRequest.type,
    { command: CHECK_WORKSPACE_COMMAND, workDoneToken },
    token,
  );
}

/** What the client shows of the pushed diagnostics. */
function pushed() {
  const last = new Map(
    client.all('textDocument/publishDiagnostics').map(({ uri, diagnostics }) => [nameOf(uri), codesOf(diagnostics)]),
  );
  return Object.fromEntries([...last].filter(([, codes]) => codes.length > 0));
}

const shows = (expected: object) => client.until(() => isDeepStrictEqual(pushed(), expected), JSON.stringify(expected));

function save(name: string, text: string, type: 'Changed' | 'Created' = 'Changed') {
  client.write(name, text);
  return client.watched(name, type);
}

async function stop() {
  const { errors } = client;
  await client.stop();
  assert.deepEqual(errors, []);
}

describe('a check of the workspace', () => {
  before(async () => (client = await TestClient.start({ files: FILES })));
  after(stop);

  it('pushes the findings of closed files, with progress, and names the files that it could not read', async () => {
    assert.equal((await client.connection.sendRequest(ToolboxRequest, {})).check, undefined);
    const { unchecked, ...counts } = await check(undefined, 'mine');
    assert.deepEqual(counts, { files: 6, problems: 3, filesWithProblems: 3 });
    assert.deepEqual(
      unchecked.map(({ uri }) => nameOf(uri)),
      ['src/broken.ts'],
    );
    assert.match(unchecked[0].reason, /Parsing error/);
    assert.deepEqual(pushed(), FOUND);
    const progress = client.all('$/progress').flatMap(({ token, value }) => (token === 'mine' ? value : []));
    assert.deepEqual(
      [progress[0].kind, progress.at(-2).message, progress.at(-1).kind],
      ['begin', '6 of 6 files', 'end'],
    );
  });

  it('gives the toolbox its counts', async () => {
    const { beans, check } = await client.until(async () => {
      const toolbox = await client.connection.sendRequest(ToolboxRequest, {});
      return toolbox.complete ? toolbox : undefined;
    });
    assert.deepEqual(
      beans.map(({ name, problems }) => [name, problems]),
      [
        ['Box', 1],
        ['Shape', 0],
        ['Square', 1],
      ],
    );
    assert.equal(check!.state, 'checked');
    assert.deepEqual(
      check!.outside.map(({ location, problems }) => [nameOf(location.uri), problems]),
      [['src/Panel.vue', 1]],
    );
  });

  it('gives way to an open document, and holds again when that is closed unsaved', async () => {
    await client.open('src/box.ts', SOUND);
    assert.deepEqual(await client.pushed('src/box.ts'), []);
    await client.close('src/box.ts');
    await shows(FOUND);
  });

  it('keeps no finding that is mended or deleted, and reads no new file', async () => {
    await save('src/new.ts', WRONG_FIELD, 'Created');
    await save('src/shape.ts', 'export class Shape {}');
    rmSync(client.path('src/Panel.vue'));
    await client.watched('src/Panel.vue', 'Deleted');
    await shows({ 'src/box.ts': [WRONG_FIELD_RULE] });
  });

  it('is kept current by its setting: for new files, imports and configs', async () => {
    const boxes = { 'src/box.ts': [WRONG_FIELD_RULE], 'src/new.ts': [WRONG_FIELD_RULE] };
    await client.configure({ checkWorkspace: true });
    await shows(boxes);
    await save('src/shape.ts', BASE);
    await shows({ ...boxes, 'src/square.ts': [HALF_OVERRIDE_RULE] });

    const plugin = JSON.stringify(new URL('../../dist/index.js', import.meta.url));
    const config = `import beans from ${plugin}; export default [{ files: ['**/new.ts'], plugins: { beans }, rules: beans.configs.recommended.rules }];`;
    await save('eslint.config.mjs', config, 'Created');
    await shows({ 'src/new.ts': [WRONG_FIELD_RULE] });
    await client.configure({ checkWorkspace: false });
    await shows({});
  });
});

describe('a check of the workspace, for a client that pulls it', () => {
  afterEach(stop);

  const pull = async (previousResultIds: lsp.PreviousResultId[] = []) =>
    (await client.connection.sendRequest(lsp.WorkspaceDiagnosticRequest.type, { previousResultIds })).items;
  const shapeOf = (reports: lsp.WorkspaceDocumentDiagnosticReport[]) =>
    Object.fromEntries(
      reports.map((report) => [nameOf(report.uri), 'items' in report ? codesOf(report.items) : report.kind]),
    );

  it('is pulled and not pushed, and reports only what has changed', async () => {
    client = await TestClient.start({ files: FILES, capabilities: PULLING, settings: { checkWorkspace: false } });
    assert.deepEqual(await pull(), []);
    assert.deepEqual(client.workers('workspace'), []);
    await check();
    const first = await pull();
    assert.deepEqual(shapeOf(first), FOUND);
    assert.deepEqual(codesOf(await client.pull('src/box.ts')), [WRONG_FIELD_RULE]);

    await save('src/box.ts', SOUND);
    const held = first.map(({ uri, resultId }) => ({ uri, value: resultId! }));
    const expected = { 'src/box.ts': [], 'src/square.ts': 'unchanged', 'src/Panel.vue': 'unchanged' };
    await client.until(async () => isDeepStrictEqual(shapeOf(await pull(held)), expected));
    await client.until(() => client.all('workspace/diagnostic/refresh').length);
    assert.deepEqual(client.all('textDocument/publishDiagnostics'), []);
  });

  it('is started by the pull where the setting is not given', async () => {
    client = await TestClient.start({ files: FILES, capabilities: PULLING });
    assert.deepEqual(shapeOf(await pull()), FOUND);
  });
});

describe('a closed file', () => {
  after(stop);

  it('has the findings that it has when it is open, whichever files are checked with it', async () => {
    const square = DERIVED.replace(
      'Shape {',
      "Shape {\n  constructor() { super(); window.addEventListener('resize', () => this.size); }\n  dispose() {}",
    );
    const files = {
      'shape.ts': BASE,
      'square.ts': square,
      'main.ts': "import { Square } from './square'; export const one = new Square();",
    };
    client = await TestClient.start({ files });
    await check();
    const closed = client.all('textDocument/publishDiagnostics').at(-1).diagnostics;
    assert.deepEqual(codesOf(closed), ['beans/no-leaked-listener', HALF_OVERRIDE_RULE]);
    await client.open('square.ts', square);
    await client.pushed('square.ts', (open) => isDeepStrictEqual(open, closed));
  });
});

describe('a check of a workspace that has a slow file', () => {
  const files = { 'a-slow.ts': ENDLESS, 'box.ts': `import './a-slow';\n${WRONG_FIELD}` };
  afterEach(stop);

  it('checks the others first, and ends its process when it is cancelled', async () => {
    client = await TestClient.start({ files, settings: { timeLimit: 3600 } });
    const checking = check();
    await shows({ 'box.ts': [WRONG_FIELD_RULE] });
    const [{ token }] = client.all('window/workDoneProgress/create');
    await client.connection.sendNotification(lsp.WorkDoneProgressCancelNotification.type, { token });
    await assert.rejects(checking, { code: lsp.LSPErrorCodes.RequestCancelled });
    await client.until(() => client.workers('workspace').length === 0);
    assert.deepEqual(pushed(), { 'box.ts': [WRONG_FIELD_RULE] });
  });

  it('is cancelled through its request too, and gives the file up at the time limit', async () => {
    client = await TestClient.start({ files: { 'a-slow.ts': ENDLESS }, settings: { timeLimit: 3600 } });
    const source = new lsp.CancellationTokenSource();
    const checking = check(source.token);
    await client.until(() => client.workers('workspace').length);
    source.cancel();
    await assert.rejects(checking, { code: lsp.LSPErrorCodes.RequestCancelled });
    await client.until(() => client.workers('workspace').length === 0);

    await client.configure({ timeLimit: 1 });
    assert.match((await check()).unchecked[0].reason, /given up after 1 second/);
  });
});
