import { membersNamed } from '../../analysis/classes/bean.js';
import { keepsValue, parameterName } from '../../analysis/classes/members.js';
import { thisKey } from '../../analysis/syntax/access-path.js';
import { coreOf, partnerOf, statementsOf, type Half } from '../../model/halves.js';

/** `x` for a getter that is only `return this.x`, and for a setter that is only `this.x = value`, perhaps fluently. */
function plainFieldOf({ member, value }: Half): string | undefined {
  const [first, second, third] = statementsOf(member);
  if (!value) return first?.type === 'ReturnStatement' && first.argument ? thisKey(first.argument) : undefined;
  const write = first?.type === 'ExpressionStatement' ? first.expression : undefined;
  const isAll = !second || (!third && second.type === 'ReturnStatement' && second.argument?.type === 'ThisExpression');
  if (!isAll || write?.type !== 'AssignmentExpression' || write.operator !== '=') return undefined;
  return write.right.type === 'Identifier' && write.right.name === parameterName(value)
    ? thisKey(write.left)
    : undefined;
}

/** Whether an accessor does nothing but use the field of its name. Most are such, and need no closer look. */
export function isPlainlyRight(half: Half): boolean {
  const { member, core } = half;
  const field = plainFieldOf(half);
  if (field === undefined || coreOf(field) !== core) return false;
  const declared = membersNamed(member.bean, field, member.static);
  if (declared.length > 0) return declared.every(keepsValue) && field !== member.name;
  const partner = partnerOf(half);
  return !partner || plainFieldOf(partner) === field;
}
