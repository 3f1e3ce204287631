import type { Node } from '../../eslint-plugin/analysis/syntax/ast.js';
import type { Binding } from '../../eslint-plugin/analysis/syntax/scopes/binding.js';
import { resolveOnDemand } from '../../eslint-plugin/analysis/syntax/scopes/on-demand.js';
import type { SourceFile } from '../../eslint-plugin/analysis/syntax/source-file.js';
import { childrenOf } from '../../eslint-plugin/analysis/syntax/walk.js';

function describeBinding(binding: Binding | undefined) {
  if (!binding) return 'a global';
  const { kind, identifier, declaration, moduleLevel } = binding;
  // The analysis counts the declaration of `React` as a read wherever there is JSX.
  const places = (nodes: Node[]) =>
    [...new Set(nodes.filter((node) => node !== identifier).map(({ range }) => range[0]))].sort((a, b) => a - b);
  return `${moduleLevel ? 'module-level' : 'local'} ${kind} at ${identifier.range[0]} by ${declaration.type}, read at ${places(binding.reads())}, written at ${places(binding.writes())}`;
}

/** Where the bindings that are resolved on demand differ from those of the file's own scope analysis. */
export function scopeDisagreements(file: SourceFile) {
  const found: string[] = [];
  const twins = new Map<Binding | undefined, Binding | undefined>([[undefined, undefined]]);
  const visit = (node: Node) => {
    if (node.type === 'Identifier') {
      const [analysed, ours] = [file.resolve(node.name, node), resolveOnDemand(node.name, node)];
      if (!twins.has(analysed) || twins.get(analysed) !== ours) {
        const [expected, actual] = [analysed, ours].map(describeBinding);
        if (expected !== actual || twins.has(analysed))
          found.push(`${file.path}:${node.loc.start.line} ${node.name} is ${expected}, not ${actual}`);
        if (analysed) twins.set(analysed, ours);
      }
    }
    childrenOf(node, file.visitorKeys[node.type] ?? []).forEach(visit);
  };
  visit(file.program);
  return found;
}
