import { applyEdits, fitTogether, inOrder, type Edit } from '../../../eslint-plugin/fixes/edit.js';
import type { Attempt } from './attempts.js';
import type { Library } from './library.js';

/** Edits to one file that are compiled together. */
type Batch = Attempt[];

const keyOf = ({ range, text }: Edit) => `${range}:${text}`;

const NEW_CONSTRUCTOR = /\bconstructor\(.*\{\r?\n/;

/** What several actions add alike, such as the support for bound properties or a constructor, is added once. */
function editsOf(batch: Batch) {
  const seen = new Set<string>();
  const constructors = new Map<string, { text: string }>();
  return batch.flatMap(({ edits, bean }) => {
    const fresh = edits!.filter((edit) => !seen.has(keyOf(edit)));
    for (const edit of fresh) seen.add(keyOf(edit));
    return fresh.flatMap((edit) => {
      if (!NEW_CONSTRUCTOR.test(edit.text)) return edit;
      const key = `${bean.node.range}`;
      const first = constructors.get(key);
      if (!first) return constructors.set(key, { ...edit }).get(key) as Edit;
      const body = edit.text.slice(edit.text.search(NEW_CONSTRUCTOR), edit.text.lastIndexOf('}')).split('\n').slice(1);
      const end = first.text.lastIndexOf('}');
      const statements = body.filter((line) => !/^\s*super\(/.test(line)).join('\n');
      first.text = first.text.slice(0, end) + statements + first.text.slice(end);
      return [];
    });
  });
}

/** Actions of one batch leave each other's members alone. */
const TOGETHER: Record<string, string> = { eventSet: 'accessors', unicast: 'bound', json: 'sheet' };

function batchesOf(attempts: Attempt[]) {
  const open = new Map<string, { batch: Batch; replaced: Map<number, string> }[]>();
  for (const attempt of attempts) {
    const kind = TOGETHER[attempt.action] ?? attempt.action;
    const candidates = open.get(kind) ?? open.set(kind, []).get(kind)!;
    const offsets = attempt.edits!.flatMap((edit) =>
      Array.from({ length: edit.range[1] - edit.range[0] }, (_, at) => [edit.range[0] + at, keyOf(edit)] as const),
    );
    // Each connection may write the teardown, of which a class has only one.
    if (attempt.action === 'connect') offsets.push([-attempt.bean.node.range[1], attempt.title]);
    let chosen = candidates.find(({ replaced }) => offsets.every(([at, key]) => (replaced.get(at) ?? key) === key));
    if (!chosen) candidates.push((chosen = { batch: [], replaced: new Map() }));
    chosen.batch.push(attempt);
    for (const [at, key] of offsets) chosen.replaced.set(at, key);
  }
  return [...open.values()].flatMap((candidates) => candidates.map(({ batch }) => batch));
}

const halves = (batch: Batch) => [batch.slice(0, batch.length >> 1), batch.slice(batch.length >> 1)];

/** The action that wrote the text at an offset of the result. */
function suspectAt(batch: Batch, offset: number) {
  let shift = 0;
  for (const edit of inOrder(editsOf(batch))) {
    const start = edit.range[0] + shift;
    if (offset < start) break;
    if (offset <= start + edit.text.length) return batch.find(({ edits }) => edits!.includes(edit));
    shift += edit.text.length - (edit.range[1] - edit.range[0]);
  }
  return undefined;
}

const MOST_FAULTS = 4;

export interface Fault {
  path: string;
  attempt: Attempt;
  error: string;
}

/**
 * The actions that add a compiler error to their file. A round compiles one batch of every file at once. Actions may
 * clash, so a batch with an error is taken apart, and a fault is one action that fails with nothing else changed.
 * After a fault, that file's other actions of the kind are left untried, and after several, every file's.
 */
export function* faultsOf(library: Library, attempts: Map<string, Attempt[]>): Generator<Fault> {
  const counts = new Map<string, number>();
  const queues = new Map([...attempts].map(([path, all]) => [path, batchesOf(all.filter((it) => it.edits?.length))]));
  const textOf = (batch: Batch) => applyEdits(batch[0].bean.file.text, editsOf(batch));
  const fail = (path: string, attempt: Attempt, error: string) => {
    const { action } = attempt;
    counts.set(action, (counts.get(action) ?? 0) + 1);
    for (const given of counts.get(action)! >= MOST_FAULTS ? queues.keys() : [path]) {
      const others = queues.get(given)!.map((batch) => batch.filter((it) => it.action !== action));
      queues.set(
        given,
        others.filter((batch) => batch.length > 0),
      );
    }
    return { path, attempt, error };
  };
  for (;;) {
    const round = new Map([...queues].flatMap(([path, queue]) => (queue.length > 0 ? [[path, queue.shift()!]] : [])));
    if (round.size === 0) return;
    for (const [path, batch] of round) {
      if (fitTogether(editsOf(batch))) continue;
      round.delete(path);
      if (batch.length > 1) queues.get(path)!.push(...halves(batch));
      else yield fail(path, batch[0], 'Its edits overlap.');
    }
    const texts = new Map([...round].map(([path, batch]) => [path, textOf(batch)]));
    for (const [path, errors] of library.errorsAddedBy(texts)) {
      if (errors.length === 0) continue;
      const [batch, text] = [round.get(path)!, texts.get(path)!];
      if (batch.length === 1 && counts.get(batch[0].action)! >= MOST_FAULTS) continue;
      if (batch.length > 1) {
        const suspect = errors.map(({ start }) => suspectAt(batch, start)).find(Boolean);
        queues.get(path)!.unshift(...(suspect ? [[suspect], batch.filter((it) => it !== suspect)] : halves(batch)));
        continue;
      }
      const [error] = library.errorsAddedAlone(path, text);
      if (!error) continue;
      const line = text.slice(text.lastIndexOf('\n', error.start) + 1).split('\n', 1)[0];
      yield fail(path, batch[0], `TS${error.code} ${error.message}\n    ${line.trim()}`);
    }
  }
}
