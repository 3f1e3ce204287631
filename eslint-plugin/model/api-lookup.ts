import { modulesOf, qualifiedNameOf, renamedImportsOf, type QualifiedName } from '../analysis/flow/qualified-names.js';
import { lazy, memoized } from '../analysis/lazy.js';
import { lastName, unwrap, type Node, type NodeOf } from '../analysis/syntax/ast.js';
import { callsNamed } from '../analysis/syntax/calls.js';
import { nodesOf } from '../analysis/syntax/node-index.js';
import { fileOf, type SourceFile } from '../analysis/syntax/source-file.js';
import { NAME_LISTS, type ApiModel, type NameList, type Names } from '../apis/schema.js';
import type { Vocabulary } from './vocabulary.js';

// Finds what the API models say of a name or of a node.

const patternFor = memoized(
  (glob): RegExp => new RegExp(`^${glob.replace(/[$.()[\]\\^+?{}|]/g, '\\$&').replaceAll('*', '(.*)')}$`),
);

/** What `*` stands for where a name fits a pattern; the empty text where there is none. */
export function wildcardIn(pattern: string, name: string): string | undefined {
  if (!pattern.includes('*')) return pattern === name ? '' : undefined;
  return patternFor(pattern).exec(name)?.[1];
}

export function isAmong(patterns: Names | undefined, name: string | undefined): boolean {
  return name !== undefined && !!patterns?.some((pattern) => wildcardIn(pattern, name) !== undefined);
}

/** As `isAmong`, for patterns that are asked of every name in every file. */
export function matcherOf(patterns: Names): (name: string) => boolean {
  const plain = new Set(patterns);
  const globs = patterns.filter((pattern) => pattern.includes('*')).map((glob) => patternFor(glob).source);
  const any = globs.length > 0 ? new RegExp(globs.join('|')) : undefined;
  return (name) => plain.has(name) || !!any?.test(name);
}

const modelsOfModule = lazy(({ apis }: Vocabulary) =>
  memoized((module) => apis.filter((model) => isAmong(model.modules, module))),
);

export const modelsImportedBy = lazy((file: SourceFile): ReadonlySet<ApiModel> => {
  const modules = [...modulesOf(file)].filter((module) => module !== undefined);
  return new Set(modules.flatMap(modelsOfModule(file.vocabulary)));
});

/** Whether a node is a global of one of some names. No import, and nothing of the file's own, is. */
export function isGlobalAmong(patterns: Names | undefined, node: Node): boolean {
  const name = patterns && qualifiedNameOf(node);
  return !!name && name.module === undefined && isAmong(patterns, name.path);
}

function fits(model: ApiModel, pattern: string, node: Node, name: QualifiedName | undefined): boolean {
  const isAmbient = !model.modules || isAmong(model.ambient, pattern);
  if (pattern.startsWith('.'))
    return (
      unwrap(node).type === 'MemberExpression' &&
      isAmong([pattern.slice(1)], lastName(node)) &&
      (isAmbient || modelsImportedBy(fileOf(node)).has(model))
    );
  if (!name || wildcardIn(pattern, name.path) === undefined) return false;
  if (isAmong(model.modules, name.module)) return true;
  if (!isAmbient || name.module === undefined || !model.modules) return isAmbient;
  return modelsOfModule(fileOf(node).vocabulary)(name.module).length === 0;
}

/** Whether a callee, a decorator, a base class or a member access is one of a model's names. */
export function isApi(model: ApiModel, patterns: Names | undefined, node: Node): boolean {
  if (!patterns) return false;
  const name = qualifiedNameOf(node);
  return patterns.some((pattern) => fits(model, pattern, node, name));
}

export interface Row<Entry> {
  readonly model: ApiModel;
  readonly entry: Entry;
}

export interface ApiTable<Entry> {
  /** The entry for a callee. */
  at(node: Node): Row<Entry> | undefined;
  /** The calls and `new` expressions of a file that have an entry, by where they start. */
  callsIn(file: SourceFile): readonly (Row<Entry> & { readonly call: Invocation })[];
}

export type Invocation = NodeOf<'CallExpression' | 'NewExpression'>;

const NO_ROWS: readonly never[] = [];

/** An index of one kind of entry. Scopes are costly, so a node is resolved only once its last name is known to matter. */
export function apiTable<Entry>(
  entriesOf: (model: ApiModel) => readonly Entry[] | undefined,
  namesOf: (entry: Entry) => Names,
): ApiTable<Entry> {
  const rowsIn = lazy(({ apis }: Vocabulary) => {
    const rows = apis.flatMap((model) =>
      (entriesOf(model) ?? []).map((entry) => ({
        model,
        entry,
        lastNames: namesOf(entry).map((name) => name.slice(name.lastIndexOf('.') + 1)),
      })),
    );
    const isKnown = matcherOf(rows.flatMap(({ lastNames }) => lastNames));
    const named = memoized((name) => rows.filter(({ lastNames }) => isAmong(lastNames, name)));
    return (name: string): readonly Row<Entry>[] => (isKnown(name) ? named(name) : NO_ROWS);
  });
  const rowsNamed = (file: SourceFile, name = ''): readonly Row<Entry>[] =>
    rowsIn(file.vocabulary)(renamedImportsOf(file).get(name) ?? name);
  const at = (node: Node): Row<Entry> | undefined =>
    rowsNamed(fileOf(node), lastName(node)).find(({ model, entry }) => isApi(model, namesOf(entry), node));
  return {
    at,
    callsIn: lazy((file) => {
      const [rows, renamed] = [rowsIn(file.vocabulary), renamedImportsOf(file)];
      const mayMatter = (name = ''): boolean => rows((renamed.size > 0 && renamed.get(name)) || name).length > 0;
      const made = nodesOf(file, 'NewExpression').filter(({ callee }) => mayMatter(lastName(callee)));
      return [...callsNamed(file, mayMatter), ...made]
        .flatMap((call) => {
          const row = at(call.callee);
          return row ? { model: row.model, entry: row.entry, call } : [];
        })
        .sort((a, b) => a.call.range[0] - b.call.range[0]);
    }),
  };
}

const TABLES = new Map(
  NAME_LISTS.map((list) => [
    list,
    apiTable(
      (model) => model[list] && [model[list]],
      (names) => names,
    ),
  ]),
);

/** Whether some model has a callee, or a member access, in one of its lists. */
export function isListed(list: NameList, node: Node): boolean {
  return TABLES.get(list)!.at(node) !== undefined;
}

export function listedCallsIn(list: NameList, file: SourceFile): Invocation[] {
  return TABLES.get(list)!
    .callsIn(file)
    .map(({ call }) => call);
}

const listsIn = lazy(({ apis }: Vocabulary) =>
  memoized((list) => matcherOf(apis.flatMap((model) => model[list as NameList] ?? []))),
);

/** Whether some model has a plain name, such as an event's, in one of its lists. No import is asked for. */
export function isListedName(list: NameList, name: string | undefined, { vocabulary }: SourceFile): boolean {
  return name !== undefined && listsIn(vocabulary)(list)(name);
}

/** The calls that start something. */
export const RESOURCES = apiTable(
  ({ resources }) => resources,
  ({ start }) => start,
);
