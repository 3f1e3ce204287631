// Why a class needs one of its collections to change only through its own methods.
import { membersOf } from '../../analysis/classes/bean.js';
import { visibilityOf, type Member } from '../../analysis/classes/members.js';
import { guardsOf } from '../../analysis/flow/guards.js';
import { fieldNameOf, placeOf, placeUnder, THIS } from '../../analysis/flow/places.js';
import { contains, parameterTarget, type Call, type FunctionNode, type Node } from '../../analysis/syntax/ast.js';
import { bindingOf, readsOf, valueOf } from '../../analysis/syntax/bindings.js';
import { nodesIn, ownNodesIn, resultsOf } from '../../analysis/syntax/node-index.js';
import { statedResultOf } from '../../analysis/types/declared.js';
import { UNKNOWN } from '../../analysis/types/type.js';
import { isReadonly, originalOf } from '../../model/collections.js';
import { contractOf } from '../../model/contracts.js';
import { mutationsIn } from '../../model/mutations.js';

/** The class copies it elsewhere, checks what goes in, keeps it in order, announces its changes, or derives from it. */
export type Reliance = 'copies' | 'checks' | 'sorts' | 'announces' | 'derives';

/** The reads of the parameters whose values go into some code. */
function inputsOf(fn: FunctionNode, code: readonly Node[]): Node[] {
  return fn.params
    .flatMap((parameter) => bindingOf(parameterTarget(parameter)) ?? [])
    .map(readsOf)
    .filter((reads) => reads.some((read) => code.some((node) => contains(node, read))))
    .flat();
}

function relianceIn(member: Member, fn: FunctionNode, field: string): Reliance | undefined {
  const { bean } = member;
  const isIt = (node: Node | undefined): boolean => !!node && placeOf(node).id === placeUnder(THIS, field).id;
  const isGuardedResult = (result: Node): boolean =>
    isIt(originalOf(valueOf(result))) || (isIt(result) && isReadonly(statedResultOf(fn) ?? UNKNOWN));
  if (visibilityOf(member) === 'public' && resultsOf(fn).some(isGuardedResult)) return 'copies';

  const assignments = ownNodesIn(fn, 'AssignmentExpression');
  const stores = assignments.filter(({ left }) => isIt(left));
  const mutations = mutationsIn(fn).filter(({ object }) => isIt(object));
  const changes = [...stores, ...mutations.map(({ node }) => node)];
  if (changes.length === 0) return undefined;
  const inputs = inputsOf(fn, changes);
  const readsInput = (node: Node): boolean => inputs.some((read) => contains(node, read));
  if (stores.some(({ right }) => inputs.includes(originalOf(valueOf(right))!))) return 'copies';
  // That an argument is there at all stays true, whatever is done to it later.
  const looksInside = (test: Node): boolean =>
    inputs.some((read) => contains(test, read) && (mutations.length > 0 || read.parent!.type === 'MemberExpression'));
  if (
    ownNodesIn(fn, 'ThrowStatement').some((refusal) =>
      guardsOf(refusal).some(({ test }) => contains(test.parent!, refusal) && looksInside(test)),
    )
  )
    return 'checks';
  if (mutations.some(({ method }) => method === 'sort')) return 'sorts';
  const tellsOfChange = (call: Call): boolean =>
    !!contractOf(call, bean.file) && (mutations.length > 0 || readsInput(call) || call.arguments.some(isIt));
  if (member.kind !== 'constructor' && ownNodesIn(fn, 'CallExpression').some(tellsOfChange)) return 'announces';
  const readsContent = (value: Node): boolean =>
    nodesIn(value, 'MemberExpression').some(
      ({ object }) =>
        isIt(object) ||
        (mutations.length === 0 && stores.some(({ right }) => placeOf(right).id === placeOf(object).id)),
    );
  const isDerived = assignments.some(
    ({ left, operator, right }) =>
      !isIt(left) &&
      fieldNameOf(left) !== undefined &&
      (readsContent(right) || (operator !== '=' && readsInput(right))),
  );
  return isDerived ? 'derives' : undefined;
}

export function relianceOn({ bean, static: isStatic }: Member, field: string): Reliance | undefined {
  return membersOf(bean)
    .map((member) => (member.body && member.static === isStatic ? relianceIn(member, member.body, field) : undefined))
    .find(Boolean);
}
