import { memberOfThis } from '../classes/bean.js';
import { findField } from '../classes/fields.js';
import { findMembers } from '../classes/inheritance.js';
import { guardsOf } from '../flow/guards.js';
import { isFunction, keyName, type Node, type NodeOf } from '../syntax/ast.js';
import { bindingOf, isGlobal, reassignmentsOf, type Binding } from '../syntax/bindings.js';
import { definitionOf } from '../syntax/declarations.js';
import { kindTestsIn } from '../syntax/kind-tests.js';
import { fileOf, isTypeScript } from '../syntax/source-file.js';
import { typeFromAnnotation } from './annotations.js';
import { callType, constructedType } from './calls.js';
import { parameterTypeOf, resultTypeOf, statedTypeOf, typeOfField } from './declared.js';
import { listOnDemand, remembered } from './expansion.js';
import { instanceType, typeArgumentsOf } from './instances.js';
import { declaredType } from './named-types.js';
import {
  arrayOf,
  elementTypeOf,
  FUNCTION,
  globalType,
  isNullish,
  isPrimitive,
  isUnknown,
  iteratedType,
  lastOfEachName,
  optionsOf,
  primitive,
  typeOfValue,
  unionOf,
  UNKNOWN,
  withoutNullish,
  type Type,
  type TypeField,
} from './type.js';

const expression = remembered(UNKNOWN);

/** The type of an expression: from the file itself where that tells, or else from the type checker. */
export function typeOf(node: Node): Type {
  return expression(node, () => {
    const type = infer(node);
    const lacksElements = node.type === 'CallExpression' && type.kind === 'array' && isUnknown(type.element);
    const checked = isUnknown(type) || lacksElements ? fileOf(node).project?.typeOf(node) : undefined;
    return checked && checked.kind !== 'unknown' ? checked : type;
  });
}

function infer(node: Node): Type {
  switch (node.type) {
    case 'Literal':
      return 'regex' in node && node.regex ? globalType('RegExp', [], 'RegExp') : typeOfValue(node.value as string);
    case 'TemplateLiteral':
      return primitive('string');
    case 'ArrowFunctionExpression':
    case 'FunctionExpression':
    case 'ClassExpression':
      return FUNCTION;
    case 'TSAsExpression':
    case 'TSTypeAssertion': {
      const asserted = typeFromAnnotation(node.typeAnnotation);
      return asserted.text === 'const'
        ? globalType('Readonly', [typeOf(node.expression)], typeOf(node.expression).text)
        : asserted;
    }
    case 'TSNonNullExpression':
      return withoutNullish(typeOf(node.expression));
    case 'TSSatisfiesExpression':
    case 'ChainExpression':
      return typeOf(node.expression);
    case 'AwaitExpression':
      return unionOf(optionsOf(typeOf(node.argument)).map(awaitedType));
    case 'SequenceExpression':
      return typeOf(node.expressions.at(-1)!);
    case 'AssignmentExpression':
      return node.operator === '=' ? typeOf(node.right) : UNKNOWN;
    case 'ConditionalExpression':
      return unionOf([typeOf(node.consequent), typeOf(node.alternate)]);
    case 'LogicalExpression':
      return unionOf(
        [
          node.operator === '&&' ? falsyPart(typeOf(node.left)) : withoutNullish(typeOf(node.left)),
          typeOf(node.right),
        ].filter((part) => !isPrimitive(part, 'never')),
      );
    case 'UnaryExpression':
      return node.operator === '-' || node.operator === '~'
        ? numeric(node.argument)
        : primitive(UNARY_RESULTS[node.operator]);
    case 'BinaryExpression':
      return binaryType(node);
    case 'ArrayExpression': {
      const items = node.elements.flatMap((item) =>
        !item ? [] : item.type === 'SpreadElement' ? iteratedType(typeOf(item.argument)) : typeOf(item),
      );
      return arrayOf(items.length > 0 ? unionOf(items) : UNKNOWN);
    }
    case 'ObjectExpression':
      return { kind: 'object', identity: node, fields: listOnDemand(() => literalFields(node)), text: 'object' };
    case 'ThisExpression': {
      const member = memberOfThis(node);
      return member && !member.static ? instanceType(member.bean) : UNKNOWN;
    }
    case 'NewExpression':
      return constructedType(node);
    case 'Identifier': {
      const binding = bindingOf(node);
      if (binding) return narrowed(node, binding, bindingType(binding));
      return node.name === 'undefined'
        ? primitive('undefined')
        : node.name === 'NaN' || node.name === 'Infinity'
          ? primitive('number')
          : UNKNOWN;
    }
    case 'MemberExpression':
      return accessType(node);
    case 'CallExpression':
      return callType(node);
    default:
      return UNKNOWN;
  }
}

