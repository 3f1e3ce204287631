import { memberOfThis } from '../../analysis/classes/bean.js';
import { findField } from '../../analysis/classes/fields.js';
import { escapeFrom } from '../../analysis/flow/escape.js';
import { isNamed, placeOf, placeUnder, rootBindingOf, THIS, type Place } from '../../analysis/flow/places.js';
import { assignmentsTo } from '../../analysis/flow/values.js';
import { thisKey } from '../../analysis/syntax/access-path.js';
import { isNothing } from '../../analysis/syntax/alternatives.js';
import { isFunction, parameterTarget, thisScopeOf, unwrap, type Node } from '../../analysis/syntax/ast.js';
import { bindingOf, lookUp } from '../../analysis/syntax/bindings.js';
import { nodesIn } from '../../analysis/syntax/node-index.js';
import { fileOf, isTypeScript } from '../../analysis/syntax/source-file.js';
import { typeOfField } from '../../analysis/types/declared.js';
import { isNullish, optionsOf } from '../../analysis/types/type.js';
import { isListed } from '../../model/api-lookup.js';
import { isStatic, ownerOf, type Owner } from '../../model/owners/owners.js';
import { memberAccess } from '../code-style.js';
import { argumentCode, operandCode } from '../expression-code.js';

function meansTheSameAt(node: Node, scope: Node): boolean {
  const inner = unwrap(node);
  switch (inner.type) {
    case 'Literal':
      return true;
    case 'ThisExpression':
      return (
        isStatic(inner) === isStatic(scope) &&
        (isSelfOfOwner(ownerOf(inner), inner) || thisScopeOf(inner) === thisScopeOf(scope))
      );
    case 'TemplateLiteral':
      return inner.expressions.every((part) => meansTheSameAt(part, scope));
    case 'ArrayExpression':
      return inner.elements.every((item) => item && meansTheSameAt(item, scope));
    case 'Identifier':
      return fileOf(inner) === fileOf(scope) && bindingOf(inner) === lookUp(inner.name, scope);
    case 'MemberExpression':
      return meansTheSameAt(inner.object, scope) && (!inner.computed || meansTheSameAt(inner.property, scope));
    case 'CallExpression': {
      // Any other call may make a new object, or do more than give one.
      const isLookUp =
        inner.arguments.length === 0 || (['wraps', 'finds'] as const).some((list) => isListed(list, inner.callee));
      return (
        isLookUp &&
        !isListed('creates', inner.callee) &&
        [inner.callee, ...inner.arguments].every((part) => meansTheSameAt(part, scope))
      );
    }
    default:
      return false;
  }
}

/** Whether `this` at a node is the owner. */
export function isSelfOfOwner({ bean, kind, node: own, unit }: Owner, node: Node): boolean {
  const scope = thisScopeOf(node);
  if (bean) return memberOfThis(node)?.bean === bean && !isStatic(node);
  // A hook that is given its subject, in an object that never speaks of itself, may be called with no `this`.
  if (kind === 'object' && isFunction(scope) && scope.params.length > 0 && nodesIn(own, 'ThisExpression').length === 0)
    return false;
  return scope === own || [...unit.methods.values()].some((fn) => fn === scope);
}

/** Code for a chain of names from `this` or a global. */
export function codeOfPlace(place: Place, at: Node): string | undefined {
  const binding = rootBindingOf(place);
  if (!isNamed(place) || (binding && lookUp(binding.name, at) !== binding)) return undefined;
  const keys = place.keys as readonly string[];
  const [head, ...rest] =
    place.root === 'global' ? (keys.length > 0 ? keys : ['window']) : [binding?.name ?? 'this', ...keys];
  return head! + rest.map((key) => memberAccess(fileOf(at), key)).join('');
}

/** Code that names, at another place of the owner, what an expression names: itself, or the field that keeps it. */
export function restate({ unit }: Owner, node: Node, scope: Node): string | undefined {
  const inner = unwrap(node);
  if (inner.type === 'AssignmentExpression') return restate(ownerOf(node), inner.left, scope);
  if (meansTheSameAt(node, scope))
    return /Literal$|^ArrayExpression$/.test(node.type) ? argumentCode(node) : operandCode(node);
  const holders = bindingOf(inner) ? escapeFrom(unit, inner).holders.filter(({ isCollection }) => !isCollection) : [];
  const places = [placeOf(node), ...holders.map((holder) => placeOf(holder.node))];
  const place = places.find((each) => isNamed(each) && (each.root === 'this' || each.root === 'global'));
  return place && inner.type !== 'ThisExpression' && thisKey(inner) === undefined
    ? codeOfPlace(place, scope)
    : undefined;
}

/** Whether `this.name` may be empty when a teardown runs. */
export function mayBeEmpty({ bean, unit }: Owner, code: string): boolean {
  const name = /^this\.(#?[\w$]+)$/.exec(code)?.[1];
  if (name === undefined) return false;
  const field = bean && findField(bean, name);
  const assignments = assignmentsTo(unit, placeUnder(THIS, name));
  if (!field) return !bean && !unit.methods.has(name) && assignments.length > 0;
  const declared = parameterTarget(field.node);
  if (!field.fromStart || ('optional' in declared && declared.optional)) return true;
  if (isTypeScript(field.bean.file) && optionsOf(typeOfField(field)).some(isNullish)) return true;
  if (field.node.type === 'TSParameterProperty') return false;
  return !field.initialValue || assignments.some(({ value }) => !value || isNothing(value));
}
