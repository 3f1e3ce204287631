import type { Bean } from '../../analysis/classes/bean.js';
import { functionAround } from '../../analysis/flow/calls.js';
import { nameOfPlace } from '../../analysis/flow/places.js';
import { isClass, isFunction, lastName } from '../../analysis/syntax/ast.js';
import { functionName, nameNodeOf } from '../../analysis/syntax/function-name.js';
import type { SourceFile } from '../../analysis/syntax/source-file.js';
import type { Finding, Message, Suggestion } from '../../bean-rule.js';
import { hiddenTeardownsOf } from '../../checks/listeners/lifetimes/hidden-teardowns.js';
import { leaksIn, type LeakKind } from '../../checks/listeners/lifetimes/leaks.js';
import { releasesOf } from '../../checks/listeners/lifetimes/releases.js';
import type { Start } from '../../checks/listeners/lifetimes/starts.js';
import type { Verdict } from '../../checks/listeners/lifetimes/verdicts.js';
import { callInherited } from '../../fixes/call-inherited.js';
import type { Edit } from '../../fixes/edit.js';
import { addDocTag } from '../../fixes/insertions.js';
import { endBeforeRestart, endResource, fireTrigger } from '../../fixes/listeners/end-resource.js';
import { callRemover, removeListener } from '../../fixes/listeners/remove-listener.js';
import { codeOfPlace } from '../../fixes/listeners/restate.js';
import { takeUntilDestroyed } from '../../fixes/listeners/take-until-destroyed.js';
import { teardownPlaceFor, watcherCleanupFor } from '../../fixes/listeners/teardown-place.js';
import { isAmong } from '../../model/api-lookup.js';
import { capitalize } from '../../model/names.js';
import type { Owner } from '../../model/owners/owners.js';
import { declarationsOf } from '../../model/owners/singletons.js';
import { teardownFor } from '../../model/owners/teardowns.js';
import {
  headOf,
  holderLabel,
  lineOf,
  missingTeardown,
  ownerLabel,
  placeLabel,
  quoted,
  restartHint,
  startLabel,
  targetLabel,
  teardownLabel,
} from './wording.js';

// What the rules on leaks share: how a verdict becomes a finding, and the suggestions that it comes with.

/** An edit spans from its start to its teardown, so edits for every finding of a large class would take quadratic space. */
export const MOST_EDITED = 50;

export const LEAK_SUGGESTIONS = {
  remove: 'Remove the listener in {{teardown}}.',
  end: 'Make {{teardown}} {{verb}} {{thing}}.',
  abort: 'Abort {{cause}} in {{teardown}}.',
  notify: 'Call {{cause}}.next() in {{teardown}}.',
  call: 'Call {{method}}() in {{teardown}}.',
  untilDestroyed: 'End the stream with takeUntilDestroyed().',
  endFirst: 'Release the last one before it is replaced.',
  callInherited: 'Call the inherited {{teardown}}.',
  singleton: 'Mark {{name}} as @singleton: it lasts as long as the program.',
};

type SuggestionId = keyof typeof LEAK_SUGGESTIONS;
type Leaks = readonly [Verdict, ...Verdict[]];

const VERBS: Record<Start['kind'], string> = {
  listener: 'remove',
  interval: 'clear',
  timeout: 'clear',
  frame: 'cancel',
  debounce: 'cancel',
  observer: 'disconnect',
  subscription: 'end',
  disposer: 'end',
  connection: 'close',
  disposable: 'dispose of',
};

const EFFECTS: Record<Start['kind'], string> = {
  listener: 'goes on firing',
  interval: 'goes on ticking',
  timeout: 'can still fire',
  frame: 'can still run',
  debounce: 'can still run',
  observer: 'goes on watching',
  subscription: 'goes on delivering',
  disposer: 'goes on delivering',
  connection: 'stays open',
  disposable: 'is never released',
};

/** The words that a message on a start may use. */
function wordsFor(
  starts: readonly Start[],
): Record<'thing' | 'Thing' | 'verb' | 'effect' | 'place' | 'owner' | 'target', string> {
  const [
    {
      kind,
      owner,
      site,
      targets: [target],
    },
  ] = starts as [Start];
  const thing = startLabel(starts);
  return {
    thing,
    Thing: capitalize(thing),
    verb: VERBS[kind],
    effect: EFFECTS[kind],
    place: placeLabel(site),
    owner: ownerLabel(owner),
    target: target ? targetLabel(owner, { target }) : '',
  };
}

/** The function that should release a leak: where its siblings are released, or else the teardown. */
function endLabel({ start: { owner }, sibling, teardown, reason }: Verdict): string | undefined {
  // A removal that nothing calls is no place to point to.
  const remover = sibling && reason !== 'uncalled' ? functionAround(owner.unit, sibling.at) : undefined;
  const name = remover && functionName(remover);
  return name ? `${name}()` : teardown ? teardownLabel(owner, teardown) : sibling && 'the teardown';
}

