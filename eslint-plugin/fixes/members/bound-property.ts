import type { Field } from '../../analysis/classes/fields.js';
import { visibilityOf } from '../../analysis/classes/members.js';
import { keeps, type Contract } from '../../model/contracts.js';
import { propertyTag } from '../../model/properties.js';
import type { Edit } from '../edit.js';
import { addDocTag } from '../insertions.js';
import { isReadonlyMember } from '../member-access.js';
import { accessorMethods, planAccessors, propertyBackedBy, styleFor, type SetterSteps } from './accessors.js';
import { announceIn } from './announcing-setter.js';
import { changeSupport, type ChangeSupport } from './change-support.js';
import { editsFor, outcomeOf, type Additions } from './declarations.js';
import { isRefusal, refuse, type Outcome, type Refusal } from './outcome.js';

/** The code for a property's value before a change, as it is proposed, and after. */
export interface Change {
  readonly property: string;
  readonly old: string;
  readonly proposed: string;
  readonly stored: string;
}

/** What a new setter does to keep its contracts. */
export function setterSteps(
  change: Change,
  { bound, constrained }: Partial<Record<Contract, ChangeSupport>>,
): SetterSteps {
  const { property, old, proposed, stored } = change;
  return {
    doc: [...(bound ? ['@bound'] : []), ...(constrained ? ['@constrained'] : [])],
    before: [
      ...((bound ?? constrained) ? [`const oldValue = ${old};`] : []),
      ...(constrained ? [constrained.fire(property, 'oldValue', proposed)] : []),
    ],
    after: bound ? [bound.fire(property, 'oldValue', stored)] : [],
  };
}

function withNewSetter(field: Field, contract: Contract, support: ChangeSupport): Additions[] | Refusal {
  // Only native accessors hear the assignments that other code already makes to a public field.
  const plan = planAccessors(field, visibilityOf(field) === 'public' ? 'native' : styleFor(field));
  if (isRefusal(plan)) return plan;
  const change = { property: plan.property, old: plan.storage, proposed: 'value', stored: 'value' };
  const written = accessorMethods(plan, setterSteps(change, { [contract]: support }));
  return isRefusal(written) ? written : [plan.preparation, { ...written, after: plan.after }];
}

/** Makes the property that a field backs bound or constrained, with accessors if it has none. */
export function generateContract(field: Field, contract: Contract): Outcome {
  const { bean } = field;
  const property = propertyBackedBy(field);
  const setters = [property?.write, property?.indexedWrite].filter((setter) => setter !== undefined);
  const silent = setters.filter(({ member }) => !keeps(member, contract));
  if (setters.length > 0 && silent.length === 0) return refuse(`'${property!.name}' is ${contract} already.`);
  if (setters.length === 0 && isReadonlyMember(field))
    return refuse(`'${field.name}' is read-only, so it never changes.`);
  if (silent.some(({ member }) => member.bean !== bean))
    return refuse(`The setter of '${property!.name}' is inherited.`);
  if (silent.length === 2 && silent[0]!.member === silent[1]!.member)
    return refuse(`One overloaded method sets both '${property!.name}' and its elements.`);
  const support = changeSupport(bean, contract);
  if (isRefusal(support)) return support;

  if (!property || setters.length === 0) {
    const parts = withNewSetter(field, contract, support);
    return isRefusal(parts) ? parts : outcomeOf(bean, ...parts, support);
  }
  const edits: Edit[] = [];
  for (const setter of silent) {
    const outcome = announceIn(setter, property.name, field, contract, support);
    if (isRefusal(outcome)) return outcome;
    edits.push(...outcome.edits);
  }
  const tag = propertyTag(property, contract) ? [] : [addDocTag(silent[0]!.member.declarations[0]!, `@${contract}`)];
  return { edits: [...editsFor(bean, { edits }, support), ...tag], warnings: support.warnings };
}
