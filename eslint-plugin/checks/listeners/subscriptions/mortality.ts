import { classDecorators, constructorOf, memberAround, type Bean } from '../../../analysis/classes/bean.js';
import { lineageOf } from '../../../analysis/classes/inheritance.js';
import { visibilityOf } from '../../../analysis/classes/members.js';
import { guardsOf } from '../../../analysis/flow/guards.js';
import { lazy } from '../../../analysis/lazy.js';
import { enclosingFunction, lastName, type Node } from '../../../analysis/syntax/ast.js';
import { bindingOf } from '../../../analysis/syntax/bindings.js';
import { nodesOf, ownNodesIn } from '../../../analysis/syntax/node-index.js';
import { textOf, type SourceFile } from '../../../analysis/syntax/source-file.js';
import { decoratorNames } from './components.js';
import type { Owner } from './owners.js';
import { isComponent, teardownFor } from './teardowns.js';

/** The names of the classes that a file makes once for the whole program: at its top, or into a static member. */
const madeOnceIn = lazy((file: SourceFile): ReadonlySet<string | undefined> => {
  const isOnce = (made: Node): boolean => {
    const member = memberAround(made);
    if (member) return member.static && /instance|shared|singleton|default/i.test(member.name);
    const holder = made.parent?.type === 'AssignmentExpression' ? bindingOf(made.parent.left) : undefined;
    const fn = enclosingFunction(made);
    const isStartUp = fn?.parent.type === 'CallExpression' && !enclosingFunction(fn);
    return !fn || isStartUp || holder?.moduleLevel === true;
  };
  return new Set(nodesOf(file, 'NewExpression').flatMap((made) => (isOnce(made) ? [lastName(made.callee)] : [])));
});

/** The root of an application, and the parts of its shell. */
const SHELL =
  /^(App(Root|Entry|Shell|Layout)?|Root|(App|Main|Site)?(Header|Footer|Nav([bB]ar)?))Component$|^Global\p{Lu}/u;

/** Whether a component is named as one of which an application has a single one, which is never dropped. */
export function isApplicationWide(bean: Bean): boolean {
  return (
    SHELL.test(bean.name) ||
    classDecorators(bean).some((decorator) => /\bselector:\s*['"`]app-root['"`]/.test(textOf(decorator)))
  );
}

function isSingleton(bean: Bean): boolean {
  const constructor = constructorOf(bean);
  return (
    (constructor !== undefined && visibilityOf(constructor) === 'private') ||
    decoratorNames(bean).some((name) => /^(injectable|service|singleton)$/i.test(name)) ||
    lineageOf(bean).beans.some(({ name }) =>
      /(^App|Application|^Main|^Game|Service|Manager|Store|Registry|Factory|Database)$/.test(name),
    ) ||
    madeOnceIn(bean.file).has(bean.name)
  );
}

/**
 * Whether an owner ends before the program does, as far as what starts at a node goes. It `ends` when it has a
 * teardown or a framework drops it. A plain class with no teardown `may` be dropped, unless it is a singleton.
 */
export function mortalityOf(owner: Owner, start: Node): 'ends' | 'may' | 'lasts' {
  if (startsOnceForAll(owner, start)) return 'lasts';
  if (teardownFor(owner, start) || isComponent(owner)) return 'ends';
  return owner.bean && !isSingleton(owner.bean) ? 'may' : 'lasts';
}

/** Whether a node runs once for all instances, behind a static or module-level flag that its own function sets. */
function startsOnceForAll(owner: Owner, start: Node): boolean {
  const fn = enclosingFunction(start);
  const tests = fn ? guardsOf(start).map(({ test }) => textOf(test)) : [];
  if (!fn || tests.length === 0) return false;
  const written = [
    ...ownNodesIn(fn, 'AssignmentExpression').map(({ left }) => left),
    ...ownNodesIn(fn, 'UpdateExpression').map(({ argument }) => argument),
  ];
  return written.some((flag) => {
    const binding = bindingOf(flag.type === 'MemberExpression' ? flag.object : flag);
    const isShared = binding?.moduleLevel === true && owner.node.type !== 'Program';
    return isShared && tests.some((test) => test.includes(textOf(flag)));
  });
}
