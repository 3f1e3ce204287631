import { memberAround, membersOf } from '../../analysis/classes/bean.js';
import { findField } from '../../analysis/classes/fields.js';
import { lineageOf } from '../../analysis/classes/inheritance.js';
import { isSealedOff } from '../../analysis/classes/members.js';
import { isIteration, pathTo, runsOf } from '../../analysis/flow/calls.js';
import { loopAround } from '../../analysis/flow/conditions.js';
import { accessesNamed, type Unit } from '../../analysis/flow/unit.js';
import { lazy } from '../../analysis/lazy.js';
import { contains, enclosingFunction, unwrap, type FunctionNode, type Node } from '../../analysis/syntax/ast.js';
import { lookUp } from '../../analysis/syntax/bindings.js';
import { functionName } from '../../analysis/syntax/function-name.js';
import { fileOf, textOf } from '../../analysis/syntax/source-file.js';
import { isAmong } from '../../model/api-lookup.js';
import { bareName } from '../../model/names.js';
import { frameworkOf, opaqueBaseOf } from '../../model/owners/components.js';
import { hookRunning } from '../../model/owners/hooks.js';
import { constructorsOf, type Owner } from '../../model/owners/owners.js';
import { privateField, styleOf } from '../code-style.js';
import { insertAt, type Edit } from '../edit.js';
import { isParenthesized, outerRange } from '../expression-code.js';
import { insertAfter, insertBefore } from '../insertions.js';
import { addWiringField } from './hoist-handler.js';
import { isSelfOfOwner } from './restate.js';
import { statementAround, type TeardownPlace } from './teardown-place.js';

// Gives a name to a value that a teardown needs: a field in a class or an object, a variable in an effect.

export interface Kept {
  readonly reference: string;
  /** Whether it may be empty when the teardown runs. */
  readonly optional: boolean;
  readonly edits: readonly Edit[];
}

export function hasFields({ kind }: Owner): boolean {
  return kind === 'class' || kind === 'constructor' || kind === 'object';
}

/** Whether a node runs at most once before a teardown at `scope` does, so that one name can hold its value. */
export function runsOnceBefore(owner: Owner, node: Node, scope: Node, seen = new Set<Node>()): boolean {
  const { unit, framework } = owner;
  const fn = enclosingFunction(node);
  if (loopAround(node) ?? (node.type === 'CallExpression' && isIteration(node))) return false;
  if (!fn || constructorsOf(owner).includes(fn) || fn === owner.node || hookRunning(fn)?.phase === 'setup') return true;
  // Each call has a teardown of its own.
  if (hasFields(owner) ? isClosedOver(node, scope) : contains(fn, scope)) return true;
  if (isAmong([...(framework?.setup ?? []), ...(framework?.once ?? [])], functionName(fn))) return true;
  const member = memberAround(fn);
  const [run, other] = member?.body === fn && !isSealedOff(member) ? [] : runsOf(unit, fn);
  return run?.how === 'call' && !other && !seen.has(fn) && runsOnceBefore(owner, run.at, scope, seen.add(fn));
}

/** Whether a node runs in a function itself, where a later call of that function may be the one to run it. */
function isInMethodOf(fn: FunctionNode, scope: Node): boolean {
  return enclosingFunction(scope) === fn && memberAround(fn)?.body === fn;
}

/** Whether a node may run before its class's fields are set: from a base's constructor or from an initializer. */
export function mayRunBeforeFields({ bean, unit }: Owner, node: Node): boolean {
  const isEarly = (site: Node): boolean => {
    const [fn, member] = [enclosingFunction(site), memberAround(site)];
    if (!fn || !member || member.body !== fn) return !fn;
    if (member.kind === 'constructor') return member.bean !== bean && lineageOf(bean!).beans.includes(member.bean);
    const isHook = isAmong(frameworkOf(bean!)?.setup, member.name) || isAmong(frameworkOf(bean!)?.once, member.name);
    return !!opaqueBaseOf(bean!) && member.kind !== 'field' && !isSealedOff(member) && !isHook;
  };
  return !!bean && !!pathTo(unit, node, isEarly, ({ how }) => how === 'call');
}

const wordsIn = lazy(
  (unit: Unit) => new Set(unit.parts.flatMap((part) => textOf(part).match(/[\p{ID_Continue}$]+/gu) ?? [])),
);

