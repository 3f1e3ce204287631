import { membersNamed, type Bean } from '../../../../eslint-plugin/analysis/classes/bean.js';
import { findField, type Field } from '../../../../eslint-plugin/analysis/classes/fields.js';
import { parameterName, parametersOf, type Member } from '../../../../eslint-plugin/analysis/classes/members.js';
import { ownKey } from '../../../../eslint-plugin/analysis/syntax/access-path.js';
import { lastName, propertyValue, receiverOf } from '../../../../eslint-plugin/analysis/syntax/ast.js';
import { valueOf } from '../../../../eslint-plugin/analysis/syntax/bindings.js';
import { stringOf } from '../../../../eslint-plugin/analysis/syntax/constants.js';
import { nodesIn, resultsOf } from '../../../../eslint-plugin/analysis/syntax/node-index.js';
import { resultTypeOf } from '../../../../eslint-plugin/analysis/types/declared.js';
import { memberType } from '../../../../eslint-plugin/analysis/types/expressions.js';
import { isNullish, optionsOf } from '../../../../eslint-plugin/analysis/types/type.js';
import { addToTeardown } from '../../../../eslint-plugin/fixes/listeners/add-to-teardown.js';
import { memberAccess, privateField } from '../../../../eslint-plugin/fixes/code-style.js';
import { handlerNameFor, hoistHandler } from '../../../../eslint-plugin/fixes/listeners/hoist-handler.js';
import { addFields, unfold } from '../../../../eslint-plugin/fixes/insertions.js';
import { isAmbient } from '../../../../eslint-plugin/fixes/members/access.js';
import { wiringFieldLines } from '../../../../eslint-plugin/fixes/members/declarations.js';
import { isRefusal, refuse, type Outcome } from '../../../../eslint-plugin/fixes/members/outcome.js';
import { isOptional, orUndefined } from '../../../../eslint-plugin/fixes/members/type-names.js';
import { HANDLE_METHODS } from '../../../../eslint-plugin/model/event-sets.js';
import { bareName } from '../../../../eslint-plugin/model/names.js';
import { callOn, handlerLines, receiver } from './handler.js';
import { connectInTime } from './lifetime.js';
import { eventsOf, isField, partsOf, type Part, type SourceEvent } from './sources.js';
import { targetsFor, type Target } from './targets.js';

export interface Connection {
  readonly source: string;
  readonly event: string;
  readonly target: { readonly field: string | null; readonly method: string };
}

/** Why the class cannot add this listener beside those that it adds already. */
function clashOf(
  bean: Bean,
  source: Part,
  { set, name, key }: SourceEvent,
  { part, member }: Target,
): string | undefined {
  for (const add of nodesIn(bean.node, 'CallExpression')) {
    const on = lastName(add.callee) === set.add.name ? receiverOf(add) : undefined;
    const listener = add.arguments[key ? 1 : 0];
    if (!on || !listener || bareName(lastName(on) ?? '') !== bareName(source.name)) continue;
    if (key && stringOf(add.arguments[0]!) !== name.split('.')[0] && stringOf(add.arguments[0]!) !== name) continue;
    if (set.unicast) return `'${source.name}' takes only one listener for '${name}', and has it.`;
    const handler = findField(bean, ownKey(listener) ?? '')?.initialValue ?? listener;
    const isSame = nodesIn(handler, 'CallExpression').some((call) => {
      const object = receiverOf(call);
      return lastName(call.callee) === member.name && object && ownKey(object) === part?.name;
    });
    if (isSame && !name.includes('.')) return `'${name}' of '${source.name}' is connected to ${member.name}() already.`;
  }
  return undefined;
}

/** The method by which the handle that an adder returns is ended; nothing when the handle is itself a function. */
function handleMethodOf({ signatures, body }: Member): string | undefined {
  const type = resultTypeOf(signatures[0]!);
  const literals = (body ? resultsOf(body) : []).map(valueOf).filter((result) => result.type === 'ObjectExpression');
  const declared = HANDLE_METHODS.find(
    (name) => memberType(type, name).kind === 'function' || literals.some((literal) => propertyValue(literal, name)),
  );
  if (declared ?? type.kind === 'function') return declared;
  if (type.kind === 'global' && type.name === 'Disposable') return '[Symbol.dispose]';
  return /Disposable/.test(type.text) ? 'dispose' : /Subscription/.test(type.text) ? 'unsubscribe' : undefined;
}

