// An object that its module makes once is never freed, and its teardown may be no end at all.
import { contains, enclosingFunction, isFunction, outermost, type Node } from '../../../analysis/syntax/ast.js';
import { bindingOf, readsOf, type Binding } from '../../../analysis/syntax/bindings.js';
import { stringOf } from '../../../analysis/syntax/constants.js';
import { nodesIn } from '../../../analysis/syntax/node-index.js';
import { fileOf } from '../../../analysis/syntax/source-file.js';
import { isPageEnd } from './lifecycle-names.js';
import { apiCallsIn } from './listener-apis.js';
import type { Owner } from './owners.js';
import { spell } from './spelling.js';
import { isComponent } from './teardowns.js';

/** The one `new` of a class that no other code can get hold of. */
function onlyCreationOf({ bean }: Owner): Node | undefined {
  const binding = bean?.node.parent.type === 'Program' && bean.node.id ? bindingOf(bean.node.id) : undefined;
  const [use, other] = (binding ? readsOf(binding) : [])
    .map((read) => outermost(read).parent!)
    .filter(({ type }) => !/^(MemberExpression|TSTypeReference|TSTypeQuery|TSQualifiedName)$/.test(type));
  if (use?.type !== 'NewExpression' || other) return undefined;
  const makesAnother = nodesIn(bean!.node, 'NewExpression').some(({ callee }) =>
    /^this(\.constructor)?$/.test(spell(callee) ?? ''),
  );
  return makesAnother ? undefined : use;
}

function runsOnce(node: Node): boolean {
  for (let outer = node.parent; outer; outer = outer.parent)
    if (isFunction(outer) || /^(For|While|DoWhile|ClassBody)/.test(outer.type)) return false;
  return true;
}

/** The expression that makes an owner, where that runs once for its module. */
function soleInstanceOf(owner: Owner): Node | undefined {
  const made = isComponent(owner) ? undefined : owner.kind === 'object' ? owner.node : onlyCreationOf(owner);
  const holder = made && runsOnce(made) ? outermost(made).parent! : undefined;
  // A literal that is passed on, or is put on a prototype, may be the pattern of many objects.
  const isKept =
    holder?.type === 'VariableDeclarator' ||
    (made !== owner.node && /^(AssignmentExpression|ExportDefaultDeclaration)$/.test(holder?.type ?? ''));
  return isKept ? made : undefined;
}

export function isSoleInstance(owner: Owner): boolean {
  return soleInstanceOf(owner) !== undefined;
}

function nameOfInstance(owner: Owner): Binding | undefined {
  const made = soleInstanceOf(owner);
  const holder = made && outermost(made).parent!;
  return holder?.type === 'VariableDeclarator' ? bindingOf(holder.id) : undefined;
}

/** Whether a module hands its one object to the page's `unload`, and so means it to last until then. */
export function endsWithPage(owner: Owner): boolean {
  const name = nameOfInstance(owner);
  return (
    !!name &&
    apiCallsIn(fileOf(owner.node).program).some(({ api, call }) => {
      const [event, handler] = call.arguments;
      if (api.name !== 'addEventListener' || !event || !handler || enclosingFunction(call)) return false;
      return isPageEnd(stringOf(event)) && readsOf(name).some((read) => contains(handler, read));
    })
  );
}
