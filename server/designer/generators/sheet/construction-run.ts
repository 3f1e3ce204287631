// Follows what constructing a class does to its instance, in order, through its bases and the methods that it calls.
import { constructorOf, membersOf, type Bean } from '../../../../eslint-plugin/analysis/classes/bean.js';
import { initializerOf } from '../../../../eslint-plugin/analysis/classes/fields.js';
import { findInherited, findMembers, lineageOf } from '../../../../eslint-plugin/analysis/classes/inheritance.js';
import { usesIn } from '../../../../eslint-plugin/analysis/classes/member-uses.js';
import { isOptionalParameter, parametersOf, type Member } from '../../../../eslint-plugin/analysis/classes/members.js';
import { lazy } from '../../../../eslint-plugin/analysis/lazy.js';
import {
  isClass,
  isFunction,
  keyName,
  lastName,
  parameterTarget,
  unwrap,
  type Call,
  type Node,
  type NodeOf,
} from '../../../../eslint-plugin/analysis/syntax/ast.js';
import { bindingOf, readsOf, valueOf } from '../../../../eslint-plugin/analysis/syntax/bindings.js';
import { nodesIn } from '../../../../eslint-plugin/analysis/syntax/node-index.js';
import { fileOf, squeezed } from '../../../../eslint-plugin/analysis/syntax/source-file.js';
import { declaredPropertiesOf } from '../../../../eslint-plugin/model/declared-properties.js';
import { mergeTargetOf } from '../../../../eslint-plugin/model/mutations.js';
import { backingFieldOf, propertiesOf, type Property } from '../../../../eslint-plugin/model/properties.js';
import { entryOf, keysOf, originOf, truthOf, type Frame, type Origin } from './origins.js';

/** The last value that a field was given, or that a setter was called with. */
export interface Write extends Origin {
  /** The class whose initializer or constructor gave it. */
  readonly owner: Bean;
  /** The setter that it went through. */
  readonly setter?: Member;
}

interface Run extends Frame {
  readonly owner: Bean;
  readonly member: Member | undefined;
  /** Whether the code from here on may not run. */
  isUnsure: boolean;
  hasReturned: boolean;
  mayHaveReturned?: boolean;
}

type Args = readonly (Origin | undefined)[];

const MOST_CALLS = 300;

/** The name in `this.name`. */
function ownName(node: Node): string | undefined {
  const access = unwrap(node);
  const isOwn = access.type === 'MemberExpression' && /^(ThisExpression|Super)$/.test(valueOf(access.object).type);
  return isOwn ? keyName(access.property, access.computed) : undefined;
}

/** Whether a branch ends by throwing, and so makes no instance. */
function throws(branch: Node): boolean {
  return (branch.type === 'BlockStatement' ? branch.body.at(-1) : branch)?.type === 'ThrowStatement';
}

/** `if (isDefined(options.size)) this.size = options.size`: the branch is for a value that is given, so it does not run. */
function testsGiven(
  { test, consequent }: NodeOf<'IfStatement' | 'ConditionalExpression'>,
  run: Run,
): false | undefined {
  const tested = nodesIn(test, 'CallExpression').flatMap((call) => call.arguments.slice(0, 1));
  const stored = nodesIn(consequent, 'AssignmentExpression').map(({ right }) => squeezed(unwrap(right)));
  return tested.some((it) => stored.includes(squeezed(unwrap(it))) && originOf(it, run).kind === 'absent')
    ? false
    : undefined;
}

class Construction {
  readonly state = new Map<string, Write>();
  readonly #running = new Set<Member>();
  #calls = 0;

  constructor(
    readonly bean: Bean,
    /** The field in which a setter keeps what it is given. */
    readonly storageOf: (setter: Member) => { readonly field: string | undefined } | undefined,
  ) {}

  construct(owner: Bean | undefined, args: Args, isUnsure: boolean): void {
    if (!owner) return;
    const constructor = constructorOf(owner);
    const run = this.#runOf(owner, constructor, args, isUnsure);
    const hasBase = isClass(owner.node) && owner.node.superClass;
    if (!constructor?.body && hasBase) this.construct(this.#baseOf(owner), constructor ? [] : args, isUnsure);
    if (!constructor?.body || !hasBase) this.#initialize(run);
    if (constructor?.body) this.#visit(constructor.body.body, run);
  }

  #baseOf(owner: Bean): Bean | undefined {
    const { beans } = lineageOf(this.bean);
    return beans[beans.indexOf(owner) + 1];
  }

