import type { Case } from '../../support/cases.js';
import { js, TAGS, ts } from './boundaries.js';

const ELECTRON = "import { ipcMain, ipcRenderer } from 'electron';";
const VUE = "import { markRaw, reactive, readonly, ref, shallowReactive, shallowRef, toRaw } from 'vue';";
const vue = (name: string, source: string, message?: string) =>
  js(name, [VUE, source], message && 'clone', message && `${message}\` is a Proxy`);

export default [
  js(
    'a job',
    ["import { Queue } from 'bullmq';", `new Queue('q').add('a', { tags: ${TAGS} });`],
    'json',
    'add() writes',
  ),
  ts(
    'a queue in a field',
    [
      "import type { Queue } from 'bullmq';",
      'class A { constructor(private jobs: Queue) {}',
      'run() { this.jobs.add("a", [1n]); } }',
    ],
    'json',
  ),
  js('the result of a job', ["import { Worker } from 'bullmq';", `new Worker('q', async () => ${TAGS});`], 'json'),
  js('a set beside a queue', ["import { Queue } from 'bullmq';", `new Set([Queue]).add('a', ${TAGS});`]),
  js("Next's response", ["import { NextResponse } from 'next/server';", `NextResponse.json(${TAGS});`], 'json'),
  js('a later argument of IPC', [ELECTRON, "ipcRenderer.send('a', 1, () => {});"], 'clone', 'send()'),
  js('a Set over IPC', [ELECTRON, `ipcRenderer.invoke('a', ${TAGS});`]),
  js("a handler's result", [ELECTRON, "ipcMain.handle('a', async () => ({ stop() {} }));"], 'clone'),
  js("a handler's promise", [
    ELECTRON,
    "ipcMain.handle('a', () => fetch('a').then((it) => it.ok));\nipcMain.handle('b', () => Promise.resolve());",
  ]),
  js('a window', [ELECTRON, "export const tell = (win) => win.webContents.send('a', Symbol());"], 'clone'),
  js(
    'workerData',
    ["import { Worker } from 'node:worker_threads';", "new Worker('a', { workerData: { run() {} } });"],
    'clone',
  ),
  js('a port in workerData', [
    "import { Worker } from 'node:worker_threads';",
    "/** @param {MessagePort} port */\nexport const run = (port) => new Worker('a', { workerData: { port }, transferList: [port] });",
  ]),
  js(
    'a thread under any name',
    ["import { Worker } from 'worker_threads';", "const it = new Worker('a');", 'it.postMessage(() => {});'],
    'clone',
  ),
  js('v8', ["const v8 = require('v8');", 'v8.serialize({ run() {} });'], 'clone', 'serialize()'),
  js('chrome.storage', [`chrome.storage.sync.set({ tags: ${TAGS} });`], 'json'),
  js('a message to an extension', [`chrome.runtime.sendMessage({ tags: ${TAGS} }, () => {});`], 'json', 'a Set'),
  js('its callback', ['chrome.runtime.sendMessage({ id: 1 }, () => {});']),
  js("Firefox's storage", [`browser.storage.local.set({ tags: ${TAGS} });`]),
  js('a memento', ["import 'vscode';", `export const keep = (it) => it.workspaceState.update('a', ${TAGS});`], 'json'),
  js('a webview', ["import 'vscode';", `export const tell = (panel) => panel.webview.postMessage(${TAGS});`], 'json'),
  js('bytes for a webview', [
    "import 'vscode';",
    'export const tell = (it) => it.webview.postMessage(new ArrayBuffer(1));',
  ]),
  js('from a webview', ['const host = acquireVsCodeApi();', `host.postMessage({ tags: ${TAGS} });`], 'json'),
  js('an object in Web Storage', ["sessionStorage.setItem('a', { dark: true });"], 'text', '"[object Object]"'),
  js('one that is assigned', ['window.localStorage.seen = new Map();'], 'text', '"[object Map]"'),
  js('a list of objects there', ["localStorage.setItem('a', [{ id: 1 }]);"], 'text'),
  js('what makes good text', [
    "localStorage.setItem('a', [1, 2]);",
    'localStorage.b = new Date();',
    "localStorage.c = { toString: () => 'c' };",
  ]),
  js('another store', ["import store from 'localStorage-forage';", "store.setItem('a', { dark: true });"]),
  js('an imported JSON', ["import JSON from 'json-bigint';", 'JSON.stringify(1n);']),
  {
    ...js(
      "a project's own boundary",
      ["import { bridge } from 'host';", `bridge.send('a', { tags: ${TAGS} });`],
      'json',
    ),
    settings: {
      apis: [
        { name: 'host', modules: ['host'], boundaries: [{ call: ['bridge.send'], argument: 1, serializer: 'json' }] },
      ],
    },
  },

  ts(
    "an error's own field",
    ['class Late extends Error { days = 1; }', 'structuredClone(new Late());'],
    'clone',
    '.days`',
  ),
  ts('an error with only a name', ["class Late extends Error { name = 'Late'; }", 'self.postMessage(new Late());']),
  js('the location', ['self.postMessage({ at: window.location });'], 'clone', 'a Location'),
  js('the location as JSON', ['fetch(JSON.stringify({ at: location }));']),
  js('a formatter', ['structuredClone({ money: new Intl.NumberFormat() });'], 'clone', 'an Intl.NumberFormat'),
  ts('a declared formatter', ['export const send = (it: Intl.Collator) => self.postMessage(it);'], 'clone'),
  ts('an event', ['export const send = (it: SubmitEvent) => self.postMessage(it);'], 'clone'),
  ts('a frame that is sent', ['export const send = (it: VideoFrame) => self.postMessage(it);']),
  ts(
    'a frame that is stored',
    ['export const keep = (it: VideoFrame) => history.pushState(it, "");'],
    'clone',
    'stored',
  ),
  {
    ...js('a view in a transfer list', [
      'const bytes = new Uint8Array(1);',
      "new Worker('a').postMessage(bytes, [bytes]);",
    ]),
    findings: [{ messageId: 'untransferable', fixes: ['[bytes.buffer]'] }],
  },
  js('a Blob there', ['const blob = new Blob();', 'structuredClone(blob, { transfer: [blob] });'], 'untransferable'),
  js('a buffer there', ['const bytes = new ArrayBuffer(1);', 'self.postMessage(bytes, [bytes]);']),
  ts(
    'a signal that is not called',
    [
      "import { signal } from '@angular/core';",
      'class A { dark = signal(true);',
      'save() { fetch(JSON.stringify({ dark: this.dark, ok: this.dark() })); } }',
    ],
    'json',
    '`this.dark` is a function',
  ),
  js(
    "Solid's signal",
    ["import { createSignal } from 'solid-js';", 'const [size] = createSignal(1);', 'structuredClone({ size });'],
    'clone',
  ),
  js("Preact's signal, which has a toJSON", [
    "import { signal } from '@preact/signals';",
    'fetch(JSON.stringify({ size: signal(1) }));',
  ]),
  vue("a ref's list", 'const rows = ref([]);\nstructuredClone(rows.value);', 'rows.value'),
  vue(
    'a part of a reactive object',
    'const state = reactive({ user: { id: 1 } });\nstructuredClone(state.user);',
    'state.user',
  ),
  vue('a read-only view', 'const view = readonly({ id: 1 });\nstructuredClone(view);', 'view'),
  vue(
    'a spread that keeps a proxy',
    'const state = reactive({ id: 1, tags: [] });\nstructuredClone({ ...state });',
    'value.tags',
  ),
  vue('a spread list of objects', 'const rows = ref([{ id: 1 }]);\nstructuredClone([...rows.value]);', 'rows.value[]'),
  vue('a spread of plain values', 'const state = reactive({ id: 1 });\nstructuredClone([{ ...state }, state.id]);'),
  vue("a ref's number and date", 'const a = ref(1), b = ref(new Date());\nstructuredClone([a.value, b.value]);'),
  vue(
    'what is raw',
    'const a = ref(markRaw({})), b = shallowRef({}), c = ref({});\nstructuredClone([a.value, b.value, toRaw(c.value)]);',
  ),
  vue('what is made raw later', 'const a = ref({});\na.value = markRaw({});\nstructuredClone(a.value);'),
  vue('a part of a shallow proxy', 'const state = shallowReactive({ user: {} });\nstructuredClone(state.user);'),
  js("a ref's Set as JSON", [VUE, `const tags = ref(${TAGS});`, 'fetch(JSON.stringify(tags.value));'], 'json', 'a Set'),
  ts('an updater that has been called', [
    'export function save(value: string | (() => string)) {',
    "const next = typeof value === 'function' ? value() : value;",
    'self.postMessage(next); }',
  ]),
  ts(
    'a private map that is state',
    [
      'class A { private seen = new Map<string, number>(); see(key: string) { this.seen.set(key, 1); } }',
      'fetch(JSON.stringify(new A()));',
    ],
    'json',
  ),
  ts('a private map that only remembers results', [
    'class A { private seen = new Map<string, number>();',
    'size(key: string) { if (!this.seen.has(key)) this.seen.set(key, key.length); return this.seen.get(key); } }',
    'fetch(JSON.stringify(new A()));',
  ]),
  js(
    'jobs in bulk',
    ["import { Queue } from 'bullmq';", `new Queue('q').addBulk([1].map((name) => ({ name, data: ${TAGS} })));`],
    'json',
  ),
  js(
    "a signal in an instance's field",
    ["import { signal } from '@angular/core';", 'class A { size = signal(1); }', 'fetch(JSON.stringify(new A()));'],
    'json',
    'a function',
  ),
  ts("an error's field that is sent too", [
    'class Late extends Error { days = 1; }',
    'export const send = (it: Late) => self.postMessage({ it, days: it.days });',
  ]),
] satisfies Case[];
