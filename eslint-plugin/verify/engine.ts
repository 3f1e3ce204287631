// Builds one class and tries every contract on it.
import { createHash } from 'node:crypto';
import type { ClassModel, Declared } from './class-model.js';
import { constructionOf, type Construction } from './construction.js';
import { boundFaults } from './contracts/bound.js';
import { indexedFaults } from './contracts/indexed.js';
import { isolationFaults } from './contracts/isolation.js';
import { listenerFaults } from './contracts/listeners.js';
import { propertyFaults } from './contracts/properties.js';
import { teardownFaults } from './contracts/teardown.js';
import { transferFaults } from './contracts/transfers.js';
import { watchStarts } from './ledger.js';
import type { Outcome, OwnedViolation } from './outcomes.js';
import { chainOf, eventSetsOf, holderOf, lineageOf, propertiesOf } from './reflection.js';
import type { Class } from './schema.js';
import { isObject, reasonOf } from './snapshot.js';
import type { Fault, Property, Setting, Subject } from './subject.js';
import { pause, Trial } from './trial.js';

/** Isolation comes first, so that the others leave alone what it finds to be shared. */
const CONTRACTS = [
  isolationFaults,
  propertyFaults,
  indexedFaults,
  listenerFaults,
  boundFaults,
  transferFaults,
  teardownFaults,
];

function subjectOf(Bean: Class, name: string, setting: Setting, construction: Construction): Promise<Subject> {
  return Trial.of(setting.log, async (trial) => {
    const first = construction.build(trial);
    // So that a default of `Date.now()` always differs.
    await pause(2);
    const second = construction.build(trial, 'other');
    const declared = propertiesOf(first.value, setting.model);
    const untried: string[] = [];
    const properties = declared.flatMap(({ read, ...property }): Property[] => {
      if (!read) return [];
      try {
        const [initial, other] = [first, second].map((bean) => trial.get(bean, { read }).value);
        const varies = !isObject(initial) && typeof initial !== 'function' && !Object.is(initial, other);
        return [{ ...property, read, initial, varies }];
      } catch (error) {
        if (property.write) untried.push(`Reading ${property.name} throws ${reasonOf(error)}.`);
        return [];
      }
    });
    const events = eventSetsOf(first.value, setting.model, setting.vocabulary);
    const shared = new Set<string>();
    return {
      ...setting,
      ...construction,
      Bean,
      name,
      specimen: first.value,
      declared,
      properties,
      events,
      shared,
      untried,
    };
  });
}

/** Bundlers rename a class to `_Name`, `Name$1` or `Name2`. */
function isNamed({ name }: Class, declared: string): boolean {
  return name === declared || [/^_/, /\$\d+$/, /^_?|\d$/g].some((added) => name.replace(added, '') === declared);
}

/** Adds the nearest class that has a part in the fault, and the place of that part. */
function located({ Bean, specimen, model }: Subject, { feature, method, restore, ...fault }: Fault): OwnedViolation {
  const lineage = lineageOf(Bean);
  const depthOf = (name: string, declared: Declared | undefined): number => {
    const holder = holderOf(specimen, name) ?? holderOf(Bean, name);
    const found = [chainOf(Bean.prototype as object), lineage].map((chain) => chain.indexOf(holder as Class));
    const byModel = lineage.findIndex((Base) => declared?.owner !== undefined && isNamed(Base, declared.owner));
    return [...found, byModel].find((depth) => depth !== -1) ?? 0;
  };
  const called = model?.methods.find(({ name }) => name === method);
  const parts = [
    ...(feature ? [{ declared: feature, depth: depthOf(feature.name, feature) }] : []),
    ...(method
      ? [
          {
            declared: called,
            depth: Math.min(depthOf(method, called), restore ? depthOf(restore, undefined) : Infinity),
          },
        ]
      : []),
  ];
  // An accessor or a remover is itself the place. For a copy, it is the property that the method forgets.
  const isTransfer = fault.contract === 'copy' || fault.contract === 'save';
  if (!isTransfer) parts.reverse();
  // An inherited `clone` that throws, or gives another class, is one that this class had to override.
  if (isTransfer && !feature && parts[0]?.depth) parts.length = 0;
  parts.sort((a, b) => a.depth - b.depth);
  const { contract, message, expected, actual, trace } = fault;
  return {
    depth: parts[0]?.depth ?? 0,
    ignoredBase: fault.ignoredBase,
    violation: {
      contract,
      property: feature?.name ?? null,
      method: method ?? null,
      message,
      expected,
      actual,
      trace,
      location: parts.map(({ declared }) => declared?.place).find(Boolean) ?? model?.place ?? null,
      documented: (feature ?? called)?.documented ?? false,
      alsoLost: [],
      inheritedBy: [],
    },
  };
}

/** The same in every process, and different for two classes of one name. */
export function idOf(Bean: Class): string {
  const texts = lineageOf(Bean).map((Base) => `${Base.name} ${Function.prototype.toString.call(Base)}`);
  return createHash('sha256').update(texts.join()).digest('base64');
}

function ancestryOf(Bean: Class, name: string, model: ClassModel | undefined): Outcome['lineage'] {
  return lineageOf(Bean).map((Base, depth) => {
    const declared = depth === 0 ? model : model?.bases.find((base) => isNamed(Base, base.name));
    return {
      id: idOf(Base),
      name: depth === 0 ? name : (declared?.name ?? Base.name),
      location: declared?.place ?? null,
    };
  });
}

export async function verifyClass(Bean: Class, name: string, setting: Setting): Promise<Outcome> {
  const lineage = ancestryOf(Bean, name, setting.model);
  const stopWatching = watchStarts();
  try {
    const construction = await constructionOf(Bean, name, setting);
    if (typeof construction === 'string')
      return { lineage, status: 'skipped', reason: construction, violations: [], untried: [] };
    const subject = await subjectOf(Bean, name, setting, construction);
    const unknown = Object.keys(setting.options.values ?? {}).find(
      (key) => !subject.declared.some((it) => it.name === key),
    );
    if (unknown !== undefined)
      throw new TypeError(`"values" names ${unknown}, which is no public property of ${name}.`);
    const violations: OwnedViolation[] = [];
    for (const faultsOf of CONTRACTS)
      for await (const fault of faultsOf(subject)) violations.push(located(subject, fault));
    return { lineage, status: 'verified', reason: null, violations, untried: subject.untried };
  } finally {
    stopWatching();
  }
}
