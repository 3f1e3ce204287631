import { constructorOf, membersOf, type Bean } from '../../../../eslint-plugin/analysis/classes/bean.js';
import type { Field } from '../../../../eslint-plugin/analysis/classes/fields.js';
import { findMembers } from '../../../../eslint-plugin/analysis/classes/inheritance.js';
import { isWrite, usesIn, usesOf, type MemberUse } from '../../../../eslint-plugin/analysis/classes/member-uses.js';
import { parametersOf, type Member } from '../../../../eslint-plugin/analysis/classes/members.js';
import { conditionsIn } from '../../../../eslint-plugin/analysis/flow/conditions.js';
import { allGuardsOf, statementsBefore } from '../../../../eslint-plugin/analysis/flow/guards.js';
import { ownKey } from '../../../../eslint-plugin/analysis/syntax/access-path.js';
import { isNothing } from '../../../../eslint-plugin/analysis/syntax/alternatives.js';
import { contains, enclosingFunction, outermost, type Node } from '../../../../eslint-plugin/analysis/syntax/ast.js';
import { ownNodesIn } from '../../../../eslint-plugin/analysis/syntax/node-index.js';
import { typeOf } from '../../../../eslint-plugin/analysis/types/expressions.js';
import { isNullish } from '../../../../eslint-plugin/analysis/types/type.js';
import { styleOf } from '../../../../eslint-plugin/fixes/code-style.js';
import type { Edit } from '../../../../eslint-plugin/fixes/edit.js';
import { addMembers, appendTo, insertAfter, insertBefore, unfold } from '../../../../eslint-plugin/fixes/insertions.js';
import { addToConstructor } from '../../../../eslint-plugin/fixes/members/construction.js';
import { methodLines } from '../../../../eslint-plugin/fixes/members/declarations.js';
import { isRefusal, refuse, type Outcome } from '../../../../eslint-plugin/fixes/members/outcome.js';
import { isAmong } from '../../../../eslint-plugin/model/api-lookup.js';
import { evidenceOf, signIn, type Holder } from '../../../../eslint-plugin/model/member-signs.js';
import { frameworkOf, opaqueBaseOf, type Framework } from '../../../../eslint-plugin/model/owners/components.js';

/** The statements that make and break a connection. */
export interface Wiring {
  readonly connect: readonly string[];
  readonly disconnect: string;
  /** The method that starts by disconnecting. */
  readonly teardown: string;
}

/** Whether a framework fills a member with what it is given, or with a part of what it has rendered. */
export function isFilledWith(bean: Bean, holder: Holder, list: 'inputs' | 'queries'): boolean {
  const framework = frameworkOf(bean);
  return !!framework && !!signIn(evidenceOf(holder), framework.model, { decorators: framework[list] });
}

/** The first statement of a method that may leave it. What comes before `super()` cannot use `this`. */
function firstExitOf(method: Member | undefined): Node | undefined {
  if (method?.body?.body.type !== 'BlockStatement') return undefined;
  const base = usesIn(method).find(({ name, call }) => name === 'constructor' && call)?.call;
  const exits = [...ownNodesIn(method.body, 'ReturnStatement'), ...ownNodesIn(method.body, 'AwaitExpression')];
  return method.body.body.body.find(
    (statement) => statement.range[0] >= (base?.range[1] ?? 0) && exits.some((exit) => contains(statement, exit)),
  );
}

/** Whether a method has made a write by the time that it reaches the place for the add. */
function isMadeFirstIn(method: Member | undefined, { user, node }: MemberUse): boolean {
  if (user !== method || enclosingFunction(node) !== user.body) return false;
  return node.range[1] <= (firstExitOf(method)?.range[0] ?? Infinity);
}

/** Whether the constructor may return before it has given a field its value. */
export function mayStayUnset(field: Field): boolean {
  const constructor = constructorOf(field.bean);
  return usesOf(field.bean, field.name).some(
    (use) => isWrite(use) && use.user === constructor && !isMadeFirstIn(constructor, use),
  );
}

/** As late as the statements are sure to run: before the first `return` or `await`. */
function runIn(method: Member, statements: readonly string[]): Outcome {
  const block = method.body?.body;
  if (block?.type !== 'BlockStatement') return refuse(`${method.name}() has no block to add a statement to.`);
  const exit = firstExitOf(method);
  return { edits: [exit ? insertBefore(exit, statements) : appendTo(block, statements), ...unfold(block)] };
}

function runInConstructor(bean: Bean, statements: readonly string[]): Outcome {
  const own = constructorOf(bean);
  return own?.body ? runIn(own, statements) : addToConstructor(bean, statements);
}

