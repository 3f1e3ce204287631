import { Linter } from 'eslint';
import { pathToFileURL } from 'node:url';
import { resolved } from './rules.js';
import { BUILT, type Figure } from './setting.js';

const times = (count: number, line: (n: number) => string) =>
  Array.from({ length: count }, (_, n) => line(n)).join('\n');

const withMembers = (count: number) => `/** @serializable */ export class Big {
${times(
  count,
  (n) => `  private _v${n} = 0;
  private _rows${n}: number[] = [];
  getV${n}(): number { return this._v${n}; }
  setV${n}(v: number): void { const old = this._v${n}; this._v${n} = v; this.firePropertyChange('v${n}', old, v); }
  getRow${n}(i: number): number { if (i < 0 || i >= this._rows${n}.length) throw new RangeError(); return this._rows${n}[i]; }`,
)}
  copy(from: Big) { ${times(count, (n) => `this._v${n} = from._v${n};`)} }
  toJSON() { return { ${times(count, (n) => `v${n}: this._v${n},`)} }; }
  static fromJSON(json: any) { const big = new Big(); ${times(count, (n) => `big._v${n} = json.v${n};`)} return big; }
}`;

const withListeners = (count: number) => `export class Busy {
${times(
  count,
  (n) => `  private on${n} = () => {};
  private all${n} = new Set<() => void>();
  addE${n}Listener(l: () => void) { this.all${n}.add(l); }
  removeE${n}Listener(l: () => void) { this.all${n}.delete(l); }`,
)}
  connect() { ${times(count, (n) => `window.addEventListener('e${n}', this.on${n});`)} }
  dispose() { ${times(count, (n) => `window.removeEventListener('e${n}', this.on${n});`)} }
}`;

const SHAPES: Record<string, (size: number) => string[]> = {
  members: (size) => [withMembers(size * 2)],
  listeners: (size) => [withListeners(size * 2)],
  files: (size) => Array.from({ length: size / 2 }, () => `${withMembers(4)}\n${withListeners(4)}`),
};

/** What the rules alone cost, without parsing, on ten times the input. */
export async function scaling(): Promise<Figure[]> {
  const { default: plugin } = await import(pathToFileURL(BUILT).href);
  const [none, ours] = [await resolved(), await resolved(plugin.configs.recommended)];
  const linter = new Linter();
  const cost = (files: string[]) =>
    files.reduce((sum, code) => {
      linter.verify(code, none, 'big.ts');
      const tree = linter.getSourceCode();
      const start = performance.now();
      linter.verify(tree, ours, 'big.ts');
      return sum + performance.now() - start;
    }, 0);
  const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1];
  return Object.entries(SHAPES).map(([shape, make]) => {
    const rounds = Array.from({ length: 7 }, () => [cost(make(50)), cost(make(500))]);
    return {
      what: `time for ten times the ${shape}`,
      value: median(rounds.map(([, large]) => large)) / median(rounds.map(([small]) => small)),
      atMost: 12,
    };
  });
}
