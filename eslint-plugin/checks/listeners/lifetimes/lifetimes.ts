import { memberAround } from '../../../analysis/classes/bean.js';
import { findField } from '../../../analysis/classes/fields.js';
import { calleeOf } from '../../../analysis/flow/calls.js';
import { escapeFrom } from '../../../analysis/flow/escape.js';
import {
  isCallKey,
  isSelf,
  placeOf,
  placeOfBinding,
  rootBindingOf,
  THIS,
  type Place,
} from '../../../analysis/flow/places.js';
import { valuesAt } from '../../../analysis/flow/values.js';
import { lazy } from '../../../analysis/lazy.js';
import { alternativesOf } from '../../../analysis/syntax/alternatives.js';
import {
  contains,
  isFunction,
  lastName,
  propertyValue,
  receiverOf,
  unwrap,
  type Call,
  type FunctionNode,
  type Node,
  type NodeOf,
} from '../../../analysis/syntax/ast.js';
import { isGlobal, valueOf } from '../../../analysis/syntax/bindings.js';
import { stringOf } from '../../../analysis/syntax/constants.js';
import { functionName } from '../../../analysis/syntax/function-name.js';
import { resultsOf } from '../../../analysis/syntax/node-index.js';
import type { Binding } from '../../../analysis/syntax/scopes/binding.js';
import { fileOf } from '../../../analysis/syntax/source-file.js';
import { isAmong, isListed } from '../../../model/api-lookup.js';
import { accessorName } from '../../../model/names.js';
import { decoratorCallee, decoratorsOf } from '../../../model/owners/components.js';
import { constructorsOf, hookCallerOf, isComponent, type Owner } from '../../../model/owners/owners.js';
import { isOpenerName } from '../../../model/owners/phases.js';
import { lifetimeOfInjected, tokenOf } from './injection.js';

/**
 * How long a thing lives beside an owner. `program` lasts as long as that, and `outside` is given to the owner, so both
 * outlive it. `own` is the owner itself or something that it made, and goes when the owner does.
 */
export type Lifetime = 'program' | 'outside' | 'own' | 'unknown';

export function outlives(lifetime: Lifetime): boolean {
  return lifetime === 'program' || lifetime === 'outside';
}

function combine(lifetimes: readonly Lifetime[]): Lifetime {
  if (lifetimes.length > 0 && lifetimes.every((lifetime) => lifetime === lifetimes[0])) return lifetimes[0]!;
  // What is sometimes made and sometimes given is left behind whenever it is given.
  return lifetimes.some(outlives) && !lifetimes.includes('unknown') ? 'outside' : 'unknown';
}

function lifetimeOfResult(owner: Owner, call: Call): Lifetime {
  const {
    callee,
    arguments: [first],
  } = call;
  const receiver = receiverOf(call);
  const fn = calleeOf(owner.unit, call);
  if (fn) return combine(resultsOf(fn).map((result) => lifetimeOf(owner, result)));
  if (isListed('injects', callee)) return lifetimeOfInjected(owner, first, call);
  if (isListed('memoizes', callee) && first)
    return (isFunction(first) ? resultsOf(first) : [first]).some((made) => lifetimeOf(owner, made) === 'own')
      ? 'own'
      : 'unknown';
  if (isListed('creates', callee)) return 'own';
  if (isListed('shares', callee)) return 'outside';
  if (isListed('wraps', callee) && first) return stringOf(first) === undefined ? lifetimeOf(owner, first) : 'unknown';
  if (isGlobal(callee, 'require')) return 'program';
  if (receiver && isListed('finds', callee)) {
    // What a component finds in the document is most often what it has rendered.
    const around = lifetimeOf(owner, receiver);
    return around === 'own' ? around : around === 'program' && !isComponent(owner) ? 'outside' : 'unknown';
  }
  if (first || isSelf(receiver)) return 'unknown';
  // A getter gives a part of its object, and so does a function whose result is only listened to, as in `bus().on(…)`.
  const isPart = receiver
    ? accessorName(lastName(callee) ?? '')?.prefix === 'get'
    : call.parent.type === 'MemberExpression';
  return isPart ? lifetimeOf(owner, receiver ?? callee) : 'unknown';
}

/** Whether a component's framework fills a field from outside. */
function isInput({ framework, bean, node }: Owner, name: string): boolean {
  if (!framework?.inputs) return false;
  const field = bean && findField(bean, name);
  if (bean)
    return (
      !!field && decoratorsOf(field.node).some((mark) => isAmong(framework.inputs, lastName(decoratorCallee(mark))))
    );
  return framework.inputs.some((option) => {
    const list = propertyValue(node as NodeOf<'ObjectExpression'>, option);
    if (list?.type === 'ObjectExpression') return propertyValue(list, name) !== undefined;
    return list?.type === 'ArrayExpression' && list.elements.some((item) => item && stringOf(item) === name);
  });
}

