export type VisitorKeys = Readonly<Record<string, readonly string[] | undefined>>;

export interface RawNode {
  type: string;
  start: number;
  end: number;
  range: [number, number];
  loc: object;
  parent: RawNode | null;
}

interface Position {
  line: number;
  column: number;
}

export class Lines {
  #starts: number[] | undefined;

  constructor(private readonly text: string) {}

  positionOf(offset: number): Position {
    this.#starts ??= [
      0,
      ...Array.from(this.text.matchAll(/\r\n|[\r\n\u2028\u2029]/g), (end) => end.index + end[0].length),
    ];
    let low = 0;
    let high = this.#starts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >>> 1;
      if (this.#starts[middle]! <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low + 1, column: offset - this.#starts[low]! };
  }
}

/** A node's `loc`. Few are ever read, so lines and columns are counted only then. */
class Location {
  constructor(
    private readonly lines: Lines,
    private readonly range: readonly [number, number],
  ) {}

  get start(): Position {
    return this.lines.positionOf(this.range[0]);
  }

  get end(): Position {
    return this.lines.positionOf(this.range[1]);
  }
}

/** Gives each node its `parent`. With the source, also its `loc`, and its `range` if it has only offsets. */
export function linkNodes(root: RawNode, keys: VisitorKeys, source?: { text: string; comments: RawNode[] }): void {
  const lines = source && new Lines(source.text);
  const locate = (node: RawNode): void => {
    if (!lines) return;
    node.range ??= [node.start, node.end];
    node.loc = new Location(lines, node.range);
  };
  const visit = (node: RawNode, parent: RawNode | null): void => {
    node.parent = parent;
    locate(node);
    for (const key of keys[node.type] ?? []) {
      const child = (node as unknown as Record<string, RawNode | (RawNode | null)[] | null | undefined>)[key];
      if (!child) continue;
      if (!Array.isArray(child)) visit(child, node);
      else for (const item of child) if (item) visit(item, node);
    }
  };
  visit(root, null);
  source?.comments.forEach(locate);
}
