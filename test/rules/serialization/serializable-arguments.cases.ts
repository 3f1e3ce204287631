import { code, type Case } from '../../support/cases.js';

const TYPES = code`
  interface Cart { items: Map<string, number>; note: string }
  interface Loan { due: Date }
  interface Task { name: string; run: () => void }
  interface Options { retries: number; onDone?: () => void; signal?: AbortSignal }
  class Point { x = 0; move() {} }
  declare const cart: Cart, loan: Loan, task: Task, options: Options, point: Point, tags: Set<string>, total: bigint;
  declare const worker: Worker, port: MessagePort, send: (text: string) => void;
`;

const reported = (name: string, source: string, messageId: string, message: string, fixes?: string[]): Case => ({
  name,
  code: `${TYPES}${source}\n`,
  findings: [{ messageId, message, fixes }],
});

const sound = (name: string, source: string): Case => ({ name, code: `${TYPES}${source}\n` });

const exact = { exact: true };

export default [
  sound(
    'a union that an outer function has narrowed',
    'export function run(job: string | (() => void)) { if (typeof job !== "string") job = String(job); [worker].forEach((it) => it.postMessage({ job })); }',
  ),
  reported('a Map in a field', 'send(JSON.stringify(cart));', 'json', '`cart.items` is a Map', []),
  reported('a Set by itself', 'send(JSON.stringify(tags, null, 2));', 'json', '`tags`', ['stringify([...tags], null']),
  reported('a shorthand', 'send(JSON.stringify({ total }));', 'json', 'TypeError', ['{ total: String(total) }']),
  reported('an iterator', 'send(JSON.stringify(cart.items.keys()));', 'json', 'a MapIterator', [
    '[...cart.items.keys()]',
  ]),
  reported('a forgotten await', 'async function load() {}\nsend(JSON.stringify(load()));', 'json', 'a Promise'),
  reported('a cast to any', 'send(JSON.stringify([cart as any]));', 'json', '`cart.items`'),
  reported('a spread list', 'send(JSON.stringify([...[total]]));', 'json', 'a bigint'),
  reported('an alias of stringify', 'const { stringify } = JSON;\nsend(stringify(cart));', 'json', 'a Map'),
  reported('a key that the list admits', 'send(JSON.stringify(cart, ["items"]));', 'json', 'a Map'),
  reported('a response', 'Response.json({ cart });', 'json', '`cart.items`'),
  reported(
    'a key added later',
    'const body: any = {};\nbody.tags = tags;\nsend(JSON.stringify(body));',
    'json',
    '`tags`',
  ),
  reported('a log line that throws', 'console.log(JSON.stringify({ total }));', 'json', 'TypeError'),
  reported('a log line that says nothing', 'console.log(`got ${JSON.stringify(tags)}`);', 'json', 'a Set'),
  reported('a worker', 'worker.postMessage({ type: "run", task });', 'clone', '`task.run` is a function'),
  reported(
    'a worker by its name',
    'function use({ worker }: any) { worker.postMessage(task); }',
    'clone',
    'postMessage()',
  ),
  reported('the global scope', 'self.postMessage({ done() {} });', 'clone', '`value.done`'),
  reported(
    'a port that is not transferred',
    'worker.postMessage({ port }, [new ArrayBuffer(1)]);',
    'clone',
    'transferred',
  ),
  reported('a target origin is no transfer list', 'window.postMessage(port, "*");', 'clone', 'transferred'),
  reported('history', 'window.history.pushState(task, "");', 'clone', 'pushState()'),
  reported('shared memory in history', 'history.replaceState(new SharedArrayBuffer(1), "");', 'clone', 'stored'),
  reported('IndexedDB', 'declare const tx: IDBTransaction;\ntx.objectStore("a").put(task);', 'clone', 'put()'),
  reported('a typed store', 'declare const tasks: IDBObjectStore;\ntasks.add(task);', 'clone', 'add()'),
  reported('a URL', 'structuredClone({ home: new URL("a:b") });', 'clone', 'a URL'),
  reported(
    'a transient field that throws',
    'class Job {\n  /** @transient */\n  done?: () => void;\n}\nstructuredClone(new Job());',
    'clone',
    'is a function',
  ),
  reported(
    'state behind a getter',
    'class Wallet {\n  #cash = 0;\n  get cash() { return this.#cash; }\n  save() { send(JSON.stringify(this)); }\n}',
    'json',
    '`this.#cash` is a private field',
    ['cash: this.#cash,'],
  ),
  reported(
    'a cycle, even in a log line',
    'class Scene { view = { scene: this }; }\nconsole.log(JSON.stringify(new Scene()));',
    'json',
    '.view.scene` is a circular reference',
  ),
  reported('a round trip that is cast', 'JSON.parse(JSON.stringify(loan)) as Loan;', 'unfaithfulCopy', '`loan.due`', [
    'structuredClone(loan) as Loan',
  ]),
  reported(
    'one that is declared',
    'const b: typeof loan = JSON.parse(JSON.stringify(loan));',
    'unfaithfulCopy',
    'a Date',
  ),
  reported('one that is assigned', 'let b = loan;\nb = JSON.parse(JSON.stringify(loan));', 'unfaithfulCopy', 'a Date'),
  reported(
    'one of an instance',
    'JSON.parse(JSON.stringify(point)) as Point;',
    'unfaithfulCopy',
    'a Point instance',
    [],
  ),
  reported('a method of a clone', 'const b = structuredClone(point);\nb.move();', 'unfaithfulCopy', 'a plain object'),
  reported('a plain copy that loses data', 'JSON.parse(JSON.stringify(cart));', 'json', 'a Map'),
  {
    name: 'JavaScript',
    file: 'case.js',
    code: code`
      export class Board {
        constructor() {
          this.pins = new Map();
        }
        save() {
          localStorage.setItem('board', JSON.stringify({ pins: this.pins }));
        }
      }
    `,
    findings: [{ messageId: 'json', at: 'this.pins', fixes: ['{ pins: [...this.pins] }'] }],
  },
  {
    name: 'a class in another file',
    code: "import { Job } from './job.js';\nnew Worker('a.js').postMessage(new Job());\n",
    files: { 'job.ts': 'export class Job { done = Promise.resolve(); }' },
    findings: [{ messageId: 'clone', message: 'done` is a Promise' }],
  },
  {
    name: 'the result of an imported function',
    code: "import { load } from './load.js';\nexport const text = JSON.stringify(load());\n",
    files: { 'load.ts': 'export const load = <T,>(it?: T) => ({ rows: [{ it, id: 1n }] });' },
    findings: [{ messageId: 'json', message: '`load().rows[].id`' }],
  },
  {
    name: 'a port of Node',
    code: "import { parentPort } from 'node:worker_threads';\nparentPort?.postMessage({ run() {} });\n",
    findings: [{ messageId: 'clone' }],
  },
  { ...reported('exact: a Date', 'send(JSON.stringify(loan));', 'json', 'a string'), options: exact },
  { ...reported('exact: an optional callback', 'worker.postMessage(options);', 'clone', 'onDone'), options: exact },
  { ...sound('exact: an instance that is saved', 'send(JSON.stringify(point));'), options: exact },
  { ...sound('exact: a log line', 'console.log(JSON.stringify(loan));'), options: exact },
  reported('an error', 'const post = (error: Error) => send(JSON.stringify({ error }));', 'json', 'its message'),
  reported(
    'one of two that throws',
    'declare const it: { id: number | bigint };\nsend(JSON.stringify(it));',
    'json',
    '`it.id`',
  ),
  sound('a member that is kept beside the text', 'send({ text: JSON.stringify(cart), items: cart.items });'),
  reported('another value beside the text', 'send({ text: JSON.stringify(cart), tags });', 'json', '`cart.items`'),
  reported(
    'a member beside the text that still throws',
    'declare const it: { id: bigint };\nsend({ text: JSON.stringify(it), id: it.id });',
    'json',
    '`it.id`',
  ),
  sound('an error whose message is sent', 'const post = (e: Error) => send(e.message || JSON.stringify(e));'),
  sound(
    'a fallback',
    'function show(it: { n: bigint }) { try { return JSON.stringify(it); } catch { return String(it); } }',
  ),
  sound('what a type only admits', 'declare const it: { only: string | RegExp };\nsend(JSON.stringify(it));'),
  sound(
    'any value at all',
    'declare const it: Record<string, string | number | boolean | bigint>;\nsend(JSON.stringify(it));',
  ),
  sound(
    'a copy that may hold a string',
    'declare const it: { at: Date | string };\nJSON.parse(JSON.stringify(it)) as typeof it;',
  ),
  sound(
    'a callback of the page',
    'declare const it: { title: string; onClick: () => void };\nsend(JSON.stringify(it));',
  ),
  sound('a Date that is sent', 'send(JSON.stringify(loan));'),
  sound('a replacer', 'send(JSON.stringify(cart, (_, value) => (value instanceof Map ? [...value] : value)));'),
  sound('a list of keys', 'send(JSON.stringify(cart, ["note"]));'),
  sound('a reviver', 'JSON.parse(JSON.stringify(loan), (_, value) => new Date(value)) as Loan;'),
  sound('a round trip to another type', 'JSON.parse(JSON.stringify(loan)) as { due: string };'),
  sound('a round trip that strips functions', 'worker.postMessage(JSON.parse(JSON.stringify(task)));'),
  sound('a literal with toJSON', 'send(JSON.stringify({ total, toJSON: () => 1 }));'),
  sound('optional callbacks', 'worker.postMessage(options);\nsend(JSON.stringify({ ...options }));'),
  sound('transfer lists', 'worker.postMessage({ port }, [port]);\nstructuredClone(port, { transfer: [port] });'),
  sound(
    'a list that is filled later',
    'const list: Transferable[] = [];\nlist.push(port);\nworker.postMessage(port, list);',
  ),
  sound('shared memory for a worker', 'worker.postMessage(new SharedArrayBuffer(1));'),
  sound('a postMessage of the project', 'class Bus { postMessage(it: unknown) {} }\nnew Bus().postMessage(task);'),
  sound('an unknown receiver', 'declare const loop: any;\nloop.postMessage(task);\nloop.pushState(task);'),
  sound('a JSON of the project', 'function use(JSON: any) { JSON.stringify(total); }'),
  sound(
    'logs and errors',
    'const text = JSON.stringify(cart);\nconsole.debug("cart", text);\nthrow new Error(`bad ${text}`);',
  ),
  sound('keys', 'const cacheKey = JSON.stringify(task);\ntags.has(JSON.stringify(task));'),
  sound('a comparison', 'const same = JSON.stringify(task) === JSON.stringify({ ...task });'),
  sound('toString', 'class Step { run = () => 1; toString() { return JSON.stringify(this); } }'),
  sound('a key that is converted', 'send(JSON.stringify({ ...cart, items: [...cart.items] }));'),
  sound('a key that is blanked', 'worker.postMessage({ ...task, run: undefined });'),
  sound(
    'a key that is deleted',
    'const data: Partial<Task> = { ...task };\ndelete data.run;\nworker.postMessage(data);',
  ),
  sound('a key that is taken out', 'const { run, ...rest } = task;\nworker.postMessage(rest);'),
  sound('a key that is replaced', 'const data: any = { tags };\ndata.tags = [...tags];\nsend(JSON.stringify(data));'),
  sound(
    'keys replaced in a loop',
    'const data: any = { total };\nfor (const k in data) data[k] = `${data[k]}`;\nsend(JSON.stringify(data));',
  ),
  sound(
    'a narrowed union',
    'const show = (it: string | bigint) => (typeof it === "bigint" ? `${it}` : JSON.stringify({ it }));',
  ),
  sound('a test that it throws', 'try { structuredClone(task); } catch {}'),
  sound('a bigint with toJSON', '(BigInt.prototype as any).toJSON = () => "";\nsend(JSON.stringify(total));'),
  sound(
    'handlers, secrets and caches',
    'class Form { name = ""; #token = ""; private cache = new Map(); reset = () => (this.name = ""); }\nsend(JSON.stringify(new Form()));',
  ),
  sound('names that lead in a circle', 'const a: any = { b: b }, b: any = { a: a };\nsend(JSON.stringify(a));'),
  sound(
    'a value that a test has found not to be of its type',
    'function use(fn: () => void) { if (typeof fn !== "function") throw new Error(`Got ${JSON.stringify(fn)}`); }',
  ),
  sound('a value that is no Set after all', 'if (!(tags instanceof Set)) send(JSON.stringify(tags));'),
  {
    name: 'a value that a test has found not to be of another type',
    code: 'export const pack = (tags: Set<string>) => (tags instanceof Map ? "" : JSON.stringify(tags));',
    findings: 'some',
  },
  sound('a list of keys', 'declare const path: (string | number | symbol)[];\nworker.postMessage({ path });'),
  {
    name: "a promise's resolver in a message",
    file: 'case.js',
    code: code`
      export function ask(worker, question) {
        return new Promise((resolve) => worker.postMessage({ question, resolve }));
      }
    `,
    findings: [{ messageId: 'clone', at: 'resolve' }],
  },
  {
    name: 'a time in nanoseconds',
    file: 'case.js',
    code: code`
      export const stamp = (start) => JSON.stringify({ took: process.hrtime.bigint() - start });
    `,
    findings: [{ messageId: 'json', message: 'bigint' }],
  },
  {
    name: 'a canvas that is not transferred',
    file: 'case.js',
    code: code`
      export function hand(worker, canvas) {
        const surface = canvas.transferControlToOffscreen();
        worker.postMessage({ surface });
        worker.postMessage({ surface }, [surface]);
      }
    `,
    findings: [{ messageId: 'clone' }],
  },
  {
    name: 'a result that is not awaited',
    file: 'case.js',
    code: code`
      export const save = (url) => JSON.stringify({ page: fetch(url) });
    `,
    findings: [{ messageId: 'json', message: 'Await it first' }],
  },
  {
    name: 'an element in the history',
    file: 'case.js',
    code: code`
      export function open(at) {
        const origin = document.querySelector('.thumb');
        history.pushState({ at, origin }, '');
      }
    `,
    findings: [{ messageId: 'clone', message: 'an HTMLElement' }],
  },
  {
    name: 'a reactive object, which only JSON reads through',
    file: 'case.js',
    code: code`
      import { reactive } from 'vue';
      export function search(worker) {
        const filters = reactive({ text: '' });
        localStorage.filters = JSON.stringify(filters);
        worker.postMessage({ filters });
      }
    `,
    findings: [{ messageId: 'clone', message: 'a Proxy' }],
  },
  {
    name: "a response's headers",
    file: 'case.js',
    code: code`
      export async function relay(worker, url) {
        const response = await fetch(url);
        worker.postMessage({ url, headers: response.headers });
      }
    `,
    findings: [{ messageId: 'clone', message: 'Headers' }],
  },
  {
    name: 'a set in the state of a component',
    file: 'case.js',
    code: code`
      import { useState } from 'react';
      export function useMarks() {
        const [marks] = useState(() => new Set());
        localStorage.marks = JSON.stringify(marks);
      }
    `,
    findings: [{ messageId: 'json', message: 'a Set' }],
  },
  {
    name: 'a map that a library has made observable',
    file: 'case.js',
    code: code`
      import { makeAutoObservable } from 'mobx';
      export class Store {
        notes = new Map();
        constructor() { makeAutoObservable(this); }
        save() { localStorage.notes = JSON.stringify(this.notes); }
      }
    `,
  },
  {
    name: 'a request whose resolver JSON is meant to drop',
    file: 'case.js',
    code: code`
      export const ask = (socket, waiting) =>
        new Promise((resolve) => {
          const request = { method: 'ping', resolve };
          waiting.push(request);
          socket.send(JSON.stringify(request));
        });
    `,
  },
  {
    name: 'a test of how messages are sent',
    file: 'case.js',
    code: code`
      export function sendsText() {
        let isText = false;
        try {
          window.postMessage({ toString() { isText = true; return ''; } }, '*');
        } catch {}
        return isText;
      }
    `,
  },
  {
    name: 'the headers of some other response',
    file: 'case.js',
    code: code`
      import { request } from 'http-client';
      export async function relay(worker, url) {
        const response = await request(url);
        worker.postMessage({ headers: response.headers });
      }
    `,
  },
  {
    name: "an extension's port",
    file: 'case.js',
    code: code`
      import { reactive } from 'vue';
      const port = chrome.runtime.connect();
      const filters = reactive({ text: '' });
      port.postMessage({ filters });
    `,
  },
] satisfies Case[];
