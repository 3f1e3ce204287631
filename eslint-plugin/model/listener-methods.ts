import { memberAround } from '../analysis/classes/bean.js';
import { findField } from '../analysis/classes/fields.js';
import { lineageOf } from '../analysis/classes/inheritance.js';
import { fieldNameOf, placeOf, THIS } from '../analysis/flow/places.js';
import type { Unit } from '../analysis/flow/unit.js';
import { valuesAt } from '../analysis/flow/values.js';
import { lazy, memoized } from '../analysis/lazy.js';
import { isNothing } from '../analysis/syntax/alternatives.js';
import { contains, lastName, parameterTarget, receiverOf, type Call, type Node } from '../analysis/syntax/ast.js';
import { bindingOf } from '../analysis/syntax/bindings.js';
import { callsNamed } from '../analysis/syntax/calls.js';
import { firstFrom } from '../analysis/syntax/node-index.js';
import { fileOf, type SourceFile } from '../analysis/syntax/source-file.js';
import type { ListenerApi } from '../apis/schema.js';
import { apiTable, matcherOf, wildcardIn } from './api-lookup.js';
import type { Vocabulary } from './vocabulary.js';

/** What the name of a method says that it does with a listener. */
export interface ListenerMethod {
  readonly name: string;
  readonly role: 'add' | 'remove';
  readonly api: ListenerApi;
  /** For an adder, the method that undoes it. */
  readonly remover: string;
  readonly once: boolean;
  readonly removesAll: boolean;
  /** `Tick` for `addTickListener`: the event that the name itself gives. */
  readonly event: string | undefined;
}

const LISTS = ['add', 'once', 'remove', 'removeAll'] as const;

export function methodIn(api: ListenerApi, name: string): ListenerMethod | undefined {
  for (const list of LISTS)
    for (const pattern of api[list] ?? []) {
      const event = wildcardIn(pattern, name);
      if (event === undefined || (pattern.includes('*') && !/^\p{Lu}/u.test(event))) continue;
      const remover = (api.remove[0] ?? '').replace('*', () => event);
      const role = list === 'add' || list === 'once' ? 'add' : 'remove';
      return {
        name,
        role,
        api,
        remover,
        once: list === 'once',
        removesAll: list === 'removeAll',
        event: event || undefined,
      };
    }
  return undefined;
}

const methodsIn = lazy(({ apis }: Vocabulary) => {
  const general = apis.flatMap(({ listeners = [] }) => listeners).filter(({ targets }) => !targets);
  const isKnown = matcherOf(general.flatMap((api) => LISTS.flatMap((list) => api[list] ?? [])));
  const named = memoized((name) => {
    const methods = general.flatMap((api) => methodIn(api, name) ?? []);
    return methods.find(({ event }) => !event) ?? methods[0];
  });
  return (name: string): ListenerMethod | undefined => (isKnown(name) ? named(name) : undefined);
});

/** What a method's name means on an object of which nothing else is known. */
export function listenerMethodNamed(name: string | undefined, file: SourceFile): ListenerMethod | undefined {
  return name === undefined ? undefined : methodsIn(file.vocabulary)(name);
}

/** The names by which a target's class is known: the global itself, what makes it, its annotation, or its base. */
function classNamesOf(unit: Unit, target: Node): Node[] {
  const place = placeOf(target);
  const bean = memberAround(target)?.bean;
  if (place === THIS) return [(bean && lineageOf(bean).unseenBase) ?? []].flat();
  const name = fieldNameOf(target);
  const field = bean && name !== undefined ? findField(bean, name) : undefined;
  const declared = field ? parameterTarget(field.node) : bindingOf(target)?.identifier;
  const type = declared && 'typeAnnotation' in declared ? declared.typeAnnotation : undefined;
  const annotation = type?.type === 'TSTypeAnnotation' ? type.typeAnnotation : undefined;
  const made = valuesAt(unit, place).flatMap((value) => (value.type === 'NewExpression' ? value.callee : []));
  return [target, ...made, ...(annotation?.type === 'TSTypeReference' ? [annotation.typeName] : [])];
}

/** What a method means on a target whose class a model names, as Node's `off` needs its handler. */
export function listenerMethodOn(unit: Unit, target: Node | undefined, general: ListenerMethod): ListenerMethod {
  const names = target ? classNamesOf(unit, target) : [];
  for (const name of names) {
    const row = TARGETS.at(name);
    const method = row && methodIn(row.entry, general.name);
    if (method) return method;
  }
  return general;
}

const TARGETS = apiTable(
  ({ listeners }) => listeners,
  ({ targets = [] }) => targets,
);

/** The calls in a file whose names are those of adders and removers, by where they start. */
const listenerMethodCallsOf = lazy((file: SourceFile): readonly Call[] =>
  callsNamed(file, (name) => listenerMethodNamed(name, file) !== undefined).filter(methodCalledBy),
);

export function listenerMethodCallsIn(root: Node): Call[] {
  const calls = listenerMethodCallsOf(fileOf(root));
  const first = firstFrom(calls, root.range[0]);
  return calls.slice(first, firstFrom(calls, root.range[1], first)).filter((call) => contains(root, call));
}

export function methodCalledBy(call: Call): ListenerMethod | undefined {
  const name = lastName(call.callee);
  // Every function has a `bind` of its own, which is given a `this` and not an event.
  const bindsFunction =
    name === 'bind' && call.arguments[0]?.type !== 'Literal' && receiverOf(call)?.type !== 'ThisExpression';
  return bindsFunction || (name === 'bind' && isNothing(call.arguments[0] ?? call))
    ? undefined
    : listenerMethodNamed(name, fileOf(call));
}
