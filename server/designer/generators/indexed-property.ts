import type { Field } from '../../../eslint-plugin/analysis/classes/fields.js';
import { typeOfField } from '../../../eslint-plugin/analysis/types/declared.js';
import { withoutNullish } from '../../../eslint-plugin/analysis/types/type.js';
import { boundsGuard, throwsTag } from '../../../eslint-plugin/fixes/bounds-guard.js';
import { styleOf } from '../../../eslint-plugin/fixes/code-style.js';
import { clashOf } from '../../../eslint-plugin/fixes/members/access.js';
import {
  accessorMethods,
  planAccessors,
  propertyBackedBy,
  styleFor,
  type AccessorPlan,
} from '../../../eslint-plugin/fixes/members/accessors.js';
import { listWith } from '../../../eslint-plugin/fixes/members/announcing-setter.js';
import { setterSteps } from '../../../eslint-plugin/fixes/members/bound-property.js';
import { changeSupport, type ChangeSupport } from '../../../eslint-plugin/fixes/members/change-support.js';
import { methodLines, outcomeOf } from '../../../eslint-plugin/fixes/members/declarations.js';
import { isRefusal, refuse, type Outcome } from '../../../eslint-plugin/fixes/members/outcome.js';
import { fieldTypeName, mayBeMissing } from '../../../eslint-plugin/fixes/members/type-names.js';
import { keeps, type Contract } from '../../../eslint-plugin/model/contracts.js';
import { capitalize, pluralOf, singularOf } from '../../../eslint-plugin/model/names.js';

export function holdsList(field: Field): boolean {
  return withoutNullish(typeOfField(field)).kind === 'array';
}

/** `Item` for `items`, and `DataAt` for a name that is no plural. */
function elementName(property: string): string {
  const singular = singularOf(property);
  return capitalize(singular !== property && pluralOf(singular) === property ? singular : `${property}At`);
}

function elementTypeName(list: string | undefined): string | undefined {
  const [, plain, grouped, generic] =
    /^(?:(?:readonly )?(?:([^\s()]+)|\(([^()]*)\))\[\]|(?:Readonly)?Array<(.*)>)$/.exec(list ?? '') ?? [];
  return plain ?? grouped ?? generic ?? (list && `${/[\s]/.test(list) ? `(${list})` : list}[number]`);
}

/** The contracts that the setter of the whole list which the setter of an element must keep too. */
function contractsOf(field: Field): Partial<Record<Contract, ChangeSupport>> {
  const setter = propertyBackedBy(field)?.write?.member;
  const kept = (contract: Contract): ChangeSupport | undefined => {
    const support = setter && keeps(setter, contract) ? changeSupport(field.bean, contract) : undefined;
    return support && !isRefusal(support) && !support.methods ? support : undefined;
  };
  return { bound: kept('bound'), constrained: kept('constrained') };
}

function elementAccessors(
  { field, property, storage: list }: AccessorPlan,
  getter?: string,
  setter?: string,
): string[][] {
  const { file } = field.bean;
  const type = elementTypeName(fieldTypeName(field));
  const guard = boundsGuard({ index: 'index', list });
  const copy = `[...${list}]`;
  const steps = setterSteps(
    { property, old: copy, proposed: listWith('oldValue', 'index', 'value'), stored: copy },
    contractsOf(field),
  );
  const read = {
    parameters: [['index', 'number']] as const,
    result: type,
    // The assertion is for `noUncheckedIndexedAccess`, which cannot see the guard.
    body: [...guard, `return ${list}[index]${styleOf(file).typescript ? '!' : ''};`],
  };
  const write = {
    parameters: [...read.parameters, ['value', type]] as const,
    result: 'void',
    body: [...guard, ...steps.before, `${list}[index] = value;`, ...steps.after],
  };
  return [...(getter ? [{ ...read, name: getter }] : []), ...(setter ? [{ ...write, name: setter }] : [])].map(
    (method) => methodLines(file, { ...method, doc: [throwsTag('index')] }),
  );
}

/** Guarded accessors for the elements of a list, beside those for the whole of it. */
export function generateIndexed(field: Field): Outcome {
  const { bean } = field;
  const type = typeOfField(field);
  if (type.kind !== 'array' || mayBeMissing(field)) return refuse(`'${field.name}' does not always hold an array.`);
  if (styleOf(bean.file).typescript && !fieldTypeName(field)) return refuse(`Give '${field.name}' a type first.`);
  const usual = planAccessors(field, styleFor(field));
  const plan = isRefusal(usual) ? planAccessors(field, 'native') : usual;
  if (isRefusal(plan)) return plan;

  const known = propertyBackedBy(field);
  const element = elementName(plan.property);
  const getter = known?.indexedRead ? undefined : `get${element}`;
  const setter = known?.indexedWrite || type.readonly ? undefined : `set${element}`;
  if (!getter && !setter) return refuse(`'${plan.property}' is indexed already.`);
  const clash = [getter, setter].map((name) => name && clashOf(bean, name)).find(Boolean);
  if (clash) return refuse(clash);
  const whole = accessorMethods(plan);
  if (isRefusal(whole)) return whole;
  const methods = [...whole.methods, ...elementAccessors(plan, getter, setter)];
  return outcomeOf(bean, plan.preparation, { methods, after: plan.after });
}
