import type { Bean } from '../classes/bean.js';
import { allFieldsOf } from '../classes/fields.js';
import { lineageOf } from '../classes/inheritance.js';
import { lazy } from '../lazy.js';
import { isClass } from '../syntax/ast.js';
import { NO_ARGUMENTS, typeFromAnnotation, type TypeArguments } from './annotations.js';
import { typeOfField } from './declared.js';
import { listOnDemand } from './expansion.js';
import { bindArguments } from './named-types.js';
import { appliedName, type ObjectType, type Type, type TypeField } from './type.js';

const argumentsOfInstances = new WeakMap<ObjectType['fields'], () => TypeArguments>();

function argumentsThroughBases(bean: Bean, args: readonly Type[]): TypeArguments {
  const all = new Map(bindArguments(bean.node, args));
  const { beans } = lineageOf(bean);
  beans.forEach(({ node }, at) => {
    const base = beans[at + 1];
    if (!base) return;
    const passed = isClass(node) ? node.superTypeArguments?.params.map((arg) => typeFromAnnotation(arg, all)) : [];
    for (const [parameter, type] of bindArguments(base.node, passed ?? [])) all.set(parameter, type);
  });
  return all;
}

function instantiate(bean: Bean, args: readonly Type[]): Type {
  let all: TypeArguments | undefined;
  const given = (): TypeArguments => (all ??= argumentsThroughBases(bean, args));
  const fields = listOnDemand((): TypeField[] =>
    allFieldsOf(bean).map((field) => ({
      name: field.name,
      optional: [field.node, field.nameNode].some((node) => 'optional' in node && node.optional === true),
      node: field.node,
      field,
      type: () => typeOfField(field, given()),
    })),
  );
  argumentsOfInstances.set(fields, given);
  return { kind: 'object', identity: bean.node, bean, fields, text: appliedName(bean.name, args) };
}

const plainInstanceOf = lazy((bean: Bean) => instantiate(bean, []));

/** The type of a bean's instances. */
export function instanceType(bean: Bean, args: readonly Type[] = []): Type {
  return args.length > 0 ? instantiate(bean, args) : plainInstanceOf(bean);
}

/** What the type parameters of an instance's class and its bases stand for. */
export function typeArgumentsOf(instance: ObjectType): TypeArguments {
  return argumentsOfInstances.get(instance.fields)?.() ?? NO_ARGUMENTS;
}
