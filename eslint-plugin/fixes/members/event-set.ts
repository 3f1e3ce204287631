import type { Bean } from '../../analysis/classes/bean.js';
import { lookUp } from '../../analysis/syntax/bindings.js';
import { typeFromJsdoc } from '../../analysis/types/jsdoc-types.js';
import { namedType } from '../../analysis/types/named-types.js';
import { isDomEventType } from '../../apis/dom-names.js';
import { inheritedTag, tagWord } from '../../model/bean-info.js';
import { eventSetsOf } from '../../model/event-sets.js';
import { capitalize, decapitalize } from '../../model/names.js';
import { stringLiteral, styleOf } from '../code-style.js';
import { clashOf, isAmbient, isExported } from './access.js';
import { docLines, indented, methodLines, outcomeOf, wiringFieldLines, type Additions } from './declarations.js';
import { listenersField } from './hidden-field.js';
import { refuse, type Outcome } from './outcome.js';

export interface EventSetShape {
  /** `Tick`, for `addTickListener`, `removeTickListener` and `fireTick`. */
  readonly name: string;
  readonly unicast?: boolean;
  readonly eventType: string;
  /** What the event holds beside its source: the parameters of the method that fires it. */
  readonly payload: readonly (readonly [name: string, type: string])[];
  readonly adderDoc?: string;
  /** Lines with which firing starts. */
  readonly guard?: readonly string[];
}

/** Whoever can import the class needs the types that its methods take and throw. */
function exportFor(bean: Bean): string {
  return isExported(bean) ? 'export ' : '';
}

/** The type of the event objects: one that the file has already, if that has the very same fields. */
function eventTypeFor(bean: Bean, shape: EventSetShape): { name: string; declarations: string[][] } {
  const { payload } = shape;
  // `CloseEvent` would hide the DOM's, here and wherever it is imported.
  const isPlatformName = isDomEventType(shape.eventType) || shape.eventType in globalThis;
  const eventType = (isPlatformName ? capitalize(bean.node.id?.name ?? 'Bean') : '') + shape.eventType;
  const fields = [['source', 'object'], ...payload];
  const { typescript } = styleOf(bean.file);
  let name = eventType;
  for (let count = 2; bean.file.text.includes(name); name = `${eventType}${count++}`) {
    const known = typescript ? namedType(name, [], bean.nameNode) : typeFromJsdoc(name, bean.nameNode);
    const names = known.kind === 'object' && !known.bean ? known.fields().map((field) => field.name) : [];
    if (names.join() === fields.map(([field]) => field).join()) return { name, declarations: [] };
    if (!new RegExp(`(?<![\\w$])${name}(?![\\w$])`).test(bean.file.text)) break;
  }
  const lines = typescript
    ? [
        `${exportFor(bean)}interface ${name} {`,
        ...indented(fields.map(([field, type]) => `readonly ${field}: ${type};`)),
        '}',
      ]
    : docLines([`@typedef {object} ${name}`, ...fields.map(([field, type]) => `@property {${type}} ${field}`)]);
  return { name, declarations: [lines] };
}

const TOO_MANY = 'TooManyListenersError';

function tooManyListenersError(bean: Bean): string[][] {
  const { file, node } = bean;
  if (lookUp(TOO_MANY, node)) return [];
  const name = `${styleOf(file).typescript ? 'override' : '/** @override */'} name = ${stringLiteral(file, TOO_MANY)};`;
  return [[`${exportFor(bean)}class ${TOO_MANY} extends Error {`, `\t${name}`, '}']];
}

/** The listeners of an event set, its adder and remover, and a protected method that fires it. */
export function eventSetMembers(bean: Bean, shape: EventSetShape): Additions {
  const { file } = bean;
  const { name, unicast, payload, adderDoc, guard = [] } = shape;
  const eventType = eventTypeFor(bean, shape);
  const listener = `(event: ${eventType.name}) => void`;
  const field = listenersField(bean, `${decapitalize(name)}Listener${unicast ? '' : 's'}`);
  const held = `this.${field.name}`;
  const event = `{ ${['source: this', ...payload.map(([key]) => key)].join(', ')} }`;
  const refusal = stringLiteral(file, `The ${decapitalize(name)} event has a listener already.`);
  const [add, remove, fire] = unicast
    ? [
        [`if (${held}) {`, `\tthrow new ${TOO_MANY}(${refusal});`, '}', `${held} = listener;`],
        [`if (${held} === listener) {`, `\t${held} = undefined;`, '}'],
        [`${held}?.(${event});`],
      ]
    : [
        [`${held}.add(listener);`],
        [`${held}.delete(listener);`],
        [`const event = ${event};`, `for (const listener of [...${held}]) {`, '\tlistener(event);', '}'],
      ];
  const registration = { parameters: [['listener', listener]] as const, result: 'void' };
  const doc = unicast ? `@throws {${TOO_MANY}} If there is a listener already.` : adderDoc;
  return {
    warnings: field.warnings,
    declarations: [...eventType.declarations, ...(unicast ? tooManyListenersError(bean) : [])],
    fields: wiringFieldLines(
      file,
      unicast
        ? { ...field, type: `(${listener}) | undefined` }
        : { ...field, type: `Set<${listener}>`, value: 'new Set()' },
    ),
    methods: [
      { ...registration, name: `add${name}Listener`, doc: doc ? [doc] : [], body: add },
      { ...registration, name: `remove${name}Listener`, body: remove },
      { name: `fire${name}`, protected: true, parameters: payload, result: 'void', body: [...guard, ...fire] },
    ].map((method) => methodLines(file, method)),
  };
}

/** A member that an event set of this name would clash with. */
export function takenEventMember(bean: Bean, name: string): string | undefined {
  return [`add${name}Listener`, `remove${name}Listener`, `fire${name}`].find((member) => clashOf(bean, member));
}

const EVENT_NAME = /^\p{L}[\p{L}\d]*$/u;

function hasEvent(bean: Bean, name: string): boolean {
  return !!takenEventMember(bean, capitalize(name)) || eventSetsOf(bean).some((set) => set.name === name);
}

/** The name for a new event set: a `@defaultEvent` that the class does not have yet, or else a free placeholder. */
export function nextEventName(bean: Bean): string {
  const tag = inheritedTag(bean, 'defaultEvent');
  let name = tag && EVENT_NAME.test(tagWord(tag)) ? tagWord(tag) : 'action';
  for (let count = 1; hasEvent(bean, name); count++) name = count === 1 ? 'action' : `action${count}`;
  return name;
}

export function generateEventSet(bean: Bean, event: string, unicast: boolean): Outcome {
  if (isAmbient(bean.node)) return refuse(`${bean.name} is only declared here.`);
  const { parent } = bean.node;
  if (parent.type === 'NewExpression' && /^TS(AsExpression|TypeAssertion)$/.test(parent.parent.type))
    return refuse('The one instance of this class is cast to another type, which would hide the event set.');
  if (!EVENT_NAME.test(event)) return refuse(`An event's name is a letter followed by letters and digits.`);
  if (hasEvent(bean, event)) return refuse(`${bean.name} already has members for an event named '${event}'.`);
  const name = capitalize(event);
  return outcomeOf(bean, eventSetMembers(bean, { name, unicast, eventType: `${name}Event`, payload: [] }));
}
