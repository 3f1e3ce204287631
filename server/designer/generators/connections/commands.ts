import { membersNamed, type Bean } from '../../../../eslint-plugin/analysis/classes/bean.js';
import { allMembersOf, lineageOf } from '../../../../eslint-plugin/analysis/classes/inheritance.js';
import { usesOf, type MemberUse } from '../../../../eslint-plugin/analysis/classes/member-uses.js';
import { isCallable, visibilityOf, type Member } from '../../../../eslint-plugin/analysis/classes/members.js';
import { lazy } from '../../../../eslint-plugin/analysis/lazy.js';
import { lastName, outermost } from '../../../../eslint-plugin/analysis/syntax/ast.js';
import { resultTypeOf } from '../../../../eslint-plugin/analysis/types/declared.js';
import { isPrimitive } from '../../../../eslint-plugin/analysis/types/type.js';
import { LISTENER_METHOD } from '../../../../eslint-plugin/apis/dom.js';
import { accessorsIn } from '../../../../eslint-plugin/model/accessors.js';
import { isAmong, isListedName, RESOURCES } from '../../../../eslint-plugin/model/api-lookup.js';
import { eventSetsOf } from '../../../../eslint-plugin/model/event-sets.js';
import { methodCalledBy } from '../../../../eslint-plugin/model/listener-methods.js';
import { frameworkOf } from '../../../../eslint-plugin/model/owners/components.js';
import { isTeardownName, openersOf } from '../../../../eslint-plugin/model/owners/phases.js';

// Which methods of a class are there to be called on an event.

/** Whether its framework or its owner calls a method of this name. `close` and `stop` are commands too. */
export function isLifecycleName(bean: Bean, name: string): boolean {
  const { setup = [], once = [], repeats = [], rendered = '' } = frameworkOf(bean) ?? {};
  return (
    (isTeardownName(name, bean.file) && !openersOf(name, bean.file)?.length) ||
    isAmong([...setup, ...once, ...repeats, rendered], name) ||
    isListedName('leaveHooks', name, bean.file)
  );
}

function isGivenAsListener({ node, kind, user }: MemberUse): boolean {
  const call = outermost(node).parent;
  if (kind !== 'read' || call?.type !== 'CallExpression') return false;
  const isAdder = methodCalledBy(call) ?? RESOURCES.at(call.callee);
  return isAdder !== undefined || isListedName('eventMethods', lastName(call.callee), user.bean.file);
}

function isHandler(bean: Bean, { name }: Member): boolean {
  return name === LISTENER_METHOD || lineageOf(bean).beans.some((each) => usesOf(each, name).some(isGivenAsListener));
}

const isOfLibrary = ({ file }: Bean): boolean => /[\\/]node_modules[\\/]|\.d\.[cm]?ts$/.test(file.path);

/** A library's hook or plumbing, or an override of one. */
function isInternal(bean: Bean, { name }: Member): boolean {
  return lineageOf(bean)
    .beans.filter(isOfLibrary)
    .flatMap((base) => membersNamed(base, name))
    .some((member) => visibilityOf(member) !== 'public' || isListedName('internals', name, bean.file));
}

/** Without those that manage listeners, are listeners already, or are a framework's to call. */
export const callableMembersOf = lazy((bean: Bean): readonly Member[] => {
  const registration = new Set(eventSetsOf(bean).flatMap(({ add, remove }) => [add.name, remove?.name]));
  return allMembersOf(bean).filter(
    (member) =>
      isCallable(member) &&
      !member.name.startsWith('[') &&
      !registration.has(member.name) &&
      !isLifecycleName(bean, member.name) &&
      !isHandler(bean, member) &&
      !isInternal(bean, member),
  );
});

/** Whether a method is there to give a value. Of a library's, only the result's type can tell. */
export const isQuery = lazy((member: Member): boolean => {
  const result = isOfLibrary(member.bean) ? resultTypeOf(member.signatures[0]!) : undefined;
  return (
    /^(toString|valueOf)$/.test(member.name) ||
    member.bean.file.vocabulary.serializers.some(({ save }) => save === member.name) ||
    accessorsIn(member).some(({ role }) => role === 'read' || role === 'indexedRead') ||
    (result !== undefined && !isPrimitive(result, 'void') && !/^(this$|Promise<|$)/.test(result.text))
  );
});
