// Where code puts a value in a field, a variable or a parameter. Spelling a node needs its scopes, so each such place
// is filed under its last name, and spelled only when someone asks about that name.
import { parameterName, parametersOf } from '../../../analysis/classes/members.js';
import { addTo, lazy } from '../../../analysis/lazy.js';
import { alternativesOf } from '../../../analysis/syntax/alternatives.js';
import {
  keyName,
  lastName,
  parameterTarget,
  propertyValue,
  receiverOf,
  unwrap,
  type Call,
  type FunctionNode,
  type Node,
  type NodeOf,
} from '../../../analysis/syntax/ast.js';
import { functionName } from '../../../analysis/syntax/function-name.js';
import { nodesIn, nodesOf, resultsOf } from '../../../analysis/syntax/node-index.js';
import { fileOf, type SourceFile } from '../../../analysis/syntax/source-file.js';
import { ownerOf } from './owners.js';
import { GLOBAL_NAMES, spell } from './spelling.js';
import { calleeOf } from './teardowns.js';

interface Gift {
  /** A node to spell, or else a spelling. */
  readonly holder: Node | string;
  /** The keys that lead from the holder to an entry of the object literal that it is given. */
  readonly keys: string;
  readonly value: Node;
}

interface Gifts {
  readonly byHolder: Map<string, Gift[]>;
  readonly assignments: Map<string, NodeOf<'AssignmentExpression'>[]>;
  readonly byValue: Map<string, Gift[]>;
  /** The local names that a name is also known by. */
  readonly aliases: Map<string, string[]>;
}

/** The arguments that reach the parameters: those of `f.call(this, a)` start at `a`. */
export function argumentsOf(call: Call): readonly Node[] {
  const name = call.callee.type === 'MemberExpression' ? lastName(call.callee) : undefined;
  return name === 'call' ? call.arguments.slice(1) : name === 'apply' ? [] : call.arguments;
}

/** Stands for every computed key. */
const ANY_NAME = '[]';

