// Indexes from 0 to length − 1 work and agree with the whole list. Others throw or miss, and change nothing.
import fc from 'fast-check';
import { capitalize, pluralOf, singularOf } from '../../model/names.js';
import type { IndexedAccess, IndexedRole, PropertyModel } from '../class-model.js';
import { listOf, literal, samplesOf, typeShownBy, type Sample } from '../samples.js';
import { isList, reasonOf, same, show, snapshot } from '../snapshot.js';
import { attempt, type Fault, type Subject } from '../subject.js';
import { callCode, invoke, refTo, type Failure, type Ref, type Trial } from '../trial.js';

const LENGTH = 3;

/** A bean whose list has been filled. */
interface Filled {
  readonly bean: Ref;
  /** The elements as they are now, and the code that gives them. */
  items(): Ref<unknown[]>;
}

function argsFor({ indexLast }: IndexedAccess, index: number, value?: Ref): Ref[] {
  const at = refTo(literal(index));
  return !value ? [at] : indexLast ? [value, at] : [at, value];
}

/** Different elements, the last of which is for writing. */
function elementsFor(subject: Subject, { name, type }: PropertyModel): Sample[] {
  const initial = subject.properties.find((property) => property.name === name)?.initial;
  const list = type.kind === 'union' ? type.options.find(({ kind }) => kind === 'array') : type;
  const stated = list?.kind === 'array' ? samplesOf(list.element, subject.find) : undefined;
  const samples = stated ?? samplesOf(typeShownBy(isList(initial) ? (initial[0] ?? 0) : 0), subject.find);
  const drawn = samples ? fc.sample(samples, { seed: subject.seed, numRuns: 30, unbiased: true }) : [];
  const distinct = [...new Map(drawn.map((sample) => [sample.code, sample])).values()];
  return drawn.length > 0 ? Array.from({ length: LENGTH + 1 }, (_, at) => distinct[at % distinct.length]!) : [];
}

/** How to read the list: by its whole getter, or else one by one up to its count. */
function readerOf(
  subject: Subject,
  { name, indexed }: PropertyModel,
): ((trial: Trial, bean: Ref) => Ref<unknown[]>) | undefined {
  const whole = subject.properties.find((property) => property.name === name);
  if (whole && !isList(whole.initial)) return undefined;
  if (whole)
    return (trial, bean) => {
      const { code, value } = trial.get(bean, whole);
      return { code: `[...${code}]`, value: Array.from(value as ArrayLike<unknown>) };
    };
  const names = [`${singularOf(name)}Count`, `${name}Count`, `num${capitalize(pluralOf(name))}`];
  const count = subject.properties.find(
    (property) => names.includes(property.name) && Number.isInteger(property.initial),
  );
  const read = indexed?.read;
  if (!count || !read) return undefined;
  return (trial, bean) => {
    const length = trial.get(bean, count);
    const code = `Array.from({ length: ${length.code} }, (_, at) => ${bean.code}.${read.name}(at))`;
    return trial.peek(code, () =>
      Array.from({ length: length.value as number }, (_, at) => invoke(bean, read.name, argsFor(read, at))),
    );
  };
}

/** What a list should be after a call with an index that is in range. */
function expectedAfter(role: IndexedRole, items: readonly unknown[], index: number, value: unknown): unknown[] {
  if (role === 'read') return [...items];
  return role === 'remove' ? items.toSpliced(index, 1) : items.toSpliced(index, role === 'write' ? 1 : 0, value);
}

const agree = (a: unknown, b: unknown): boolean => Object.is(a, b) || same(snapshot(a, true), snapshot(b, true));
const allAgree = (a: readonly unknown[], b: readonly unknown[]): boolean =>
  a.length === b.length && a.every((item, at) => agree(item, b[at]));

