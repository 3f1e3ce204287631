import { memberAround } from '../classes/bean.js';
import { addTo, lazy } from '../lazy.js';
import { contains, keyName, type Call, type FunctionNode, type Node, type NodeOf } from '../syntax/ast.js';
import { nodesIn, nodesOf } from '../syntax/node-index.js';
import { fileOf, type SourceFile } from '../syntax/source-file.js';

/** Code whose functions speak of the same things: a class with its relatives, or a function with all that is in it. */
export interface Unit {
  readonly parts: readonly Node[];
  /** What `this.name()` runs. */
  readonly methods: ReadonlyMap<string, FunctionNode>;
  readonly getters: ReadonlyMap<string, FunctionNode>;
  readonly setters: ReadonlyMap<string, FunctionNode>;
  /** Whether a library's function runs its callback before it returns. The language's own are known. */
  runsAtOnce(call: Call): boolean;
  /** Whether a call only keeps its callback for later events, or lets go of it, and so does not run it. */
  onlyRegisters(call: Call): boolean;
}

/** A fact about something in a unit, worked out once for each. */
export function perUnit<Subject, Fact>(
  derive: (unit: Unit, subject: Subject) => Fact,
  whileWorking: NoInfer<Fact>,
  keyOf: (subject: Subject) => unknown = (subject) => subject,
): (unit: Unit, subject: Subject) => Fact {
  const factsOf = lazy<Unit, Map<unknown, Fact>>(() => new Map());
  return (unit, subject) => {
    const [facts, key] = [factsOf(unit), keyOf(subject)];
    if (!facts.has(key)) facts.set(key, whileWorking).set(key, derive(unit, subject));
    return facts.get(key)!;
  };
}

/** Looks up by name, in all the parts of a unit, what `index` files for each part. */
export function namedIn<Item>(
  index: (part: Node, file: (name: string | undefined, item: Item) => void) => void,
): (unit: Unit, name: string | undefined) => readonly Item[] {
  const ofPart = lazy((part: Node): ReadonlyMap<string | undefined, Item[]> => {
    const byName = new Map<string | undefined, Item[]>();
    index(part, (name, item) => addTo(byName, name, item));
    return byName;
  });
  const ofUnit = lazy(({ parts }: Unit): ReadonlyMap<string | undefined, Item[]> => {
    if (parts.length === 1) return ofPart(parts[0]!);
    const byName = new Map<string | undefined, Item[]>();
    for (const part of parts)
      for (const [name, items] of ofPart(part)) for (const item of items) addTo(byName, name, item);
    return byName;
  });
  return (unit, name) => ofUnit(unit).get(name) ?? [];
}

type Access = NodeOf<'MemberExpression' | 'Property'>;

function indexAccesses(part: Node, file: (name: string | undefined, access: Access) => void): void {
  for (const access of nodesIn(part, 'MemberExpression')) file(keyName(access.property, access.computed), access);
  for (const { properties } of nodesIn(part, 'ObjectPattern'))
    for (const entry of properties) if (entry.type === 'Property') file(keyName(entry.key, entry.computed), entry);
}

/** The places that name a member of any object: `x.name`, and `{ name }` in a pattern. No name finds computed keys. */
export const accessesNamed = namedIn(indexAccesses);

/** The accesses in a file through something else than a class's own `this`, which may be any of its objects. */
export const outsideAccessesIn = lazy((file: SourceFile): ReadonlyMap<string | undefined, Access[]> => {
  const byName = new Map<string | undefined, Access[]>();
  for (const access of nodesOf(file, 'MemberExpression'))
    if (access.object.type !== 'Super' && (access.object.type !== 'ThisExpression' || !memberAround(access)))
      addTo(byName, keyName(access.property, access.computed), access);
  return byName;
});

export const callsIn = lazy((unit: Unit): readonly Call[] =>
  unit.parts.flatMap((part) => nodesIn(part, 'CallExpression')),
);

export function isInUnit({ parts }: Unit, node: Node): boolean {
  const file = fileOf(node);
  return parts.some((part) => contains(part, node) && fileOf(part) === file);
}
