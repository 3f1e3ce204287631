import { firstFrom } from '../analysis/syntax/node-index.js';
import type { SourceFile } from '../analysis/syntax/source-file.js';
import type { Edit } from './edit.js';

/** Whether each comment that the edits replace is, line for line, in what they put in. */
export function keepsComments(file: SourceFile, edits: readonly Edit[]): boolean {
  return edits.every(({ range: [start, end] }) => {
    if (!/\/[/*]/.test(file.text.slice(start, end))) return true;
    const comments = file.comments();
    return comments
      .slice(firstFrom(comments, start), firstFrom(comments, end))
      .flatMap(({ value }) => value.split('\n').map((line) => line.replace(/^[\s*]+/, '').replace(/[\s*]+$/, '')))
      .every((line) => edits.some(({ text }) => text.includes(line)));
  });
}
