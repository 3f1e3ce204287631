import { membersOf, type Bean } from '../../analysis/classes/bean.js';
import { findMembers } from '../../analysis/classes/inheritance.js';
import {
  isCallable,
  isOptionalParameter,
  parameterName,
  parametersOf,
  type Member,
} from '../../analysis/classes/members.js';
import type { FunctionNode, Node } from '../../analysis/syntax/ast.js';
import { fileOf, textOf } from '../../analysis/syntax/source-file.js';
import { frameworkOf, opaqueBaseOf } from '../../model/owners/components.js';
import { openersOf } from '../../model/owners/phases.js';
import { indentAt, memberAccess, styleOf } from '../code-style.js';
import { insertAt, replace, type Edit } from '../edit.js';
import { outerRange } from '../expression-code.js';
import { addMembers, insertAfter, prependTo, render } from '../insertions.js';

export interface TeardownEdit {
  /** The method that runs the statements. */
  readonly name: string;
  readonly edits: readonly Edit[];
}

function isEarlyExit(statement: Node): boolean {
  if (statement.type !== 'IfStatement' || statement.alternate) return false;
  const { consequent } = statement;
  return (consequent.type === 'BlockStatement' ? consequent.body.at(-1) : consequent)?.type === 'ReturnStatement';
}

/** Runs statements first in a function, while the fields they need are still set, but after an "already done" guard. */
export function runFirstIn(fn: FunctionNode, statements: readonly string[]): Edit[] {
  const { body } = fn;
  if (body.type === 'BlockStatement') {
    const [first] = body.body;
    return [first && isEarlyExit(first) ? insertAfter(first, statements) : prependTo(body, statements)];
  }
  const file = fileOf(fn);
  const { newline, indent: unit, semicolons } = styleOf(file);
  const indent = indentAt(file, fn.range[0]);
  const [start] = outerRange(body);
  return [
    replace([start, start], `{${render(file, statements, indent + unit)}${newline}${indent}${unit}return `),
    insertAt(fn.range[1], `${semicolons ? ';' : ''}${newline}${indent}}`),
  ];
}

/** The teardown that ends the bean for good: its framework's, or else the most final. */
export function mainTeardownOf(bean: Bean): Member | undefined {
  const names = frameworkOf(bean)?.teardown ?? bean.file.vocabulary.teardowns;
  const isCommand = ({ name }: Member): boolean => !frameworkOf(bean) && openersOf(name, bean.file) !== undefined;
  return (
    names
      .flatMap((name) => findMembers(bean, name).filter(isCallable))
      // `remove(item)` takes something out of the object, and does not end it.
      .filter((member) => !isCommand(member) || parametersOf(member.signatures[0]!).every(isOptionalParameter))
      .sort((a, b) => Number(isCommand(a)) - Number(isCommand(b)))[0]
  );
}

function overrideOf(bean: Bean, inherited: Member, statements: readonly string[]): string[] | undefined {
  const { name, node, kind, body, signatures } = inherited;
  const signature = signatures[0];
  if (kind !== 'method' || !signature || ('accessibility' in node && node.accessibility === 'private'))
    return undefined;
  const { typescript } = styleOf(bean.file);
  const modifier = 'accessibility' in node && node.accessibility === 'protected' ? 'protected ' : '';
  const parameters = parametersOf(signature);
  const names = parameters.map(parameterName);
  if (parameters.some(({ type }) => type === 'RestElement') || names.includes(undefined)) return undefined;
  const stated = typescript && signature.returnType ? textOf(signature.returnType) : '';
  const givesResult = body?.async || (stated !== '' && !/^:\s*void$/.test(stated));
  const declared = typescript ? parameters.map(textOf) : names;
  const call = `${givesResult ? 'return ' : ''}super${memberAccess(bean.file, name)}(${names.join(', ')});`;
  return [
    `${typescript ? `${modifier}override ` : ''}${name}(${declared.join(', ')})${stated} {`,
    ...[...statements, ...(node.type === 'TSAbstractMethodDefinition' ? [] : [call])].map((line) => `\t${line}`),
    '}',
  ];
}

/** A hook that a class does not have yet. */
function newHook(bean: Bean, name: string, statements: readonly string[]): string[] | undefined {
  const { typescript } = styleOf(bean.file);
  const { callsBase, declaresHooks } = frameworkOf(bean) ?? {};
  const base = opaqueBaseOf(bean);
  // TypeScript has no way to call a base's method only if there is one, and hiding it would break the base.
  if (base && typescript) return undefined;
  const overrides = declaresHooks && membersOf(bean).some(({ node }) => 'override' in node && node.override);
  const inherited = callsBase ? [`super.${name}();`] : base ? [`super.${name}?.();`] : [];
  return [
    `${overrides ? 'override ' : ''}${name}()${typescript ? ': void' : ''} {`,
    ...[...statements, ...inherited].map((line) => `\t${line}`),
    '}',
  ];
}

/**
 * Adds statements to a class's teardown. Where it has none of its own, overrides the inherited one, or creates the one
 * that its framework calls, or `dispose()`. Gives nothing where that could hide a base class's teardown.
 */
export function addToTeardown(bean: Bean, statements: readonly string[]): TeardownEdit | undefined {
  const teardown = mainTeardownOf(bean);
  const name = teardown?.name ?? frameworkOf(bean)?.teardown[0] ?? 'dispose';
  if (teardown?.bean === bean) return teardown.body && { name, edits: runFirstIn(teardown.body, statements) };
  if (!teardown && findMembers(bean, name).length > 0) return undefined;
  const lines = teardown ? overrideOf(bean, teardown, statements) : newHook(bean, name, statements);
  return lines && { name, edits: [addMembers(bean, lines)] };
}

/** Runs statements at each connection of a component, before any guard that its hook has. */
export function addToConnection(bean: Bean, statements: readonly string[]): Edit | undefined {
  const name = frameworkOf(bean)!.setup[0]!;
  const [hook] = findMembers(bean, name);
  if (hook?.bean === bean)
    return hook.body?.body.type === 'BlockStatement' ? prependTo(hook.body.body, statements) : undefined;
  const lines = hook ? overrideOf(bean, hook, statements) : newHook(bean, name, statements);
  return lines && addMembers(bean, lines);
}
