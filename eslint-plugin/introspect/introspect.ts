import { createRequire } from 'node:module';
import { openText, type Parser } from '../model/open-file.js';
import { vocabularyFrom, type Vocabulary } from '../model/vocabulary.js';
import { describeFile } from './describe.js';
import type { Introspection } from './schema.js';

export interface IntrospectOptions {
  /** Its extension chooses the language. The file is not read. Without it, the code is TypeScript. */
  filePath?: string;
  /** What `settings.beans` holds in an ESLint config. */
  settings?: Partial<Vocabulary>;
}

/** Describes the classes in a piece of source. Throws the parser's error, with its place, when that does not parse. */
export function introspect(code: string, { filePath = 'source.ts', settings }: IntrospectOptions = {}): Introspection {
  if (typeof code !== 'string')
    throw new TypeError(`introspect() takes source code as a string, but was given ${typeof code}.`);
  // Loaded on first use: the rules need no parser of their own, and this one loads all of TypeScript.
  const parser = createRequire(import.meta.url)('@typescript-eslint/parser') as Parser;
  return describeFile(openText(parser, filePath, code.replace(/^\uFEFF/, ''), vocabularyFrom(settings)));
}
