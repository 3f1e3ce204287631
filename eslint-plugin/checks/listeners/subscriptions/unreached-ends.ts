// A framework drops a component without a word to its other methods, so a `stop()` that the teardown does not run ends nothing then.
import { memberAround } from '../../../analysis/classes/bean.js';
import { isDecorated, visibilityOf } from '../../../analysis/classes/members.js';
import { lastName, outermost, type Node } from '../../../analysis/syntax/ast.js';
import { functionName } from '../../../analysis/syntax/function-name.js';
import { textOf } from '../../../analysis/syntax/source-file.js';
import { opaqueBaseOf } from './components.js';
import { accessesNamed } from './handles.js';
import type { Owner } from './owners.js';
import { isComponent, reachedAtTeardown, runnerOf } from './teardowns.js';

/** Methods that a host may call as it takes a component away: `ionViewWillLeave`, `componentDidDisappear`. */
const HOOK = /(Will|Did)(?!Mount$|Update$|Load$)\p{Lu}|^(handleEvent|attributeChangedCallback)$/u;

/** Whether a mention of a method only binds it in place, or gives it to an element that is rendered. */
function keepsToItself(mention: Node): boolean {
  const user = outermost(mention).parent!;
  if (user.type === 'AssignmentExpression') return user.left === outermost(mention);
  if (user.type === 'JSXExpressionContainer') return /^on\p{Lu}/u.test(textOf(user.parent));
  const write = lastName(user) === 'bind' ? user.parent?.parent : undefined;
  return write?.type === 'AssignmentExpression' && lastName(write.left) === lastName(mention);
}

/**
 * Whether some code of a component runs only when it is asked to: in methods that no teardown reaches, and that no
 * callback, decorator, host, base class or subclass could run for it.
 */
export function runsOnlyOnRequest(owner: Owner, code: readonly Node[]): boolean {
  const { bean } = owner;
  if (!bean || !isComponent(owner) || ('abstract' in bean.node && bean.node.abstract)) return false;
  const base = opaqueBaseOf(bean);
  if (base && !/^(Lit|Reactive)Element$/.test(lastName(base) ?? '')) return false;
  const callers = new Set(code.map(runnerOf));
  for (const fn of callers) {
    const name = fn && functionName(fn);
    if (!fn || !name || owner.methods.get(name) !== fn || reachedAtTeardown(owner).has(fn)) return false;
    const member = memberAround(fn);
    if (!member || isDecorated(member) || visibilityOf(member) === 'protected' || HOOK.test(name)) return false;
    for (const mention of owner.scope.flatMap((part) => accessesNamed(part, name))) {
      const user = outermost(mention).parent!;
      if (user.type === 'CallExpression' && user.callee === outermost(mention)) callers.add(runnerOf(mention));
      else if (!keepsToItself(mention)) return false;
    }
  }
  return true;
}
