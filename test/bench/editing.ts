// The language server while someone types in a class of 2,000 lines.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import * as parser from '@typescript-eslint/parser';
import { Linter } from 'eslint';
import { TestClient } from '../server/client.js';
import { duration, percentile, type Figure } from './setting.js';

const FILE = 'panel.ts';
const WARM_UP = 30;
const TIMED_EDITS = 300;
const MEMORY_EDITS = 1000;

const section = (n: number) => `
  #level${n} = 0;
  #rows${n}: string[] = [];
  #listeners${n} = new Set<() => void>();
  #onResize${n} = () => this.setLevel${n}(window.innerWidth);

  /** The level of part ${n}. */
  getLevel${n}(): number {
    return this.#level${n === 20 ? 19 : n};
  }

  setLevel${n}(level: number): void {
    const old = this.#level${n};
    this.#level${n} = level;
    this.firePropertyChange('level${n}', old, level);
  }

  getRow${n}(index: number): string {
    if (index < 0 || index >= this.#rows${n}.length) {
      throw new RangeError(\`There is no row \${index}.\`);
    }
    return this.#rows${n}[index];
  }

  addPart${n}Listener(listener: () => void): void {
    this.#listeners${n}.add(listener);
  }

  removePart${n}Listener(listener: () => void): void {
    this.#listeners${n}.delete(listener);
  }

  show${n}(): void {
    window.addEventListener('resize', this.#onResize${n});
  }

  hide${n}(): void {
    window.removeEventListener('resize', this.#onResize${n});
  }
`;

const PANEL = `import { Source } from './source';
export class Panel extends Source {
  edits = 0;
${Array.from({ length: 51 }, (_, n) => section(n)).join('')}}
`;
const files = { 'source.ts': 'export class Source { name = ""; firePropertyChange(...change: unknown[]) {} }' };

/** Types a new number, and waits for the diagnostics of that version. */
async function edit(client: TestClient, count: number) {
  const { index, 0: digits } = /(?<=edits = )\d+/.exec(client.document(FILE).getText())!;
  await client.change(FILE, String(count), [index, index + digits.length]);
  assert.notEqual((await client.pushed(FILE)).length, 0);
}

/** The two sides take turns, so that whatever else the machine does weighs on both. */
export async function latency(): Promise<Figure[]> {
  const client = await TestClient.start({ files });
  try {
    const linter = new Linter();
    const noRules = { files: ['**/*.ts'], languageOptions: { parser } };
    const [server, eslint]: number[][] = [[], []];
    await client.open(FILE, PANEL);
    for (let count = 1; count <= WARM_UP + TIMED_EDITS; count++) {
      server.push(await duration(() => edit(client, count)));
      eslint.push(
        await duration(() => assert.deepEqual(linter.verify(client.document(FILE).getText(), noRules, FILE), [])),
      );
    }
    const at = (share: number) => [server, eslint].map((times) => percentile(times.slice(WARM_UP), share));
    const figure = (name: string, [ours, theirs]: number[]) => ({
      what: `edit to diagnostics over ESLint with no rules, ${name} (${ours.toFixed(0)} and ${theirs.toFixed(0)} ms)`,
      value: ours / theirs,
    });
    return [figure('median', at(0.5)), { ...figure('95th percentile', at(0.95)), atMost: 1.3 }];
  } finally {
    await client.stop();
  }
}

/**
 * The server tells its heap when asked. Its workers inherit the probe, and log theirs with each answer: a listener
 * there would take the calls that arrive while the worker is still loading.
 */
const PROBE = `const heap = () => (gc(), process.memoryUsage().heapUsed);
const send = process.send.bind(process);
if (process.argv.includes('--stdio')) process.on('message', () => send(heap()));
else process.send = (...message) => (console.log('heap ' + heap()), send(...message));`;

export async function memory(): Promise<Figure[]> {
  const flags = ['--expose-gc', '--import', `data:text/javascript,${encodeURIComponent(PROBE)}`];
  const client = await TestClient.start({ files, flags });
  try {
    const heapOf = (role: string) =>
      client
        .all('window/logMessage')
        .flatMap(({ message }) => new RegExp(`\\[${role}] heap (\\d+)`).exec(message)?.[1] ?? [])
        .map(Number)
        .at(-1)!;
    const heaps: number[][] = [];
    await client.open(FILE, PANEL);
    for (let count = 1; count <= MEMORY_EDITS; count++) {
      await edit(client, count);
      if (count % 20 !== 0) continue;
      // A pause in typing, in which the views ask and the worker checks.
      await client.until(async () =>
        (await client.outline(FILE)).beans[0].properties.some((each) => each.inheritedFrom),
      );
      await client.actions(FILE, undefined, ['quickfix']);
      client.child.send('heap');
      heaps.push([(await once(client.child, 'message'))[0], heapOf('analysis'), heapOf('project')]);
    }
    return ['server', 'analysis worker', 'cross-file worker'].map((name, which) => {
      const [early, late] = [heaps.slice(5, 10), heaps.slice(-5)].map(
        (some) =>
          percentile(
            some.map((pair) => pair[which]),
            0.5,
          ) /
          2 ** 20,
      );
      const what = `heap of the ${name} after ${MEMORY_EDITS} edits over that after 200 (${late.toFixed(0)} and ${early.toFixed(0)} MB)`;
      return { what, value: late / early, atMost: 1.1 };
    });
  } finally {
    await client.stop();
  }
}
