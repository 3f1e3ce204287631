import type { Diagnostic, Position } from 'vscode-languageserver-protocol';
import type { ToolboxBean } from '../protocol.js';
import type { IndexedBean } from './toolbox-beans.js';

const compare = (a: Position, b: Position): number => a.line - b.line || a.character - b.character;

/** A file's beans, each with the number of its findings if they are known, and the findings that lie in none. */
export function countedIn(
  beans: readonly IndexedBean[],
  findings: readonly Diagnostic[] | undefined,
): { beans: ToolboxBean[]; outside: Diagnostic[] } {
  const owners = (findings ?? []).map(
    ({ range: { start } }) =>
      beans
        .map(({ extent }) => extent)
        .filter((extent) => compare(extent.start, start) <= 0 && compare(start, extent.end) < 0)
        .sort((a, b) => compare(b.start, a.start))[0],
  );
  return {
    beans: beans.map(({ extent, ...bean }) =>
      findings ? { ...bean, problems: owners.filter((owner) => owner === extent).length } : bean,
    ),
    outside: findings?.filter((_, at) => !owners[at]) ?? [],
  };
}
