// The table of the platform's types, against what Chromium does with them.
import assert from 'node:assert/strict';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { chromium, type Browser, type Page } from 'playwright-core';
import { ALSO_TRANSFERABLE, PLATFORM_TYPES } from '../../eslint-plugin/apis/platform-types.js';
import { environment } from './support/environment.js';
import { CHROMIUM_FLAGS } from './support/vscode.js';

const kinds = Object.entries(PLATFORM_TYPES).flatMap(([kind, names]) =>
  names.split(/\s+/).map((name) => ({ name: name.replace('*', name.startsWith('SVG') ? 'Path' : 'Div'), kind })),
);

/** Names of TypeScript's or of Node's, and classes that have no global. */
const NOT_IN_A_BROWSER = /^(Readonly|NodeJS|Buffer$)|Of$|Generator$|Iterator$/;

const FRAME = "{ format: 'RGBA', codedWidth: 1, codedHeight: 1, timestamp: 0 }";
const AUDIO =
  "{ format: 'u8', sampleRate: 8000, numberOfFrames: 1, numberOfChannels: 1, timestamp: 0, data: new Uint8Array(1) }";
const CHUNK = "{ type: 'key', timestamp: 0, data: new Uint8Array(1) }";

/** How to get an instance where `new` with no argument, or with one string, gives none. */
const SAMPLES = {
  URL: 'new URL(location)',
  Location: 'location',
  Storage: 'localStorage',
  Navigator: 'navigator',
  Window: 'window',
  WeakRef: 'new WeakRef({})',
  DataView: 'new DataView(new ArrayBuffer(1))',
  File: "new File([], 'a')",
  FileList: 'new DataTransfer().files',
  ImageData: 'new ImageData(1, 1)',
  ImageBitmap: 'createImageBitmap(new ImageData(1, 1))',
  CryptoKey: "crypto.subtle.generateKey({ name: 'AES-GCM', length: 128 }, true, ['encrypt'])",
  VideoFrame: `new VideoFrame(new Uint8Array(4), ${FRAME})`,
  AudioData: `new AudioData(${AUDIO})`,
  EncodedVideoChunk: `new EncodedVideoChunk(${CHUNK})`,
  EncodedAudioChunk: `new EncodedAudioChunk(${CHUNK})`,
  'WebAssembly.Module': 'new WebAssembly.Module(new Uint8Array([0, 97, 115, 109, 1, 0, 0, 0]))',
  MessagePort: 'new MessageChannel().port1',
  OffscreenCanvas: 'new OffscreenCanvas(1, 1)',
  AbortSignal: 'AbortSignal.abort()',
  HTMLDivElement: "document.createElement('div')",
  NodeList: 'document.body.childNodes',
  DOMTokenList: 'document.body.classList',
  CSSStyleDeclaration: 'document.body.style',
  MediaQueryList: "matchMedia('print')",
  Selection: 'getSelection()',
  ResizeObserver: 'new ResizeObserver(() => {})',
  MutationObserver: 'new MutationObserver(() => {})',
  IDBKeyRange: 'IDBKeyRange.only(1)',
  RTCSessionDescription: "new RTCSessionDescription({ type: 'offer' })",
  // These would open a connection.
  WebSocket: 'undefined',
  EventSource: 'undefined',
  Worker: 'undefined',
  SharedWorker: 'undefined',
  RTCPeerConnection: 'undefined',
};

/** Runs in the page. It is text, as the test's compiler would add helpers to a function. */
const TRY = `async ({ name, sample }) => {
  const type = name.split('.').reduce((holder, key) => holder?.[key], globalThis);
  if (!type) return { isMissing: true };
  const attempt = async (action) => { try { return [await action()]; } catch { return undefined; } };
  const make = async () => {
    if (name === 'Promise') return [Promise.resolve()];
    if (sample) return attempt(() => eval(sample));
    return (await attempt(() => new type())) ?? attempt(() => new type('en'));
  };
  const hasToJson = 'toJSON' in type.prototype;
  if (!(await make())?.[0]) return { hasToJson };
  const succeeds = async (action) => { const [value] = await make(); return !!(await attempt(() => void action(value))); };
  return {
    hasToJson,
    clones: await succeeds((value) => structuredClone(value)),
    stores: await succeeds((value) => history.replaceState(value, '')),
    transfers: await succeeds((value) => structuredClone(value, { transfer: [value] })),
  };
}`;

describe("the platform's types in Chromium", () => {
  const server = createServer((_, response) => {
    // Shared memory needs an isolated page.
    response.setHeader('Cross-Origin-Opener-Policy', 'same-origin');
    response.setHeader('Cross-Origin-Embedder-Policy', 'require-corp');
    response.setHeader('Content-Type', 'text/html').end('<body>');
  });
  let browser: Browser;
  let page: Page;
  before(async () => {
    await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
    browser = await chromium.launch({ executablePath: environment.chromium, args: CHROMIUM_FLAGS });
    page = await browser.newPage();
    await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
  });
  after(async () => {
    await browser?.close();
    server.close();
  });

  it('are cloned, stored, transferred and written as the table says', async () => {
    const [seen, expected] = [{}, {}];
    for (const { name, kind } of kinds.filter((it) => !NOT_IN_A_BROWSER.test(it.name))) {
      const found = await page.evaluate<object>(`(${TRY})(${JSON.stringify({ name, sample: SAMPLES[name] })})`);
      const clones = !/url|transferable|live|host/.test(kind);
      const table = {
        hasToJson: /date|url|readable host/.test(kind) && name !== 'Location' && name !== 'Storage',
        clones,
        stores: clones && kind !== 'unstorable',
        transfers: kind === 'transferable' || ALSO_TRANSFERABLE.includes(name),
      };
      seen[name] = found;
      expected[name] = Object.fromEntries(Object.keys(found).map((key) => [key, table[key]]));
    }
    assert.deepEqual(seen, expected);
    assert.ok(Object.values<object>(seen).filter((found) => 'clones' in found).length > 100);
  });

  it("lose an error's own fields", async () => {
    const copy = "structuredClone(Object.assign(new (class Late extends Error {})('late'), { days: 1 }))";
    assert.deepEqual(await page.evaluate(`[${copy}.message, ${copy}.days]`), ['late', undefined]);
  });
});
