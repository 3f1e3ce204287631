import { beansOf, memberOfThis } from '../../eslint-plugin/analysis/classes/bean.js';
import { keyName, type Range } from '../../eslint-plugin/analysis/syntax/ast.js';
import { nodesOf } from '../../eslint-plugin/analysis/syntax/node-index.js';
import type { DocumentModel } from '../document-model.js';

export interface MemberUse {
  /** The class's place in the outline. */
  readonly bean: number;
  readonly name: string | undefined;
  readonly range: Range;
}

/** A use of an instance member through `this`. */
export function memberUseAt({ file }: DocumentModel, offset: number): MemberUse | null {
  const use = nodesOf(file, 'MemberExpression').find(
    ({ object, property: { range } }) => object.type === 'ThisExpression' && range[0] <= offset && offset <= range[1],
  );
  const member = use && memberOfThis(use);
  if (!use || !member || member.static) return null;
  const { property, computed } = use;
  return { bean: beansOf(file).indexOf(member.bean), name: keyName(property, computed), range: property.range };
}