function markSingleton(owner: Owner): Suggestion<'singleton'> | undefined {
  const declaration = declarationsOf(owner).findLast((node) => !isClass(node) || node === owner.node);
  const named = isFunction(declaration)
    ? functionName(declaration)
    : declaration?.type === 'VariableDeclarator'
      ? lastName(declaration.id)
      : undefined;
  return (
    declaration && {
      messageId: 'singleton',
      data: { name: named ?? ownerLabel(owner) },
      edits: [addDocTag(declaration, '@singleton')],
    }
  );
}

function suggestionsFor(leaks: Leaks, data: Record<string, string>): (Suggestion<SuggestionId> | undefined)[] {
  const [{ start, reason, at, teardown, repeat, sibling }] = leaks;
  const { owner, site, kind } = start;
  const isReconnection = repeat && owner.framework?.reconnects && isAmong(owner.framework.setup, lastName(repeat.at));
  const place =
    repeat && !isReconnection
      ? watcherCleanupFor(site)
      : teardownPlaceFor(owner, site, teardown ?? (repeat && teardownFor(owner, site)));
  const end =
    place?.label ??
    endLabel({ ...leaks[0], teardown: teardown ?? (repeat && teardownFor(owner, site)) }) ??
    `a new ${missingTeardown(owner)}`;
  const offer = (
    messageId: SuggestionId,
    edits: readonly Edit[] | undefined,
    more?: object,
  ): Suggestion<SuggestionId> | undefined => edits && { messageId, data: { ...data, teardown: end, ...more }, edits };
  const release = (): Suggestion<SuggestionId> | undefined =>
    kind === 'listener' ? offer('remove', removeListener(leaks, place)) : offer('end', endResource(start, place));
  if (repeat)
    return [
      place
        ? release()
        : reason === 'overwritten' && repeat.by !== 'loop'
          ? offer('endFirst', endBeforeRestart(start))
          : undefined,
    ];
  const lasting = teardown?.openers.length || sibling ? undefined : markSingleton(owner);
  if (reason === 'untriggered')
    return [offer(kind === 'listener' ? 'abort' : 'notify', fireTrigger(start, place)), lasting];
  if (reason === 'overtaken') return [lasting];
  // A component's option is no method of its instance, so `this` cannot call it.
  const isOption = !owner.bean && !!owner.framework && at?.parent?.parent === owner.node;
  if (reason === 'uncalled' && !isOption)
    return [offer('call', callRemover(owner, at!, place), { method: lastName(at!) }), lasting];
  return [offer('untilDestroyed', takeUntilDestroyed(start)), release(), lasting];
}

/** The findings for a file's leaks of a kind. `describe` chooses each one's message. */
export function* leakFindings<Id extends string>(
  file: SourceFile,
  kind: LeakKind,
  describe: (leak: Verdict) => Message<Id>,
  isStrict = false,
): Iterable<Finding<Id | SuggestionId>> {
  for (const [count, leaks] of leaksIn(file, kind, isStrict).entries()) {
    const [leak] = leaks;
    const { start, at, sibling, teardown } = leak;
    const { owner, site, add } = start;
    const { holder, trigger } = releasesOf(start);
    const message = describe(leak);
    const data = {
      ...wordsFor(leaks.map((each) => each.start)),
      teardown: endLabel(leak) ?? missingTeardown(owner),
      where: endLabel(leak) ?? `a new ${missingTeardown(owner)}`,
      holder: holder ? holderLabel(holder) : '',
      cause: trigger && !at ? (codeOfPlace(trigger, site) ?? nameOfPlace(trigger) ?? '') : at ? quoted(at) : '',
      line: at ? lineOf(at, site) : '',
      again: restartHint(start),
      ...message.data,
    } as Record<string, string>;
    const end = sibling?.at ?? (teardown && nameNodeOf(teardown.fn));
    yield {
      at: headOf(site, start.kind === 'listener' ? add!.operands.event : undefined),
      messageId: message.messageId,
      data,
      related: [
        ...(end
          ? [{ at: end, label: start.kind === 'listener' ? 'The removal belongs here.' : 'It should be ended here.' }]
          : []),
        ...(at ? [{ at, label: leak.repeat ? 'This runs it again.' : 'This keeps it from being released.' }] : []),
      ],
      suggest: count < MOST_EDITED ? suggestionsFor(leaks, data) : [],
    };
  }
}

/** The findings for a class's teardowns that hide the release of its base's listeners, or of its other resources. */
export function* hiddenFindings(bean: Bean, ofListeners: boolean): Iterable<Finding<'hidden' | 'callInherited'>> {
  for (const { override, inherited, start, release } of hiddenTeardownsOf(bean)) {
    if ((start.kind === 'listener') !== ofListeners) continue;
    const data = {
      ...wordsFor([start]),
      teardown: `${override.name}()`,
      base: inherited.bean.name,
      line: lineOf(start.site, override.node),
    };
    const edits = callInherited(override, inherited);
    yield {
      at: override.nameNode,
      messageId: 'hidden',
      data,
      related: [{ at: release, label: 'This no longer runs.' }],
      suggest: [edits && { messageId: 'callInherited', data, edits }],
    };
  }
}
