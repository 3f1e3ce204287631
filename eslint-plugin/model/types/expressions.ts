import { beanAt, memberOfThis } from '../bean.js';
import { findField } from '../fields.js';
import { findMembers } from '../inheritance.js';
import {
  isClass,
  isFunction,
  keyName,
  lastName,
  receiverOf,
  unwrap,
  type Call,
  type Node,
  type NodeOf,
} from '../syntax/ast.js';
import { bindingOf, isGlobal, reassignmentsOf, type Binding } from '../syntax/bindings.js';
import { definitionOf, isFreeze } from '../syntax/declarations.js';
import { fileOf, isTypeScript } from '../syntax/source-file.js';
import {
  declaredType,
  instanceType,
  lastOfEachName,
  typeArgumentsOf,
  typeFromAnnotation,
  unlessRecursive,
} from './annotations.js';
import { parameterTypeOf, resultTypeOf, statedTypeOf, typeOfField } from './declared.js';
import {
  arrayOf,
  elementTypeOf,
  FUNCTION,
  globalType,
  isNullish,
  isPrimitive,
  isUnknown,
  primitive,
  typeOfValue,
  unionOf,
  UNKNOWN,
  withoutNullish,
  type PrimitiveName,
  type Type,
  type TypeField,
} from './type.js';

/** The type of an expression: from the file itself where that tells, or else from the type checker. */
export function typeOf(node: Node): Type {
  const type = unlessRecursive(node, () => infer(node));
  if (!isUnknown(type)) return type;
  const checked = fileOf(node).project?.typeOf(node);
  return checked && checked.kind !== 'unknown' ? checked : type;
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
      return { kind: 'object', identity: node, fields: () => literalFields(node), text: 'object' };
    case 'ThisExpression': {
      const member = memberOfThis(node);
      return member && !member.static ? instanceType(member.bean) : UNKNOWN;
    }
    case 'NewExpression':
      return constructedType(node);
    case 'Identifier': {
      const binding = bindingOf(node);
      if (binding) return bindingType(binding);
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

function iteratedType(type: Type): Type {
  return type.kind === 'global' && /^(Readonly)?Set$|^Iterable$/.test(type.name)
    ? (type.args[0] ?? UNKNOWN)
    : elementTypeOf(type);
}

function literalFields({ properties }: NodeOf<'ObjectExpression'>): TypeField[] {
  const fields = properties.flatMap((node): readonly TypeField[] => {
    if (node.type === 'SpreadElement') {
      const spread = typeOf(node.argument);
      return spread.kind === 'object' ? spread.fields().filter(({ name }) => !name.startsWith('#')) : [];
    }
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

function constructedType(node: NodeOf<'NewExpression'>): Type {
  const args = node.typeArguments?.params.map((arg) => typeFromAnnotation(arg)) ?? [];
  const made = definitionOf(node.callee);
  if (isClass(made)) return instanceType(beanAt(made), args);
  const name = lastName(made) ?? '';
  const text = args.length > 0 ? `${name}<${args.map((arg) => arg.text).join(', ')}>` : name;
  return isGlobal(made, name) && name !== 'Proxy' ? globalType(name, args, text) : { kind: 'unknown', text };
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
  if (kind === 'parameter' && target.parent === declaration) return parameterTypeOf(target);
  if (declaration.type !== 'VariableDeclarator') return UNKNOWN;
  if (declaration.id !== identifier) {
    const entry = identifier.parent;
    const key =
      entry.type === 'Property' && entry.parent === declaration.id ? keyName(entry.key, entry.computed) : undefined;
    return key !== undefined && declaration.init ? memberType(typeOf(declaration.init), key) : UNKNOWN;
  }
  const stated = statedTypeOf(declaration);
  if (stated) return stated;
  const loop = declaration.parent.parent;
  if (loop.type === 'ForOfStatement' && loop.left === declaration.parent) return iteratedType(typeOf(loop.right));
  const initial = declaration.init ? typeOf(declaration.init) : UNKNOWN;
  return isNullish(initial) && reassignmentsOf(binding).length > 0 ? UNKNOWN : initial;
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
  if (node.computed && owner.kind === 'array') return owner.element;
  if (node.computed && owner.kind === 'tuple') return owner.elements[Number(name)] ?? elementTypeOf(owner);
  if (name !== undefined) return memberType(owner, name);
  return (owner.kind === 'object' ? owner.values?.() : undefined) ?? UNKNOWN;
}

const CONVERSIONS = new Map<string, PrimitiveName>([
  ['String', 'string'],
  ['Number', 'number'],
  ['Boolean', 'boolean'],
  ['BigInt', 'bigint'],
  ['Symbol', 'symbol'],
  ['parseInt', 'number'],
  ['parseFloat', 'number'],
]);

function callType(call: Call): Type {
  const name = lastName(call.callee) ?? '';
  const receiver = receiverOf(call);
  const [first] = call.arguments;
  if (!receiver && CONVERSIONS.has(name) && isGlobal(call.callee, name)) return primitive(CONVERSIONS.get(name)!);
  if (isFreeze(call) && first) return globalType('Readonly', [typeOf(first)], typeOf(first).text);
  const callee = definitionOf(unwrap(call.callee));
  if (isFunction(callee)) return resultTypeOf(callee);
  if (callee.type === 'TSDeclareFunction') return resultTypeOf(callee);
  if (!receiver) return UNKNOWN;
  if (isGlobal(receiver, 'Math')) return primitive('number');
  if (isGlobal(receiver, 'Symbol') && name === 'for') return primitive('symbol');
  if (isGlobal(receiver, 'Promise') && name !== 'withResolvers') return globalType('Promise', [], 'Promise');
  if (isGlobal(receiver, 'Array') && name === 'from' && first)
    return arrayOf(call.arguments.length === 1 ? iteratedType(typeOf(first)) : UNKNOWN);
  const owner = withoutNullish(typeOf(receiver));
  if (name === 'bind' && owner.kind === 'function') return FUNCTION;
  if (owner.kind === 'array') {
    if (/^(slice|concat|filter|splice|toSorted|toReversed)$/.test(name)) return arrayOf(owner.element);
    return /^(includes|some|every)$/.test(name) ? primitive('boolean') : name === 'map' ? arrayOf(UNKNOWN) : UNKNOWN;
  }
  const signatures =
    (owner.kind === 'object' && owner.bean ? findMembers(owner.bean, name)[0]?.signatures : undefined) ?? [];
  const isMethod =
    signatures.length === 1 && !('kind' in signatures[0]!.parent && signatures[0]!.parent.kind === 'get');
  return owner.kind === 'object' && isMethod ? resultTypeOf(signatures[0]!, typeArgumentsOf(owner)) : UNKNOWN;
}
