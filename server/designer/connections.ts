import { parametersOf } from '../../eslint-plugin/analysis/classes/members.js';
import { docOf } from '../../eslint-plugin/analysis/syntax/jsdoc.js';
import { textOf } from '../../eslint-plugin/analysis/syntax/source-file.js';
import type { DocumentModel } from '../document-model.js';
import type { BeanParams, EditResult, EventSource, EventTarget } from '../protocol.js';
import { editBean, requestedBean } from './bean-requests.js';
import { connect, type Connection } from './generators/connections/connect-event.js';
import { eventsOf, partsOf } from './generators/connections/sources.js';
import { targetsFor, type Target } from './generators/connections/targets.js';

function describeTarget({ part, member, signature }: Target): EventTarget {
  const parameters = parametersOf(signature).map(textOf).join(', ').replace(/\s+/g, ' ');
  return { field: part?.name ?? null, method: member.name, signature: `${member.name}(${parameters})` };
}

export function eventSources(
  model: DocumentModel,
  params: BeanParams,
): { version: number; bean: string; sources: EventSource[] } | null {
  const bean = requestedBean(model, params);
  if (!bean) return null;
  const sources = partsOf(bean).map((part) => ({
    name: part.name,
    type: part.type.text,
    events: eventsOf(bean, part).map(({ name, declarations, isDefault, callback }) => ({
      name,
      description: declarations.map((node) => docOf(node)?.description).find(Boolean) ?? null,
      isDefault,
      targets: targetsFor(bean, part, callback).map(describeTarget),
    })),
  }));
  return { version: model.version, bean: bean.name, sources: sources.filter(({ events }) => events.length > 0) };
}

export function connectEvent(model: DocumentModel, params: BeanParams & Connection): EditResult {
  return editBean(model, params, (bean) => connect(bean, params));
}
