import assert from 'node:assert/strict';
import * as lsp from 'vscode-languageserver-protocol';
import { ToolboxRequest } from '../../server/protocol.js';
import { PULLING, TestClient, type ClientOptions } from './client.js';
import {
  BASE,
  codesOf,
  DERIVED,
  ENDLESS,
  HALF_OVERRIDE_RULE,
  RECURSIVE,
  some,
  WRONG_FIELD,
  WRONG_FIELD_RULE,
} from './samples.js';

let client: TestClient;

async function start(options: ClientOptions) {
  client = await TestClient.start({ ...options, settings: { timeLimit: 3600, crossFile: false, ...options.settings } });
}

describe('a file that is slow to check', () => {
  afterEach(() => client.stop());

  /** Gives a wait for the end of the process that has the file. */
  async function openSlow(name = 'slow.ts') {
    await client.open(name, ENDLESS);
    await client.status(name, 'slow');
    const workers = client.workers('analysis');
    return () => client.until(() => workers.some((id) => !client.workers('analysis').includes(id)));
  }

  it('holds no request about another file, and its work ends when it is closed', async () => {
    await start({ files: { 'shape.ts': BASE, 'slow.ts': '' }, settings: { crossFile: true } });
    const ended = await openSlow();
    await client.open('square.ts', DERIVED + WRONG_FIELD);
    const found = await client.pushed('square.ts', (all) => all.length === 2);
    assert.deepEqual(codesOf(found), [HALF_OVERRIDE_RULE, WRONG_FIELD_RULE]);
    assert.equal((await client.outline('square.ts')).beans.length, 2);
    assert.notEqual((await client.actions('square.ts')).length, 0);
    await client.until(async () => (await client.connection.sendRequest(ToolboxRequest, {})).complete);
    await client.status('slow.ts', 'slow');

    const outline = client.outline('slow.ts');
    await client.close('slow.ts');
    assert.deepEqual((await outline).beans, []);
    await ended();
    assert.deepEqual(client.errors, []);
  });

  it('is dropped for its next version, and given up at the time limit', async () => {
    await start({});
    const ended = await openSlow();
    await client.change('slow.ts', WRONG_FIELD);
    assert.deepEqual(codesOf(await client.pushed('slow.ts')), [WRONG_FIELD_RULE]);
    await ended();

    await client.configure({ timeLimit: 1, crossFile: false });
    await client.change('slow.ts', ENDLESS);
    assert.match((await client.status('slow.ts', 'failed')).message!, /after 1 second.*beans\.timeLimit/);
  });

  it('is stopped when the pull for it is cancelled, and taken up by the next', async () => {
    await start({ capabilities: PULLING });
    const ended = await openSlow();
    const source = new lsp.CancellationTokenSource();
    const pulled = client.pull('slow.ts', source.token);
    await client.connection.sendRequest('unknown').catch(() => undefined);
    source.cancel();
    await assert.rejects(pulled, { code: lsp.LSPErrorCodes.RequestCancelled });
    await client.status('slow.ts', 'cancelled');
    await ended();

    const again = client.pull('slow.ts');
    await client.status('slow.ts', 'slow');
    await client.change('slow.ts', WRONG_FIELD);
    assert.deepEqual(codesOf(await again), [WRONG_FIELD_RULE]);
  });

  it('holds no other follow-up when it is slow only through an import', async () => {
    await start({ files: { 'shape.ts': BASE, 'slow.ts': ENDLESS }, settings: { crossFile: true } });
    await client.open('user.ts', `import './slow';\n${WRONG_FIELD}`);
    assert.deepEqual(codesOf(await client.pushed('user.ts')), [WRONG_FIELD_RULE]);
    await client.until(() => client.workers('project').length);
    await client.open('square.ts', DERIVED);
    assert.deepEqual(codesOf(await client.pushed('square.ts', some)), [HALF_OVERRIDE_RULE]);
  });
});

describe('an ESLint config that hangs', () => {
  after(() => client.stop());

  it('gives way to the preset, which fixes nothing on save, until it has loaded', async () => {
    const config = `import { existsSync } from 'node:fs';
      import beans from 'eslint-plugin-beans';
      while (!existsSync('go')) await new Promise((resolve) => setTimeout(resolve, 50));
      export default [{ files: ['**/*.ts'], plugins: { beans }, rules: { '${WRONG_FIELD_RULE}': 'warn' } }];`;
    await start({ files: { 'eslint.config.mjs': config }, installed: true, capabilities: PULLING });
    await client.open('box.ts', WRONG_FIELD + RECURSIVE);
    const severities = async () => (await client.pull('box.ts')).map(({ severity }) => severity);
    assert.deepEqual(await severities(), [1, 1, 1]);
    assert.match((await client.status('box.ts', 'config-loading')).message!, /'recommended' preset runs meanwhile/);
    assert.deepEqual(await client.actions('box.ts', undefined, ['source.fixAll.beans']), []);

    client.write('go', '');
    assert.equal((await client.status('box.ts', 'ok')).configUri, client.uri('eslint.config.mjs'));
    await client.until(() => client.all('workspace/diagnostic/refresh').length);
    assert.deepEqual(await severities(), [2, 2, 2]);
  });
});
