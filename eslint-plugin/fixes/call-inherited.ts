import { isOptionalParameter, parameterName, parametersOf, type Member } from '../analysis/classes/members.js';
import { textOf } from '../analysis/syntax/source-file.js';
import { memberAccess } from './code-style.js';
import type { Edit } from './edit.js';
import { runFirstIn } from './listeners/add-to-teardown.js';

/** Makes an override call the method that it hides, with its own parameters. */
export function callInherited(override: Member, inherited: Member): Edit[] | undefined {
  if (override.kind !== 'method' || inherited.kind !== 'method' || !override.body || !inherited.body) return undefined;
  const wanted = parametersOf(inherited.body);
  const names = parametersOf(override.body)
    .slice(0, wanted.length)
    .map((parameter) =>
      parameter.type === 'RestElement' ? `...${textOf(parameter.argument)}` : parameterName(parameter),
    );
  if (names.includes(undefined) || !wanted.slice(names.length).every(isOptionalParameter)) return undefined;
  const call = `super${memberAccess(override.bean.file, override.name)}(${names.join(', ')});`;
  return runFirstIn(override.body, [override.body.async && inherited.body.async ? `await ${call}` : call]);
}
