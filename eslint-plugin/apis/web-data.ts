import type { ApiModel } from './schema.js';

const STORAGE = { types: ['Storage'], values: ['localStorage', 'sessionStorage'] };
const WINDOWS = ['', 'parent.', 'top.', 'opener.'];

/** Where the language and the web platform serialize, and what their globals hold. */
export const webData: ApiModel = {
  name: 'web data',
  boundaries: [
    { call: ['JSON.stringify'], global: true, serializer: 'json', replacer: 1 },
    { call: ['Response.json'], global: true, serializer: 'json' },
    {
      call: ['structuredClone', ...WINDOWS.map((window) => `${window}postMessage`)],
      global: true,
      serializer: 'clone',
      transfer: ['transfer'],
    },
    {
      call: ['postMessage'],
      on: {
        types: [
          ...['Worker', 'ServiceWorker', 'MessagePort', 'BroadcastChannel', 'Window', 'WindowProxy', 'Client'],
          ...['WindowClient', 'DedicatedWorkerGlobalScope'],
        ],
        names: ['worker', '*Worker', 'port', 'port1', 'port2', 'parentPort', 'contentWindow', 'opener'],
      },
      serializer: 'clone',
      transfer: ['transfer'],
    },
    {
      call: ['pushState', 'replaceState'],
      on: { types: ['History'], values: ['history'] },
      serializer: 'stored-clone',
    },
    {
      call: ['put', 'add', 'update'],
      on: {
        types: ['IDBObjectStore', 'IDBCursor', 'IDBCursorWithValue'],
        values: ['.objectStore', '.createObjectStore'],
        names: ['objectStore'],
      },
      when: ['bjectStore', 'IDBCursor', 'openCursor'],
      serializer: 'stored-clone',
    },
    { call: ['setItem'], on: STORAGE, assigned: true, when: ['Storage'], argument: 1, serializer: 'text' },
  ],
  values: [
    { from: ['Proxy'], global: true, is: 'Proxy' },
    { from: ['fetch'], global: true, at: 'headers', is: 'Headers' },
    { from: ['location', 'document.location'], global: true, is: 'Location' },
    { from: ['document'], global: true, is: 'Document' },
    { from: ['navigator'], global: true, is: 'Navigator' },
    { from: STORAGE.values, global: true, is: 'Storage' },
    {
      from: ['querySelector', 'getElementById', 'createElement', 'body'].map((name) => `document.${name}`),
      global: true,
      is: 'HTMLElement',
    },
  ],
  unproxied: ['Object.freeze'],
};
