import type { Bean } from '../../analysis/classes/bean.js';
import type { Field } from '../../analysis/classes/fields.js';
import { lazy } from '../../analysis/lazy.js';
import { typeOf } from '../../analysis/types/expressions.js';
import {
  isNullish,
  optionsOf,
  withoutNullish,
  type ObjectType,
  type Type,
  type TypeField,
} from '../../analysis/types/type.js';
import { isAmong } from '../../model/api-lookup.js';
import { isManaged } from '../../model/managed-fields.js';
import { backReferenceOf } from './back-references.js';
import { isDispensable, isPrivateState, ownStateOf } from './instance-state.js';
import { JSON_CYCLE, jsonTreatment } from './json.js';
import { madeTypeOfField } from './made-types.js';
import { plainTreatment, textTreatment } from './plain-data.js';
import { withArticle } from './platform-types.js';
import { cloneTreatment } from './structured-clone.js';
import type { Channel, Fate, Treatment } from './treatment.js';

/** A value on the way from a root to what it holds. */
export interface Place {
  /** `Order.lines[].tags`. */
  readonly path: string;
  readonly type: Type;
  readonly outer?: Place;
  /** The property of `outer` that holds it, unless that is an array or a collection. */
  readonly entry?: TypeField;
  /** Whether the type allows for something else, or nothing, to be there. */
  readonly optional: boolean;
  /** How many kinds of value the type allows for here, leaving aside `null` and `undefined`. */
  readonly alternatives?: number;
}

/** Something that does not survive a channel. */
export interface Loss extends Fate {
  readonly path: string;
  readonly place: Place;
  /** The fields of classes that lead to it, outermost first. */
  readonly fields: readonly Field[];
  /** The class of the outermost instance that holds it. */
  readonly holder: Bean | undefined;
}

/** `Box<Box<T>>` holds one declaration twice and is not recursive; an unfolding `Nest<T[]>` never ends. */
const MOST_REPEATS = 3;
const MOST_PLACES = 3000;

export function* outwardFrom(place: Place | undefined): Generator<Place> {
  for (; place; place = place.outer) yield place;
}

function lossAt(place: Place, fate: Fate, steps = '', ...further: Field[]): Loss {
  const fields = [...outwardFrom(place)].flatMap(({ entry }) => entry?.field ?? []).reverse();
  const holders = [...outwardFrom(place.outer)].flatMap(({ type }) => (type.kind === 'object' && type.bean) || []);
  return { ...fate, path: place.path + steps, place, fields: [...fields, ...further], holder: holders.at(-1) };
}

export function placeOf(entry: TypeField, outer: Place): Place {
  const step = /^#?[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(entry.name)
    ? `.${entry.name}`
    : `[${JSON.stringify(entry.name)}]`;
  return { path: outer.path + step, type: entry.type(), outer, entry, optional: entry.optional };
}

/** Whether every value of the outer type has an object here. A field that is set later may never be. */
function isMandatory({ entry, optional }: Place): boolean {
  if (!entry || optional) return false;
  const { field, node } = entry;
  if (!field) return node?.type === 'TSPropertySignature';
  return node?.type === 'TSParameterProperty' || (!!field.initialValue && typeOf(field.initialValue).kind === 'object');
}

/** Types that need each other leave no way to end. One that needs itself is as often written without `strict`. */
function closesCycle(place: Place, type: ObjectType): boolean {
  for (const inner of outwardFrom(place)) {
    if (!isMandatory(inner)) return false;
    const { type: around } = inner.outer!;
    if (around.kind === 'object' && around.fields === type.fields) return inner !== place;
  }
  return false;
}

const TREATMENTS = { json: jsonTreatment, clone: cloneTreatment, plain: plainTreatment, text: textTreatment };

export function treatmentOf(type: Type, channel: Channel): Treatment {
  if (type.kind === 'array') return { parts: [{ step: '[]', type: type.element }] };
  if (type.kind === 'tuple') return { parts: type.elements.map((item, at) => ({ step: `[${at}]`, type: item })) };
  if (type.kind === 'global' && isAmong(channel.accepts, type.name)) return {};
  return TREATMENTS[channel.format](type, channel);
}

function formatName({ format }: Channel): string {
  return format === 'json' ? 'JSON' : 'structured clone';
}

