// How `fromJSON` makes an instance from saved values.
import { constructorOf, type Bean } from '../analysis/classes/bean.js';
import type { Field } from '../analysis/classes/fields.js';
import { lineageOf } from '../analysis/classes/inheritance.js';
import {
  isOptionalParameter,
  parameterName,
  parametersOf,
  visibilityOf,
  type Member,
} from '../analysis/classes/members.js';
import { keyName, lastName, outermost, parameterTarget, unwrap, type Node } from '../analysis/syntax/ast.js';
import { bindingOf, readsOf, reassignmentsOf } from '../analysis/syntax/bindings.js';
import { isTypeScript } from '../analysis/syntax/source-file.js';
import { annotationOf, parameterTypeOf } from '../analysis/types/declared.js';
import { isUnknown, optionsOf, primitive, unionOf, withoutNullish, type Type } from '../analysis/types/type.js';
import { constructorPropertiesTag, tagList } from '../model/bean-info.js';
import { stemOf } from '../model/names.js';
import { literalKey } from './code-style.js';
import { typeCodeIn } from './inherited-types.js';
import { cast } from './json-conversions.js';
import { accepts } from './member-access.js';
import { takesNoArguments } from './members/construction.js';
import { hasLooseType, selfType } from './members/type-names.js';

/** A field's value as `fromJSON` has it. */
export interface Restored {
  readonly field: Field;
  /** With `undefined`, where the field is optional. */
  readonly type: Type;
  readonly code: string;
}

/** An argument that no saved value gives, and so the caller of `fromJSON` must. */
export interface Needed {
  /** With its dots, if it is a rest parameter. */
  readonly name: string;
  /** Nothing where the class cannot write it. */
  readonly type: string | undefined;
}

export interface Construction {
  readonly args: readonly string[];
  /** The fields whose values are among the arguments, and those of them that the constructor keeps as they are. */
  readonly passed: ReadonlySet<Field>;
  readonly filled: ReadonlySet<Field>;
  readonly needed: readonly Needed[];
}

/** One thing that a constructor takes: a parameter, or an entry of one. */
interface Input {
  readonly name: string | undefined;
  readonly type: Type | undefined;
  readonly optional: boolean;
  /** The expressions and parameter properties that have its value. */
  readonly reads: readonly Node[];
}

/** The saved value for an input. */
interface Source {
  readonly value: Restored;
  /** Whether the field gets the input as it is. */
  readonly isKept: boolean;
  readonly needsCast: boolean;
}

const readsOfTarget = (target: Node): Node[] => {
  const binding = bindingOf(target);
  return binding ? readsOf(binding) : [];
};

function inputsOfPattern({ properties }: Extract<Node, { type: 'ObjectPattern' }>): (Input | undefined)[] {
  return properties.map((entry) =>
    entry.type === 'Property'
      ? {
          name: keyName(entry.key, entry.computed),
          type: undefined,
          optional: entry.value.type === 'AssignmentPattern',
          reads: readsOfTarget(parameterTarget(entry.value)),
        }
      : undefined,
  );
}

/** The entries that a constructor reads from a parameter, with `undefined` for each other use of it. */
function entriesRead(parameter: Node): (Input | undefined)[] {
  const target = parameterTarget(parameter);
  if (target.type === 'ObjectPattern') return inputsOfPattern(target);
  return readsOfTarget(target).flatMap((read) => {
    const user = outermost(read).parent!;
    if (user.type === 'VariableDeclarator' && user.id.type === 'ObjectPattern') return inputsOfPattern(user.id);
    if (user.type !== 'MemberExpression' || user.object !== outermost(read)) return [undefined];
    const around = outermost(user).parent!;
    if (around.type === 'CallExpression' && around.callee === outermost(user)) return [undefined];
    const optional = user.optional || around.type === 'LogicalExpression' || around.type === 'BinaryExpression';
    return [{ name: lastName(user), type: undefined, optional, reads: [user] }];
  });
}

/** The entries of a parameter that is an object of properties, by its type or else by what is read from it. */
function entriesOf(parameter: Node): readonly Input[] | undefined {
  const read = entriesRead(parameter);
  const type = withoutNullish(parameterTypeOf(parameter));
  const isStated = annotationOf(parameter) ?? (type.kind === 'object' && type.fields().length > 0);
  if (!isStated || type.text === 'any') return read.every((entry) => entry !== undefined) ? read : undefined;
  if (type.kind !== 'object' || type.bean) return undefined;
  return type.fields().map(({ name, optional, type: typeOfEntry }) => ({
    name,
    optional,
    type: optional ? unionOf([typeOfEntry(), primitive('undefined')]) : typeOfEntry(),
    reads: read.flatMap((entry) => (entry?.name === name ? entry.reads : [])),
  }));
}

