import { generateEventSet } from '../../eslint-plugin/fixes/members/event-set.js';
import type { DocumentModel } from '../document-model.js';
import type { BeanParams, EditResult, NewEventSet } from '../protocol.js';
import { editBean } from './bean-requests.js';

export function addEventSet(model: DocumentModel, params: BeanParams & NewEventSet): EditResult {
  return editBean(model, params, (bean) => generateEventSet(bean, params.name, params.unicast));
}