function lifetimeOfField(owner: Owner, name: string): Lifetime | undefined {
  if (isAmong(owner.framework?.own, name)) return 'own';
  return isAmong(owner.framework?.given, name) || isInput(owner, name) ? 'outside' : undefined;
}

function lifetimeOfParameter(owner: Owner, parameter: Binding, fn: FunctionNode): Lifetime {
  const { unit, framework } = owner;
  if (constructorsOf(owner).includes(fn) || (owner.bean && functionName(fn) === 'constructor')) {
    if (framework?.hosted) return 'own';
    return framework?.model.injects ? lifetimeOfInjected(owner, tokenOf(parameter), parameter.identifier) : 'outside';
  }
  const passed = valuesAt(unit, placeOfBinding(parameter));
  if (passed.length > 0) return combine(passed.map((value) => lifetimeOf(owner, value)));
  const name = functionName(fn) ?? '';
  if (memberAround(fn)?.body !== fn && unit.methods.get(name) !== fn) return 'unknown';
  // What a component's method is given and keeps is most often an element that the component has rendered.
  const isKept = (): boolean =>
    escapeFrom(unit, parameter.identifier).holders.some(({ node }) => placeOf(node).parent === THIS);
  // Other arguments are values of one call.
  return (isOpenerName(name, fileOf(fn)) && name !== 'add') || (!isComponent(owner) && isKept())
    ? 'outside'
    : 'unknown';
}

function lifetimeOfVariable(owner: Owner, binding: Binding): Lifetime {
  const { kind, declaration, identifier, moduleLevel } = binding;
  const isInside = fileOf(identifier) === fileOf(owner.node) && contains(owner.node, identifier);
  const isComponentState =
    owner.kind === 'effect' && !isInside && contains(hookCallerOf(owner.node.parent!), identifier);
  if (kind === 'import' || (moduleLevel && !isInside && !isComponentState)) return 'program';
  if (kind === 'parameter' && isFunction(declaration))
    return !isInside && contains(declaration, owner.node)
      ? 'outside'
      : lifetimeOfParameter(owner, binding, declaration);
  const isTaken = declaration.type === 'VariableDeclarator' && declaration.id !== identifier && declaration.init;
  const values = isTaken ? [isTaken] : valuesAt(owner.unit, placeOfBinding(binding));
  const lifetime = combine(values.map((value) => lifetimeOf(owner, value)));
  if (!isComponentState) return lifetime;
  // A variable that no code fills is bound to an element by the template.
  return lifetime === 'own' || values.length === 0 ? 'own' : 'outside';
}

function lifetimeOfPlace(owner: Owner, place: Place, node: Node | undefined): Lifetime {
  if (place === THIS) return 'own';
  if (node?.type === 'MemberExpression') {
    if (isListed('sharedProperties', node)) return 'program';
    if (isListed('ownProperties', node)) return 'own';
  }
  const { parent, keys } = place;
  const binding = rootBindingOf(place);
  if (!parent)
    return binding
      ? lifetimeOfVariable(owner, binding)
      : place.root === 'global'
        ? 'program'
        : lifetimeOf(owner, place.root as Node);
  const key = keys.at(-1)!;
  if (isCallKey(key)) return lifetimeOfResult(owner, key);
  const marked = parent === THIS && typeof key === 'string' ? lifetimeOfField(owner, key) : undefined;
  const values = valuesAt(owner.unit, place);
  if (marked ?? values.length > 0) return marked ?? combine(values.map((value) => lifetimeOf(owner, value)));
  if (parent === THIS || typeof key !== 'string') return 'unknown';
  // A part lives as long as its whole.
  const whole = node?.type === 'MemberExpression' ? unwrap(node.object) : undefined;
  return lifetimeOfPlace(owner, parent, whole && valueOf(whole));
}

function classify(owner: Owner, node: Node): Lifetime {
  if (node.type === 'AwaitExpression') return lifetimeOf(owner, node.argument);
  // A name such as 'document', where an API takes one in place of a target.
  if (node.type === 'Literal') return 'program';
  if (/^(New|Object|Array)Expression$/.test(node.type)) return 'own';
  const place = placeOf(node);
  return place.root === node ? 'unknown' : lifetimeOfPlace(owner, place, valueOf(node));
}

const knownLifetimes = lazy<Owner, Map<Node, Lifetime>>(() => new Map());

export function lifetimeOf(owner: Owner, node: Node | undefined): Lifetime {
  if (!node) return 'program';
  const known = knownLifetimes(owner);
  if (!known.has(node))
    known.set(node, 'unknown').set(node, combine(alternativesOf(node).map((value) => classify(owner, value))));
  return known.get(node)!;
}
