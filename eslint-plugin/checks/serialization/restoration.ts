import { constructorOf, type Bean } from '../../analysis/classes/bean.js';
import { allFieldsOf, type Field } from '../../analysis/classes/fields.js';
import { findMembers, lineageOf } from '../../analysis/classes/inheritance.js';
import {
  isDecorated,
  isOptionalParameter,
  parameterName,
  parametersOf,
  type Member,
} from '../../analysis/classes/members.js';
import { lazy } from '../../analysis/lazy.js';
import { isClass, keyName, lastName, outermost, parameterTarget, type Node } from '../../analysis/syntax/ast.js';
import { bindingOf, readsOf } from '../../analysis/syntax/bindings.js';
import { resultsOf } from '../../analysis/syntax/node-index.js';
import { fileOf, isTypeScript, textOf } from '../../analysis/syntax/source-file.js';
import { constructorPropertiesTag, serializableAs, tagList } from '../../model/bean-info.js';
import { stemOf } from '../../model/names.js';
import { backingFieldOf, propertiesOf, propertyTag } from '../../model/properties.js';
import { hasRestorer } from './marked-state.js';
import { effectiveConstructorOf, parameterOf } from './persistence/constructor-inputs.js';
import { isTransient } from './persistence/settings-state.js';

/** By the stem of its name, each value that is saved, with the field that holds it where one does. */
const savedValuesOf = lazy((bean: Bean): ReadonlyMap<string, Field | undefined> => {
  const saved = new Map<string, Field | undefined>();
  for (const property of propertiesOf(bean))
    if ((property.read ?? property.field) && !propertyTag(property, 'transient'))
      saved.set(stemOf(property.name), backingFieldOf(property));
  for (const field of allFieldsOf(bean)) if (!isTransient(field)) saved.set(stemOf(field.name), field);
  return saved;
});

/** The name of the property that a constructor's parameter stands for. */
function propertyNameFor(constructor: Member, parameter: Node, at: number): string | undefined {
  const tag = constructorPropertiesTag(constructor.bean);
  return (tag && tagList(tag)[at]) ?? parameterName(parameter);
}

/** The saved field that holds a parameter's value as it was given. */
export function fieldKeeping(bean: Bean, parameter: Node): Field | undefined {
  const binding = bindingOf(parameterTarget(parameter));
  return allFieldsOf(bean).find(
    (field) =>
      binding &&
      parameterOf(field) === binding &&
      (field.node === parameter || bindingOf(field.initialValue!) === binding) &&
      !isTransient(field),
  );
}

function savedFieldNamed(bean: Bean, name: string): Field | undefined {
  return savedValuesOf(bean).get(stemOf(name));
}

/** The saved field that gives a constructor's parameter its value again. */
export function fieldFor(bean: Bean, constructor: Member, parameter: Node, at: number): Field | undefined {
  const name = propertyNameFor(constructor, parameter, at);
  return fieldKeeping(bean, parameter) ?? (name ? savedFieldNamed(bean, name) : undefined);
}

/** The keys that a pattern must be given. */
function keysOf(pattern: Node): (string | undefined)[] {
  return pattern.type !== 'ObjectPattern'
    ? [undefined]
    : pattern.properties.flatMap((entry) =>
        entry.type === 'Property' && entry.value.type !== 'AssignmentPattern'
          ? [keyName(entry.key, entry.computed)]
          : [],
      );
}

/** Whether a parameter is the saved data itself: an object of which only saved values are read. */
function takesSavedData(bean: Bean, parameter: Node): boolean {
  const isSaved = (key: string | undefined): boolean => key !== undefined && savedValuesOf(bean).has(stemOf(key));
  const target = parameterTarget(parameter);
  const binding = bindingOf(target);
  if (!binding) return keysOf(target).every(isSaved);
  const reads = readsOf(binding);
  return (
    reads.length > 0 &&
    reads.every((read) => {
      const use = outermost(read).parent!;
      if (use.type === 'MemberExpression') return isSaved(lastName(use));
      if (use.type === 'VariableDeclarator') return keysOf(use.id).every(isSaved);
      if (use.type !== 'CallExpression') return false;
      const isMerged = lastName(use.callee) === 'assign' && use.arguments[0]?.type === 'ThisExpression';
      return (
        isMerged ||
        (use.callee.type === 'Super' && isRebuiltByBase(bean, use.arguments.indexOf(outermost(read) as never)))
      );
    })
  );
}