/** The first of some names that is no word of the owner's code and hides nothing. */
export function freeName({ unit }: Owner, names: readonly string[], at: Node): string | undefined {
  return names.find((name) => !wordsIn(unit).has(name) && !lookUp(name, at));
}

/**
 * A new field in the style of the class's others. A `#private` one throws behind a proxy and before the fields are set,
 * so only a class that has one already gets another.
 */
export function newField(
  owner: Owner,
  names: readonly string[],
  at: Node,
): { name: string; modifier: string } | undefined {
  const { bean } = owner;
  const isTaken = (name: string): boolean =>
    ['', '_', '#'].some(
      (mark) =>
        accessesNamed(owner.unit, mark + name).length > 0 ||
        owner.unit.methods.has(mark + name) ||
        (bean && findField(bean, mark + name)),
    );
  const bare = names.find((name) => !isTaken(name));
  if (!bean || !bare) return bare === undefined ? undefined : { name: bare, modifier: '' };
  const field = privateField(bean, bare);
  const isHashSafe = membersOf(bean).some(({ name }) => name.startsWith('#')) && !mayRunBeforeFields(owner, at);
  if (bareName(field.name) !== bare) return undefined;
  return !field.name.startsWith('#') || isHashSafe
    ? field
    : { name: bare, modifier: styleOf(bean.file).typescript ? 'private ' : '' };
}

/** Declares a field that is first set later. A declaration that runs would undo what an earlier run has put there. */
function declaration(
  owner: Owner,
  field: { name: string; modifier: string },
  type: string,
  at: Node,
  isAssigned: boolean,
): Edit[] | undefined {
  const { typescript } = styleOf(fileOf(at));
  if (!owner.bean) return typescript ? undefined : [];
  const isEarly = mayRunBeforeFields(owner, at);
  if (!typescript && (isEarly || (isAssigned && !field.name.startsWith('#')))) return [];
  const line = `${isEarly ? 'declare ' : ''}${field.modifier}${field.name}${typescript ? `?: ${type}` : ''};`;
  return [addWiringField(owner.bean, field.name, [line])];
}

/** Sets a field only if it is empty. Type-checked JavaScript knows a field from a declaration or a plain `=` alone. */
function fillIfEmpty({ bean }: Owner, reference: string, declared: readonly Edit[]): string {
  return bean && declared.length === 0 ? `${reference} = ${reference} ??` : `${reference} ??=`;
}

/** The statement before which a variable is seen both by a node and by the teardown. */
export function declarationPoint(node: Node, scope: Node): Node | undefined {
  for (let block = node.parent; block; block = block.parent)
    if ((block.type === 'BlockStatement' || block.type === 'Program') && contains(block, scope))
      return statementAround(node, block);
  return undefined;
}

function assignInPlace(value: Node, assignment: string): Edit[] {
  const [start, end] = outerRange(value);
  if (value.parent?.type === 'ExpressionStatement') return [insertAt(start, `${assignment} `)];
  const guard = statementAround(value)?.range[0] === start && !styleOf(fileOf(value)).semicolons ? ';' : '';
  return [insertAt(start, `${guard}(${assignment} `), insertAt(end, ')')];
}

function fillInPlace(owner: Owner, value: Node, reference: string, declared: readonly Edit[]): Edit[] {
  const assignment = fillIfEmpty(owner, reference, declared);
  const edits = assignInPlace(value, assignment);
  const isOperand = assignment.endsWith('??') && value.type === 'ArrowFunctionExpression' && !isParenthesized(value);
  return isOperand ? [...edits, insertAt(value.range[0], '('), insertAt(value.range[1], ')')] : edits;
}

/** What to keep, and how to call it. */
export interface Keeping {
  readonly names: readonly string[];
  /** For TypeScript's declaration. */
  readonly type: string;
  /** Whether the first value may stand in for all later ones. */
  readonly isSteady?: boolean;
}