const UNARY_RESULTS = {
  '!': 'boolean',
  delete: 'boolean',
  typeof: 'string',
  void: 'undefined',
  '+': 'number',
} as const;

function falsyPart(type: Type): Type {
  if (type.kind === 'union')
    return unionOf(type.options.filter(({ kind }) => kind === 'primitive' || kind === 'unknown'));
  return type.kind === 'primitive' || type.kind === 'unknown' ? type : primitive('never');
}

function numeric(...operands: Node[]): Type {
  return primitive(operands.some((operand) => isPrimitive(typeOf(operand), 'bigint')) ? 'bigint' : 'number');
}

function binaryType({ operator, left, right }: NodeOf<'BinaryExpression'>): Type {
  if (/^([=!]==?|[<>]=?|in|instanceof)$/.test(operator)) return primitive('boolean');
  if (operator !== '+') return numeric(left, right);
  const sides = [typeOf(left), typeOf(right)];
  if (sides.some((side) => isPrimitive(side, 'string'))) return primitive('string');
  const name = (['number', 'bigint'] as const).find((candidate) => sides.every((side) => isPrimitive(side, candidate)));
  return name ? primitive(name) : UNKNOWN;
}

export function awaitedType(type: Type): Type {
  if (type.kind === 'global') return /^Promise(Like)?$/.test(type.name) ? (type.args[0] ?? UNKNOWN) : type;
  return type.kind === 'object' && memberType(type, 'then').kind === 'function' ? UNKNOWN : type;
}

/** What spreading copies: nothing of the prototype, and no `#private` state. */
function spreadFields(type: Type): readonly TypeField[] {
  if (type.kind !== 'object') return [];
  return type.fields().filter(({ name, node }) => !name.startsWith('#') && node?.type !== 'AccessorProperty');
}

function literalFields({ properties }: NodeOf<'ObjectExpression'>): TypeField[] {
  const fields = properties.flatMap((node): readonly TypeField[] => {
    if (node.type === 'SpreadElement') return spreadFields(withoutNullish(typeOf(node.argument)));
    const name = keyName(node.key, node.computed);
    if (name === undefined || node.kind === 'set') return [];
    const { value } = node;
    return [
      {
        name,
        optional: false,
        node,
        type: () => (node.kind === 'get' && isFunction(value) ? resultTypeOf(value) : typeOf(value)),
      },
    ];
  });
  return lastOfEachName(fields);
}

/** `resolve` or `reject` in `new Promise((resolve, reject) => …)`. */
function isSettler({ type, parent: fn }: Node): boolean {
  return (
    type === 'Identifier' &&
    isFunction(fn) &&
    fn.parent.type === 'NewExpression' &&
    isGlobal(fn.parent.callee, 'Promise')
  );
}

function bindingType(binding: Binding): Type {
  const { kind, identifier, declaration } = binding;
  if (kind === 'function' || kind === 'class') return FUNCTION;
  if (kind === 'import') return UNKNOWN;
  // In JavaScript a name that is assigned again can hold anything.
  if (reassignmentsOf(binding).length > 0 && !isTypeScript(fileOf(identifier))) return UNKNOWN;
  let target: Node = identifier;
  if (target.parent.type === 'AssignmentPattern' || target.parent.type === 'RestElement') target = target.parent;
  if (target.parent.type === 'TSParameterProperty') target = target.parent;
  if (kind === 'parameter' && isSettler(target)) return FUNCTION;
  if (kind === 'parameter' && target.parent === declaration) return parameterTypeOf(target);
  if (kind === 'parameter') return destructuredType(identifier);
  if (declaration.type !== 'VariableDeclarator') return UNKNOWN;
  if (declaration.id !== identifier) return destructuredType(identifier);
  const type = declaratorType(declaration);
  return isNullish(type) && reassignmentsOf(binding).length > 0 ? UNKNOWN : type;
}