/** Whether the base's constructor gets this argument back, or may, being out of sight. */
function isRebuiltByBase(bean: Bean, at: number): boolean {
  const { beans, unseenBase } = lineageOf(bean);
  const inherited = beans
    .slice(1)
    .map(constructorOf)
    .filter((member) => member !== undefined);
  const constructor = constructorOf(bean) ? inherited[0] : inherited[1];
  const parameter = constructor?.signatures[0] && parametersOf(constructor.signatures[0])[at];
  if (!constructor || !parameter) return unseenBase !== undefined;
  return (
    constructor.bean !== bean &&
    !lineageOf(constructor.bean).beans.includes(bean) &&
    isRecoverable(constructor.bean, constructor, parameter, at)
  );
}

/** JavaScript has no mark for an optional parameter, but the constructor may ask first whether it was given. */
function isSeenToBeOptional(parameter: Node): boolean {
  const binding = isTypeScript(fileOf(parameter)) ? undefined : bindingOf(parameter);
  const [first] = binding ? readsOf(binding) : [];
  const user = first?.parent;
  if (user?.type === 'LogicalExpression') return user.left === first && user.parent.type !== 'IfStatement';
  if (user?.type === 'MemberExpression') return user.object === first && user.optional;
  return (
    (user?.type === 'IfStatement' || user?.type === 'ConditionalExpression') &&
    user.test === first &&
    !/\bthrow\b/.test(textOf(user))
  );
}

/** A class that writes itself to a stream has a format of its own, which its constructor may well read. */
function writesToStream(bean: Bean): boolean {
  return bean.file.vocabulary.serializers.some(({ save }) =>
    findMembers(bean, save).some(({ body }) => body && parametersOf(body).length > 0 && resultsOf(body).length === 0),
  );
}

function isRecoverable(bean: Bean, constructor: Member, parameter: Node, at: number): boolean {
  const tag = constructorPropertiesTag(constructor.bean);
  // Whether the tag names real properties is a question of its own. A decorated parameter is injected.
  if ((tag && tagList(tag)[at]) || isDecorated({ node: parameter })) return true;
  if (isSeenToBeOptional(parameter)) return true;
  const name = parameterName(parameter);
  if (name !== undefined && savedValuesOf(bean).has(stemOf(name))) return true;
  // A declared constructor has no body to tell what it does with an object.
  return parameter.type !== 'TSParameterProperty' && (!constructor.body || takesSavedData(bean, parameter));
}

export interface Unrestorable {
  readonly constructor: Member;
  /** The parameters that are required and that no saved value supplies. */
  readonly parameters: readonly Node[];
}

/** Why a class that is marked serializable cannot be built again from what is saved. */
export function unrestorableOf(bean: Bean): Unrestorable | undefined {
  const isAbstract = ({ node }: Bean): boolean => isClass(node) && node.abstract === true;
  if (!serializableAs(bean) || isAbstract(bean) || hasRestorer(bean, { staticOnly: true })) return undefined;
  const constructor = effectiveConstructorOf(bean);
  if (!constructor || writesToStream(bean)) return undefined;
  // A base that is marked too answers for its own constructor.
  if (constructor.bean !== bean && serializableAs(constructor.bean) && !isAbstract(constructor.bean)) return undefined;
  const missing = constructor.signatures.map((signature) =>
    parametersOf(signature).filter(
      (parameter, at) => !isOptionalParameter(parameter) && !isRecoverable(bean, constructor, parameter, at),
    ),
  );
  const parameters = missing.toSorted((a, b) => a.length - b.length)[0] ?? [];
  return parameters.length > 0 ? { constructor, parameters } : undefined;
}
