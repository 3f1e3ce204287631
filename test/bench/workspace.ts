// The language server beside a file that never finishes, and on a workspace of 5,000 files.
import assert from 'node:assert/strict';
import { ExecuteCommandRequest } from 'vscode-languageserver-protocol';
import { CHECK_WORKSPACE_COMMAND, type WorkspaceSummary } from '../../server/protocol.js';
import { corpusFiles, SETS } from '../corpus/files.js';
import { TestClient } from '../server/client.js';
import { ENDLESS, WRONG_FIELD } from '../server/samples.js';
import { memoryOf } from '../support/processes.js';
import { duration, percentile, type Figure } from './setting.js';

const FILES = 5000;
const WARM_UP = 100;
const ROUNDS = 300;

const TEXT = `let edits = 0;\n${Array.from({ length: 20 }, (_, n) => WRONG_FIELD.replace('Box', `Box${n}`)).join('')}`;

/** An edit, its diagnostics, and then the outline. */
async function work(client: TestClient) {
  await client.change('box.ts', ' ', [0, 0]);
  assert.equal((await client.pushed('box.ts')).length, 20);
  assert.equal((await client.outline('box.ts')).beans.length, 20);
}

/** Two servers take turns, so that the core which the slow file takes up is missed by both. */
export async function besideSlowFile(): Promise<Figure[]> {
  const settings = { crossFile: false, timeLimit: 3600 };
  const clients = [await TestClient.start({ settings }), await TestClient.start({ settings })];
  const [burdened] = clients;
  try {
    for (const client of clients) {
      await client.open('other.ts', WRONG_FIELD);
      await client.open('box.ts', TEXT);
      for (let round = 0; round < WARM_UP; round++) await work(client);
    }
    await burdened.change('other.ts', ENDLESS);
    const times: number[][] = [[], []];
    for (let round = 0; round < ROUNDS; round++)
      for (const [which, client] of clients.entries()) times[which].push(await duration(() => work(client)));
    await burdened.status('other.ts', 'slow');

    const figure = (name: string, share: number) => {
      const [beside, usual] = times.map((each) => percentile(each, share));
      const what = `edit to diagnostics and outline beside a slow file over without one, ${name} (${beside.toFixed(0)} and ${usual.toFixed(0)} ms)`;
      return { what, value: beside / usual };
    };
    return [{ ...figure('median', 0.5), atMost: 1.25 }, figure('95th percentile', 0.95), figure('slowest', 1)];
  } finally {
    for (const client of clients) await client.stop();
  }
}

/** With types and with a document open, as in an editor. */
export async function wholeWorkspace(): Promise<Figure[]> {
  const sources = SETS.flatMap(corpusFiles).slice(0, FILES);
  assert.equal(sources.length, FILES);
  const client = await TestClient.start({ files: Object.fromEntries(sources.map(({ name, code }) => [name, code])) });
  let peak = 0;
  const sampling = setInterval(() => (peak = Math.max(peak, memoryOf(client.child.pid!))), 500);
  try {
    await client.open('box.ts', WRONG_FIELD);
    await client.pushed('box.ts');
    let summary!: WorkspaceSummary;
    const ms = await duration(async () => {
      summary = await client.connection.sendRequest(ExecuteCommandRequest.type, { command: CHECK_WORKSPACE_COMMAND });
    });
    assert.equal(summary.files, FILES);
    const lines = sources.reduce((sum, { code }) => sum + code.split('\n').length, 0);
    const outcome = `${lines} lines, ${summary.problems} findings, ${summary.unchecked.length} files unread, ${(ms / 1000).toFixed(0)} s`;
    return [
      { what: `MB in the server and all its workers to check ${FILES} files (${outcome})`, value: peak, atMost: 1000 },
    ];
  } finally {
    clearInterval(sampling);
    await client.stop();
  }
}
