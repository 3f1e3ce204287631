import assert from 'node:assert/strict';
import * as lsp from 'vscode-languageserver-protocol';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { AddEventSetRequest } from '../../server/protocol.js';
import { PUSHING, TestClient } from './client.js';
import { RECURSIVE } from './samples.js';

const FILE = 'label.ts';
const FIXED = RECURSIVE.replace('this.text', 'this.#text');

describe('edits and code actions', () => {
  let client: TestClient;
  afterEach(() => client.stop());

  async function start(capabilities: lsp.ClientCapabilities) {
    client = await TestClient.start({ capabilities });
    await client.configure({ crossFile: false });
    await client.open(FILE, RECURSIVE);
  }

  function applied(edit: lsp.WorkspaceEdit | undefined) {
    assert.deepEqual(Object.keys(edit!), ['changes']);
    return TextDocument.applyEdits(client.document(FILE), edit!.changes![client.uri(FILE)]);
  }

  it('have plain changes for a client that does not declare documentChanges', async () => {
    await start({ textDocument: PUSHING.textDocument });
    const actions = [...(await client.actions(FILE)), ...(await client.actions(FILE, undefined, ['source']))];
    const kinds = new Set(actions.map(({ kind }) => kind!.split('.')[0]));
    assert.deepEqual([...kinds], ['quickfix', 'refactor', 'source']);
    assert.equal(actions.map(({ edit }) => applied(edit))[0], FIXED);

    const position = client.positionOf(FILE, 'Label');
    const params = { textDocument: client.id(FILE), position, name: 'tick', unicast: false };
    const result = await client.connection.sendRequest(AddEventSetRequest, params);
    assert.match(applied('edit' in result ? result.edit : undefined), /addTickListener/);
  });

  it('are commands for a client that does not declare literals, and are refused once the text has changed', async () => {
    await start({ workspace: { applyEdit: true } });
    assert.equal(client.capabilities.codeActionProvider, true);
    const commands = (await client.actions(FILE)) as unknown as lsp.Command[];
    for (const command of commands) assert.deepEqual(Object.keys(command), ['title', 'command', 'arguments']);
    const [fix] = commands;
    assert.ok(client.capabilities.executeCommandProvider!.commands.includes(fix.command));
    const run = (params: lsp.ExecuteCommandParams) =>
      client.connection.sendRequest(lsp.ExecuteCommandRequest.type, params);

    await run(fix);
    await client.change(FILE, '\n', [0, 0]);
    await assert.rejects(run(fix), /changed in the meantime/);
    await assert.rejects(run({ ...fix, arguments: [7] }), /takes the argument/);
    await assert.rejects(run({ command: 'beans/other' }), /no command 'beans\/other'/);
    await client.change(FILE, RECURSIVE);
    assert.deepEqual(
      client.all('workspace/applyEdit').map(({ edit }) => applied(edit)),
      [FIXED],
    );
  });
});
