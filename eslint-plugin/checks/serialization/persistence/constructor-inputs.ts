// Which arguments and options of its constructor go into which fields of a class.
import { constructorOf, memberAround, type Bean } from '../../../analysis/classes/bean.js';
import type { Field } from '../../../analysis/classes/fields.js';
import { findMembers, lineageOf } from '../../../analysis/classes/inheritance.js';
import { parameterName, parametersOf, type Member } from '../../../analysis/classes/members.js';
import { callOf } from '../../../analysis/flow/escape.js';
import { fieldNameOf, isSelf, placeOf } from '../../../analysis/flow/places.js';
import { addTo, lazy } from '../../../analysis/lazy.js';
import {
  enclosingFunction,
  isFunction,
  keyName,
  lastName,
  outermost,
  parameterTarget,
  propertyValue,
  receiverOf,
  type Call,
  type Node,
  type NodeOf,
} from '../../../analysis/syntax/ast.js';
import { bindingOf, readsOf, valueOf, type Binding } from '../../../analysis/syntax/bindings.js';
import { mergeTargetOf } from '../../../model/mutations.js';
import { stemOf } from '../../../model/names.js';
import { functionRunBy, isBaseCall } from './touches.js';

/** An argument of a constructor, or one option of it, on its way into a field. */
export interface Input {
  readonly position: number;
  readonly option: string | undefined;
  /** The options that were taken out of it, where it is the rest of them. */
  readonly omitted?: readonly (string | undefined)[];
  /** The option's or the parameter's. */
  readonly name: string | undefined;
  /** The variable that the constructor first has it in. */
  readonly binding: Binding | undefined;
  /** Whether it is still the value that was given, or else its default. */
  readonly isExact: boolean;
}

/** The constructor that `new` runs first: the class's own, or else that of its nearest base with one. */
export function effectiveConstructorOf(bean: Bean): Member | undefined {
  return lineageOf(bean).beans.map(constructorOf).find(Boolean);
}

/** Stands for the fields of a base that is out of sight. */
const UNSEEN_BASE = 'super';

class Flow {
  readonly inputs = new Map<string, Input[]>();
  readonly #seen = new Set<string>();

  constructor(readonly constructorRun: Member) {}

  bind(declared: Node, input: Input): void {
    const target = parameterTarget(declared);
    if (target.type === 'ObjectPattern') {
      const omitted = target.properties.flatMap((it) => (it.type === 'Property' ? keyName(it.key, it.computed) : []));
      for (const entry of target.properties)
        if (entry.type === 'RestElement') this.bind(entry, { ...input, omitted });
        else this.bind(entry.value, partOf(input, keyName(entry.key, entry.computed)));
      return;
    }
    const binding = bindingOf(target);
    const key = `${binding?.name} ${binding?.identifier.range[0]} ${input.position} ${input.option} ${input.isExact}`;
    if (!binding || this.#seen.has(key)) return;
    this.#seen.add(key);
    const named = { ...input, binding: input.binding ?? binding };
    if (declared.type === 'TSParameterProperty') addTo(this.inputs, binding.name, named);
    for (const read of readsOf(binding)) this.#follow(read, named);
  }

  #follow(value: Node, input: Input): void {
    const node = outermost(value);
    const user = node.parent!;
    switch (user.type) {
      case 'MemberExpression':
        if (user.object === node) this.#follow(user, callOf(user) ? changed(input) : partOf(input, lastName(user)));
        return;
      case 'ConditionalExpression':
        return user.test === node ? undefined : this.#follow(user, input);
      case 'LogicalExpression':
        return user.operator === '&&' && user.left === node ? undefined : this.#follow(user, input);
      case 'VariableDeclarator':
        return this.bind(user.id, input);
      case 'AssignmentExpression':
        if (user.right !== node) return;
        this.#store(user.left, input);
        return this.#follow(user, input);
      case 'SpreadElement':
        // Options that are merged with their defaults are still the options.
        return this.#follow(user.parent, user.parent.type === 'ObjectExpression' ? input : changed(input));
      case 'CallExpression':
        return this.#pass(user, node, input);
      default:
        if (/Expression$|^(Property|TemplateLiteral)$/.test(user.type) && !isFunction(user))
          this.#follow(user, changed(input));
    }
  }