function tryIndex(
  trial: Trial,
  { bean, ...list }: Filled,
  role: IndexedRole,
  access: IndexedAccess,
  index: number,
  element?: Sample,
): Failure | undefined {
  const { code, value: before } = list.items();
  const value = element && refTo(element);
  const args = argsFor(access, index, value);
  const call = callCode(bean, access.name, args);
  const label = `${access.name}(${args.map((arg) => (arg === value ? '…' : arg.code)).join(', ')})`;
  const where = `with ${before.length} element${before.length === 1 ? '' : 's'}, ${label}`;
  const isInside = index >= 0 && index < before.length + Number(role === 'insert');
  let result: unknown;
  let thrown: string | undefined;
  try {
    result = trial.peek(call, () => invoke(bean, access.name, args)).value;
  } catch (error) {
    thrown = reasonOf(error);
  }
  const after = list.items().value;

  if (isInside && thrown)
    return trial.fail(`${where} throws`, 'no error', thrown, `assert.doesNotThrow(() => ${call})`);
  if (isInside && role === 'read' && !agree(result, before[index]))
    return trial.fail(
      `${where} differs from the whole list`,
      show(before[index]),
      show(result),
      `assert.deepStrictEqual(${call}, ${code}[${index}])`,
    );
  if (!isInside && !thrown && access.throws)
    return trial.fail(
      `${where} does not throw, as its @throws says`,
      'an error',
      show(result),
      `assert.throws(() => ${call})`,
    );
  if (!isInside && !thrown && role === 'read' && result != null && before.some((item) => agree(item, result)))
    return trial.fail(
      `${where} gives an element`,
      'an error or a miss',
      show(result),
      `assert.equal(${call}, undefined)`,
    );

  // A setter may clamp or copy its value, so only the place of the new element counts.
  const stored = role === 'write' && agree(after[index], before[index]) ? value?.value : after[index];
  const expected = isInside ? expectedAfter(role, before, index, stored) : before;
  if (allAgree(after, expected)) return undefined;
  trial.lines.push(`const list = ${code};`, thrown ? `assert.throws(() => ${call});` : `${call};`);
  const spliced = { read: '', remove: '1', write: `1, ${value?.code}`, insert: `0, ${value?.code}` }[role];
  const assertion = `assert.deepStrictEqual(${code}, list${isInside && spliced ? `.toSpliced(${index}, ${spliced})` : ''})`;
  const shown = show(isInside ? expectedAfter(role, before, index, value?.value) : before);
  return trial.fail(
    `${where} ${isInside ? 'leaves the wrong list' : 'changes the list'}`,
    shown,
    show(after),
    assertion,
  );
}

async function* faultsIn(subject: Subject, property: PropertyModel): AsyncGenerator<Fault> {
  const { name, read, write, indexed = {} } = property;
  const readItems = readerOf(subject, property);
  if (!readItems) return;
  const elements = elementsFor(subject, property);
  const start = elements.slice(0, LENGTH);

  async function fill(trial: Trial): Promise<Filled> {
    const bean = subject.build(trial);
    const items = (): Ref<unknown[]> => readItems!(trial, bean);
    if (items().value.length > 1 || start.length === 0) return { bean, items };
    if (indexed.insert && !(write?.isMethod && read))
      for (const element of start)
        await trial.call(bean, indexed.insert.name, argsFor(indexed.insert, 0, refTo(element)));
    else if (read && write) await trial.set(bean, { read, write }, refTo(listOf(start)));
    return { bean, items };
  }

  const length = await attempt(subject, async (trial) => (await fill(trial)).items().value.length);
  if (length === undefined) return void subject.untried.push(`The list ${name} could not be filled.`);
  // The first and last, those just outside, and then those further in and out.
  const indexes = [...new Set([0, length - 1, length, -1, length + 1, -2, 1, length >> 1, length + 2])];
  for (const [role, access] of Object.entries(indexed) as [IndexedRole, IndexedAccess | undefined][]) {
    const takesValue = role === 'write' || role === 'insert';
    if (!access || (takesValue && elements.length === 0)) continue;
    const element = takesValue ? elements[LENGTH] : undefined;
    const failures = new Map<number, Failure>();
    for (const index of indexes) {
      const failure = await attempt(subject, async (trial) =>
        tryIndex(trial, await fill(trial), role, access, index, element),
      );
      if (failure) failures.set(index, failure);
    }
    const inside = indexes.filter((index) => index >= 0 && index < length);
    const neverWorks = inside.length > 0 && inside.every((index) => failures.has(index));
    const [first] = failures.values();
    // Reflection cannot see whether the parameter is an index, nor a type whether an element is valid.
    if (neverWorks && (!property.place || (takesValue && first!.expected === 'no error'))) {
      subject.untried.push(`${access.name}() took no index and element that were tried: ${first!.message}.`);
      if (role === 'read') return;
    } else if (first) yield { ...first, contract: 'indexed', feature: property, method: access.name };
  }
}

export async function* indexedFaults(subject: Subject): AsyncGenerator<Fault> {
  for (const property of subject.declared)
    if (property.indexed && !subject.shared.has(property.name)) yield* faultsIn(subject, property);
}
