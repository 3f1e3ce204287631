import { unwrap, type Node, type NodeOf } from './ast.js';
import { LONGEST_ALIAS_CHAIN } from './bindings.js';
import { definitionOf, enumMembers } from './declarations.js';

export type Primitive = string | number | boolean | bigint | null | undefined;

/** The value of an expression that is the same on every run. Boxed, so that a known `undefined` differs from unknown. */
export function constantOf(node: Node, depth = 0): { readonly value: Primitive } | undefined {
  if (depth > LONGEST_ALIAS_CHAIN) return undefined;
  const inner = unwrap(node);
  if (inner.type === 'Identifier' && inner.name === 'undefined') return { value: undefined };
  const source = definitionOf(inner);
  switch (source.type) {
    case 'Literal':
      return 'regex' in source && source.regex ? undefined : { value: source.value as Primitive };
    case 'TSEnumMember':
      return enumValue(source, depth);
    case 'TemplateLiteral': {
      const parts = source.expressions.map((part) => constantOf(part, depth + 1));
      if (!parts.every((part) => part !== undefined)) return undefined;
      return {
        value: source.quasis
          .map(({ value }, at) => `${value.cooked}${parts[at] ? String(parts[at].value) : ''}`)
          .join(''),
      };
    }
    case 'UnaryExpression': {
      if (source.operator === 'void') return { value: undefined };
      const operand = constantOf(source.argument, depth + 1);
      if (operand && source.operator === '!') return { value: !operand.value };
      if (typeof operand?.value !== 'number') return undefined;
      return source.operator === '-' ? { value: -operand.value } : source.operator === '+' ? operand : undefined;
    }
    case 'BinaryExpression': {
      const left = constantOf(source.left, depth + 1)?.value;
      const right = left === undefined ? undefined : constantOf(source.right, depth + 1)?.value;
      if (typeof left === 'string' && typeof right === 'string' && source.operator === '+')
        return { value: left + right };
      const operation = ARITHMETIC[source.operator];
      return operation && typeof left === 'number' && typeof right === 'number'
        ? { value: operation(left, right) }
        : undefined;
    }
    default:
      return undefined;
  }
}

const ARITHMETIC: Record<string, ((a: number, b: number) => number) | undefined> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '<<': (a, b) => a << b,
  '|': (a, b) => a | b,
};

export function stringOf(node: Node): string | undefined {
  const value = constantOf(node)?.value;
  return typeof value === 'string' ? value : undefined;
}

function enumValue(member: NodeOf<'TSEnumMember'>, depth: number): { value: Primitive } | undefined {
  if (member.initializer) return constantOf(member.initializer, depth + 1);
  const holder: Node = member.parent;
  const members = enumMembers(holder.type === 'TSEnumBody' ? holder.parent : holder);
  const at = members.indexOf(member);
  const anchor = members.findLastIndex(({ initializer }, before) => before < at && initializer);
  if (anchor < 0) return { value: at };
  const first = enumValue(members[anchor]!, depth)?.value;
  return typeof first === 'number' ? { value: first + at - anchor } : undefined;
}
