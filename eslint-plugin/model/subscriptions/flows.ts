import { addTo, lazy } from '../lazy.js';
import { parametersOf } from '../members.js';
import { keyName, lastName, parameterTarget, unwrap, type Call, type Node } from '../syntax/ast.js';
import { nodesIn, resultsOf } from '../syntax/node-index.js';
import { ownerOf, type Owner } from './owners.js';
import { spell } from './spelling.js';
import { calleeOf } from './teardowns.js';

/** Where values go in a piece of code, by spelling. */
interface Flows {
  /** What each field, variable, getter and parameter is given. */
  readonly values: Map<string, Node[]>;
  /** The fields and variables in which each value is kept. */
  readonly holders: Map<string, string[]>;
}

export function isNothing(node: Node): boolean {
  const inner = unwrap(node);
  if (inner.type === 'Literal') return inner.raw === 'null';
  return inner.type === 'Identifier'
    ? inner.name === 'undefined'
    : inner.type === 'UnaryExpression' && inner.operator === 'void';
}

/** The values that an expression may have: both sides of `a ? b : c` and of `a ?? b`. */
export function alternativesOf(node: Node): Node[] {
  const inner = unwrap(node);
  if (inner.type === 'ConditionalExpression') return [inner.consequent, inner.alternate].flatMap(alternativesOf);
  if (inner.type === 'AssignmentExpression') return alternativesOf(inner.right);
  if (inner.type !== 'LogicalExpression') return isNothing(inner) ? [] : [inner];
  return (inner.operator === '&&' ? [inner.right] : [inner.left, inner.right]).flatMap(alternativesOf);
}

const flowsIn = lazy((part: Node): Flows => {
  const flows: Flows = { values: new Map(), holders: new Map() };
  const give = (holder: string | undefined, given: Node | null | undefined, isKept = true): void => {
    if (!holder || !given) return;
    for (const value of alternativesOf(given)) {
      const spelling = value.type === 'CallExpression' ? undefined : spell(value);
      if (spelling === holder) continue;
      addTo(flows.values, holder, value);
      if (spelling && isKept) addTo(flows.holders, spelling, holder);
      if (value.type !== 'ObjectExpression') continue;
      for (const entry of value.properties)
        if (entry.type === 'Property') give(`${holder}.${keyName(entry.key, entry.computed)}`, entry.value, isKept);
    }
  };
  for (const { left, right } of nodesIn(part, 'AssignmentExpression')) give(spell(left), right);
  for (const { id, init } of nodesIn(part, 'VariableDeclarator')) if (id.type === 'Identifier') give(spell(id), init);
  for (const { key, computed, value } of nodesIn(part, 'PropertyDefinition'))
    give(`this.${keyName(key, computed)}`, value);
  for (const property of nodesIn(part, 'TSParameterProperty')) {
    const name = parameterTarget(property);
    give(`this.${keyName(name, false)}`, name);
  }
  for (const { kind, key, computed, value } of nodesIn(part, 'MethodDefinition')) {
    if (value.type !== 'FunctionExpression' || value.params.length > 0 || value.body.body.length !== 1) continue;
    for (const result of resultsOf(value)) give(`this.${keyName(key, computed)}${kind === 'get' ? '' : '()'}`, result);
  }
  const owner = ownerOf(part);
  for (const call of nodesIn(part, 'CallExpression')) {
    const callee = call.arguments.length > 0 ? calleeOf(owner, call) : undefined;
    if (!callee) continue;
    const args = argumentsOf(call);
    parametersOf(callee).forEach((parameter, at) => give(spell(parameterTarget(parameter)), args[at], false));
  }
  return flows;
});

/** The arguments that reach the parameters: those of `f.call(this, a)` start at `a`. */
export function argumentsOf(call: Call): readonly Node[] {
  const name = call.callee.type === 'MemberExpression' ? lastName(call.callee) : undefined;
  return name === 'call' ? call.arguments.slice(1) : name === 'apply' ? [] : call.arguments;
}

/** What the owner's code puts in a field, a variable or a parameter, apart from `null` and `undefined`. */
export function valuesIn(owner: Owner, spelling: string): Node[] {
  return owner.scope.flatMap((part) => flowsIn(part).values.get(spelling) ?? []);
}

const MOST_NAMES = 24;

function expand(start: string, step: (prefix: string) => readonly (string | undefined)[]): Set<string> {
  const names = new Set([start]);
  for (const name of names) {
    for (let end = name.length; end > 0 && names.size < MOST_NAMES; end = name.lastIndexOf('.', end - 1))
      for (const other of name.slice(0, end) === 'this' ? [] : step(name.slice(0, end)))
        if (other) names.add(other + name.slice(end));
  }
  return names;
}

const knownNames = lazy<Owner, Map<string, ReadonlySet<string>>>(() => new Map());

/** Every spelling that may stand for the same object: after `this.map = map`, `map.canvas` is also `this.map.canvas`. */
export function namesOf(owner: Owner, spelling: string | undefined): ReadonlySet<string> {
  if (spelling === undefined) return new Set();
  let names = knownNames(owner).get(spelling);
  if (!names) {
    const sources = expand(spelling, (prefix) => valuesIn(owner, prefix).map(spell));
    const holders = expand(spelling, (prefix) =>
      owner.scope.flatMap((part) => flowsIn(part).holders.get(prefix) ?? []),
    );
    knownNames(owner).set(spelling, (names = new Set([...sources, ...holders])));
  }
  return names;
}

export function overlap(a: ReadonlySet<string>, b: ReadonlySet<string>): boolean {
  for (const name of a) if (b.has(name)) return true;
  return false;
}