  #runOf(owner: Bean, member: Member | undefined, args: Args, isUnsure: boolean): Run {
    const parameters = member?.body ? parametersOf(member.body) : [];
    const given = new Map(parameters.map((parameter, at) => [parameter, args[at]]));
    return { owner, member, args: given, locals: new Map(), state: this.state, isUnsure, hasReturned: false };
  }

  #initialize(run: Run): void {
    for (const member of membersOf(run.owner)) {
      const { name, kind, node, nameNode } = member;
      if (member.static || (kind !== 'field' && kind !== 'auto-accessor')) continue;
      const value = node.type === 'TSParameterProperty' ? nameNode : initializerOf(member);
      if (value && value !== nameNode) this.#visit(value, run);
      if (value) this.#store(name, originOf(value, run), run);
      else if (!('declare' in node && node.declare)) this.state.delete(name);
    }
  }

  #store(name: string, origin: Origin, run: Run, at = origin.node, setter?: Member): void {
    const declared = declaredPropertiesOf(this.bean).get(name);
    const held = declared?.isWrapped && declared.initialValue && unwrap(origin.node) === declared.initialValue.parent;
    const value = held ? originOf(declared.initialValue, run) : origin;
    const { owner } = run;
    this.state.set(name, run.isUnsure ? { node: at, frame: run, kind: 'unsure', owner } : { ...value, owner, setter });
  }

  #assign(name: string, origin: Origin, run: Run, at: Node, viaSuper = false): void {
    const members = viaSuper ? findInherited(run.member!.bean, name) : this.#membersNamed(name, run);
    const setter = members.find(({ kind }) => kind === 'setter');
    if (setter) this.#call(setter, [origin], run, at);
    else this.#store(name, origin, run, at);
  }

  #membersNamed(name: string, run: Run): readonly Member[] {
    return findMembers(name.startsWith('#') ? (run.member?.bean ?? run.owner) : this.bean, name);
  }

  #call(member: Member, args: Args, caller: Run, at: Node): void {
    if (member.body && !this.#running.has(member) && this.#calls++ < MOST_CALLS) {
      this.#running.add(member);
      const run = this.#runOf(caller.owner, member, args, caller.isUnsure);
      if (!member.body.generator) this.#visit(member.body.body, run);
      this.#running.delete(member);
    }
    const storage = args.length === 1 && args[0] ? this.storageOf(member) : undefined;
    for (const name of storage ? [member.name, storage.field ?? member.name] : [])
      this.#store(name, args[0]!, caller, at, member);
  }

  #visitCall(call: Call, run: Run): void {
    const callee = unwrap(call.callee);
    const isSpread = call.arguments.some(({ type }) => type === 'SpreadElement');
    const args = isSpread ? [] : call.arguments.map((argument) => originOf(argument, run));
    if (callee.type === 'Super') {
      this.construct(this.#baseOf(run.owner), args, run.isUnsure);
      return this.#initialize(run);
    }
    const target = mergeTargetOf(call);
    if (target && valueOf(target).type === 'ThisExpression')
      return args
        .slice(call.arguments.indexOf(target as never) + 1)
        .forEach((source) => this.#merge(source, run, call));
    if (callee.type !== 'MemberExpression') return;
    const name = ownName(callee);
    const viaSuper = callee.object.type === 'Super' && run.member;
    const [member] =
      name === undefined ? [] : viaSuper ? findInherited(viaSuper.bean, name) : this.#membersNamed(name, run);
    if (member && member.kind !== 'getter') return this.#call(member, args, run, call);
    const signal = ownName(callee.object);
    if (
      signal &&
      declaredPropertiesOf(this.bean).get(signal)?.isWrapped &&
      /^(set|update)$/.test(lastName(callee) ?? '')
    )
      this.#store(
        signal,
        lastName(callee) === 'set' && args[0] ? args[0] : { node: call, frame: run, kind: 'value' },
        run,
        call,
      );
  }

  #merge(source: Origin, run: Run, call: Call): void {
    const keys = keysOf(source);
    // An object that cannot be read may have any key.
    for (const key of keys ?? [...this.state.keys()].filter((name) => !name.startsWith('#'))) {
      const entry = keys && entryOf(source, key, call);
      if (entry) this.#assign(key, { ...entry, isFallback: true }, run, call);
      else this.#store(key, source, { ...run, isUnsure: true }, call);
    }
  }

  #visitAssignment(target: Node, origin: Origin, run: Run, at: Node): void {
    const inner = unwrap(target);
    const name = ownName(inner);
    const binding = bindingOf(inner);
    const holder = inner.type === 'MemberExpression' ? ownName(inner.object) : undefined;
    const computed: Origin = { node: at, frame: run, kind: 'value' };
    if (name !== undefined)
      this.#assign(name, origin, run, at, inner.type === 'MemberExpression' && inner.object.type === 'Super');
    else if (binding) run.locals.set(binding, run.isUnsure ? { ...computed, kind: 'unsure' } : origin);
    else if (holder && declaredPropertiesOf(this.bean).get(holder)?.api.value === `.${lastName(inner)}`)
      this.#store(holder, origin, run, at);
    else if (inner.type === 'MemberExpression') this.#changeInPlace(inner.object, run, at);
    else
      for (const access of nodesIn(inner, 'MemberExpression'))
        if (ownName(access)) this.#assign(ownName(access)!, computed, run, at);
  }

  /** A list that the constructor adds to no longer is what its literal says. */
  #changeInPlace(object: Node, run: Run, at: Node): void {
    const name = ownName(object);
    const held = name === undefined ? undefined : this.state.get(name);
    if (held && unwrap(held.node).type === 'ArrayExpression')
      this.#store(name!, { node: at, frame: run, kind: 'value' }, run);
  }

  /** Runs code that may not run. */
  #perhaps(branch: Node | null | undefined, run: Run): void {
    if (!branch || throws(branch)) return;
    const inner = { ...run, isUnsure: true };
    this.#visit(branch, inner);
    if (inner.hasReturned || inner.mayHaveReturned) run.isUnsure = run.mayHaveReturned = true;
  }

  #branch(truth: boolean | undefined, run: Run, ...[then, otherwise]: (Node | null)[]): void {
    if (truth === undefined) return [then, otherwise].forEach((branch) => this.#perhaps(branch, run));
    const taken = truth ? then : otherwise;
    if (taken && !throws(taken)) this.#visit(taken, run);
    // A constructor that gives up without an argument that it requires is not meant to be called so.
    const required =
      run.member?.kind === 'constructor' && [...run.args].some(([it, given]) => !given && !isOptionalParameter(it));
    if (required) run.hasReturned = false;
  }

  #visit(node: Node, run: Run): void {
    if (run.hasReturned || isFunction(node) || isClass(node)) return;
    switch (node.type) {
      case 'IfStatement':
      case 'ConditionalExpression':
        this.#visit(node.test, run);
        return this.#branch(truthOf(node.test, run) ?? testsGiven(node, run), run, node.consequent, node.alternate);
      case 'LogicalExpression': {
        this.#visit(node.left, run);
        const truth = truthOf(node.left, run);
        return this.#branch(node.operator === '&&' || truth === undefined ? truth : !truth, run, node.right);
      }
      case 'ForInStatement':
      case 'ForOfStatement':
        return originOf(node.right, run).kind === 'absent' ? undefined : this.#perhaps(node.body, run);
      case 'ForStatement':
      case 'WhileStatement':
      case 'DoWhileStatement':
      case 'CatchClause':
        return this.#perhaps(node.body, run);
      case 'SwitchCase':
        return node.consequent.forEach((statement) => this.#perhaps(statement, run));
    }
    for (const key of fileOf(node).visitorKeys[node.type] ?? [])
      for (const child of [node[key as keyof Node] as unknown as Node | Node[] | null].flat())
        if (child) this.#visit(child, run);
    const computed: Origin = { node, frame: run, kind: 'value' };
    // What follows an `await` runs when the constructor has returned.
    if (node.type === 'ReturnStatement' || node.type === 'AwaitExpression') run.hasReturned = true;
    else if (node.type === 'UpdateExpression') this.#visitAssignment(node.argument, computed, run, node);
    else if (node.type === 'AssignmentExpression') {
      const isDefaulted = /^(\?\?|\|\|)=$/.test(node.operator);
      const old = isDefaulted ? originOf(node.left, run) : undefined;
      if (old && old.kind !== 'absent' && truthOf(node.left, run)) return;
      const given = node.operator === '=' || old?.kind === 'absent' ? originOf(node.right, run) : computed;
      this.#visitAssignment(
        node.left,
        old ? { ...given, isFallback: true, ors: node.operator === '||=' ? [node] : [] } : given,
        run,
        node,
      );
    } else if (node.type === 'CallExpression') {
      const callee = unwrap(node.callee);
      if (
        callee.type === 'MemberExpression' &&
        /^(push|unshift|splice|pop|shift|sort|reverse|fill)$/.test(lastName(callee) ?? '')
      )
        this.#changeInPlace(callee.object, run, node);
      this.#visitCall(node, run);
    }
  }
}

/**
 * Whether a setter gives its property a value. `setFlag(bit)` does not: it has no getter, and adds to what it keeps.
 */
export function givesValue({ read, write }: Property): boolean {
  if (!write || read || write.style === 'native') return write !== undefined;
  const { member, value } = write;
  const binding = value && bindingOf(parameterTarget(value));
  if (!member.body || !binding) return false;
  const stores = usesIn(member).some((use) => use.kind === 'write' && use.value && bindingOf(use.value) === binding);
  return stores || readsOf(binding).length === 0;
}

/** What each field of a new instance was last given, and each setter last called with, by name. */
export const writesOf = lazy((bean: Bean): ReadonlyMap<string, Write> => {
  const setters = new Map(propertiesOf(bean).flatMap((it) => (givesValue(it) ? [[it.write!.member, it]] : [])));
  const construction = new Construction(bean, (member) => {
    const property = setters.get(member);
    return property && { field: backingFieldOf(property)?.name };
  });
  construction.construct(bean, [], false);
  return construction.state;
});
