import { Lines } from '../analysis/syntax/link-nodes.js';

/** A syntax error. Its line and column count from 1. */
export class ParsingError extends Error {
  readonly line: number;
  readonly column: number;

  constructor(message: string, text: string, offset: number) {
    super(message);
    const { line, column } = new Lines(text).positionOf(offset);
    this.line = line;
    this.column = column + 1;
  }
}
