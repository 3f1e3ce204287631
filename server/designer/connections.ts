import { parametersOf } from '../../eslint-plugin/analysis/classes/members.js';
import { lazy } from '../../eslint-plugin/analysis/lazy.js';
import { textOf } from '../../eslint-plugin/analysis/syntax/source-file.js';
import type { DocumentModel } from '../document-model.js';
import type { BeanParams, Connection, EditResult, EventSource, EventTarget } from '../protocol.js';
import { editBean, requestedBean } from './bean-requests.js';
import { connect, newMethodNameFor } from './generators/connections/connect-event.js';
import { sourcesOf } from './generators/connections/sources.js';
import { targetsFor, type Target } from './generators/connections/targets.js';

const parameterListOf = lazy((signature: Target['signature']): string =>
  parametersOf(signature).map(textOf).join(', ').replace(/\s+/g, ' '),
);

function describeTarget({ part, member, signature }: Target): EventTarget {
  return { field: part?.name ?? null, method: member.name, signature: `${member.name}(${parameterListOf(signature)})` };
}

export function eventSources(
  model: DocumentModel,
  params: BeanParams,
): { version: number; bean: string; sources: EventSource[] } | null {
  const bean = requestedBean(model, params);
  if (!bean) return null;
  const sources = sourcesOf(bean).map(({ part, events }) => ({
    name: part.name,
    type: part.type.text,
    events: events.map((event) => ({
      name: event.name,
      description: event.description,
      isDefault: event.isDefault,
      needsName: event.key === 'any',
      arguments: event.callback.args?.map(({ spelling, type }) => spelling ?? (type.text || 'unknown')) ?? null,
      newMethod: newMethodNameFor(bean, part, event),
      targets: targetsFor(bean, part, event).map(describeTarget),
    })),
  }));
  return { version: model.version, bean: bean.name, sources };
}

export function connectEvent(model: DocumentModel, params: BeanParams & Connection): EditResult {
  return editBean(model, params, (bean) => connect(bean, params));
}
