import { memberAround } from '../../../analysis/classes/bean.js';
import { findField } from '../../../analysis/classes/fields.js';
import { isDecorated } from '../../../analysis/classes/members.js';
import { alternativesOf } from '../../../analysis/syntax/alternatives.js';
import {
  contains,
  isFunction,
  lastName,
  receiverOf,
  unwrap,
  type Call,
  type Node,
} from '../../../analysis/syntax/ast.js';
import { bindingOf, originOf, valueOf, type Binding } from '../../../analysis/syntax/bindings.js';
import { functionName } from '../../../analysis/syntax/function-name.js';
import { resultsOf } from '../../../analysis/syntax/node-index.js';
import { textOf } from '../../../analysis/syntax/source-file.js';
import { frameworkOf } from './components.js';
import { namesOf, valuesIn } from './flows.js';
import { mayEndWithInjector } from './injection.js';
import { soundsLikeStarting } from './lifecycle-names.js';
import type { Owner } from './owners.js';
import { fieldNameOf, isCreation, spell, spellBinding } from './spelling.js';
import { isComponent } from './teardowns.js';

/** What a listener is added to. */
export interface Target {
  readonly node: Node | undefined;
  readonly text: string;
  readonly spelling: string | undefined;
  readonly names: ReadonlySet<string>;
}

export function targetAt(owner: Owner, node: Node | undefined): Target {
  const spelling = node ? spell(node) : 'window';
  const names = new Set(namesOf(owner, spelling));
  for (const name of names) {
    if (name.endsWith('.ownerDocument')) names.add('document');
    if (name.endsWith('.defaultView')) names.add('window');
  }
  return { node, text: node ? textOf(node).replace(/\s*\n\s*/g, '') : 'window', spelling, names };
}

/**
 * How long a thing lives beside its owner. `global` lasts as long as the program, and `given` comes from outside, so
 * both outlive the owner. `owned` is the owner itself or something that it made, and goes when the owner does.
 */
export type Lifetime = 'global' | 'given' | 'owned' | 'unknown';

function combine(lifetimes: readonly Lifetime[]): Lifetime {
  const distinct = new Set(lifetimes);
  if (distinct.size === 1) return lifetimes[0]!;
  return distinct.size === 2 && distinct.has('global') && distinct.has('given') ? 'given' : 'unknown';
}

type Ask = (node: Node) => Lifetime;

function lifetimeOfResult(owner: Owner, call: Call, ask: Ask): Lifetime {
  const name = lastName(call.callee) ?? '';
  const receiver = receiverOf(call);
  if (/^(matchMedia|getRootNode|require|getInstance)$/.test(name)) return 'global';
  if (/^(sharedI|i)nstance$/.test(name) && receiver && ask(receiver) === 'global') return 'global';
  if (name === 'inject') return mayEndWithInjector(owner.bean, call) ? 'unknown' : 'given';
  if (/^(\$|jQuery)$/.test(name) && call.arguments[0]) return ask(call.arguments[0]);
  // What a function gives only to be listened to, as in `bus().on(…)`, is shared.
  if (!receiver)
    return call.arguments.length === 0 && call.parent.type === 'MemberExpression' ? ask(call.callee) : 'unknown';
  if (name === 'closest' && spell(receiver) === 'this') return 'given';
  if (/^(querySelector|getElementById)$/.test(name)) {
    // What a component finds in the document is most often what it has rendered.
    const place = ask(receiver);
    return place === 'owned' ? place : place === 'global' && !isComponent(owner) ? 'given' : 'unknown';
  }
  return /^get\p{Lu}/u.test(name) && call.arguments.length === 0 && spell(receiver) !== 'this'
    ? ask(receiver)
    : 'unknown';
}

function lifetimeOfField(owner: Owner, name: string): Lifetime {
  if (/^(shadowRoot|renderRoot|\$el|\$refs|refs)$/.test(name)) return 'owned';
  if (!isComponent(owner)) return 'unknown';
  if (/^(props|context|parentNode|parentElement|\$\w+)$/.test(name)) return 'given';
  const field = owner.bean && findField(owner.bean, name);
  return field && isDecorated(field) && /^@(Input|property)\b/.test(textOf(field.node)) ? 'given' : 'unknown';
}

/** Whether a component makes a thing for itself, as in `useMemo(() => new Chart(), [])`. */
function isMadeByComponent({ declaration }: Binding): boolean {
  const init = declaration.type === 'VariableDeclarator' ? declaration.init : undefined;
  if (init?.type !== 'CallExpression' || !/^use(Memo|State)$/.test(lastName(init.callee) ?? '')) return false;
  const [first] = init.arguments;
  return (isFunction(first) ? resultsOf(first) : first ? [first] : []).some((made) => isCreation(valueOf(made)));
}

