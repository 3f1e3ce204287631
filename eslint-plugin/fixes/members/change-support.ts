import type { Bean } from '../../analysis/classes/bean.js';
import { findField } from '../../analysis/classes/fields.js';
import { findMembers, lineageOf } from '../../analysis/classes/inheritance.js';
import { isCallable, parametersOf } from '../../analysis/classes/members.js';
import { pathOf, pathText } from '../../analysis/syntax/access-path.js';
import { lastName } from '../../analysis/syntax/ast.js';
import { nodesIn } from '../../analysis/syntax/node-index.js';
import type { Contract } from '../../model/contracts.js';
import { stringLiteral } from '../code-style.js';
import { isUsableIn } from '../member-access.js';
import type { Additions } from './declarations.js';
import { eventSetMembers, takenEventMember } from './event-set.js';
import { refuse, type Refusal } from './outcome.js';

const EVENT_NAMES = { bound: 'PropertyChange', constrained: 'VetoableChange' };

/** The means by which a class fires a contract's events, and what it needs added to have them. */
export interface ChangeSupport extends Additions {
  fire(property: string, oldValue: string, newValue: string): string;
}

/** The method that the class fires with already: its own, an inherited one, or that of a support object in a field. */
function existingCallee(bean: Bean, method: string): string | undefined {
  const [own] = findMembers(bean, method);
  if (own)
    return isCallable(own) &&
      isUsableIn(bean, own) &&
      own.signatures.some((signature) => parametersOf(signature).length >= 3)
      ? `this.${method}`
      : undefined;
  for (const owner of lineageOf(bean).beans) {
    for (const { callee, arguments: args } of nodesIn(owner.node, 'CallExpression')) {
      const path = lastName(callee) === method && args.length === 3 ? pathOf(callee) : undefined;
      const holder = path?.root === 'this' ? findField(owner, path.keys[0]!) : undefined;
      if (path?.root === 'this' && (!holder || isUsableIn(bean, holder))) return pathText(path);
    }
  }
  return undefined;
}

export function changeSupport(bean: Bean, contract: Contract): ChangeSupport | Refusal {
  const name = EVENT_NAMES[contract];
  const callee = existingCallee(bean, `fire${name}`);
  const fire: ChangeSupport['fire'] = (property, oldValue, newValue) =>
    `${callee ?? `this.fire${name}`}(${stringLiteral(bean.file, property)}, ${oldValue}, ${newValue});`;
  if (callee) return { fire };
  const taken = takenEventMember(bean, name);
  if (taken)
    return refuse(`${bean.name} has ${taken}(), but no fire${name}(name, oldValue, newValue) that it can call.`);
  const members = eventSetMembers(bean, {
    name,
    eventType: 'PropertyChangeEvent',
    payload: [
      ['propertyName', 'string'],
      ['oldValue', 'unknown'],
      ['newValue', 'unknown'],
    ],
    adderDoc: contract === 'constrained' ? 'A listener vetoes a change by throwing.' : undefined,
    guard: ['if (Object.is(oldValue, newValue)) {', '\treturn;', '}'],
  });
  return { ...members, fire };
}
