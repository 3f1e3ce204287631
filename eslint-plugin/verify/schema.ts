// The public options and results of `verifyBean` and `beans verify`. Keys may be added; none is removed or changes
// its meaning without a new `schemaVersion`.
import type { Span } from '../introspect/schema.js';
import type { Vocabulary } from '../model/vocabulary.js';

export type Contract =
  'property' | 'isolation' | 'indexed' | 'listener' | 'bound' | 'veto' | 'teardown' | 'copy' | 'save';

export type Class<Instance extends object = object> = abstract new (...args: never[]) => Instance;

/** How one class is tried. */
export interface BeanOptions<Instance extends object = object> {
  /** Makes a new instance at each call. */
  create?: () => Instance;
  /** Makes new arguments for the constructor at each call. Listeners that the bean adds to them are watched. */
  args?: () => unknown[];
  /** For a property, the values to set it to, in place of generated ones. */
  values?: Record<string, readonly unknown[]>;
  /** What is deliberate: `property`, `Class.property`, or either with `:contract`. `*` stands for any name. */
  ignore?: readonly string[];
  /** As the class tag `@serializable`. */
  serializable?: 'json' | 'clone';
}

export interface VerifyOptions<Instance extends object = object> extends BeanOptions<Instance> {
  /** The path of a file that `beans verify --update-baseline` wrote. */
  baseline?: string;
  /** The file that declares the class, where it is not the one that was loaded. `false` uses reflection alone. */
  source?: string | false;
  /** What `settings.beans` holds in an ESLint config. */
  settings?: Partial<Vocabulary>;
  seed?: number;
  /** How many values each check draws. */
  runs?: number;
  /** Prints every call to standard error, or passes it to a function. */
  trace?: boolean | ((line: string) => void);
}

export interface Place extends Span {
  file: string;
}

export interface Violation {
  contract: Contract;
  /** The property or the event set, or `null` where the fault is not about one. */
  property: string | null;
  /** The method that is at fault, or `null` for a field or a native accessor. */
  method: string | null;
  message: string;
  expected: string;
  actual: string;
  /** Statements that show it. The last is an assertion of `node:assert` that fails. */
  trace: string[];
  location: Place | null;
  /** Whether the property, or else the method, has a JSDoc description. */
  documented: boolean;
  /** Where a method keeps nothing that a base class declares: the other properties of that class. */
  alsoLost: string[];
  /** The subclasses that show the same fault. */
  inheritedBy: string[];
}

export interface BeanReport {
  name: string;
  location: Place | null;
  /** `skipped` could not be built; `failed` looped, exited or ran out of memory; `base` was tried only in subclasses. */
  status: 'verified' | 'skipped' | 'failed' | 'base';
  reason: string | null;
  violations: Violation[];
  /** Those that `ignore` or the baseline accepts. */
  accepted: Violation[];
  /** A sentence for each contract that applies but could not be tried. */
  untried: string[];
}

export interface Verification {
  schemaVersion: 1;
  seed: number;
  beans: BeanReport[];
  /** The modules that could not be loaded. */
  errors: { file: string; message: string }[];
}
