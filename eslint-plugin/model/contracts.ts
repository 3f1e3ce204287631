import { constructorOf, type Bean } from '../analysis/classes/bean.js';
import { findField } from '../analysis/classes/fields.js';
import { lineageOf } from '../analysis/classes/inheritance.js';
import { isWrite, selfUsesOf } from '../analysis/classes/member-uses.js';
import { isDecorated, type Member } from '../analysis/classes/members.js';
import { lazy } from '../analysis/lazy.js';
import { isClass, lastName, unwrap, type Call } from '../analysis/syntax/ast.js';
import { bindingOf } from '../analysis/syntax/bindings.js';
import { nodesIn } from '../analysis/syntax/node-index.js';
import { textOf, type SourceFile } from '../analysis/syntax/source-file.js';
import { reachedFrom, targetsOf } from './call-graph.js';
import { accessorsOfProperty, propertiesOf, propertyTag, type Property } from './properties.js';

/** A bound property tells its listeners after a change; a constrained one asks them before. */
export type Contract = 'bound' | 'constrained';

/** The contract that a call serves, by the project's words for announcing and for asking. */
export function contractOf({ callee }: Call, { vocabulary }: SourceFile): Contract | undefined {
  const name = lastName(callee) ?? '';
  if (vocabulary.vetoers.includes(name)) return 'constrained';
  return vocabulary.notifiers.includes(name) ? 'bound' : undefined;
}

/** Whether a setter announces its changes, or asks for a veto, itself or in a member that it calls. */
export function keeps(setter: Member, contract: Contract, bean = setter.bean): boolean {
  return [...reachedFrom(bean, [setter])].some(({ node }) =>
    nodesIn(node, 'CallExpression').some((call) => contractOf(call, bean.file) === contract),
  );
}

export function settersOf({ write, indexedWrite }: Property): Member[] {
  return [...new Set([write, indexedWrite].flatMap((accessor) => accessor?.member ?? []))];
}

/** Whether a property is tagged with a contract, or a setter of it keeps that contract. */
export function hasContract(property: Property, contract: Contract): boolean {
  return (
    propertyTag(property, contract) !== undefined ||
    settersOf(property).some((setter) => keeps(setter, contract, property.bean))
  );
}

const TELLS =
  /fire|emit|dispatch|notif|trigger|publish|announce|raise|change|update|next|send|signal|broadcast|invalidate|listener|observer|subscriber|callback|handler|veto|\bon[A-Z]|\.set\b/i;

/** Whether a member may tell someone of a change in a way that the vocabulary does not know. */
function mayTell(member: Member, contract: Contract): boolean {
  const { bean, body, node } = member;
  const { uses, escapes } = selfUsesOf(member);
  if (!body || isDecorated(member) || escapes.length > 0) return true;
  const isOutOfSight = uses.some((use) => {
    if (targetsOf(use).length > 0) return false;
    const field = findField(bean, use.name);
    if (use.kind === 'call') return !use.call || !contractOf(use.call, bean.file);
    return isWrite(use) && (!field || isDecorated(field));
  });
  // `this.level.value = x` may be a write to a signal.
  const writesThrough = nodesIn(node, 'AssignmentExpression').some(
    ({ left }) => left.type === 'MemberExpression' && !left.computed && unwrap(left.object).type === 'MemberExpression',
  );
  return (
    isOutOfSight ||
    writesThrough ||
    nodesIn(node, 'CallExpression').some((call) => {
      const served = contractOf(call, bean.file);
      // A listener of any event can veto by throwing, but being asked is not being told.
      if (served)
        return contract === 'constrained' && !/^(firePropertyChange|requestUpdate)$/.test(lastName(call.callee)!);
      if (uses.some((use) => use.call === call)) return false;
      return bindingOf(call.callee) !== undefined || TELLS.test(textOf(call.callee));
    })
  );
}

/** The setters that surely do not keep a contract. */
export function silentSettersOf(property: Property, contract: Contract): Member[] {
  return settersOf(property).filter(
    (setter) =>
      !keeps(setter, contract, property.bean) &&
      ![...reachedFrom(property.bean, [setter], { mentions: true })].some(
        // The other contract's own method calls listeners, but not these.
        (member) => !servesOther(member, contract) && mayTell(member, contract),
      ),
  );
}

/** The contracts that a class keeps in a way that the vocabulary does not know, which generated code would bypass. */
export const keptInOwnWayBy = lazy((bean: Bean): readonly Contract[] =>
  (['bound', 'constrained'] as const).filter((contract) =>
    propertiesOf(bean).some(
      (property) =>
        propertyTag(property, contract) !== undefined &&
        settersOf(property).some((setter) => !keeps(setter, contract, bean)) &&
        silentSettersOf(property, contract).length === 0,
    ),
  ),
);

function servesOther({ name, bean }: Member, contract: Contract): boolean {
  const { notifiers, vetoers } = bean.file.vocabulary;
  return (contract === 'bound' ? vetoers : notifiers).includes(name);
}

/** Whether a property is a plain field, which anyone can assign without the bean hearing of it. */
export function isUnobservedField(property: Property): boolean {
  const { bean, field } = property;
  if (!field || field.member?.body || accessorsOfProperty(property).length > 0 || isDecorated(field)) return false;
  const constructor = constructorOf(bean);
  const isClassDecorated = isClass(bean.node) && isDecorated(bean);
  return (
    !lineageOf(bean).unseenBase && !isClassDecorated && !(constructor && selfUsesOf(constructor).escapes.length > 0)
  );
}
