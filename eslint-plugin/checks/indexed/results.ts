import type { Signature } from '../../analysis/classes/members.js';
import type { Node } from '../../analysis/syntax/ast.js';
import { statedResultOf } from '../../analysis/types/declared.js';
import { typeOf } from '../../analysis/types/expressions.js';
import { elementTypeOf, isNullish, optionsOf } from '../../analysis/types/type.js';

/** Whether a signature's declared result has room for "not there". Nothing where it declares none. */
export function admitsMiss(signature: Signature, list: Node): boolean | undefined {
  const stated = statedResultOf(signature);
  const result = stated?.kind === 'global' && stated.name === 'Promise' ? stated.args[0] : stated;
  if (!result || (result.kind === 'primitive' && result.name === 'void')) return undefined;
  return optionsOf(result).some((option) => {
    if (option.kind !== 'unknown' && option.kind !== 'global') return isNullish(option);
    if (/^(any|unknown|\*|\?|)$/.test(option.text)) return true;
    // An alias that cannot be seen, such as `Maybe<T>`, may well add `undefined` to the element's type.
    const element = elementTypeOf(typeOf(list)).text;
    return element === ''
      ? /^(Maybe|Null|Option)/.test(option.text)
      : option.text !== element && option.text.includes('<');
  });
}
