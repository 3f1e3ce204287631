import { memberAround } from '../analysis/classes/bean.js';
import { findField } from '../analysis/classes/fields.js';
import { parametersOf } from '../analysis/classes/members.js';
import { thisKey } from '../analysis/syntax/access-path.js';
import {
  contains,
  enclosingFunction,
  lastName,
  outermost,
  receiverOf,
  unwrap,
  type Call,
  type Node,
} from '../analysis/syntax/ast.js';
import { bindingOf, lookUp } from '../analysis/syntax/bindings.js';
import { nodesIn } from '../analysis/syntax/node-index.js';
import { fileOf, textOf } from '../analysis/syntax/source-file.js';
import type { Firing } from '../checks/listeners/sources/firing.js';
import type { LoneAdder } from '../checks/listeners/sources/method-pairs.js';
import type { RemoverFault } from '../checks/listeners/sources/remover-faults.js';
import { parameterBindings, storeOf, type Keeping } from '../checks/listeners/sources/stores.js';
import { removerNames } from '../model/event-sets.js';
import { stringLiteral, styleOf, freeLocal } from './code-style.js';
import { insertAt, replace, type Edit } from './edit.js';
import { addDocTag, addMembers, insertAfter, insertBefore } from './insertions.js';

/** The statement that a node is the whole of, where another can be put beside it. */
function statementOf(node: Node): Node | undefined {
  const statement = node.type.endsWith('Statement') ? node : outermost(node).parent!;
  return statement.type.endsWith('Statement') && statement.parent?.type === 'BlockStatement' ? statement : undefined;
}

function methodNameOf(call: Call): Node {
  const callee = unwrap(call.callee);
  return callee.type === 'MemberExpression' ? callee.property : callee;
}

function isAssignable(list: Node): boolean {
  if (list.type !== 'MemberExpression' || textOf(list).includes('?.')) return false;
  const bean = memberAround(list)?.bean;
  const field = bean && findField(bean, thisKey(list) ?? '');
  return !(field && 'readonly' in field.node && field.node.readonly);
}

function keepCopy({ call, list }: RemoverFault): Edit[] | undefined {
  const parent = outermost(call).parent!;
  if (parent.type !== 'ExpressionStatement' || outermost(call) !== call) return undefined;
  if (lastName(call.callee) !== 'filter')
    return call.arguments.length === 2 ? [replace(methodNameOf(call), 'splice')] : undefined;
  if (isAssignable(list)) return [insertAt(call.range[0], `${textOf(list)} = `)];
  return undefined;
}

function guardSplice({ call }: RemoverFault): Edit[] | undefined {
  const index = call.arguments[0]!;
  const statement = statementOf(call);
  if (statement?.type !== 'ExpressionStatement') {
    // An unsigned shift turns -1 into an index past any end, so this form needs no statement of its own.
    return [insertAt(index.range[1], ' >>> 0')];
  }
  if (index.type === 'Identifier') return [insertAt(statement.range[0], `if (${index.name} !== -1) `)];
  const name = freeLocal('index', call);
  if (/[\r\n]/.test(textOf(index))) return [insertAt(index.range[1], ' >>> 0')];
  return [
    insertBefore(statement, [`const ${name} = ${textOf(index)};`]),
    insertAt(statement.range[0], `if (${name} !== -1) `),
    replace(index, name),
  ];
}

/** The edits that make a remover take off the listener that it is given, and no other. */
export function mendRemover(fault: RemoverFault): Edit[] | undefined {
  const { call, list } = fault;
  const [index, count] = call.arguments;
  switch (fault.kind) {
    case 'discardedCopy':
      return keepCopy(fault);
    case 'invertedFilter': {
      const { left, right, operator } = fault.comparison;
      const at = fileOf(call).text.lastIndexOf(operator, right.range[0]);
      return at >= left.range[1] ? [replace([at, at + 1], '!')] : undefined;
    }
    case 'spliceWithoutCount':
      return [...(fault.unchecked ? guardSplice(fault)! : []), insertAt(index!.range[1], ', 1')];
    case 'spliceOfNothing':
      return [...(fault.unchecked ? guardSplice(fault)! : []), replace(count!, '1')];
    case 'keepsRemoved':
      return [replace(outermost(call).parent!, textOf(call))];
    case 'uncheckedIndex':
      return guardSplice(fault);
    case 'admitsMiss':
    case 'skipsFirst':
      return [replace(fault.condition.test, `${textOf(index!)} ${fault.condition.holds ? '!==' : '==='} -1`)];
    case 'listenerAsIndex':
      return [
        replace(index!, `${textOf(list)}.indexOf(${textOf(index!)}) >>> 0`),
        ...(count ? [] : [insertAt(index!.range[1], ', 1')]),
      ];
    case 'addsAgain':
      return lastName(call.callee) === 'add' ? [replace(methodNameOf(call), 'delete')] : undefined;
    case 'wrongList': {
      const own = thisKey(fault.keeping.place);
      const uses = nodesIn(enclosingFunction(call)!, 'MemberExpression').filter(
        (node) => thisKey(node) && storeOf(node) === storeOf(list),
      );
      return own && uses.length > 0 ? uses.map((node) => replace(node.property, own)) : undefined;
    }
    default:
      return undefined;
  }
}

