// Cleanup that is written, but that nothing ever runs.
import { memberAround } from '../bean.js';
import { findMembers } from '../inheritance.js';
import { isDecorated, isSealedOff, type Member } from '../members.js';
import { enclosingFunction, outermost, type FunctionNode, type Node } from '../syntax/ast.js';
import { frameworkOf } from './components.js';
import { accessesNamed } from './handles.js';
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

/** The cleanup around a node, where its effect forgets to return it, or is `async` and so returns a promise instead. */
export function lostCleanupAround(owner: Owner, node: Node): FunctionNode | undefined {
  if (owner.kind !== 'effect') return undefined;
  const fn = enclosingFunction(node);
  if (fn && fn.type !== 'FunctionDeclaration' && outermost(fn).parent?.type === 'ExpressionStatement') return fn;
  if (!(owner.node as FunctionNode).async) return undefined;
  return teardownsOfOwner(owner).find((cleanup) => liesIn(new Set([cleanup.fn]), node))?.fn;
}
