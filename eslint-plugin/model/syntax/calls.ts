import { addTo, lazy } from '../lazy.js';
import { lastName, type Call } from './ast.js';
import { nodesOf } from './node-index.js';
import type { SourceFile } from './source-file.js';

const callsByName = lazy((file: SourceFile): ReadonlyMap<string, readonly Call[]> => {
  const byName = new Map<string, Call[]>();
  for (const call of nodesOf(file, 'CallExpression')) addTo(byName, lastName(call.callee) ?? '', call);
  return byName;
});

/** The calls in a file of functions or methods with these names, by where they start. */
export function callsNamed(file: SourceFile, names: readonly string[] | ((name: string) => boolean)): Call[] {
  const byName = callsByName(file);
  const calls: Call[] = [];
  for (const name of typeof names === 'function' ? byName.keys() : new Set(names)) {
    if (typeof names === 'function' && !names(name)) continue;
    for (const call of byName.get(name) ?? []) calls.push(call);
  }
  // Of a chain's calls, which all start together, the outermost comes first, as it does in the tree.
  return calls.sort((a, b) => a.range[0] - b.range[0] || b.range[1] - a.range[1]);
}
