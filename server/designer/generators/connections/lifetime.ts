import { membersOf, type Bean } from '../../../../eslint-plugin/analysis/classes/bean.js';
import type { Field } from '../../../../eslint-plugin/analysis/classes/fields.js';
import { findMembers } from '../../../../eslint-plugin/analysis/classes/inheritance.js';
import { isWrite, usesOf } from '../../../../eslint-plugin/analysis/classes/member-uses.js';
import { enclosingFunction, outermost } from '../../../../eslint-plugin/analysis/syntax/ast.js';
import { typeOf } from '../../../../eslint-plugin/analysis/types/expressions.js';
import { isNullish } from '../../../../eslint-plugin/analysis/types/type.js';
import { styleOf } from '../../../../eslint-plugin/fixes/code-style.js';
import type { Edit } from '../../../../eslint-plugin/fixes/edit.js';
import { addMembers, insertAfter, insertBefore, unfold } from '../../../../eslint-plugin/fixes/insertions.js';
import { addToConstructor, runLastIn } from '../../../../eslint-plugin/fixes/members/construction.js';
import { methodLines } from '../../../../eslint-plugin/fixes/members/declarations.js';
import { isRefusal, refuse, type Outcome } from '../../../../eslint-plugin/fixes/members/outcome.js';
import { frameworkOf, opaqueBaseOf, type Framework } from '../../../../eslint-plugin/model/owners/components.js';

/** The statements that make and break a connection. */
export interface Wiring {
  readonly connect: string;
  readonly disconnect: string;
  /** The method that starts by disconnecting. */
  readonly teardown: string;
}

/** A framework may tear one instance down and set it up again, so the constructor is no place to connect. */
function addToSetUp(bean: Bean, { setup, callsBase, declaresHooks }: Framework, statement: string): Outcome {
  const name = setup[0]!;
  const [hook] = findMembers(bean, name);
  if (hook?.bean === bean)
    return hook.body?.body.type === 'BlockStatement'
      ? { edits: [runLastIn(hook.body.body, [statement]), ...unfold(hook.body.body)] }
      : refuse(`${name}() has no block to add a statement to.`);
  const { typescript } = styleOf(bean.file);
  const base = opaqueBaseOf(bean);
  const inherits = hook !== undefined || callsBase === true;
  if (base && !inherits && typescript)
    return refuse(`Give ${bean.name} a ${name}() first: its base class may have one.`);
  const inherited = inherits ? [`super.${name}();`] : base ? [`super.${name}?.();`] : [];
  const marksOverrides = hook !== undefined || membersOf(bean).some(({ node }) => 'override' in node && node.override);
  const modifier = typescript && marksOverrides && (inherits || declaresHooks) ? 'override ' : '';
  const lines = methodLines(bean.file, { name: modifier + name, result: 'void', body: [...inherited, statement] });
  return { edits: [addMembers(bean, lines)] };
}

/** Moves the connection along wherever the class puts another source in the field. */
function followAssignments(bean: Bean, field: Field, { connect, disconnect, teardown }: Wiring): Outcome {
  const edits: Edit[] = [];
  for (const use of usesOf(bean, field.name).filter(isWrite)) {
    if (use.user.kind === 'constructor' && enclosingFunction(use.node) === use.user.body) continue;
    const clears = !use.value || isNullish(typeOf(use.value));
    if (clears && use.user.name === teardown) continue;
    const statement = outermost(use.node).parent!.parent!;
    if (statement.type !== 'ExpressionStatement' || statement.parent.type !== 'BlockStatement')
      return refuse(
        `Line ${use.node.loc.start.line} replaces '${field.name}' inside another statement, where the connection cannot follow.`,
      );
    edits.push(
      insertBefore(statement, [disconnect]),
      ...(clears ? [] : [insertAfter(statement, [connect])]),
      ...unfold(statement.parent),
    );
  }
  return { edits };
}

/** Connects as soon as the class has its source, and again whenever it gets another. `field` holds the source. */
export function connectInTime(bean: Bean, field: Field | undefined, wiring: Wiring, first: readonly string[]): Outcome {
  const later = field ? followAssignments(bean, field, wiring) : { edits: [] };
  if (isRefusal(later)) return later;
  const framework = frameworkOf(bean);
  const isAssigned =
    field &&
    usesOf(field.bean, field.name).some(
      ({ user, value }) => user.kind === 'constructor' && value && !isNullish(typeOf(value)),
    );
  const hasValue = field?.initialValue !== undefined && !isNullish(typeOf(field.initialValue));
  const fromStart = !field || isAssigned || hasValue || field.node.type === 'TSParameterProperty';
  if (!fromStart && !framework && later.edits.length === 0)
    return refuse(`${bean.name} never gives '${field.name}' a value, so there is no moment at which to connect.`);

  const constructed = [...first, ...(fromStart && !framework ? [wiring.connect] : [])];
  const outcomes = [
    constructed.length > 0 ? addToConstructor(bean, constructed) : { edits: [] },
    framework ? addToSetUp(bean, framework, wiring.connect) : { edits: [] },
    later,
  ];
  return (
    outcomes.find(isRefusal) ?? { edits: outcomes.flatMap((outcome) => (isRefusal(outcome) ? [] : outcome.edits)) }
  );
}