/** The value that a field starts with when the caller gives one: the `a` in `a ?? 1`. */
function givenPart(value: Node): Node {
  const inner = unwrap(value);
  return inner.type === 'LogicalExpression' && inner.operator !== '&&' ? givenPart(inner.left) : inner;
}

/** Whether the compiler may give a JavaScript field a wider type than the parameter that it is filled from has. */
function mayBeTypedOtherwise(field: Field, parameter: Type): boolean {
  if (isTypeScript(field.bean.file)) return false;
  const binding = field.initialValue && bindingOf(field.initialValue);
  const hasLiterals = optionsOf(parameter).some(
    (option) => option.kind === 'primitive' && option.literal !== undefined,
  );
  return hasLiterals || hasLooseType(field) || (!!binding && reassignmentsOf(binding).length > 0);
}

function takes(wanted: Type, given: Type, { file }: Bean): boolean {
  if (!isUnknown(wanted)) return accepts(wanted, given, file) !== 'no';
  const spelt = optionsOf(wanted).map(({ text }) => text);
  return (
    spelt.some((text) => /^(any|unknown|\*|)$/.test(text)) ||
    optionsOf(given).every(({ text }) => text === '' || spelt.includes(text))
  );
}

function parametersType(bean: Bean): string {
  return `ConstructorParameters<typeof ${selfType(bean) ?? bean.name}>`;
}

function typeOfNeeded(bean: Bean, constructor: Member, parameter: Node, at: number): string | undefined {
  const annotation = annotationOf(parameter);
  const spelt = annotation && typeCodeIn(bean, constructor.bean, annotation);
  if (spelt && !/\n|\b(this|typeof)\b/.test(spelt)) return spelt;
  if (visibilityOf(constructor) !== 'public') return undefined;
  return `${parametersType(bean)}[${at}]`;
}

/** The constructor's arguments, from the fields that keep them or are named like them. `taken` are names in use. */
export function constructionOf(bean: Bean, values: readonly Restored[], taken: readonly string[] = []): Construction {
  const { beans, unseenBase } = lineageOf(bean);
  const constructor = beans.map(constructorOf).find(Boolean);
  const made = { args: [] as string[], passed: new Set<Field>(), filled: new Set<Field>(), needed: [] as Needed[] };
  if (!constructor) {
    if (!unseenBase || takesNoArguments(unseenBase)) return made;
    return { ...made, args: ['...args'], needed: [{ name: '...args', type: parametersType(bean) }] };
  }

  const sourceOf = ({ name, type, reads }: Input): Source | undefined => {
    const keeps = ({ field: { node, initialValue } }: Restored): boolean =>
      reads.includes(node) || (!!initialValue && reads.includes(givenPart(initialValue)));
    const value = values.find(keeps) ?? values.find(({ field }) => name && stemOf(field.name) === stemOf(name));
    if (!value || (type && !takes(type, value.type, bean))) return undefined;
    const { node, initialValue } = value.field;
    return {
      value,
      needsCast: !!type && !isUnknown(type) && mayBeTypedOtherwise(value.field, type),
      isKept: reads.includes(node) || (!!initialValue && reads.includes(unwrap(initialValue))),
    };
  };
  const use = ({ value, isKept, needsCast }: Source): string => {
    made.passed.add(value.field);
    if (isKept) made.filled.add(value.field);
    return needsCast ? cast(bean.file, value.code, 'any') : value.code;
  };
  const objectFor = (parameter: Node): string | undefined => {
    const entries = entriesOf(parameter)?.map((input) => ({ input, source: sourceOf(input) })) ?? [];
    if (entries.some(({ input, source }) => !source && !input.optional)) return undefined;
    const given = new Map(entries.flatMap(({ input, source }) => (source ? [[input.name!, source]] : [])));
    const code = [...given].map(([name, source]) => `${literalKey(bean.file, name)}: ${use(source)}`);
    return code.length > 0 ? `{ ${code.join(', ')} }` : undefined;
  };

  const tag = constructorPropertiesTag(constructor.bean);
  for (const [at, parameter] of parametersOf(constructor.signatures.at(-1)!).entries()) {
    if (parameter.type === 'RestElement') break;
    const optional = isOptionalParameter(parameter);
    const type = parameterTypeOf(parameter);
    const source = sourceOf({
      name: (tag && tagList(tag)[at]) ?? parameterName(parameter),
      type: optional ? unionOf([type, primitive('undefined')]) : type,
      optional,
      reads: [parameter, ...readsOfTarget(parameterTarget(parameter))],
    });
    const argument = source ? use(source) : objectFor(parameter);
    if (argument !== undefined) made.args.push(argument);
    else if (optional) break;
    else {
      let name = parameterName(parameter) ?? 'options';
      while ([...taken, ...made.args].includes(name)) name += '_';
      made.args.push(name);
      made.needed.push({ name, type: typeOfNeeded(bean, constructor, parameter, at) });
    }
  }
  return made;
}
