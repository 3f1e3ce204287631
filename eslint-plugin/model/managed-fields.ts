import type { Bean } from '../analysis/classes/bean.js';
import type { Field } from '../analysis/classes/fields.js';
import { isWrite, usesOf } from '../analysis/classes/member-uses.js';
import { isDecorated } from '../analysis/classes/members.js';
import { lazy } from '../analysis/lazy.js';
import { lastName } from '../analysis/syntax/ast.js';
import { stringOf } from '../analysis/syntax/constants.js';
import { nodesIn } from '../analysis/syntax/node-index.js';
import { mentions } from '../analysis/syntax/source-file.js';

/** The names that `Object.defineProperty(this, …)` defines, which are not enumerable unless they say so. */
const definedNamesOf = lazy((bean: Bean): ReadonlySet<string | undefined> => {
  const calls = mentions(bean.file, 'definePropert') ? nodesIn(bean.node, 'CallExpression') : [];
  return new Set(
    calls.flatMap(({ callee, arguments: [, key] }) => {
      if (key?.type === 'ObjectExpression' && lastName(callee) === 'defineProperties')
        return key.properties.map((entry) => (entry.type === 'Property' ? lastName(entry.key) : undefined));
      return key && lastName(callee) === 'defineProperty' ? stringOf(key) : [];
    }),
  );
});

/** A decorator or a framework may make the field an accessor, or tell a serializer what to do with it. */
export function isManaged(field: Field): boolean {
  const { node, bean, name } = field;
  const isOnlyDeclared = node.type === 'TSAbstractPropertyDefinition' || ('declare' in node && node.declare);
  return isDecorated(field) || definedNamesOf(bean).has(name) || (isOnlyDeclared && !usesOf(bean, name).some(isWrite));
}