  #store(target: Node, input: Input): void {
    if (target.type !== 'MemberExpression') return this.bind(target, input);
    const name = fieldNameOf(target);
    if (name === undefined) return this.#fill(target, input);
    const setter = findMembers(this.constructorRun.bean, name).find(({ kind }) => kind === 'setter')?.body;
    if (setter?.params[0]) this.bind(setter.params[0], input);
    else addTo(this.inputs, name, input);
  }

  /** `this.size.width = width` and `this.origin.copy(origin)`. */
  #fill(part: Node, input: Input): void {
    const { root, keys } = placeOf(part);
    if (root === 'this' && typeof keys[0] === 'string') addTo(this.inputs, keys[0], changed(input));
  }

  #pass(call: Call, argument: Node, input: Input): void {
    if (call.callee === argument) return this.#follow(call, changed(input));
    const [receiver, isSuper] = [receiverOf(call), call.callee.type === 'Super'];
    const fn = isSuper ? baseConstructorAt(call, this.constructorRun) : functionRunBy(call, this.constructorRun);
    const parameter =
      (isSuper || isSelf(receiver)) && fn && parametersOf(fn)[call.arguments.indexOf(argument as never)];
    if (parameter) return this.bind(parameter, input);
    if (isSuper || isBaseCall(call) || isSelf(call.arguments[0])) return addTo(this.inputs, UNSEEN_BASE, input);
    if (receiver) this.#fill(receiver, input);
    const isMerged = input.option === undefined && call.arguments.length > 1 && mergeTargetOf(call) !== undefined;
    this.#follow(call, isMerged ? input : changed(input));
  }
}

function changed(input: Input): Input {
  return { ...input, isExact: false };
}

function partOf(input: Input, key: string | undefined): Input {
  const isOption = input.isExact && input.option === undefined && key !== undefined;
  return isOption ? { ...input, option: key, name: key } : changed(input);
}

function baseConstructorAt(call: Call, constructor: Member): Member['body'] {
  const [, base] = lineageOf(memberAround(call)?.bean ?? constructor.bean).beans;
  return base && effectiveConstructorOf(base)?.body;
}

const inputsByField = lazy((bean: Bean): ReadonlyMap<string, readonly Input[]> => {
  const constructor = effectiveConstructorOf(bean);
  if (!constructor?.body) return new Map();
  const flow = new Flow(constructor);
  parametersOf(constructor.body).forEach((parameter, position) => {
    const name = parameterName(parameter);
    flow.bind(parameter, { position, name, option: undefined, binding: undefined, isExact: true });
  });
  return flow.inputs;
});

/** All that the constructor of `bean` works a field out from. */
export function inputsOf(field: Field, bean: Bean = field.bean): readonly Input[] {
  return inputsByField(bean).get(field.name) ?? [];
}

/** The input that a field keeps: as it is, or converted under the same name. */
export function inputKeptBy(field: Field, bean: Bean = field.bean): Input | undefined {
  return inputsOf(field, bean).find(({ isExact, name = '' }) => isExact || stemOf(name) === stemOf(field.name));
}

/** The constructor's variable that a field starts as, or as an option of. */
export function parameterOf(field: Field): Binding | undefined {
  return inputKeptBy(field)?.binding;
}

/** The default that the constructor gives to what a field keeps. */
export function defaultOf(field: Field): Node | undefined {
  const holder = parameterOf(field)?.identifier.parent;
  return holder?.type === 'AssignmentPattern' ? holder.right : undefined;
}

/** Whether the very value that a field keeps is given to a base out of sight too, which may then answer for it. */
export function isHandedToBase(field: Field): boolean {
  const own = inputKeptBy(field);
  const handed = inputsByField(field.bean).get(UNSEEN_BASE) ?? [];
  return handed.some(({ position, option }) => position === own?.position && option === own.option);
}

/** What a `new` gives for an input. An options object that is not written in place stands for all of its options. */
export function argumentFor({ arguments: args }: NodeOf<'NewExpression'>, input: Input): Node | undefined {
  const argument = args.find(({ type }, at) => type === 'SpreadElement' || at === input.position);
  const options = argument && valueOf(argument);
  if (input.option === undefined || options?.type !== 'ObjectExpression') return argument;
  return propertyValue(options, input.option) ?? options.properties.findLast(mayHoldOptions);
}

/** The original's own methods are followed elsewhere, and what a caller adds is not the original's. */
function mayHoldOptions(entry: Node): boolean {
  if (entry.type === 'Property') return keyName(entry.key, entry.computed) === undefined;
  const source = valueOf((entry as NodeOf<'SpreadElement'>).argument);
  return source.type === 'CallExpression' ? !isSelf(receiverOf(source)) : bindingOf(source)?.kind !== 'parameter';
}

/** Whether a new object may get a field from an argument of the constructor. A factory may only hand on what `call` gives it. */
export function isPassedTo(
  creation: NodeOf<'NewExpression'>,
  field: Field,
  bean: Bean = field.bean,
  call?: Call,
): boolean {
  const factory = call && enclosingFunction(creation);
  const missing = factory ? parametersOf(factory).slice(call.arguments.length).map(parameterTarget) : [];
  return inputsOf(field, bean).some((input) => {
    const argument = argumentFor(creation, input);
    return !!argument && !missing.includes(bindingOf(argument)?.identifier ?? argument);
  });
}
