import { beanAt, beansOf, memberOfThis } from '../analysis/classes/bean.js';
import { lineageOf } from '../analysis/classes/inheritance.js';
import { lazy } from '../analysis/lazy.js';
import { enclosingFunction, isClass, outermost, type FunctionNode, type Node } from '../analysis/syntax/ast.js';
import { functionName } from '../analysis/syntax/function-name.js';
import { nodesOf } from '../analysis/syntax/node-index.js';
import { fileOf, textOf, type SourceFile } from '../analysis/syntax/source-file.js';
import { bareName } from './names.js';
import { DEFAULT_VOCABULARY } from './vocabulary.js';

/** What holds the functions of one event source: a class, an object literal, a scope, or the text of a prototype. */
export type Source = Node | string;

export interface SourceFunction {
  readonly name: string;
  readonly fn: FunctionNode;
  readonly source: Source;
}

function sourceOf(fn: FunctionNode): Source {
  const holder = outermost(fn).parent!;
  if (holder.type === 'MethodDefinition' || holder.type === 'PropertyDefinition') return holder.parent.parent;
  if (holder.type === 'Property') return holder.parent;
  const scope = enclosingFunction(fn) ?? fileOf(fn).program;
  const object =
    holder.type === 'AssignmentExpression' && holder.left.type === 'MemberExpression' && holder.left.object;
  if (!object) return scope;
  if (object.type !== 'ThisExpression') return `${scope.range[0]} ${textOf(object)}`;
  return memberOfThis(object)?.bean.node ?? scope;
}

const SUBJECT = '(?:Listener|Handler|Callback|Observer|Subscriber|Watcher)';
const SURE = {
  add: new RegExp(`^(?:on|once|subscribe|listen|(?:add|register|attach)\\w*${SUBJECT})$`),
  remove: new RegExp(`^(?:off|un|unsubscribe|unlisten|(?:remove|unregister|deregister|detach)\\w*${SUBJECT})$`),
};
const POSSIBLE = {
  add: /^(?:add|on|register|subscribe|bind|connect|attach|observe|watch|listen|event$)(?![a-z])/,
  remove:
    /^(?:remove|off|delete|unregister|deregister|unsubscribe|unbind|disconnect|detach|unobserve|unwatch|unlisten)(?![a-z])/,
};
export const LISTENER_PARAMETER = /listener|handler|callback|observer|subscriber|^_?(?:fn|cb|func)$/i;

function plays(verb: 'add' | 'remove', name: string, fn: FunctionNode, file: SourceFile): boolean {
  const bare = bareName(name);
  if (SURE[verb].test(bare)) return true;
  // `connect` and `disconnect` mean too much else to go by the name alone.
  if (!name.endsWith('connect') && file.vocabulary.listenerPairs.some((pair) => pair[verb] === name)) return true;
  return (
    POSSIBLE[verb].test(bare) &&
    fn.params.some((parameter) => parameter.type === 'Identifier' && LISTENER_PARAMETER.test(parameter.name))
  );
}

export interface SourceFunctions {
  readonly all: readonly SourceFunction[];
  readonly adders: readonly SourceFunction[];
  readonly removers: readonly SourceFunction[];
}

const FUNCTION_TYPES = ['FunctionExpression', 'ArrowFunctionExpression', 'FunctionDeclaration'] as const;

const MAY_PLAY = /^(?:#|m_|_)*(?:add|on|event$|re|sub|bind|conn|attach|obs|watch|listen|off|de|un|disc)/;

/** The named functions of a file, by what holds them, where that has an adder or a remover or may inherit one. */
export const sourcesOf = lazy((file: SourceFile): ReadonlyMap<Source, SourceFunctions> => {
  const functions = FUNCTION_TYPES.map((type): readonly FunctionNode[] => nodesOf(file, type));
  const sources = new Map<Source, { [Key in keyof SourceFunctions]: SourceFunction[] }>();
  const open = (source: Source): NonNullable<ReturnType<typeof sources.get>> =>
    sources.get(source) ?? sources.set(source, { all: [], adders: [], removers: [] }).get(source)!;
  const hasOwnPairs = file.vocabulary.listenerPairs !== DEFAULT_VOCABULARY.listenerPairs;
  for (const ofType of functions) {
    for (const fn of ofType) {
      const name = fn.params.length > 0 ? functionName(fn) : undefined;
      if (name === undefined || !(hasOwnPairs || MAY_PLAY.test(name))) continue;
      const source = sourceOf(fn);
      if (plays('add', name, fn, file)) open(source).adders.push({ name, fn, source });
      if (plays('remove', name, fn, file)) open(source).removers.push({ name, fn, source });
    }
  }
  if (sources.size === 0 && !file.project) return sources;
  for (const { node } of beansOf(file)) if (isClass(node) && node.superClass) open(node);
  for (const ofType of functions) {
    for (const fn of ofType) {
      const name = functionName(fn);
      const source = name === undefined ? undefined : sourceOf(fn);
      if (source) sources.get(source)?.all.push({ name: name!, fn, source });
    }
  }
  return sources;
});

/** The functions of a source together with those that it inherits. */
export function withInherited(source: Source, own: SourceFunctions): SourceFunctions {
  if (typeof source === 'string' || !isClass(source) || !source.superClass) return own;
  const parts = lineageOf(beanAt(source)).beans.flatMap(({ file, node }) => sourcesOf(file).get(node) ?? []);
  return {
    all: parts.flatMap(({ all }) => all),
    adders: parts.flatMap(({ adders }) => adders),
    removers: parts.flatMap(({ removers }) => removers),
  };
}
