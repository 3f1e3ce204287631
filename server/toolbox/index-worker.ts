import { statSync } from 'node:fs';
import ts from 'typescript';
import { URI } from 'vscode-uri';
import { NO_RULES } from '../config/lint-config.js';
import { lintParsed } from '../lint.js';
import { toolboxBeansOf, type IndexedBean } from './toolbox-beans.js';

/** Anything larger was generated. */
const LARGEST_FILE = 1_000_000;

function beansIn(path: string): IndexedBean[] | null {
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
  /** The beans of a file, or `null` if it cannot be read or parsed. */
  beansIn,
};
