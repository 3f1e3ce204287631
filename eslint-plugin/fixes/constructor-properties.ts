import type { Bean } from '../analysis/classes/bean.js';
import { isOptionalParameter, parametersOf, type Member } from '../analysis/classes/members.js';
import { fieldFor } from '../checks/serialization/restoration.js';
import { constructorPropertiesTag } from '../model/bean-info.js';
import { propertiesOf, backingFieldOf } from '../model/properties.js';
import type { Edit } from './edit.js';
import { addDocTag } from './insertions.js';

/** Adds `@constructorProperties`, where the constructor keeps each required argument in a property. */
export function nameConstructorProperties(bean: Bean, constructor: Member): Edit[] | undefined {
  if (constructor.bean !== bean || constructor.declarations.length > 1 || constructorPropertiesTag(bean))
    return undefined;
  const names: string[] = [];
  for (const [at, parameter] of parametersOf(constructor.signatures[0]!).entries()) {
    const field = fieldFor(bean, constructor, parameter, at);
    const property = field && propertiesOf(bean).find((candidate) => backingFieldOf(candidate) === field);
    if (property) names.push(property.name);
    else if (isOptionalParameter(parameter)) break;
    else return undefined;
  }
  return [addDocTag(constructor.node, `@constructorProperties ${names.join(', ')}`)];
}
