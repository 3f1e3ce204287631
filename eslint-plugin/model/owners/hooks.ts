import { callOf } from '../../analysis/flow/escape.js';
import { lazy } from '../../analysis/lazy.js';
import { lastName, outermost, type Call, type FunctionNode, type Node } from '../../analysis/syntax/ast.js';
import { bindingOf, functionOf, readsOf } from '../../analysis/syntax/bindings.js';
import { fileOf, type SourceFile } from '../../analysis/syntax/source-file.js';
import type { HookApi } from '../../apis/schema.js';
import { apiTable } from '../api-lookup.js';

/** A call that gives a framework a callback for some point in a component's life. */
export interface Hook extends HookApi {
  readonly at: Call;
  readonly name: string;
  /** The callback as it is written. */
  readonly argument: Node | undefined;
  readonly fn: FunctionNode | undefined;
}

const HOOKS = apiTable(
  ({ hooks }) => hooks,
  ({ call }) => call,
);

function hookFrom(at: Call, api: HookApi): Hook {
  const argument = at.arguments[api.callback ?? 0];
  return { ...api, at, name: lastName(at.callee) ?? '', argument, fn: argument && functionOf(argument) };
}

/** The calls of the parameter with which a watcher's callback registers its cleanup. */
function cleanupsRegisteredBy({ fn, cleanupParameter }: Hook): Hook[] {
  const parameter = cleanupParameter === undefined ? undefined : fn?.params[cleanupParameter];
  const binding = parameter && bindingOf(parameter);
  return (binding ? readsOf(binding) : []).flatMap((read) => {
    const call = callOf(read);
    return call ? hookFrom(call, { call: [], phase: 'cleanup' }) : [];
  });
}

const hooksByCall = lazy((file: SourceFile): ReadonlyMap<Node, Hook> => {
  const hooks = HOOKS.callsIn(file).flatMap(({ call, entry }) =>
    call.type === 'CallExpression' ? hookFrom(call, entry) : [],
  );
  return new Map([...hooks, ...hooks.flatMap(cleanupsRegisteredBy)].map((hook) => [hook.at, hook]));
});

export function hooksIn(file: SourceFile): Iterable<Hook> {
  return hooksByCall(file).values();
}

export function hookAt(call: Node): Hook | undefined {
  return hooksByCall(fileOf(call)).get(call);
}

/** The hook that an inline function is the callback of. */
export function hookRunning(fn: FunctionNode): Hook | undefined {
  const call = outermost(fn).parent!;
  const hook = call.type === 'CallExpression' ? hookAt(call) : undefined;
  return hook?.fn === fn ? hook : undefined;
}

/** Whether a hook's callback may run again while its component lives. */
export function runsAgain({ at, phase, dependencies }: Hook): boolean {
  if (phase !== 'effect') return phase === 'watch';
  const list = dependencies === undefined ? undefined : at.arguments[dependencies];
  return list?.type !== 'ArrayExpression' || list.elements.length > 0;
}
