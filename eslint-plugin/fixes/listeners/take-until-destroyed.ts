import { constructorOf } from '../../analysis/classes/bean.js';
import { fieldsOf } from '../../analysis/classes/fields.js';
import { modulesOf } from '../../analysis/flow/qualified-names.js';
import { enclosingFunction, lastName, receiverOf } from '../../analysis/syntax/ast.js';
import { lookUp } from '../../analysis/syntax/bindings.js';
import { nodesOf } from '../../analysis/syntax/node-index.js';
import { fileOf, textOf, type SourceFile } from '../../analysis/syntax/source-file.js';
import { angular, ANGULAR_CORE, ANGULAR_INTEROP } from '../../apis/angular.js';
import { streamOf } from '../../checks/listeners/lifetimes/releases.js';
import type { Start } from '../../checks/listeners/lifetimes/starts.js';
import { hookRunning } from '../../model/owners/hooks.js';
import { stringLiteral } from '../code-style.js';
import { insertAt, type Edit } from '../edit.js';
import { outerRange } from '../expression-code.js';
import { insertAfter } from '../insertions.js';
import { hoistHandler } from './hoist-handler.js';
import { mayRunBeforeFields, newField } from './keep-for-teardown.js';
import { isSelfOfOwner } from './restate.js';

function importing(file: SourceFile, module: string, names: readonly string[]): Edit[] | undefined {
  const statements = nodesOf(file, 'ImportDeclaration');
  const missing = names.filter((name) => !lookUp(name, statements[0]!));
  const isFromThere = (name: string): boolean =>
    statements.some(
      ({ source, specifiers, importKind }) =>
        source.value === module && importKind !== 'type' && specifiers.some(({ local }) => local.name === name),
    );
  if (!names.every((name) => missing.includes(name) || isFromThere(name))) return undefined;
  const last = statements
    .find(({ source, importKind }) => source.value === module && importKind !== 'type')
    ?.specifiers.findLast(({ type }) => type === 'ImportSpecifier');
  if (missing.length === 0) return [];
  return [
    last
      ? insertAt(last.range[1], `, ${missing.join(', ')}`)
      : insertAfter(statements.at(-1)!, [`import { ${missing.join(', ')} } from ${stringLiteral(file, module)};`]),
  ];
}

/** Ends a stream with its Angular component, by the operator that Angular has for it. */
export function takeUntilDestroyed(start: Start): Edit[] | undefined {
  const { owner, site } = start;
  const { bean } = owner;
  const stream = site.type === 'CallExpression' ? receiverOf(site) : undefined;
  const file = fileOf(site);
  if (!bean || owner.framework?.model !== angular || !modulesOf(file).has(ANGULAR_CORE) || !stream || !streamOf(start))
    return undefined;
  if (
    !isSelfOfOwner(owner, site) ||
    site.callee.type !== 'MemberExpression' ||
    site.callee.optional ||
    mayRunBeforeFields(owner, site)
  )
    return undefined;
  const fn = enclosingFunction(site);
  // What an effect starts must end before its next run.
  if (fn && hookRunning(fn)?.phase === 'watch') return undefined;
  const isInjecting = fn === constructorOf(bean)?.body;
  const present = fieldsOf(bean).find((field) => /\bDestroyRef\b/.test(textOf(field.node)));
  const field = isInjecting || present ? undefined : newField(owner, ['destroyRef'], site);
  if (!isInjecting && !present && !field) return undefined;
  const imports = [
    importing(file, ANGULAR_INTEROP, ['takeUntilDestroyed']),
    field ? importing(file, ANGULAR_CORE, ['DestroyRef', 'inject']) : [],
  ];
  if (imports.includes(undefined)) return undefined;
  const operator = `takeUntilDestroyed(${isInjecting ? '' : `this.${(present ?? field)!.name}`})`;
  const last =
    stream.type === 'CallExpression' && lastName(stream.callee) === 'pipe' ? stream.arguments.at(-1) : undefined;
  return [
    ...(imports as Edit[][]).flat(),
    ...(field ? hoistHandler(bean, field, ['inject(DestroyRef)']).edits : []),
    last
      ? insertAt(outerRange(last)[1], `, ${operator}`)
      : insertAt(outerRange(site.callee.object)[1], `.pipe(${operator})`),
  ];
}
