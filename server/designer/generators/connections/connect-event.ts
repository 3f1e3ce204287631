import type { Bean } from '../../../../eslint-plugin/analysis/classes/bean.js';
import { findField } from '../../../../eslint-plugin/analysis/classes/fields.js';
import { ownKey, pathOf, pathText } from '../../../../eslint-plugin/analysis/syntax/access-path.js';
import { lastName, receiverOf, type Call } from '../../../../eslint-plugin/analysis/syntax/ast.js';
import { stringOf } from '../../../../eslint-plugin/analysis/syntax/constants.js';
import { nodesIn } from '../../../../eslint-plugin/analysis/syntax/node-index.js';
import { freeMemberName, memberAccess, privateField } from '../../../../eslint-plugin/fixes/code-style.js';
import { addFields, addMembers, unfold } from '../../../../eslint-plugin/fixes/insertions.js';
import { handlerNameFor, hoistHandler } from '../../../../eslint-plugin/fixes/listeners/hoist-handler.js';
import { isNameTaken } from '../../../../eslint-plugin/fixes/member-access.js';
import { isAmbient } from '../../../../eslint-plugin/fixes/members/access.js';
import { isRefusal, refuse, type Outcome, type Refusal } from '../../../../eslint-plugin/fixes/members/outcome.js';
import { bareName } from '../../../../eslint-plugin/model/names.js';
import { isTeardownName } from '../../../../eslint-plugin/model/owners/phases.js';
import type { Connection } from '../../../protocol.js';
import { isLifecycleName } from './commands.js';
import { handlerLines, newMethodLines } from './handler.js';
import { connectInTime } from './lifetime.js';
import { pageOf, partsOf, selfOf, type Part } from './parts.js';
import { eventsOf, named, type SourceEvent } from './sources.js';
import { targetsFor, wantsResult, type Target } from './targets.js';
import { removeInTeardown } from './teardown.js';
import { reach, wire } from './wiring.js';

/** The listeners that a class gives to an event already. */
function listenersOf(bean: Bean, source: Part, { name, key, member, add }: SourceEvent): Call['arguments'] {
  const bare = (path: string): string =>
    path
      .replace(/^this\./, '')
      .split('.')
      .map((step) => bareName(step).replace(/Source\d*$/, ''))
      .join('.');
  const adder = bare([source.name, member, add].filter((step) => step && step !== '()').join('.'));
  return nodesIn(bean.node, 'CallExpression').flatMap(({ callee, arguments: [first, second] }) => {
    const path = first && pathOf(callee);
    if (!path || bare(pathText(path)) !== adder) return [];
    if (!key) return first;
    return second && [name, name.split('.')[0]].includes(stringOf(first)) ? second : [];
  });
}

/** Why the class cannot add this listener beside those that it adds already. */
function clashOf(bean: Bean, source: Part, event: SourceEvent, target: Target | undefined): string | undefined {
  const { set, name } = event;
  const listeners = listenersOf(bean, source, event);
  if (listeners.length > 0 && set?.unicast)
    return `'${source.name}' takes only one listener for '${name}', and has it.`;
  if (!target || event.siblings.length > 0) return undefined;
  const { part, member } = target;
  const isSame = listeners
    .flatMap((listener) => nodesIn(findField(bean, ownKey(listener) ?? '')?.initialValue ?? listener, 'CallExpression'))
    .some((call) => {
      const object = receiverOf(call);
      return lastName(call.callee) === member.name && object && ownKey(object) === part?.name;
    });
  return isSame ? `'${name}' of '${source.name}' is connected to ${member.name}() already.` : undefined;
}

/** `TabsMoved`, from which the names of the handler and of a new method are made. */
function subjectOf(source: Part, { name }: SourceEvent): string {
  const from = source.name === 'this' ? '' : bareName(source.name.split('.')[0]!);
  const event = name.replace(/^on(?=\p{Lu})/u, '');
  return handlerNameFor(event.startsWith(from) ? event : `${from} ${event}`).slice('on'.length);
}