function runInHook(bean: Bean, framework: Framework, name: string, statements: readonly string[]): Outcome {
  const { callsBase, declaresHooks, bases, rendered } = framework;
  const [hook] = findMembers(bean, name);
  if (hook?.bean === bean) return runIn(hook, statements);
  const { typescript } = styleOf(bean.file);
  const base = hook ? undefined : opaqueBaseOf(bean);
  // The framework's own hook for the first rendering is empty.
  const inherits = hook && !isAmong(bases, hook.bean.name) ? true : callsBase === true && name !== rendered;
  if ((base && !inherits && typescript) || (inherits && hook && parametersOf(hook.signatures[0]!).length > 0))
    return refuse(`Give ${bean.name} a ${name}() first, which calls that of its base class if there is one.`);
  const inherited = inherits ? [`super.${name}();`] : base ? [`super.${name}?.();`] : [];
  const marksOverrides = hook !== undefined || membersOf(bean).some(({ node }) => 'override' in node && node.override);
  const modifier = typescript && marksOverrides && (hook || inherits || declaresHooks) ? 'override ' : '';
  const lines = methodLines(bean.file, { name: modifier + name, result: 'void', body: [...inherited, ...statements] });
  return { edits: [addMembers(bean, lines)] };
}

function clears({ value }: MemberUse): boolean {
  return !value || isNothing(value) || isNullish(typeOf(value));
}

/** Whether a test or an earlier write leaves a field empty at a write. The compiler then refuses to read through it. */
function isEmptyAt(write: MemberUse, writes: readonly MemberUse[]): boolean {
  const isField = (node: Node): boolean => ownKey(node) === write.name;
  const before = statementsBefore(write.node);
  const last = writes.findLast(({ user, node }) => user === write.user && node.range[0] < write.node.range[0]);
  if (last && before.includes(outermost(last.node).parent!.parent!)) return clears(last);
  return allGuardsOf(write.node)
    .flatMap(conditionsIn)
    .some(({ test, passesWhen }) => {
      if (test.type !== 'BinaryExpression') return isField(test) && !passesWhen;
      const sides = [test.left, test.right];
      return sides.some(isField) && sides.some(isNothing) && test.operator.startsWith(passesWhen ? '=' : '!');
    });
}

/** Moves the connection along wherever the class puts another source in the field. */
function follow(writes: readonly MemberUse[], { connect, disconnect }: Wiring): Outcome {
  const edits: Edit[] = [];
  for (const use of writes) {
    const statement = outermost(use.node).parent!.parent!;
    if (statement.type !== 'ExpressionStatement' || statement.parent.type !== 'BlockStatement')
      return refuse(
        `Line ${use.node.loc.start.line} replaces '${use.name}' inside another statement, where the connection cannot follow.`,
      );
    edits.push(
      ...(isEmptyAt(use, writes) ? [] : [insertBefore(statement, [disconnect])]),
      ...(clears(use) ? [] : [insertAfter(statement, connect)]),
      ...unfold(statement.parent),
    );
  }
  return { edits };
}

/** A framework may tear one instance down and set it up again, so the constructor is no place to connect. */
function hooksFor(bean: Bean, { setup, rendered, reconnects }: Framework, field: Field | undefined): string[] {
  if (!field || !rendered || !isFilledWith(bean, field, 'queries')) return [setup[0]!];
  return reconnects ? [setup[0]!, rendered] : [rendered];
}

/** Connects as soon as the class has its source, and again whenever it gets another. `field` holds the source. */
export function connectInTime(bean: Bean, field: Field | undefined, wiring: Wiring, first: readonly string[]): Outcome {
  const framework = frameworkOf(bean);
  const hooks = framework ? hooksFor(bean, framework, field) : [];
  const starts = [constructorOf(bean), ...hooks.map((name) => findMembers(bean, name)[0])];
  const writes = field ? usesOf(bean, field.name).filter(isWrite) : [];
  const isEarly = (use: MemberUse): boolean =>
    starts.some((method) => isMadeFirstIn(method, use)) ||
    (!!framework && use.user.kind === 'constructor' && enclosingFunction(use.node) === use.user.body);
  const late = writes.filter((use) => !isEarly(use) && !(clears(use) && use.user.name === wiring.teardown));

  // A constructor's late write is its field's initial value too, but not one that is there yet.
  const initial = field?.initialValue;
  const isInitialized = initial && !isNullish(typeOf(initial)) && !late.some(({ value }) => value === initial);
  const isGiven = !field || field.node.type === 'TSParameterProperty' || (field.bean !== bean && late.length === 0);
  const hasInitializer =
    field?.node.type === 'PropertyDefinition' && !!field.node.value && !isNothing(field.node.value);
  const fromStart = isGiven || isInitialized || hasInitializer || writes.some((use) => isEarly(use) && !clears(use));
  if (!fromStart && !framework && late.length === 0)
    return refuse(`${bean.name} never gives '${field.name}' a value, so there is no moment at which to connect.`);

  const constructed = [...first, ...(fromStart && !framework ? wiring.connect : [])];
  // A write may have connected before the hook runs.
  const setUp = late.length > 0 ? [wiring.disconnect, ...wiring.connect] : wiring.connect;
  const outcomes = [
    constructed.length > 0 ? runInConstructor(bean, constructed) : { edits: [] },
    ...hooks.map((name) => runInHook(bean, framework!, name, setUp)),
    follow(late, wiring),
  ];
  return (
    outcomes.find(isRefusal) ?? { edits: outcomes.flatMap((outcome) => (isRefusal(outcome) ? [] : outcome.edits)) }
  );
}