function lifetimeOfBinding(owner: Owner, binding: Binding, isKept: boolean, ask: Ask): Lifetime {
  const isOutside = !contains(owner.node, binding.identifier);
  if (binding.kind === 'import' || (binding.moduleLevel && isOutside)) return 'global';
  if (owner.kind === 'effect' && isOutside) return isMadeByComponent(binding) ? 'owned' : 'given';
  const origin = originOf(binding);
  if (origin)
    return origin.keys.length === 1 && spell(origin.source) === 'this'
      ? lifetimeOfField(owner, origin.keys[0]!)
      : ask(origin.source);
  const { declaration: fn, kind } = binding;
  if (kind !== 'parameter' || !isFunction(fn)) return 'unknown';
  if (fn === owner.node) return 'given';
  const name = functionName(fn);
  if (memberAround(fn)?.body !== fn && owner.methods.get(name ?? '') !== fn) return 'unknown';
  // What a component's method is given and keeps is most often an element that the component has rendered.
  return (isKept && !isComponent(owner)) || soundsLikeStarting(name) ? 'given' : 'unknown';
}

function isController({ bean }: Owner): boolean {
  return !!bean && frameworkOf(bean)?.teardown === 'hostDisconnected';
}

function lifetimeOfArgument(owner: Owner, parameter: Binding): Lifetime {
  // The elements that a controller is given are its host and the host's parts.
  const isHost = isController(owner) && /(host|element|target|container|node)$/i.test(parameter.name);
  return isHost ? 'owned' : mayEndWithInjector(owner.bean, parameter) ? 'unknown' : 'given';
}

function isConstructorParameter(binding: Binding | undefined): boolean {
  return (
    binding?.kind === 'parameter' &&
    isFunction(binding.declaration) &&
    functionName(binding.declaration) === 'constructor'
  );
}

export function lifetimeOf(owner: Owner, start: Node | undefined): Lifetime {
  const known = new Map<Node, Lifetime>();
  // What a method is passed outlives the call only if the owner keeps it.
  const isKept = start !== undefined && [...namesOf(owner, spell(start))].some((name) => name.startsWith('this.'));
  const ask: Ask = (node) => {
    if (known.has(node)) return known.get(node)!;
    known.set(node, 'unknown');
    const lifetime = combine(alternativesOf(node).map(classify));
    known.set(node, lifetime);
    return lifetime;
  };
  const classify = (node: Node): Lifetime => {
    const spelling = spell(node);
    if (spelling === 'this' || isCreation(node)) return 'owned';
    if (/\.(ownerDocument|defaultView)$/.test(spelling ?? '')) return 'global';
    if (/\.(current|nativeElement)$/.test(spelling ?? '')) return 'owned';
    if (spelling === 'this.host' && isController(owner)) return 'owned';
    const binding = bindingOf(node);
    if (isConstructorParameter(binding)) return lifetimeOfArgument(owner, binding!);
    const isOutside =
      binding && !contains(owner.node, binding.identifier) && (binding.moduleLevel || owner.kind === 'effect');
    const values = spelling && !(isOutside && spelling === spellBinding(binding)) ? valuesIn(owner, spelling) : [];
    if (values.length > 0) return combine(values.map(ask));
    if (node.type === 'CallExpression') return lifetimeOfResult(owner, node, ask);
    if (node.type === 'Identifier') {
      const field = fieldNameOf(node);
      if (field) return lifetimeOfField(owner, field);
      return binding ? lifetimeOfBinding(owner, binding, isKept, ask) : 'global';
    }
    if (node.type !== 'MemberExpression') return 'unknown';
    const field = fieldNameOf(node);
    return field ? lifetimeOfField(owner, field) : lastName(node) === undefined ? 'unknown' : ask(unwrap(node.object));
  };
  return start ? ask(start) : 'global';
}

export function outlivesOwner(lifetime: Lifetime): boolean {
  return lifetime === 'global' || lifetime === 'given';
}

/** Whether a target is one of some things, or a part of one. */
export function isWithin({ names }: Target, things: ReadonlySet<string>): boolean {
  return [...names].some((name) => {
    for (let end = name.length; end > 0; end = name.lastIndexOf('.', end - 1))
      if (things.has(name.slice(0, end))) return true;
    return false;
  });
}

/** Whether a target is one of the platform's own, which have the DOM's methods and no others. */
export function isPlatformTarget({ names }: Target): boolean {
  return ['window', 'document', 'document.body', 'document.documentElement', 'visualViewport'].some((name) =>
    names.has(name),
  );
}
