import { beanRule, type Message } from '../../bean-rule.js';
import { releasesOf } from '../../checks/listeners/lifetimes/releases.js';
import type { Verdict } from '../../checks/listeners/lifetimes/verdicts.js';
import { LEAK_SUGGESTIONS, leakFindings } from './leak-findings.js';
import { lineOf, quoted } from './wording.js';

const messages = {
  dropped:
    'What {{api}} gives back is dropped, so {{thing}} {{effect}} after {{owner}} has ended. Keep it, and {{verb}} it in {{where}}.',
  neverReleased: '{{Thing}} in {{holder}} {{effect}} after {{owner}} has ended. Make {{where}} {{verb}} it.',
  undrained:
    '{{Thing}} is put in {{holder}}, but nothing releases what is in there, so it {{effect}} after {{owner}} has ended. Release it in {{where}}.',
  neverDisposed: '{{holder}} belongs to {{owner}} and is never disposed of. Dispose of it in {{where}}.',
  loop: '{{Thing}} asks for another each time it runs, so the loop goes on after {{owner}} has ended. Keep its id, and {{verb}} it in {{where}}.',
  cancellable:
    '{{Thing}} in {{holder}} is cleared only to be set again, so it can still fire after {{owner}} has ended. Clear it in {{where}} too.',
  tornDown: '{{Thing}} can run after {{where}}, and then uses `{{use}}` on {{useLine}}. Make {{where}} {{verb}} it.',
  overtaken:
    '`{{cause}}` ends only the outer stream: the inner one that a later operator starts goes on after {{owner}} has ended. Make it the last operator.',
  ...LEAK_SUGGESTIONS,
};

function describe({ start, reason, harm }: Verdict): Message<keyof typeof messages> {
  const { kind, name, site } = start;
  if (reason === 'overtaken' || reason === 'undrained') return { messageId: reason };
  if (harm?.harm === 'tornDown')
    return { messageId: 'tornDown', data: { use: quoted(harm.at), useLine: lineOf(harm.at, site) } };
  if (harm && harm.harm !== 'effect') return { messageId: harm.harm };
  if (releasesOf(start).holder) return { messageId: kind === 'disposable' ? 'neverDisposed' : 'neverReleased' };
  return { messageId: 'dropped', data: { api: `${site.type === 'NewExpression' ? 'new ' : ''}${name}()` } };
}

export default beanRule({
  name: 'no-leaked-resource',
  meta: {
    family: 'listeners',
    recommended: 'warn',
    judges: true,
    description: 'Disallow a disposer, connection, loop or pending call that its owner leaves behind',
    hasSuggestions: true,
    messages,
  },
  checkFile: (file) => leakFindings(file, 'resource', describe),
});