/** Keeps a value where it is made, as in `(this.timer = setInterval(…))`. Nothing where a second run would lose the first. */
export function keepForTeardown(
  owner: Owner,
  value: Node,
  { names, type, isSteady }: Keeping,
  scope: Node,
): Kept | undefined {
  const isOnce = runsOnceBefore(owner, value, scope);
  const isLocal = !hasFields(owner) || isClosedOver(value, scope);
  if ((!isOnce && !isSteady) || (!enclosingFunction(value) && hasFields(owner))) return undefined;
  const operator = isOnce ? '=' : '??=';
  if (!isLocal) {
    const field = isSelfOfOwner(owner, value) ? newField(owner, names, value) : undefined;
    const declared = field && declaration(owner, field, type, value, isOnce);
    const reference = `this.${field?.name}`;
    return (
      declared && {
        reference,
        optional: true,
        edits: [
          ...declared,
          ...(isOnce ? assignInPlace(value, `${reference} =`) : fillInPlace(owner, value, reference, declared)),
        ],
      }
    );
  }
  const [reference, point] = [freeName(owner, names, value), declarationPoint(value, scope)];
  if (!point || !reference) return undefined;
  if (point.type === 'ExpressionStatement' && unwrap(point.expression) === value)
    return { reference, optional: false, edits: [insertAt(outerRange(point.expression)[0], `const ${reference} = `)] };
  const annotation = styleOf(fileOf(value)).typescript
    ? `: ${type.includes('=>') ? `(${type})` : type} | undefined`
    : '';
  const edits = [
    insertBefore(point, [`let ${reference}${annotation};`]),
    ...assignInPlace(value, `${reference} ${operator}`),
  ];
  return { reference, optional: true, edits };
}

/** Whether the undoing is a function inside the one that makes a value. Each call has its own, which a field would lose. */
export function isClosedOver(value: Node, scope: Node): boolean {
  const maker = enclosingFunction(value);
  if (!maker || !contains(maker, scope) || isInMethodOf(maker, scope)) return false;
  // From another branch, or before an early return, it is a later call that undoes.
  const isFirst = value.range[0] < scope.range[0] || scope === statementAround(value.parent!);
  return isFirst && declarationPoint(value, scope) === statementAround(value.parent!);
}

const LIST = 'cleanups';
const LIST_TYPE = '(() => void)[]';

/** Has each run of a statement leave its own undoing in a list, which the teardown goes through. */
export function deferToTeardown(
  owner: Owner,
  statement: Node,
  undoing: readonly string[],
  place: TeardownPlace,
): Edit[] | undefined {
  const { typescript } = styleOf(fileOf(statement));
  const defer = (list: string): Edit =>
    insertAfter(
      statement,
      undoing.map((code) => `${list}.push(() => ${code});`),
    );
  const drain = (list: string): string => `for (const cleanup of ${list}) cleanup();`;
  const inUse = new RegExp(`for \\(const cleanup of ((?:this\\.[#_]?)?${LIST}_?)(\\?)?\\.splice\\(0\\)`).exec(
    textOf(place.scope),
  );
  if (!hasFields(owner)) {
    if (inUse) return [defer(inUse[1]!)];
    const [list, point] = [freeName(owner, [LIST], statement), declarationPoint(statement, place.scope)];
    const drained = list && point && place.insert([drain(`${list}.splice(0)`)]);
    return drained
      ? [insertBefore(point, [`const ${list}${typescript ? `: ${LIST_TYPE}` : ''} = [];`]), defer(list), ...drained]
      : undefined;
  }
  if (!isSelfOfOwner(owner, statement)) return undefined;
  const isLate = !owner.bean || mayRunBeforeFields(owner, statement);
  if (inUse) return inUse[2] ? [defer(`(${inUse[1]} ??= [])`)] : isLate ? undefined : [defer(inUse[1]!)];
  const field = newField(owner, [LIST], statement);
  if (!field) return undefined;
  const list = `this.${field.name}`;
  const initialized = `${field.modifier}${typescript ? `readonly ${field.name}: ${LIST_TYPE}` : field.name} = [];`;
  const declared = isLate
    ? declaration(owner, field, LIST_TYPE, statement, false)
    : [addWiringField(owner.bean, field.name, [initialized])];
  const drained = place.insert([drain(isLate ? `${list}?.splice(0) ?? []` : `${list}.splice(0)`)]);
  return (
    declared &&
    drained && [...declared, defer(isLate ? `(${fillIfEmpty(owner, list, declared)} [])` : list), ...drained]
  );
}
