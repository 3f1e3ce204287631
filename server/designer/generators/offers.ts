import type { Bean } from '../../../eslint-plugin/analysis/classes/bean.js';
import { fieldsOf, findField, type Field } from '../../../eslint-plugin/analysis/classes/fields.js';
import { isFunction, unwrap } from '../../../eslint-plugin/analysis/syntax/ast.js';
import { isTypeScript, type SourceFile } from '../../../eslint-plugin/analysis/syntax/source-file.js';
import { generateJsonMethods } from '../../../eslint-plugin/fixes/json-methods.js';
import { isAmbient, isDeclarationFile } from '../../../eslint-plugin/fixes/members/access.js';
import {
  generateAccessors,
  planAccessors,
  propertyBackedBy,
  styleFor,
} from '../../../eslint-plugin/fixes/members/accessors.js';
import { generateContract } from '../../../eslint-plugin/fixes/members/bound-property.js';
import { outcomeOf } from '../../../eslint-plugin/fixes/members/declarations.js';
import { generateEventSet, nextEventName } from '../../../eslint-plugin/fixes/members/event-set.js';
import { isRefusal, type Outcome } from '../../../eslint-plugin/fixes/members/outcome.js';
import { bareName, capitalize } from '../../../eslint-plugin/model/names.js';
import { accessorsOfProperty, backingFieldOf, propertiesOf } from '../../../eslint-plugin/model/properties.js';
import { beanAtOffset, covers } from './cursor.js';
import { generateIndexed, holdsList } from './indexed-property.js';

export interface Offer {
  readonly generator: 'accessors' | 'indexed' | 'bound' | 'constrained' | 'eventSet' | 'json';
  readonly title: string;
  readonly outcome: Outcome;
}

/** The class's own field at an offset, or the one behind the accessor there. */
function fieldAt(bean: Bean, offset: number): Field | undefined {
  const declared = fieldsOf(bean).find(({ node }) => covers(node, offset));
  const property = propertiesOf(bean).find((candidate) =>
    accessorsOfProperty(candidate).some(
      ({ member }) => member.bean === bean && member.declarations.some((node) => covers(node, offset)),
    ),
  );
  const field = declared ?? (property && backingFieldOf(property));
  const holdsFunction = field?.initialValue && isFunction(unwrap(field.initialValue));
  // TypeScript lets a class assign an undeclared field only when it inherits it.
  const isOwn =
    field?.bean === bean && findField(bean, field.name) === field && (field.member ?? !isTypeScript(bean.file));
  return isOwn && !holdsFunction && !isAmbient(field.node) ? field : undefined;
}

/** In the file's style, or in the other where that cannot be done. */
function accessorsOffer(field: Field): Offer {
  const style = styleFor(field);
  const usual = planAccessors(field, style);
  const other = isRefusal(usual) ? planAccessors(field, style === 'native' ? 'methods' : 'native') : usual;
  const plan = isRefusal(other) ? usual : other;
  const title = `Generate accessors for '${field.name}'`;
  return { generator: 'accessors', title, outcome: isRefusal(plan) ? plan : generateAccessors(plan) };
}

function fieldOffers(field: Field): Offer[] {
  const name = propertyBackedBy(field)?.name ?? bareName(field.name);
  const indexed = (): Offer => ({
    generator: 'indexed',
    title: `Make '${name}' an indexed property`,
    outcome: generateIndexed(field),
  });
  return [
    accessorsOffer(field),
    ...(holdsList(field) ? [indexed()] : []),
    ...(['bound', 'constrained'] as const).map((contract) => ({
      generator: contract,
      title: `Make '${name}' a ${contract} property`,
      outcome: generateContract(field, contract),
    })),
  ];
}

function classOffers(bean: Bean): Offer[] {
  const event = nextEventName(bean);
  const eventSet = (unicast: boolean): Offer => ({
    generator: 'eventSet',
    title: `Add a ${unicast ? 'unicast' : 'multicast'} event set (add${capitalize(event)}Listener)`,
    outcome: generateEventSet(bean, event, unicast),
  });
  const pair = generateJsonMethods(bean);
  const outcome = isRefusal(pair) ? pair : outcomeOf(bean, pair);
  return [eventSet(false), eventSet(true), { generator: 'json', title: 'Generate toJSON and fromJSON', outcome }];
}

/** What can be generated for the member at an offset or, outside every member, for the class. */
export function offersAt(file: SourceFile, offset: number): Offer[] {
  const bean = beanAtOffset(file, offset);
  if (!bean || isAmbient(bean.node) || isDeclarationFile(bean)) return [];
  if (!bean.node.body.body.some((node) => covers(node, offset))) return classOffers(bean);
  const field = fieldAt(bean, offset);
  return field ? fieldOffers(field) : [];
}
