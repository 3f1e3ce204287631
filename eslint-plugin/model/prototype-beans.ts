import { beanAt, beansOf, type Bean } from '../analysis/classes/bean.js';
import { addTo, lazy } from '../analysis/lazy.js';
import { isFunction, lastName, unwrap, type ClassNode, type FunctionNode, type Node } from '../analysis/syntax/ast.js';
import { nameNodeOf } from '../analysis/syntax/function-name.js';
import { nodesOf, ownNodesIn } from '../analysis/syntax/node-index.js';
import { fileOf, type SourceFile } from '../analysis/syntax/source-file.js';
import { constructorAt, prototypeMethodsOf, type Method } from './owners/prototypes.js';

// A constructor function with its prototype, as the class that means the same.

/** The functions that the file puts on other functions: `Point.clone = function (point) {…}`. */
const staticsIn = lazy((file: SourceFile): ReadonlyMap<FunctionNode | undefined, Method[]> => {
  const statics = new Map<FunctionNode | undefined, Method[]>();
  for (const { left, right } of nodesOf(file, 'AssignmentExpression')) {
    const [name, fn] = [lastName(left), unwrap(right)];
    if (
      left.type === 'MemberExpression' &&
      name !== undefined &&
      isFunction(fn) &&
      lastName(left.object) !== 'prototype'
    )
      addTo(statics, constructorAt(left.object), { name, fn });
  }
  return statics;
});

/** `Base` in `Base.call(this, …)`, by which a constructor function runs its base. */
function baseRunBy(constructor: FunctionNode): Node | undefined {
  for (const { callee, arguments: args } of ownNodesIn(constructor, 'CallExpression'))
    if (callee.type === 'MemberExpression' && /^(call|apply)$/.test(lastName(callee) ?? ''))
      if (args[0]?.type === 'ThisExpression') return callee.object;
  return undefined;
}

function classOf(constructor: FunctionNode): ClassNode {
  const file = fileOf(constructor);
  const methods = prototypeMethodsOf(file).get(constructor)!;
  const name = nameNodeOf(constructor);
  const node = { type: 'ClassExpression', id: name, superClass: baseRunBy(constructor), parent: constructor.parent };
  const body = { type: 'ClassBody', parent: node };
  const element = (kind: string, isStatic: boolean, { name: key, fn }: Method): Pick<Node, 'range'> => {
    const { range } = nameNodeOf(fn);
    const definition = { type: 'MethodDefinition', kind, static: isStatic, value: fn, range: fn.range, parent: body };
    return Object.assign(definition, { key: { type: 'Identifier', name: key, range, parent: fn }, computed: false });
  };
  const elements = [
    element('constructor', false, { name: 'constructor', fn: constructor }),
    ...methods.filter(({ fn }) => fn !== constructor).map((method) => element('method', false, method)),
    ...(staticsIn(file).get(constructor) ?? []).map((method) => element('method', true, method)),
  ].sort((a, b) => a.range[0] - b.range[0]);
  const range = [elements[0]!.range[0], elements.at(-1)!.range[1]];
  return Object.assign(node, { range, body: Object.assign(body, { range, body: elements }) }) as unknown as ClassNode;
}

const beanOfConstructor = lazy((constructor: FunctionNode): Bean => beanAt(classOf(constructor)));

/**
 * The classes of a file, and its constructor functions that have a wanted method. A constructor function has no
 * body to add a member to, and `memberAround` does not know its methods.
 */
export function classesAndConstructorsOf(file: SourceFile, isWanted: (name: string) => boolean): Bean[] {
  const made = [...prototypeMethodsOf(file)].flatMap(([constructor, methods]) =>
    methods.some(({ name }) => isWanted(name)) ? beanOfConstructor(constructor) : [],
  );
  return [...beansOf(file), ...made];
}