function filedName(spelling: string): string {
  if (spelling.endsWith(']')) return ANY_NAME;
  return /^[^@(]*/.exec(spelling.slice(spelling.lastIndexOf('.') + 1))![0];
}

function nameOf(node: Node): string {
  const name = lastName(node) ?? ANY_NAME;
  const inner = unwrap(node);
  return inner.type === 'MemberExpression' && inner.computed ? filedName(name) : name;
}

const giftsIn = lazy((part: Node): Gifts => {
  const gifts: Gifts = { byHolder: new Map(), assignments: new Map(), byValue: new Map(), aliases: new Map() };
  const give = (name: string, holder: Gift['holder'], given: Node | null | undefined, keys = ''): void => {
    for (const value of given ? alternativesOf(given) : []) {
      const gift = { holder, keys, value };
      const { type } = value;
      addTo(gifts.byHolder, name, gift);
      if (type === 'Identifier' || type === 'MemberExpression') addTo(gifts.byValue, nameOf(value), gift);
      if (type !== 'ObjectExpression') continue;
      for (const entry of value.properties) {
        const key = entry.type === 'Property' ? String(keyName(entry.key, entry.computed)) : '';
        if (entry.type === 'Property')
          give(entry.key.type === 'Identifier' ? key : filedName(key), holder, entry.value, `${keys}.${key}`);
      }
    }
  };
  const noteAliases = (name: string, target: Node): void => {
    if (target.type === 'Identifier' && target.name !== name) addTo(gifts.aliases, name, target.name);
    if (target.type !== 'ObjectPattern') return;
    for (const entry of target.properties)
      if (entry.type === 'Property') noteAliases(keyName(entry.key, entry.computed) ?? '', entry.value);
  };
  for (const assignment of nodesIn(part, 'AssignmentExpression')) {
    const name = nameOf(assignment.left);
    addTo(gifts.assignments, name, assignment);
    give(name, assignment.left, assignment.right);
    // After `this.label = label = make()`, the two are names of one thing.
    const inner = unwrap(assignment.right);
    if (inner.type === 'AssignmentExpression')
      addTo(gifts.byValue, nameOf(inner.left), { holder: assignment.left, keys: '', value: inner.left });
  }
  for (const { id, init } of nodesIn(part, 'VariableDeclarator')) {
    if (id.type === 'Identifier') give(id.name, id, init);
    if (init && (id.type !== 'Identifier' || lastName(init) !== undefined)) noteAliases(nameOf(init), id);
  }
  const giveToOwn = (key: Node, computed: boolean, given: Node | null, end = ''): void => {
    const holder = `this.${keyName(key, computed)}${end}`;
    give(filedName(holder), holder, given);
  };
  for (const { key, computed, value } of nodesIn(part, 'PropertyDefinition'))
    if (value) giveToOwn(key, computed, value);
  for (const name of nodesIn(part, 'TSParameterProperty').map(parameterTarget)) giveToOwn(name, false, name);
  for (const { kind, key, computed, value } of nodesIn(part, 'MethodDefinition')) {
    if (value.type !== 'FunctionExpression' || value.params.length > 0 || value.body.body.length !== 1) continue;
    for (const result of resultsOf(value)) giveToOwn(key, computed, result, kind === 'get' ? '' : '()');
  }
  return gifts;
});

export function holderOf({ holder, keys }: Gift): string | undefined {
  const spelling = typeof holder === 'string' ? holder : spell(holder);
  return spelling && spelling + keys;
}

function valueSpelling({ value }: Gift): string | undefined {
  return value.type === 'CallExpression' ? undefined : spell(value);
}

/** The calls with arguments in a piece of code, by the name of what they run: `f` for `f.call(this, a)` too. */
const callsIn = lazy((part: Node): ReadonlyMap<string, Call[]> => {
  const byName = new Map<string, Call[]>();
  for (const call of nodesIn(part, 'CallExpression')) {
    if (call.arguments.length === 0) continue;
    const name = lastName(call.callee) ?? 'constructor';
    const lent = name === 'call' || name === 'apply' ? receiverOf(call) : undefined;
    addTo(byName, (lent && lastName(lent)) ?? name, call);
  }
  return byName;
});

/** The calls in a piece of code that run a function with arguments. */
export function callsOf(fn: FunctionNode, part: Node): Call[] {
  const name = functionName(fn) ?? '';
  const names = new Set([name, fn.id?.name ?? name, ...(giftsIn(part).aliases.get(name) ?? [])]);
  return [...names]
    .flatMap((known) => callsIn(part).get(known) ?? [])
    .filter((call) => calleeOf(ownerOf(part), call) === fn);
}

/** What the calls in a piece of code pass for the parameter that a spelling starts with. */
function argumentsFor(spelling: string, part: Node): Gift[] {
  const [, name, offset, key] = /^([^.@]+)@(\d+)(?:\.([^.]+))?$/.exec(spelling) ?? [];
  const found: Gift[] = [];
  for (const fn of name ? (functionsTaking(fileOf(part)).get(Number(offset)) ?? []) : []) {
    const at = parametersOf(fn).findIndex((parameter) => parameterName(parameter) === name);
    for (const call of callsOf(fn, part)) {
      const passed = argumentsOf(call)[at];
      for (const value of passed ? alternativesOf(passed) : []) {
        const entry = key === undefined ? value : value.type === 'ObjectExpression' && propertyValue(value, key);
        for (const given of entry ? alternativesOf(entry) : [])
          found.push({ holder: spelling, keys: '', value: given });
      }
    }
  }
  return found;
}

/** By where the name of a parameter starts. */
const functionsTaking = lazy((file: SourceFile): ReadonlyMap<number, FunctionNode[]> => {
  const byOffset = new Map<number, FunctionNode[]>();
  for (const type of ['FunctionExpression', 'ArrowFunctionExpression', 'FunctionDeclaration'] as const)
    for (const fn of nodesOf(file, type))
      for (const parameter of fn.params) addTo(byOffset, parameterTarget(parameter).range[0], fn);
  return byOffset;
});

/** What a piece of code puts in a field, a variable or a parameter. */
export function giftsTo(spelling: string, part: Node): Gift[] {
  const gifts = (giftsIn(part).byHolder.get(filedName(spelling)) ?? []).filter((gift) => holderOf(gift) === spelling);
  return [...gifts, ...(spelling.includes('@') ? argumentsFor(spelling, part) : [])].filter(
    (gift) => valueSpelling(gift) !== spelling,
  );
}

export function assignmentsIn(part: Node, spelling: string): NodeOf<'AssignmentExpression'>[] {
  return (giftsIn(part).assignments.get(filedName(spelling)) ?? []).filter(({ left }) => spell(left) === spelling);
}

/** Where a piece of code keeps a value. */
export function giftsOf(spelling: string, part: Node): Gift[] {
  const { byValue, aliases } = giftsIn(part);
  const name = filedName(spelling);
  const names = new Set(name === 'window' ? GLOBAL_NAMES : [name]);
  const found: Gift[] = [];
  for (const known of names) {
    for (const alias of aliases.get(known) ?? []) names.add(alias);
    for (const gift of byValue.get(known) ?? [])
      if (valueSpelling(gift) === spelling && holderOf(gift) !== spelling) found.push(gift);
  }
  return found;
}
