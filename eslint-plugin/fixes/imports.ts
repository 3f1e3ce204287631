import type { Bean } from '../analysis/classes/bean.js';
import type { Node, NodeOf } from '../analysis/syntax/ast.js';
import { lookUp } from '../analysis/syntax/bindings.js';
import { definitionOf } from '../analysis/syntax/declarations.js';
import { nodesOf } from '../analysis/syntax/node-index.js';
import { textOf, type SourceFile } from '../analysis/syntax/source-file.js';
import { stringLiteral } from './code-style.js';
import { insertAt, replace, type Edit } from './edit.js';
import { insertAfter } from './insertions.js';
import { declaresType } from './members/type-names.js';

/** An expression, with the edits that the file needs before it can be used. */
export interface Code {
  readonly text: string;
  readonly edits: readonly Edit[];
}

type Specifier = NodeOf<'ImportDeclaration'>['specifiers'][number];

function withoutKeyword(node: Node): Edit {
  const { index, 0: keyword } = /\btype\b\s*/.exec(textOf(node))!;
  return replace([node.range[0] + index, node.range[0] + index + keyword.length], '');
}

/** Makes imports of types bring in the values too. The other names of their statements stay types. */
export function importAsValues(specifiers: readonly Specifier[]): Edit[] {
  return [...new Set(specifiers.map(({ parent }) => parent as NodeOf<'ImportDeclaration'>))].flatMap((statement) => {
    const [wanted, others] = [true, false].map((is) =>
      statement.specifiers.filter((it) => specifiers.includes(it) === is),
    );
    return statement.importKind === 'type'
      ? [withoutKeyword(statement), ...others!.map(({ range }) => insertAt(range[0], 'type '))]
      : wanted!.filter((it) => it.type === 'ImportSpecifier' && it.importKind === 'type').map(withoutKeyword);
  });
}

const segmentsOf = ({ path }: SourceFile): string[] => path.replace(/\.[cm]?[jt]sx?$/, '').split(/[\\/]/);

/** Whether a file loads another when it runs, by the last segment of the paths that it imports. */
function mayLoad(importer: SourceFile, imported: SourceFile): boolean {
  return nodesOf(importer, 'ImportDeclaration').some(
    ({ importKind, source }) =>
      importKind !== 'type' && source.value.replace(/\.[cm]?[jt]sx?$/, '').endsWith(`/${segmentsOf(imported).at(-1)}`),
  );
}

/** A new import of a class, with the kind of extension that the file's other relative imports have. */
function newImport({ name, node, file: home }: Bean, user: Bean): Edit | undefined {
  const { file } = user;
  const model = nodesOf(file, 'ImportDeclaration').findLast(({ source }) => /^\.\.?\//.test(source.value));
  const isExported = node.parent.type === 'ExportNamedDeclaration' && node.parent.parent.type === 'Program';
  if (!model || !isExported || /node_modules|\.d\.[cm]?ts$/.test(home.path)) return undefined;
  if (lookUp(name, user.node.body) || declaresType(user, name) || name in globalThis) return undefined;
  const [from, to] = [segmentsOf(file).slice(0, -1), segmentsOf(home)];
  const shared = to.findIndex((segment, at) => segment !== from[at] || at === to.length - 1);
  const own = /\.[cm]?[jt]sx?$/.exec(home.path)?.[0];
  const usual = /\.[cm]?([jt])sx?$/.exec(model.source.value)?.[1];
  if (!own) return undefined;
  const extension = usual === 'j' ? own.replace(/tsx?/, 'js') : usual ? own : '';
  const path = ('../'.repeat(from.length - shared) || './') + to.slice(shared).join('/') + extension;
  return insertAfter(model, [`import { ${name} } from ${stringLiteral(file, path)};`]);
}

/** The classes that new code in a class names as values, and what its file must import for that. */
export class ClassReferences {
  readonly #specifiers: Specifier[] = [];
  readonly #added = new Map<string, { target: Bean; edit: Edit }>();

  /** The name by which `user` can reach a class, or nothing where it has none and can be given none. */
  nameOf(target: Bean, user: Bean): string | undefined {
    const { file, node } = user;
    if (target.file === file) {
      const binding = lookUp(target.name, node.body);
      return binding && definitionOf(binding.identifier) === target.node ? target.name : undefined;
    }
    const specifier = nodesOf(file, 'ImportDeclaration')
      .flatMap(({ specifiers }) => specifiers)
      .find(({ local }) => definitionOf(local) === target.node);
    if (specifier && importAsValues([specifier]).length === 0) return specifier.local.name;
    // Two modules that load each other may meet a class that is not yet defined.
    if (mayLoad(target.file, file)) return undefined;
    if (specifier) this.#specifiers.push(specifier);
    const edit = specifier ? undefined : newImport(target, user);
    if (edit && !this.#added.has(target.name)) this.#added.set(target.name, { target, edit });
    return specifier?.local.name ?? (this.#added.get(target.name)?.target === target ? target.name : undefined);
  }

  /** The imports that this code needs. */
  editsFor(code: string): Edit[] {
    const names = new Set(code.match(/(?<=\bnew )[\w$]+|[\w$]+(?=\.fromJSON\b)/g));
    return [
      ...importAsValues(this.#specifiers.filter(({ local }) => names.has(local.name))),
      ...[...this.#added].flatMap(([name, { edit }]) => (names.has(name) ? edit : [])),
    ];
  }
}
