// Cleanup that is written, but that nothing ever runs.
import { memberAround } from '../../../analysis/classes/bean.js';
import { findMembers } from '../../../analysis/classes/inheritance.js';
import { isDecorated, isSealedOff, type Member } from '../../../analysis/classes/members.js';
import {
  contains,
  enclosingFunction,
  lastName,
  outermost,
  type FunctionNode,
  type Node,
} from '../../../analysis/syntax/ast.js';
import { bindingOf, readsOf } from '../../../analysis/syntax/bindings.js';
import { frameworkOf } from './components.js';
import { accessesNamed, fateOf, memberTakenFrom } from './handles.js';
import type { Owner } from './owners.js';
import { liesIn, teardownsOfOwner } from './teardowns.js';

/** A name that is meant to be the framework's teardown, and is not: `componentDidUnmount`, `ngOnDestory`. */
function isMisnamedHook({ name, bean }: Member): boolean {
  const teardown = frameworkOf(bean)?.teardown;
  if (!teardown || findMembers(bean, teardown).length > 0) return false;
  return /^(component|ng).*(unmount|dest[ro]+y)|^disconnect.*callback$/i.test(name);
}

/** The name of the method around a node, where no outside code can call that and the file never does. */
export function uncalledMethodAround(owner: Owner, node: Node): Node | undefined {
  const member = memberAround(node);
  if (member?.kind !== 'method' || member.bean !== owner.bean || isDecorated(member)) return undefined;
  const { name, bean } = member;
  if ((!isSealedOff(member) && !isMisnamedHook(member)) || name === frameworkOf(bean)?.teardown) return undefined;
  const isMentioned =
    accessesNamed(bean.file.program, name).length > 0 ||
    [`'${name}'`, `"${name}"`].some((text) => bean.file.text.includes(text));
  return isMentioned ? undefined : member.nameNode;
}

/** Whether a function is the result of another inside an effect, as of `async function run()`, which nothing takes. */
function isReturnedToNobody({ node: effect }: Owner, cleanup: FunctionNode): boolean {
  const inner = outermost(cleanup).parent?.type === 'ReturnStatement' ? enclosingFunction(cleanup) : undefined;
  if (!inner || inner === effect || !contains(effect, inner)) return false;
  const name =
    inner.type === 'FunctionDeclaration' ? inner.id : inner.parent.type === 'VariableDeclarator' && inner.parent.id;
  const binding = name ? bindingOf(name) : undefined;
  const uses = binding ? readsOf(binding) : [inner];
  const isDroppedRun = (use: Node): boolean => {
    const call = outermost(use).parent!;
    if (call.type !== 'CallExpression' || (call.callee !== outermost(use) && lastName(call.callee) !== 'then'))
      return false;
    return fateOf(memberTakenFrom(call) === 'catch' ? call.parent.parent! : call).kind === 'dropped';
  };
  return uses.length > 0 && uses.every(isDroppedRun);
}

/** The cleanup around a node, where its effect forgets to return it, or is `async` and so returns a promise instead. */
export function lostCleanupAround(owner: Owner, node: Node): FunctionNode | undefined {
  if (owner.kind !== 'effect') return undefined;
  const fn = enclosingFunction(node);
  if (fn && fn.type !== 'FunctionDeclaration' && outermost(fn).parent?.type === 'ExpressionStatement') return fn;
  // A cleanup that is returned may well do the same work.
  if (fn && teardownsOfOwner(owner).length === 0 && isReturnedToNobody(owner, fn)) return fn;
  if (!(owner.node as FunctionNode).async) return undefined;
  return teardownsOfOwner(owner).find((cleanup) => liesIn(new Set([cleanup.fn]), node))?.fn;
}
