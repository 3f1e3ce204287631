import type { Range } from '../../eslint-plugin/analysis/syntax/ast.js';
import { fileOf } from '../../eslint-plugin/analysis/syntax/source-file.js';
import { startingOwnersIn } from '../../eslint-plugin/checks/listeners/lifetimes/starts.js';
import { verdictsOf } from '../../eslint-plugin/checks/listeners/lifetimes/verdicts.js';
import type { SubscriptionDescription } from '../../eslint-plugin/introspect/schema.js';
import { describeReasons, nameNodeOf } from '../../eslint-plugin/introspect/subscriptions.js';
import type { DocumentModel } from '../document-model.js';

export interface Explained extends Pick<SubscriptionDescription, 'explanation'> {
  /** Of the name in the call. */
  readonly range: Range;
}

/** What is started by the call whose name is at an offset, in a class, a component or anywhere else. */
export function startsAt({ file }: DocumentModel, offset: number): Explained[] {
  return startingOwnersIn(file)
    .flatMap((owner) => verdictsOf(owner))
    .flatMap((verdict) => {
      const name = nameNodeOf(verdict.start.site);
      const [start, end] = name.range;
      const isHere = start <= offset && offset <= end && fileOf(name) === file;
      return isHere ? { range: [start, end] as const, explanation: describeReasons(verdict).explanation } : [];
    });
}
