import { constructorOf, membersOf, type Bean } from '../../analysis/classes/bean.js';
import { lineageOf } from '../../analysis/classes/inheritance.js';
import { usesIn } from '../../analysis/classes/member-uses.js';
import { isDecorated, parametersOf } from '../../analysis/classes/members.js';
import { contains, isClass, lastName, type Node, type NodeOf } from '../../analysis/syntax/ast.js';
import { textOf } from '../../analysis/syntax/source-file.js';
import { styleOf } from '../code-style.js';
import type { Edit } from '../edit.js';
import { addMembers, appendTo, insertAfter, insertBefore, prependTo, unfold } from '../insertions.js';
import { superClassOf } from './access.js';
import { indented } from './declarations.js';
import { refuse, type Outcome } from './outcome.js';

/** Runs statements last in a block, but before its closing `return`. */
export function runLastIn(block: NodeOf<'BlockStatement'>, statements: readonly string[]): Edit {
  const last = block.body.at(-1);
  return last?.type === 'ReturnStatement' ? insertBefore(last, statements) : appendTo(block, statements);
}

/** Whether a base class that the model cannot read is known to take no arguments. */
export function takesNoArguments(unseenBase: Node): boolean {
  return /^((HTML\w*|Lit|Reactive)Element|EventTarget)$/.test(lastName(unseenBase) ?? '');
}

/** The start of a constructor that does what the implicit one did, where that can be written. */
function constructorHead(bean: Bean): string[] | undefined {
  const base = superClassOf(bean);
  if (!base || !isClass(bean.node)) return ['constructor() {'];
  const { beans, unseenBase } = lineageOf(bean);
  const inherited = beans.map(constructorOf).find(Boolean);
  if (inherited && 'accessibility' in inherited.node && (inherited.node.accessibility ?? 'public') !== 'public')
    return undefined;
  const takesNothing = inherited
    ? inherited.signatures.every((signature) => parametersOf(signature).length === 0)
    : !unseenBase || takesNoArguments(unseenBase);
  if (takesNothing) return ['constructor() {', '\tsuper();'];
  // An injector reads a decorated class's own parameter list, and `typeof` takes only a name.
  if (isDecorated(bean) || lastName(base) === undefined) return undefined;
  const { superTypeArguments } = bean.node;
  const type = `ConstructorParameters<typeof ${textOf(base)}${superTypeArguments ? textOf(superTypeArguments) : ''}>`;
  return styleOf(bean.file).typescript
    ? [`constructor(...args: ${type}) {`, '\tsuper(...args);']
    : [`/** @param {${type}} args */`, 'constructor(...args) {', '\tsuper(...args);'];
}

/** Runs statements at the end of the constructor, which is written if the class has none. */
export function addToConstructor(bean: Bean, statements: readonly string[]): Outcome {
  const own = constructorOf(bean)?.body?.body;
  if (own?.type === 'BlockStatement') return { edits: [runLastIn(own, statements), ...unfold(own)] };
  const head = constructorHead(bean);
  if (!head)
    return refuse(`Give ${bean.name} a constructor first: the one that it inherits cannot be repeated for it.`);
  const lines = [...head, ...indented(statements), '}'];
  const elements: readonly Node[] = bean.node.body.body;
  const method = membersOf(bean).find(
    ({ node, static: isStatic }) => !isStatic && node.type.endsWith('MethodDefinition'),
  );
  const previous = elements.at(method ? elements.indexOf(method.declarations[0]!) - 1 : -1);
  const isFirst = method !== undefined && method.declarations[0] === elements[0];
  return { edits: [isFirst ? insertBefore(elements[0]!, [...lines, '']) : addMembers(bean, lines, previous)] };
}

/** Runs statements as soon as the constructor has its object. */
export function startConstructorWith(bean: Bean, statements: readonly string[]): Outcome {
  const constructor = constructorOf(bean);
  const own = constructor?.body?.body;
  if (own?.type !== 'BlockStatement') return addToConstructor(bean, statements);
  const call = usesIn(constructor!).findLast((use) => use.viaSuper && use.name === 'constructor');
  const previous = call && own.body.find((statement) => contains(statement, call.node));
  return { edits: [previous ? insertAfter(previous, statements) : prependTo(own, statements), ...unfold(own)] };
}
