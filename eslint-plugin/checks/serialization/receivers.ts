// Whether an expression is an object of a library: a response, a queue, a port.
import { memberAround } from '../../analysis/classes/bean.js';
import { parametersOf } from '../../analysis/classes/members.js';
import { placeOf } from '../../analysis/flow/places.js';
import { valuesAt } from '../../analysis/flow/values.js';
import {
  isFunction,
  lastName,
  outermost,
  parameterTarget,
  receiverOf,
  unwrap,
  type Node,
} from '../../analysis/syntax/ast.js';
import { bindingOf } from '../../analysis/syntax/bindings.js';
import { definitionOf } from '../../analysis/syntax/declarations.js';
import { fileOf } from '../../analysis/syntax/source-file.js';
import { typeOf } from '../../analysis/types/expressions.js';
import { optionsOf, withoutNullish, type Type } from '../../analysis/types/type.js';
import type { ApiModel } from '../../apis/schema.js';
import type { ReceiverApi } from '../../apis/serialization-schema.js';
import { isAmong, isApi } from '../../model/api-lookup.js';
import { isExportOf } from '../../model/member-signs.js';
import { bareName } from '../../model/names.js';
import { unitOfBean, unitOfCode } from '../../model/owners/units.js';
import { writtenTypeNameOf } from './made-types.js';

/** The platform's types are globals, but a package may declare them too, as Node's for threads are. */
function isOfType(type: Type, { modules }: ApiModel, { types }: ReceiverApi): boolean {
  if (type.kind === 'global') return !modules && isAmong(types, type.name);
  const path = type.kind === 'object' && type.bean && isAmong(types, type.bean.name) ? type.bean.file.path : '';
  return path.endsWith('.d.ts') && (modules?.some((module) => path.includes(`/${module}`)) ?? true);
}

function isParameter(node: Node, { parameter, callbacks }: ReceiverApi): boolean {
  const binding = parameter === undefined ? undefined : bindingOf(node);
  const fn = binding?.kind === 'parameter' ? binding.declaration : undefined;
  if (!isFunction(fn) || parametersOf(fn).map(parameterTarget).indexOf(binding!.identifier) !== parameter) return false;
  const call = outermost(fn).parent!;
  return !callbacks || (call.type === 'CallExpression' && isAmong(callbacks, lastName(call.callee)));
}

function valuesOf(node: Node): readonly Node[] {
  const member = memberAround(node);
  const defined = definitionOf(node);
  if (defined !== node) return [defined];
  return valuesAt(member ? unitOfBean(member.bean) : unitOfCode(fileOf(node).program), placeOf(node));
}

function isKnownAs(written: Node, model: ApiModel, signs: ReceiverApi, seen: Set<Node>): boolean {
  const node = unwrap(written.type === 'AwaitExpression' ? written.argument : written);
  if (seen.has(node)) return false;
  seen.add(node);
  const declared = model.modules && writtenTypeNameOf(written);
  if (declared && isExportOf(model, signs.types, declared)) return true;
  if (node.type === 'NewExpression') return !!model.modules && isExportOf(model, signs.types, node.callee);
  if (node.type === 'CallExpression') {
    const chained = isAmong(signs.chains, lastName(node.callee)) ? receiverOf(node) : undefined;
    return chained ? isKnownAs(chained, model, signs, seen) : isApi(model, signs.values, node.callee);
  }
  if (isApi(model, signs.values, node) || isParameter(node, signs)) return true;
  return valuesOf(node).some((value) => isKnownAs(value, model, signs, seen));
}

export function isReceiver(node: Node, model: ApiModel, signs: ReceiverApi): boolean {
  if (isKnownAs(node, model, signs, new Set())) return true;
  const options = optionsOf(withoutNullish(typeOf(node)));
  if (options.every((type) => isOfType(type, model, signs))) return true;
  return options.every(({ kind }) => kind === 'unknown') && isAmong(signs.names, bareName(lastName(node) ?? ''));
}