/** How the class reaches its source. An argument of the constructor is kept in a new field, for the teardown's sake. */
function reach(
  bean: Bean,
  { name, type, holder }: Part,
): { object: string; field?: Field; fields: string[]; first: string[] } {
  if (isField(holder)) return { object: receiver(bean, holder), field: holder, fields: [], first: [] };
  const field = privateField(bean, bareName(name));
  const missing = isOptional(holder) || optionsOf(type).some(isNullish);
  return {
    object: `this.${field.name}${missing ? '?' : ''}`,
    fields: wiringFieldLines(bean.file, { ...field, type: isOptional(holder) ? orUndefined(type.text) : type.text }),
    first: [`this.${field.name} = ${name};`],
  };
}

function wire(
  bean: Bean,
  object: string,
  { set, key }: SourceEvent,
  handlerName: string,
  handler: string,
): { connect: string; disconnect: string; fields: string[] } {
  const args = [...(key ? [key.text] : []), handler];
  const add = callOn(bean, object, set.add.name, args);
  if (set.remove) {
    const parameters = set.remove.signatures.map(parametersOf).sort((a, b) => b.length - a.length)[0]!;
    const hasRest = parameters.some(({ type }) => type === 'RestElement');
    // A remover with fewer parameters than the adder takes just the listener, just the name, or nothing.
    const takesListener = parameters.some((node) => parameterName(node) === parameterName(set.listener));
    const taken =
      hasRest || parameters.length >= args.length ? args : takesListener ? [handler] : args.slice(0, parameters.length);
    return { connect: `${add};`, disconnect: `${callOn(bean, object, set.remove.name, taken)};`, fields: [] };
  }
  const method = handleMethodOf(set.add);
  const handle = privateField(bean, handlerName.replace(/^on/, 'off'));
  const type = method ? `{ ${memberAccess(bean.file, method).replace(/^\./, '')}(): void }` : '() => void';
  return {
    connect: `this.${handle.name} = ${add};`,
    disconnect: method ? `${callOn(bean, `this.${handle.name}?`, method, [])};` : `this.${handle.name}?.();`,
    fields: wiringFieldLines(bean.file, { ...handle, type: orUndefined(type) }),
  };
}

/** The edits that send an event to a method: a stable handler, its add, and its removal in the teardown. */
export function connect(bean: Bean, wanted: Connection): Outcome {
  if (isAmbient(bean.node)) return refuse(`${bean.name} is only declared here.`);
  const source = partsOf(bean).find(({ name }) => name === wanted.source);
  if (!source)
    return refuse(`${bean.name} has no field or constructor parameter '${wanted.source}' that holds a bean.`);
  const event = eventsOf(bean, source).find(({ name }) => name === wanted.event);
  if (!event) return refuse(`${source.bean.name} has no event '${wanted.event}'.`);
  const target = targetsFor(bean, source, event.callback).find(
    ({ part, member }) => (part?.name ?? null) === wanted.target.field && member.name === wanted.target.method,
  );
  if (!target) return refuse(`There is no method '${wanted.target.method}' that fits '${event.name}'.`);
  const clash = clashOf(bean, source, event, target);
  if (clash) return refuse(clash);
  const lines = handlerLines(bean, event, target);
  if (isRefusal(lines)) return lines;

  const from = bareName(source.name);
  const name = handlerNameFor(event.name.startsWith(from) ? event.name : `${from} ${event.name}`);
  const handler = hoistHandler(bean, privateField(bean, name), lines);
  const { object, field, fields, first } = reach(bean, source);
  const wiring = wire(bean, object, event, name, handler.reference);
  const teardown = addToTeardown(bean, [wiring.disconnect]);
  if (!teardown)
    return refuse(`Give ${bean.name} a teardown such as dispose() first: a new one might hide one that it inherits.`);
  const start = connectInTime(bean, field, { ...wiring, teardown: teardown.name }, first);
  if (isRefusal(start)) return start;
  const teardownBody = membersNamed(bean, teardown.name)[0]?.body?.body;
  const newFields = [...fields, ...wiring.fields];
  return {
    edits: [
      ...(event.key?.edits ?? []),
      ...(newFields.length > 0 ? [addFields(bean, newFields)] : []),
      ...handler.edits,
      ...start.edits,
      ...teardown.edits,
      ...(teardownBody?.type === 'BlockStatement' ? unfold(teardownBody) : []),
      ...unfold(bean.node.body),
    ],
  };
}
