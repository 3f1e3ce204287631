/** A class with the list `#books` and these members. */
export function shelf(...members: string[]) {
  return `export class Shelf {\n  #books: string[] = [];\n${members.map((member) => `  ${member}\n`).join('')}}\n`;
}

export const FAIL = "throw new RangeError('no such book');";

/** `getBook(index)`, with these statements before it reads the list. */
export function getBook(guard: string) {
  return `getBook(index: number): string { ${guard} return this.#books[index]!; }`;
}