/** Both formats copy own enumerable properties into a plain object. */
function instanceFate({ name }: Bean, channel: Channel): Fate {
  const effect = `${formatName(channel)} brings back as a plain object`;
  return { severity: 'retyped', subject: 'instance', what: `${withArticle(name)} instance`, effect };
}

function fieldLoss(place: Place, field: Field, channel: Channel): Loss | undefined {
  if (isPrivateState(field)) {
    const what = field.name.startsWith('#') ? 'a private field' : 'an auto-accessor';
    return lossAt(place, {
      severity: 'lost',
      subject: 'private state',
      what,
      effect: `${formatName(channel)} leaves out`,
    });
  }
  // JSON never enters a Set, so a cycle through one does no harm.
  const mayCycle = channel.format === 'json' && !channel.keys && withoutNullish(place.type).kind !== 'global';
  const back = mayCycle ? backReferenceOf(field) : undefined;
  return back && lossAt(place, JSON_CYCLE, back.steps, ...(back.holder ? [back.holder] : []));
}

const alternativesAmong = lazy((options: readonly Type[]): number => options.filter((it) => !isNullish(it)).length);

/** All that does not survive in a value, nearest first. What is under a field that `skips` names is not looked at. */
export function lossesIn(root: Place, channel: Channel, skips: (field: Field) => boolean = () => false): Loss[] {
  const losses: Loss[] = [];
  const entered = new Set<unknown>();
  // Of each union, the alternatives that may still have something to tell where it is met again.
  const untold = new Map<readonly Type[], readonly Type[]>();
  const isTold = (option: Type): boolean => option.kind === 'object' && !option.bean && entered.has(option.fields);
  const queue = [root];
  for (const place of queue) {
    if (queue.length > MOST_PLACES) break;
    const { type, entry, path } = place;
    const field = entry?.field;
    if (field && (isManaged(field) || skips(field))) continue;
    const own = field && fieldLoss(place, field, channel);
    if (own) {
      losses.push(own);
      continue;
    }
    const made = field && madeTypeOfField(field, channel);
    const all = optionsOf(made ?? type);
    const alternatives = all.length > 1 ? alternativesAmong(all) : 1;
    const options = untold.get(all)?.filter((option) => !isTold(option)) ?? all;
    if (all.length > 1) untold.set(all, options);
    for (const option of options) {
      const here =
        option === type ? place : { ...place, type: option, optional: !made || place.optional, alternatives };
      const { fate, parts = [], copiesProperties, loses } = treatmentOf(option, channel);
      if (fate) losses.push(lossAt(here, fate));
      for (const lost of loses?.fields ?? []) losses.push(lossAt(placeOf(lost, here), loses!.fate));
      for (const part of parts) queue.push({ path: path + part.step, type: part.type, outer: here, optional: false });
      if (!copiesProperties || option.kind !== 'object') continue;
      if (option.bean) losses.push(lossAt(here, instanceFate(option.bean, channel)));
      if (channel.format === 'json' && closesCycle(here, option)) losses.push(lossAt(here, JSON_CYCLE));
      const repeats = [...outwardFrom(place.outer)].filter(
        (outer) => outer.type.kind === 'object' && outer.type.identity === option.identity,
      );
      const isRecursion = repeats.some((outer) => outer.type.kind === 'object' && outer.type.fields === option.fields);
      // What is met first where it may be left out has to be met again where it may not.
      const mayBeLeftOut = [...outwardFrom(here)].some(({ entry }) => entry?.field && isDispensable(entry.field));
      if (isRecursion || entered.has(option.fields) || repeats.length >= MOST_REPEATS) continue;
      if (!mayBeLeftOut) entered.add(option.fields);
      for (const inner of ownStateOf(option))
        if (channel.keys?.has(inner.name) ?? true) queue.push(placeOf(inner, here));
      if (option.values) queue.push({ path: `${path}[key]`, type: option.values(), outer: here, optional: false });
    }
  }
  return losses;
}

const SEVERITIES: readonly Fate['severity'][] = ['throws', 'lost', 'retyped'];

/** The loss to tell of first. */
export function worstOf(losses: readonly Loss[]): Loss | undefined {
  return SEVERITIES.map((severity) => losses.find((loss) => loss.severity === severity)).find(Boolean);
}
