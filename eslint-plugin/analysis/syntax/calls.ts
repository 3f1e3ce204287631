import { addTo, lazy } from '../lazy.js';
import { lastName, type Call } from './ast.js';
import { nodesOf } from './node-index.js';
import type { SourceFile } from './source-file.js';

const callsByName = lazy((file: SourceFile): ReadonlyMap<string, readonly Call[]> => {
  const byName = new Map<string, Call[]>();
  for (const call of nodesOf(file, 'CallExpression')) addTo(byName, lastName(call.callee) ?? '', call);
  return byName;
});

/** The calls in a file of functions or methods with these names (each given once), by where they start. */
export function callsNamed(file: SourceFile, names: readonly string[] | ((name: string) => boolean)): Call[] {
  const byName = callsByName(file);
  const calls: Call[] = [];
  let lists = 0;
  for (const name of typeof names === 'function' ? byName.keys() : names) {
    if (typeof names === 'function' && !names(name)) continue;
    const named = byName.get(name);
    if (!named) continue;
    lists++;
    for (const call of named) calls.push(call);
  }
  if (lists < 2) return calls;
  // Of a chain's calls, which all start together, the outermost comes first, as it does in the tree.
  return calls.sort((a, b) => a.range[0] - b.range[0] || b.range[1] - a.range[1]);
}
