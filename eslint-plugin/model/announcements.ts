import { reachedFrom } from './call-graph.js';
import { propertyTag, type Property } from './properties.js';
import { lastName } from './syntax/ast.js';
import { nodesIn } from './syntax/node-index.js';

function setterCalls({ bean, write, indexedWrite }: Property, names: readonly string[]): boolean {
  const setters = [write, indexedWrite].flatMap((accessor) => accessor?.member ?? []);
  return [...reachedFrom(bean, setters)].some(({ node }) =>
    nodesIn(node, 'CallExpression').some(({ callee }) => names.includes(lastName(callee) ?? '')),
  );
}

/** Whether a property is tagged `@bound`, or its setter announces the change. */
export function isBound(property: Property): boolean {
  return propertyTag(property, 'bound') !== undefined || setterCalls(property, property.bean.file.vocabulary.notifiers);
}

/** Whether a property is tagged `@constrained`, or its setter asks for a veto. */
export function isConstrained(property: Property): boolean {
  return (
    propertyTag(property, 'constrained') !== undefined || setterCalls(property, property.bean.file.vocabulary.vetoers)
  );
}
