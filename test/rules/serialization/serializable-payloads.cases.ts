import type { Case } from '../../support/cases.js';
import { js, TAGS, ts } from './boundaries.js';

const EXPRESS = "import express from 'express';";
const FASTIFY = "import Fastify from 'fastify';\nconst app = Fastify();";
const nest = (name: string, method: string, messageId?: string) =>
  ts(
    name,
    ["import { Controller, Get, Res } from '@nestjs/common';", `@Controller() export class A { ${method} }`],
    messageId,
  );
const zustand = (name: string, state: string, options: string, message?: string) =>
  js(
    name,
    [
      "import { createJSONStorage, persist } from 'zustand/middleware';",
      `persist((set) => ({ ${state}, clear: () => set({}) }), { name: 'a', ${options} });`,
    ],
    message && 'json',
    message,
  );
const pinia = (name: string, store: string, messageId?: string) =>
  js(
    name,
    ["import { defineStore } from 'pinia';\nimport { ref } from 'vue';", `defineStore('a', ${store});`],
    messageId,
  );
const caught = (name: string, body: string, messageId?: string) =>
  js(
    name,
    [`export function run(res) { try { res.go(); } catch (error) { ${body} } }`],
    messageId,
    messageId && 'most likely an Error',
  );

export default [
  js(
    'a handler in a file of its own',
    [`export const list = (req, res) => res.status(200).json({ tags: ${TAGS} });`],
    'json',
    'json() writes',
  ),
  js('send() in a route', [EXPRESS, "express().get('/', (_, out) => out.send({ size: 1n }));"], 'json'),
  js('bytes in a route', [EXPRESS, "express().get('/', (_, out) => out.send(new ArrayBuffer(1)));"]),
  js('a date in a response', ['export const now = (req, res) => res.json({ at: new Date() });']),
  js('the options of a parser', [EXPRESS, 'express.json({ verify() {} });']),
  js("Fastify's reply", [FASTIFY, `app.get('/', (_, reply) => { reply.code(200).send(${TAGS}); });`], 'json'),
  js("a Fastify handler's result", [FASTIFY, "app.get('/', async () => ({ size: 1n }));"], 'json'),
  js('an error for Fastify', [FASTIFY, "app.get('/', (_, reply) => { reply.send(new Error()); });"]),
  nest("a controller's result", `@Get() tags() { return { tags: ${TAGS} }; }`, 'json'),
  nest('one that is awaited', '@Get() size() { return this.count(); } async count() { return 1n; }', 'json'),
  nest('a promise of plain data', '@Get() size() { return this.count(); } async count() { return 1; }'),
  nest('a route that answers by itself', `@Get() tags(@Res() res: object) { return ${TAGS}; }`),
  nest('a method that is no route', `tags() { return ${TAGS}; }`),
  js('a socket', ["import { io } from 'socket.io-client';", `io().emit('a', 1, ${TAGS}, () => {});`], 'json', 'a Set'),
  js(
    "a server's socket",
    ["import { Server } from 'socket.io';", `new Server().on('connection', (it) => it.to('a').emit('b', ${TAGS}));`],
    'json',
  ),
  js('bytes and an acknowledgement', [
    "import { io } from 'socket.io-client';",
    "io().emit('a', { it: new ArrayBuffer(1) }, () => {});",
  ]),
  js('an emitter beside a socket', ["import 'socket.io';\nimport { bus } from './bus.js';", `bus.emit('a', ${TAGS});`]),
  js('a message to the parent', [`process.send({ tags: ${TAGS} });`], 'json'),
  js(
    'one to a child',
    ["import { fork } from 'node:child_process';", "const child = fork('a');", `child.send(${TAGS});`],
    'json',
  ),
  js(
    "a page's props",
    ['export const getStaticProps = async () => ({ props: { at: new Date() } });'],
    'plain',
    'a Date',
  ),
  js('props that are plain', [
    'export function getServerSideProps() { return { props: { at: Date.now() }, at: new Date() }; }',
  ]),
  ts(
    'the declared state of a slice',
    [
      "import { createSlice } from '@reduxjs/toolkit';",
      'const initialState: { at: Date | null } = { at: null };',
      "createSlice({ name: 'a', initialState, reducers: { clear() {} } });",
    ],
    'plain',
    '`initialState.at`',
  ),
  zustand('a persisted Set', `tags: ${TAGS}`, '', 'a Set'),
  zustand('a persisted date', 'at: new Date()', 'storage: createJSONStorage(() => sessionStorage)', 'as a string'),
  zustand('a part that is chosen', `tags: ${TAGS}, id: 1`, 'partialize: ({ id }) => ({ id })'),
  zustand('a chosen part that is lost', 'id: 1', `partialize: () => ({ tags: ${TAGS} })`, 'a Set'),
  zustand('a storage with a replacer', `tags: ${TAGS}`, 'storage: createJSONStorage(() => localStorage, { replacer })'),
  pinia('a persisted Pinia store', `{ state: () => ({ tags: ${TAGS} }), persist: true }`, 'json'),
  pinia(
    'one with refs',
    `() => { const tags = ref(${TAGS}); return { tags, clear() {} }; }, { persist: { key: 'a' } }`,
    'json',
  ),
  pinia('one that is not persisted', `{ state: () => ({ tags: ${TAGS} }) }`),
  pinia('one with a serializer', `{ state: () => ({ tags: ${TAGS} }), persist: { serializer } }`),

  caught('a caught error in a log', 'console.error(`failed: ${JSON.stringify(error)}`);', 'json'),
  caught('a caught error in a message', 'res.write(JSON.stringify({ error }));', 'json'),
  caught('one that is no Error', 'res.write(error instanceof Error ? String(error) : JSON.stringify(error));'),
  caught('one whose message is sent too', 'res.write(JSON.stringify({ error, text: error.message }));'),
  caught('one with a replacer', 'res.write(JSON.stringify(error, Object.getOwnPropertyNames(error)));'),
  js('a rejection', ["fetch('a').catch((error) => alert(JSON.stringify(error)));"], 'json'),
  js(
    'a timer in Node',
    ["import 'node:fs';", 'const timer = setTimeout(alert);', 'JSON.stringify({ timer });'],
    'json',
    'circular',
  ),
  ts(
    'a declared timer',
    ['class A { timer?: NodeJS.Timeout; save() { return JSON.stringify(this); } }'],
    'json',
    'circular',
  ),
  js('what serializable-arguments proves', [`fetch(JSON.stringify(${TAGS}));`]),
  js(
    'a handler of errors',
    ['export const fail = (error, req, res, next) => res.json({ error: new Error() });'],
    'json',
  ),
  js('a Fastify route with options', [FASTIFY, "app.get('/', { logLevel: 'warn' }, () => 1n);"], 'json'),
  nest('a declared result', '@Get() size(): Promise<{ size: bigint }> { return (this as any).count(); }', 'json'),
  js(
    'a timer in a field',
    ["import 'node:fs';", 'class A { timer = setInterval(alert); }', 'JSON.stringify(new A());'],
    'json',
    'circular',
  ),
] satisfies Case[];
