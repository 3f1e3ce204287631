import type { Bean } from '../../eslint-plugin/analysis/classes/bean.js';
import { isRefusal, type Outcome } from '../../eslint-plugin/fixes/members/outcome.js';
import type { DocumentModel } from '../document-model.js';
import type { BeanParams, EditResult } from '../protocol.js';
import { beanAtOffset } from './generators/cursor.js';

export function requestedBean(model: DocumentModel, { position }: BeanParams): Bean | undefined {
  return beanAtOffset(model.file, model.offsetAt(position));
}

/** The answer to a request that changes the bean at a position. */
export function editBean(model: DocumentModel, params: BeanParams, change: (bean: Bean) => Outcome): EditResult {
  const bean = requestedBean(model, params);
  if (!bean) return { refused: 'There is no class at this position.' };
  const outcome = change(bean);
  if (isRefusal(outcome)) return outcome;
  const edit = model.editOf([...outcome.edits]);
  return outcome.warnings?.length ? { edit, warnings: outcome.warnings.map(({ detail }) => detail) } : { edit };
}
