import type { Bean } from '../analysis/classes/bean.js';
import type { Field } from '../analysis/classes/fields.js';
import { lineageOf } from '../analysis/classes/inheritance.js';
import {
  isOptionalParameter,
  memberTag,
  parameterName,
  parametersOf,
  type Member,
} from '../analysis/classes/members.js';
import type { Node } from '../analysis/syntax/ast.js';
import type { DocTag } from '../analysis/syntax/jsdoc.js';
import { parameterTypeOf, resultTypeOf } from '../analysis/types/declared.js';
import { tagWord } from '../model/bean-info.js';
import { teardownsOf } from '../model/call-graph.js';
import { describeDoc } from './documentation.js';
import { locate } from './locations.js';
import type { FeatureDescription, MethodDescription } from './schema.js';

export function wordOf(tag: DocTag | undefined): string | null {
  return (tag && tagWord(tag)) || null;
}

type Part = Pick<Member | Field, 'bean' | 'node' | 'nameNode'>;

/** `parts` declare the feature; the one in the nearest class stands for it. `declarations` may have its JSDoc. */
export function describeFeature(
  bean: Bean,
  name: string,
  parts: readonly Part[],
  declarations: readonly Node[],
): FeatureDescription {
  const { beans } = lineageOf(bean);
  const main = parts.reduce((nearest, part) =>
    beans.indexOf(part.bean) < beans.indexOf(nearest.bean) ? part : nearest,
  );
  const tag = (tagName: string): DocTag | undefined => memberTag({ declarations }, tagName);
  return {
    name,
    location: locate(bean.file, main.node, main.nameNode),
    inheritedFrom: main.bean === bean ? null : main.bean.name,
    ...describeDoc(declarations),
    displayName: tag('displayName')?.text || null,
    hidden: tag('hidden') !== undefined,
    expert: tag('expert') !== undefined,
  };
}

export function describeMethod(bean: Bean, member: Member): MethodDescription {
  const signature = member.signatures[0]!;
  return {
    ...describeFeature(bean, member.name, [member], member.declarations),
    static: member.static,
    parameters: parametersOf(signature).map((parameter) => ({
      name: parameterName(parameter) ?? null,
      type: parameterTypeOf(parameter).text || null,
      optional: isOptionalParameter(parameter),
    })),
    returns: resultTypeOf(signature).text || null,
    teardown: teardownsOf(bean).includes(member),
  };
}
