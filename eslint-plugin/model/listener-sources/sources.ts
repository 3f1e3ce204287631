import { beanAt } from '../bean.js';
import { lineageOf } from '../inheritance.js';
import { addTo, lazy, memoized } from '../lazy.js';
import { bareName } from '../names.js';
import {
  enclosingFunction,
  isClass,
  keyName,
  lastName,
  outermost,
  type FunctionNode,
  type Node,
} from '../syntax/ast.js';
import { nodesOf } from '../syntax/node-index.js';
import { fileOf, textOf, type SourceFile } from '../syntax/source-file.js';

/** What holds the functions of one event source: a class, an object literal, a scope, or the text of a prototype. */
export type Source = Node | string;

export interface SourceFunction {
  readonly name: string;
  readonly fn: FunctionNode;
  readonly source: Source;
}

function named(fn: FunctionNode): SourceFunction | undefined {
  const scope = (): Node => enclosingFunction(fn) ?? fileOf(fn).program;
  const make = (name: string | undefined, source: Source): SourceFunction | undefined =>
    name === undefined ? undefined : { name, fn, source };
  if (fn.type === 'FunctionDeclaration') return make(fn.id?.name, scope());
  const holder = outermost(fn).parent!;
  switch (holder.type) {
    case 'MethodDefinition':
    case 'PropertyDefinition':
      return make(keyName(holder.key, holder.computed), holder.parent.parent);
    case 'Property':
      return make(keyName(holder.key, holder.computed), holder.parent);
    case 'VariableDeclarator':
      return make(lastName(holder.id), scope());
    case 'AssignmentExpression': {
      const { left } = holder;
      if (left.type !== 'MemberExpression') return undefined;
      const { object } = left;
      return make(lastName(left), object.type === 'ThisExpression' ? scope() : `${scope().range[0]} ${textOf(object)}`);
    }
    default:
      return undefined;
  }
}

const SUBJECT = '(?:Listener|Handler|Callback|Observer|Subscriber|Watcher)';
const SURE = {
  add: new RegExp(`^(?:on|once|subscribe|listen|(?:add|register|attach)\\w*${SUBJECT})$`),
  remove: new RegExp(`^(?:off|un|unsubscribe|unlisten|(?:remove|unregister|deregister|detach)\\w*${SUBJECT})$`),
};
const POSSIBLE = {
  add: /^(?:add|on|register|subscribe|bind|connect|attach|observe|watch|listen)(?![a-z])/,
  remove:
    /^(?:remove|off|delete|unregister|deregister|unsubscribe|unbind|disconnect|detach|unobserve|unwatch|unlisten)(?![a-z])/,
};
export const LISTENER_PARAMETER = /listener|handler|callback|observer|subscriber|^_?(?:fn|cb|func)$/i;

function plays(verb: 'add' | 'remove', name: string, fn: FunctionNode, file: SourceFile): boolean {
  const bare = bareName(name);
  if (fn.params.length === 0) return false;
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

const mayPlay = memoized((name: string): boolean =>
  [SURE.add, SURE.remove, POSSIBLE.add, POSSIBLE.remove].some((pattern) => pattern.test(bareName(name))),
);

const namedFunctionsOf = lazy((file: SourceFile): ReadonlyMap<Source, SourceFunction[]> => {
  const bySource = new Map<Source, SourceFunction[]>();
  for (const type of FUNCTION_TYPES) {
    for (const fn of nodesOf(file, type)) {
      const found = named(fn);
      if (found) addTo(bySource, found.source, found);
    }
  }
  return bySource;
});

/** The named functions of a file, by what holds them. */
export const sourcesOf = lazy((file: SourceFile): ReadonlyMap<Source, SourceFunctions> => {
  const sources = new Map<Source, SourceFunctions>();
  const paired = new Set(file.vocabulary.listenerPairs.flatMap(({ add, remove }) => [add, remove]));
  for (const [source, all] of namedFunctionsOf(file)) {
    const candidates = all.filter(({ name }) => mayPlay(name) || paired.has(name));
    const playing = (verb: 'add' | 'remove'): SourceFunction[] =>
      candidates.filter(({ name, fn }) => plays(verb, name, fn, file));
    sources.set(source, { all, adders: playing('add'), removers: playing('remove') });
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
