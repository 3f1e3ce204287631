/** A node of another parser, or one on its way to the shape that the model reads. */
export interface Loose {
  type: string;
  range: [number, number];
  [key: string]: unknown;
}

/** Gives a node typescript-eslint's shape. The node is a copy, and its children have been rewritten. */
export type Rewrite = (node: Loose, text: string) => Loose;
export type Rewrites = Readonly<Record<string, Rewrite | undefined>>;

export function isLoose(value: unknown): value is Loose {
  return typeof value === 'object' && value !== null && 'type' in value && 'range' in value;
}

export function child(node: Loose, key: string): Loose | undefined {
  const value = node[key];
  return isLoose(value) ? value : undefined;
}

export function children(node: Loose, key: string): Loose[] {
  return (node[key] as Loose[] | null | undefined) ?? [];
}

/** A new node in the place of another. */
export function made(type: string, { range, loc }: Loose, parts: object = {}): Loose {
  return { type, range, loc, ...parts };
}

/** A rewrite that gives a node another type, or some of its keys other names. */
export function renamed(type: string | undefined, keys: Readonly<Record<string, string>> = {}): (node: Loose) => Loose {
  return (node) => {
    for (const [from, to] of Object.entries(keys)) {
      node[to] ??= node[from] ?? undefined;
      node[from] = undefined;
    }
    return { ...node, type: type ?? node.type };
  };
}

/** `A.B` after `extends` or `implements` is an expression to typescript-eslint, not a type's name. */
function asExpression(name: Loose): Loose {
  if (name.type !== 'TSQualifiedName') return name;
  const object = asExpression(child(name, 'left')!);
  return made('MemberExpression', name, { object, property: name.right, computed: false, optional: false });
}

/** One entry of an `extends` or `implements` list. */
export function heritage(type: 'TSClassImplements' | 'TSInterfaceHeritage', entry: Loose): Loose {
  return made(type, entry, {
    expression: asExpression(child(entry, 'expression') ?? child(entry, 'id')!),
    typeArguments: child(entry, 'typeArguments') ?? child(entry, 'typeParameters'),
  });
}
