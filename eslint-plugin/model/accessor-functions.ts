import { isOptionalParameter, parametersOf } from '../analysis/classes/members.js';
import { addTo, lazy } from '../analysis/lazy.js';
import {
  keyName,
  lastName,
  parameterTarget,
  propertyValue,
  type FunctionNode,
  type Node,
} from '../analysis/syntax/ast.js';
import { stringOf } from '../analysis/syntax/constants.js';
import { functionName, nameNodeOf } from '../analysis/syntax/function-name.js';
import { nodesOf } from '../analysis/syntax/node-index.js';
import { fileOf, type SourceFile } from '../analysis/syntax/source-file.js';
import { coreOf } from './halves.js';
import { accessorName } from './names.js';
import { functionLabel } from './object-types.js';

/** A getter or a setter, wherever it is written: in a class, a literal or a descriptor, or as a plain function. */
export interface AccessorFunction {
  readonly fn: FunctionNode;
  readonly role: 'read' | 'write';
  readonly property: string;
  readonly core: string;
  readonly label: string;
  readonly nameNode: Node;
  /** The name of the setter's parameter. */
  readonly value: Node | undefined;
}

/** The property that a descriptor describes: by the call that takes it, the key that it is under, or Babel's `key`. */
function propertyDescribedBy(descriptor: Node): string | undefined {
  const holder = descriptor.parent!;
  if (holder.type === 'CallExpression')
    return lastName(holder.callee) === 'defineProperty' && holder.arguments[1]
      ? stringOf(holder.arguments[1])
      : undefined;
  if (holder.type === 'Property') return keyName(holder.key, holder.computed);
  const key = descriptor.type === 'ObjectExpression' ? propertyValue(descriptor, 'key') : undefined;
  return key && stringOf(key);
}

export function accessorFunctionOf(fn: FunctionNode): AccessorFunction | undefined {
  const { parent } = fn;
  const name = functionName(fn) ?? '';
  const native = 'kind' in parent && (parent.kind === 'get' || parent.kind === 'set') ? parent.kind : undefined;
  const isDescribed = !native && parent.type === 'Property' && (name === 'get' || name === 'set');
  const named = native || isDescribed ? undefined : accessorName(name);
  const property = native ? name : isDescribed ? propertyDescribedBy(parent.parent) : named?.property;
  if (!property) return undefined;
  const role = (native ?? named?.prefix ?? name) === 'set' ? 'write' : 'read';
  const parameters = parametersOf(fn);
  const value = role === 'write' ? parameters[0] : undefined;
  if (role === 'write' && (!value || value.type === 'RestElement')) return undefined;
  if (!parameters.every((parameter) => parameter === value || isOptionalParameter(parameter))) return undefined;
  const label = functionLabel(named ? { name, kind: 'method' } : { name: property, kind: value ? 'setter' : 'getter' });
  return {
    fn,
    role,
    property,
    core: coreOf(property),
    label,
    nameNode: nameNodeOf(fn),
    value: value && parameterTarget(value),
  };
}

export const accessorFunctionsIn = lazy((file: SourceFile): readonly AccessorFunction[] => {
  const accessors: AccessorFunction[] = [];
  for (const type of ['FunctionExpression', 'FunctionDeclaration', 'ArrowFunctionExpression'] as const)
    for (const fn of nodesOf(file, type)) {
      const accessor = fn.parent.type === 'CallExpression' ? undefined : accessorFunctionOf(fn);
      if (accessor) accessors.push(accessor);
    }
  return accessors;
});

const accessorsByCore = lazy((file: SourceFile): ReadonlyMap<string, AccessorFunction[]> => {
  const byCore = new Map<string, AccessorFunction[]>();
  for (const accessor of accessorFunctionsIn(file)) addTo(byCore, accessor.core, accessor);
  return byCore;
});

/** The getters in a setter's file, of any object, that have its property's name. */
export function gettersNamedLike({ fn, core }: AccessorFunction): AccessorFunction[] {
  return (accessorsByCore(fileOf(fn)).get(core) ?? []).filter(({ role }) => role === 'read');
}