/** A name to offer for a new method; none where the source wants a result, which an empty method has not. */
export function newMethodNameFor(bean: Bean, source: Part, event: SourceEvent): string | null {
  return wantsResult(event.callback) ? null : freeMemberName(bean, `handle${subjectOf(source, event)}`);
}

function newMethodFor(bean: Bean, event: SourceEvent, name: string): ReturnType<typeof newMethodLines> {
  if (wantsResult(event.callback))
    return refuse(`A listener of '${event.name}' must give a result. Write the method first.`);
  if (memberAccess(bean.file, name) !== `.${name}`) return refuse(`'${name}' is not a name for a method.`);
  const isInherited = bean.file.project?.callbacksTakenBy(bean.node, [name], bean.node) !== undefined;
  if (isNameTaken(bean, name) || isInherited || bareName(name) === 'constructor')
    return refuse(`${bean.name} has a member '${name}' already.`);
  if (isLifecycleName(bean, name) || isTeardownName(name, bean.file))
    return refuse(`'${name}' is the name of a teardown or of a framework's hook.`);
  return newMethodLines(bean, event, name);
}

function findEvent(bean: Bean, wanted: Connection): { source: Part; event: SourceEvent } | Refusal {
  const source = [...partsOf(bean), selfOf(bean), ...pageOf(bean)].find(({ name }) => name === wanted.source);
  if (!source)
    return refuse(`${bean.name} has no field or constructor parameter '${wanted.source}' that holds a bean.`);
  const events = eventsOf(bean, source);
  const known = events.find(({ name, key }) => name === wanted.event && key !== 'any');
  const any = wanted.event === '*' || wanted.event === '' ? undefined : events.find(({ key }) => key === 'any');
  const event = known ?? (any && named(bean, any, wanted.event));
  return event
    ? { source, event }
    : refuse(`${source.bean?.name ?? `'${source.name}'`} has no event '${wanted.event}'.`);
}

/** The edits that send an event to a method: a stable handler, its add, and its removal in the teardown. */
export function connect(bean: Bean, wanted: Connection): Outcome {
  if (isAmbient(bean.node)) return refuse(`${bean.name} is only declared here.`);
  const found = findEvent(bean, wanted);
  if (isRefusal(found)) return found;
  const { source, event } = found;
  const { field = null, method, create } = wanted.target;
  const target = (create ? [] : targetsFor(bean, source, event)).find(
    ({ part, member }) => (part?.name ?? null) === field && member.name === method,
  );
  if (!target && !create) return refuse(`There is no method '${method}' that fits '${event.name}'.`);
  const clash = clashOf(bean, source, event, target);
  if (clash) return refuse(clash);
  const lines = target ? handlerLines(bean, event, target) : newMethodFor(bean, event, method);
  if (isRefusal(lines)) return lines;
  const way = reach(bean, source, event);
  if (isRefusal(way)) return way;

  const subject = subjectOf(source, event);
  const isTaken = create && bareName(method) === `on${subject}`;
  const handlerField = privateField(bean, `on${subject}${isTaken ? 'Listener' : ''}`);
  const handler = hoistHandler(bean, handlerField, 'handler' in lines ? lines.handler : lines);
  const key = event.key === 'any' ? undefined : event.key;
  const wiring = wire(bean, way.object, event, [...(key ? [key.text] : []), handler.reference], `off${subject}`);
  const teardown = removeInTeardown(bean, wiring.disconnect);
  if (!teardown)
    return refuse(`Give ${bean.name} a teardown such as dispose() first: a new one might hide one that it inherits.`);
  const statements = {
    connect: [...way.before, wiring.connect],
    disconnect: wiring.disconnect,
    teardown: teardown.name,
  };
  const start = connectInTime(bean, way.field, statements, way.first);
  if (isRefusal(start)) return start;
  const fields = [...way.fields, ...wiring.fields];
  return {
    edits: [
      ...(key?.edits ?? []),
      ...(fields.length > 0 ? [addFields(bean, fields)] : []),
      ...handler.edits,
      ...start.edits,
      ...teardown.edits,
      ...('method' in lines ? [addMembers(bean, lines.method)] : []),
      ...unfold(bean.node.body),
    ],
  };
}
