import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import * as lsp from 'vscode-languageserver-protocol';
import { PULLING, PUSHING, SERVER, TestClient } from './client.js';
import { codesOf, RECURSIVE, SOUND, WRONG_FIELD, WRONG_FIELD_RULE } from './samples.js';

const settings = { crossFile: false };

describe('pushed diagnostics', () => {
  let client: TestClient;
  before(async () => (client = await TestClient.start({ settings, capabilities: PUSHING })));
  after(async () => assert.equal(await client.stop(), 0));

  it('link to the rule page and to the other end of the pair', async () => {
    await client.open('box.ts', WRONG_FIELD);
    const [found, ...others] = await client.pushed('box.ts');
    assert.deepEqual([found.code, found.source, found.severity, others], [WRONG_FIELD_RULE, 'beans', 1, []]);
    assert.ok(existsSync(new URL(found.codeDescription!.href)));
    const [{ location }] = found.relatedInformation!;
    assert.deepEqual(
      [location.uri, client.document('box.ts').getText(location.range)],
      [client.uri('box.ts'), 'width'],
    );
    assert.equal(client.capabilities.diagnosticProvider, undefined);
  });

  it('follow edits, and go when the document is closed', async () => {
    await client.open('edited.ts', SOUND);
    assert.deepEqual(await client.pushed('edited.ts'), []);
    const at = SOUND.indexOf('#height;');
    await client.change('edited.ts', '#width', [at, at + '#height'.length]);
    assert.deepEqual(codesOf(await client.pushed('edited.ts')), [WRONG_FIELD_RULE]);
    await client.close('edited.ts');
    await client.until(() => client.all('textDocument/publishDiagnostics').at(-1).diagnostics.length === 0);
  });

  for (const [name, language, more] of [
    ['a.js', 'javascript', 'const view = <p />;'],
    ['a.jsx', 'javascriptreact', 'const view = <p />;'],
    ['a.tsx', 'typescriptreact', 'const view: unknown = <p />;'],
    ['a.mts', 'typescript', 'const cast = <unknown>1;'],
    ['bin/[tool] é', 'javascript', ''],
    ['untitled:Untitled-1', 'typescript', 'const cast = <unknown>1;'],
    ['untitled:Untitled-2', 'typescriptreact', 'const view: unknown = <p />;'],
  ]) {
    it(`cover ${name} as ${language}`, async () => {
      await client.open(name, WRONG_FIELD + more, language);
      const [found] = await client.pushed(name);
      assert.equal(found.relatedInformation![0].location.uri, client.uri(name));
    });
  }

  it('leave other languages alone', async () => {
    await client.open('notes.md', WRONG_FIELD, 'markdown');
    assert.deepEqual(await client.pull('notes.md'), []);
  });

  for (const [name, disguise] of Object.entries({
    'CRLF and emoji': (text: string) => text.replaceAll('\n', '\r\n').replaceAll('return', '/* 😀👩‍👩‍👧 */ return'),
    'a byte order mark': (text: string) => `\uFEFF${text.replaceAll('\n', ' ')}`,
    'line separators that only JavaScript knows': (text: string) => `/* \u2028\u2029 */${text}`,
    'bare carriage returns': (text: string) => text.replaceAll('\n', '\r'),
  })) {
    it(`and their fixes are in the right place with ${name}`, async () => {
      const file = `${name}.ts`;
      await client.open(file, disguise(RECURSIVE));
      const found = await client.pushed(file);
      assert.deepEqual(
        found.map(({ range }) => client.document(file).getText(range)),
        ['this.text', 'this.text'],
      );
      const [fix] = await client.actions(file, found[0].range);
      assert.equal(client.preview(fix.edit), disguise(RECURSIVE.replace('this.text', 'this.#text')));
      const [all] = await client.actions(file, undefined, ['source.fixAll.beans']);
      assert.equal(client.preview(all.edit), disguise(RECURSIVE.replaceAll('this.text', 'this.#text')));
    });
  }

  it("honour ESLint's comments, and say nothing of other plugins' rules", async () => {
    await client.open('a.ts', `/* eslint-disable other/rule */ /* eslint no-var: 2 */ var x;\n${WRONG_FIELD}`);
    assert.deepEqual(codesOf(await client.pushed('a.ts')), [WRONG_FIELD_RULE]);
    await client.change('a.ts', `/* eslint ${WRONG_FIELD_RULE}: warn */\n${WRONG_FIELD}`);
    assert.equal((await client.pushed('a.ts'))[0].severity, lsp.DiagnosticSeverity.Warning);
  });

  it('raise no syntax error, which the status tells of instead', async () => {
    await client.open('half.ts', `${WRONG_FIELD}class {`);
    assert.deepEqual(await client.pushed('half.ts'), []);
    assert.match((await client.status('half.ts', 'syntax-error')).message!, /line 17/);
    await client.change('half.ts', WRONG_FIELD);
    assert.equal((await client.status('half.ts', 'ok')).message, null);
  });

  it('go on after text that is too long or too deep, and after a malformed request', async () => {
    await client.open('long.ts', ' '.repeat(3_000_001));
    assert.match((await client.status('long.ts', 'failed')).message!, /3 million characters/);
    await client.open('deep.ts', `x = ${'['.repeat(50_000)}${']'.repeat(50_000)}`);
    assert.deepEqual(await client.pushed('deep.ts'), []);
    await assert.rejects(client.connection.sendRequest('beans/outline', {}));
    await client.change('deep.ts', WRONG_FIELD);
    assert.deepEqual(codesOf(await client.pushed('deep.ts')), [WRONG_FIELD_RULE]);
  });

  it('skip the versions that are stale before their turn', async () => {
    const padding = SOUND.replace('export class Box', 'void class').repeat(60);
    await client.open('burst.ts', padding + WRONG_FIELD);
    await Promise.all(Array.from({ length: 100 }, () => client.change('burst.ts', '\n', [0, 0])));
    assert.equal((await client.pushed('burst.ts'))[0].range.start.line, 100 + 60 * 16 + 10);
    const checked = client.all('textDocument/publishDiagnostics').filter(({ uri }) => uri === client.uri('burst.ts'));
    assert.ok(checked.length < 50, `${checked.length} versions were checked`);
  });
});