/** A union without its function, where a test on the way to a name has found that it holds none. */
function narrowed(name: Node, binding: Binding, type: Type): Type {
  if (type.kind !== 'union' || !type.options.some(({ kind }) => kind === 'function')) return type;
  const isNoFunction = guardsOf(name)
    .flatMap(kindTestsIn)
    .some(({ subject, holds, kind }) => !holds && kind?.toLowerCase() === 'function' && bindingOf(subject) === binding);
  return isNoFunction && reassignmentsOf(binding).length === 0
    ? unionOf(type.options.filter(({ kind }) => kind !== 'function'))
    : type;
}

function declaratorType(declarator: NodeOf<'VariableDeclarator'>): Type {
  const stated = statedTypeOf(declarator);
  if (stated) return stated;
  const loop = declarator.parent.parent;
  if (loop.type === 'ForOfStatement' && loop.left === declarator.parent)
    return loop.await ? UNKNOWN : iteratedType(typeOf(loop.right));
  return declarator.init ? typeOf(declarator.init) : UNKNOWN;
}

/** The type of what a pattern, or a name in one, receives. */
function destructuredType(target: Node): Type {
  const holder = target.parent!;
  switch (holder.type) {
    case 'VariableDeclarator':
      return declaratorType(holder);
    case 'AssignmentPattern':
      return isFunction(holder.parent) ? parameterTypeOf(holder) : withoutNullish(destructuredType(holder));
    case 'Property': {
      const key = keyName(holder.key, holder.computed);
      return key === undefined ? UNKNOWN : memberType(destructuredType(holder.parent), key);
    }
    case 'ArrayPattern': {
      const list = destructuredType(holder);
      const at = (holder.elements as readonly (Node | null)[]).indexOf(target);
      return list.kind === 'tuple' ? (list.elements[at] ?? UNKNOWN) : iteratedType(list);
    }
    default:
      return isFunction(holder) ? parameterTypeOf(target) : UNKNOWN;
  }
}

/** The type of `value.name`, given the type of `value`. */
export function memberType(owner: Type, name: string): Type {
  const type = withoutNullish(owner);
  if (name === 'length' && (type.kind === 'array' || type.kind === 'tuple' || isPrimitive(type, 'string')))
    return primitive('number');
  if (type.kind === 'global') return name === 'size' && /Map$|Set$/.test(type.name) ? primitive('number') : UNKNOWN;
  if (type.kind !== 'object') return UNKNOWN;
  if (!type.bean)
    return (
      type
        .fields()
        .find((field) => field.name === name)
        ?.type() ??
      type.values?.() ??
      UNKNOWN
    );
  const member = findMembers(type.bean, name).find(({ kind }) => kind !== 'setter');
  if (member?.kind === 'getter') return resultTypeOf(member.signatures[0]!, typeArgumentsOf(type));
  if (member?.kind === 'method') return FUNCTION;
  const field = findField(type.bean, name);
  return field ? typeOfField(field, typeArgumentsOf(type)) : UNKNOWN;
}

function accessType(node: NodeOf<'MemberExpression'>): Type {
  const definition = definitionOf(node);
  if (definition.type === 'TSEnumMember') {
    const holder: Node = definition.parent;
    return declaredType([holder.type === 'TSEnumBody' ? holder.parent : holder], []);
  }
  if (definition !== node && definition.parent?.type === 'PropertyDefinition')
    return statedTypeOf(definition.parent) ?? typeOf(definition);
  const owner = withoutNullish(typeOf(node.object));
  const name = keyName(node.property, node.computed);
  if (node.computed && name !== 'length' && owner.kind === 'array') return owner.element;
  if (node.computed && owner.kind === 'tuple') return owner.elements[Number(name)] ?? elementTypeOf(owner);
  if (name !== undefined) return memberType(owner, name);
  return (owner.kind === 'object' ? owner.values?.() : undefined) ?? UNKNOWN;
}
