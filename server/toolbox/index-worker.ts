import { statSync } from 'node:fs';
import ts from 'typescript';
import { URI } from 'vscode-uri';
import { NO_RULES } from '../config/lint-config.js';
import { lintParsed } from '../lint.js';
import type { ToolboxBean } from '../protocol.js';
import { toolboxBeansOf } from './toolbox-beans.js';

/** Anything larger was generated. */
const LARGEST_FILE = 1_000_000;

function beansIn(path: string): ToolboxBean[] | null {
  try {
    const stats = statSync(path);
    const text = stats.isFile() && stats.size <= LARGEST_FILE ? ts.sys.readFile(path) : undefined;
    if (!text?.includes('class')) return [];
    const snapshot = { uri: URI.file(path).toString(), version: 0, path, text };
    return toolboxBeansOf(lintParsed(snapshot, NO_RULES).model);
  } catch {
    return null;
  }
}

export const service = {
  /** The beans of each file, or `null` for one that cannot be read or parsed. */
  index: (paths: readonly string[]): (ToolboxBean[] | null)[] => paths.map(beansIn),
};