/** Makes a loop go over a copy of its list. */
export function fireOverCopy({ loop, lists }: Firing): Edit[] | undefined {
  const list = lists[0]!;
  if (loop.type !== 'ForStatement') {
    const written = loop.type === 'CallExpression' && loop.callee.type === 'MemberExpression' ? loop.callee : undefined;
    const end = (written?.object ?? list).range[1];
    if (!written)
      return /^(Identifier|MemberExpression|CallExpression|TSNonNullExpression)$/.test(list.type)
        ? [insertAt(end, '.slice()')]
        : [replace(list, `[...${textOf(list)}]`)];
    const dot = fileOf(loop).text.lastIndexOf(written.optional ? '?.' : '.', written.property.range[0]);
    return [written.optional ? insertAt(dot + '?.'.length, 'slice().') : insertAt(dot, '.slice()')];
  }
  const statement = statementOf(loop);
  const variable = bindingOf(list);
  if (!statement || (variable && contains(loop, variable.identifier))) return undefined;
  const name = freeLocal('snapshot', list);
  return [
    insertBefore(statement, [`const ${name} = ${textOf(list)}.slice();`]),
    ...lists.map((mention) => replace(mention, name)),
  ];
}

/** Makes a source with one slot throw when it is given a second listener. */
export function refuseSecondListener({ node, place }: Keeping): Edit[] | undefined {
  const statement = statementOf(node);
  const file = fileOf(node);
  const message = stringLiteral(file, 'A listener is registered already.');
  const error = lookUp('TooManyListenersError', node)
    ? 'new TooManyListenersError()'
    : `Object.assign(new Error(${message}), { name: ${stringLiteral(file, 'TooManyListenersError')} })`;
  return (
    statement && [
      addDocTag(enclosingFunction(node)!, '@throws TooManyListenersError when a listener is registered already.'),
      insertBefore(statement, [`if (${textOf(place)}) {`, `\tthrow ${error};`, '}']),
    ]
  );
}

function removalLines({ adder, keeping, forwarding }: LoneAdder, name: string): string[] | undefined {
  if (forwarding)
    return [`${textOf(receiverOf(forwarding)!)}.${name}(${forwarding.arguments.map(textOf).join(', ')});`];
  const parameters = parameterBindings(adder.body!);
  if (keeping?.entry !== 'listener' || !thisKey(keeping.place) || parameters.length !== 1) return undefined;
  const [list, listener] = [textOf(keeping.place), keeping.parameter.name];
  if (keeping.kind === 'set') return [`${list}.delete(${listener});`];
  if (keeping.kind === 'slot') return undefined;
  // A new array leaves a loop that is firing the old one undisturbed.
  const other = listener === 'other' ? 'kept' : 'other';
  if (isAssignable(keeping.place)) return [`${list} = ${list}.filter((${other}) => ${other} !== ${listener});`];
  return [`const index = ${list}.indexOf(${listener});`, `if (index !== -1) ${list}.splice(index, 1);`];
}

/** Writes the remover that mirrors an adder. */
export function addRemover(lone: LoneAdder): Edit[] | undefined {
  const { adder } = lone;
  const name = removerNames(adder)[0]!;
  const { typescript } = styleOf(adder.bean.file);
  const modifiers = `${'accessibility' in adder.node && adder.node.accessibility ? 'public ' : ''}${adder.static ? 'static ' : ''}`;
  const signature = adder.body ?? adder.signatures[0]!;
  const parameters = parametersOf(signature).map((parameter) => textOf(parameter).replace(/\s*[\r\n]\s*/g, ' '));
  const generics = signature.typeParameters ? textOf(signature.typeParameters) : '';
  const head = `${name}${generics}(${parameters.join(', ')})${typescript ? ': void' : ''}`;
  if (!adder.body) return [insertAfter(adder.node, [`${modifiers}abstract ${head};`])];
  const lines = removalLines(lone, name);
  return (
    lines && [addMembers(adder.bean, [`${modifiers}${head} {`, ...lines.map((line) => `\t${line}`), '}'], adder.node)]
  );
}
