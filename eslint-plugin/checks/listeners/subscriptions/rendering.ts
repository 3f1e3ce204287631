import { guardsOf } from '../../../analysis/flow/guards.js';
import { enclosingFunction, lastName, receiverOf, type Call, type FunctionNode } from '../../../analysis/syntax/ast.js';
import { bindingOf } from '../../../analysis/syntax/bindings.js';
import { functionName } from '../../../analysis/syntax/function-name.js';
import { ownNodesIn } from '../../../analysis/syntax/node-index.js';
import { textOf, type SourceFile } from '../../../analysis/syntax/source-file.js';
import { makesFunction } from './handlers.js';
import { apiCallsIn } from './listener-apis.js';
import { spell } from './spelling.js';

/** Whether React runs a function at every render: a component or a hook, known by its name and the hooks it calls. */
function runsAtEveryRender(fn: FunctionNode): boolean {
  return (
    /^(use)?\p{Lu}/u.test(functionName(fn) ?? '') &&
    ownNodesIn(fn, 'CallExpression').some(({ callee }) => /^use(State|Reducer|Effect)$/.test(lastName(callee) ?? ''))
  );
}

/** The adds that stand in the body of a React component, and so put a new function on the page at every render. */
export function addsWhileRendering(file: SourceFile): Call[] {
  if (!file.text.includes('addEventListener') || !/\buse(State|Reducer|Effect)\b/.test(file.text)) return [];
  return apiCallsIn(file.program).flatMap(({ call, api }) => {
    const [, handler, options] = call.arguments;
    const [fn, target] = [enclosingFunction(call), receiverOf(call)];
    if (api.name !== 'addEventListener' || !fn || !handler || !target || !runsAtEveryRender(fn)) return [];
    if (!/^(window|document(\.body)?)$/.test(spell(target) ?? '') || guardsOf(call).length > 0) return [];
    if (options && !/^(true|false)$/.test(textOf(options))) return [];
    const local = bindingOf(handler)?.declaration;
    const value = local?.type === 'VariableDeclarator' ? local.init : (local ?? handler);
    const isNew = value && value !== fn && enclosingFunction(value) === fn && makesFunction(value);
    // A named one that the function also removes may be paired with each render.
    const isRemoved = local && apiCallsIn(fn).some((other) => other.api.role === 'remove');
    return isNew && !isRemoved ? call : [];
  });
}