describe('pulled diagnostics, over the IPC channel as in the extension', () => {
  let client: TestClient;
  before(async () => (client = await TestClient.start({ settings, capabilities: PULLING, transport: 'node-ipc' })));
  after(() => client.stop());

  it('are of the latest version, and are not pushed as well', async () => {
    assert.ok(client.capabilities.diagnosticProvider);
    await client.open('box.ts', WRONG_FIELD);
    assert.deepEqual(codesOf(await client.pull('box.ts')), [WRONG_FIELD_RULE]);
    await client.change('box.ts', SOUND);
    assert.deepEqual(await client.pull('box.ts'), []);
    assert.deepEqual(client.all('textDocument/publishDiagnostics'), []);
  });

  it('can be cancelled', async () => {
    // The server must first ask for this document's settings, and the cancellation arrives before the answer.
    const source = new lsp.CancellationTokenSource();
    void client.open('cancelled.ts', WRONG_FIELD);
    const pulled = client.pull('cancelled.ts', source.token);
    source.cancel();
    await assert.rejects(pulled, { code: lsp.LSPErrorCodes.RequestCancelled });
    assert.deepEqual(codesOf(await client.pull('cancelled.ts')), [WRONG_FIELD_RULE]);
  });

  it('are asked for again when the settings change', async () => {
    await client.open('strict.ts', 'export class Door { isOpen(): string { return "yes"; } }');
    assert.deepEqual(await client.pull('strict.ts'), []);
    await client.configure({ ...settings, preset: 'strict' });
    await client.until(() => client.all('workspace/diagnostic/refresh').length);
    assert.deepEqual(codesOf(await client.pull('strict.ts')), ['beans/accessor-signature']);
  });
});

describe('beans-language-server', () => {
  it('says how it is used when it is given no transport', () => {
    const { status, stderr } = spawnSync(process.execPath, [SERVER], { encoding: 'utf8' });
    assert.deepEqual([status, stderr.split('\n')[0]], [2, 'Usage: beans-language-server --stdio']);
  });
});
