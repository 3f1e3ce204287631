// The public, plain JSON form of the model. Keys may be added; none is removed or changes its meaning
// without a new `schemaVersion`.

/** As in ESLint's messages: lines and columns count from 1, columns in UTF-16 code units, and the end is exclusive. */
export interface Span {
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
}

export interface Location extends Span {
  /** The name within the declaration. */
  name: Span;
  /** Only for what is inherited from another file: that file's path. */
  file?: string;
}

/** What every feature of a bean has. */
export interface FeatureDescription {
  name: string;
  location: Location;
  /** The class that declares it, or `null` for the bean's own. */
  inheritedFrom: string | null;
  /** The text of its JSDoc comment, on one line. */
  description: string | null;
  /** The same as Markdown, with no HTML, no images, and links only to the web. */
  documentation: string | null;
  displayName: string | null;
  hidden: boolean;
  expert: boolean;
}

export interface PropertyDescription extends FeatureDescription {
  /** The type of the whole property, or `null` when it is unknown. */
  type: string | null;
  /** Member names. For a public field or a native accessor, the name of the property itself. */
  read: string | null;
  write: string | null;
  indexedRead: string | null;
  indexedWrite: string | null;
  indexedInsert: string | null;
  indexedRemove: string | null;
  backingField: string | null;
  bound: boolean;
  constrained: boolean;
  transient: boolean;
  editor: string | null;
  tags: string[] | null;
  /** Every declaration that is part of it: its accessors, its field and its backing field. */
  declarations: Location[];
  /** How it is declared to a library. `valueType` is the type of what a signal holds, where `type` is the signal's. */
  declared: { kind: string; valueType: string | null; readonly: boolean; required: boolean } | null;
  /** What it really belongs to: the event that a signal is, or `isHidden` for the `hidden` of `setHidden`. */
  partOf: { kind: 'event' | 'property'; name: string } | null;
  /** The method that it really is, where a lone setter keeps no value, as `setFlag(bit)` does not. */
  command: MethodDescription | null;
}

export interface EventDescription extends FeatureDescription {
  /** A `set` has an adder of its own, a `member` is a signal or an output, and a `named` one shares its adder. */
  kind: 'set' | 'member' | 'named';
  /** What to call on the bean: `on`, `onDidChange`, `changed.connect`. Empty for a tag with no adder in sight. */
  add: string;
  /** `null` where the adder returns its remover. */
  remove: string | null;
  unicast: boolean;
  listenerType: string | null;
  /** The types of what a `member` or a `named` event carries. */
  payload: string | null;
  /** The field or getter that is the event, and the private field behind it. */
  member: string | null;
  backingField: string | null;
  /** The adder and the remover, the member and its field, or the place that names it. */
  declarations: Location[];
}

export interface MethodDescription extends FeatureDescription {
  static: boolean;
  parameters: { name: string | null; type: string | null; optional: boolean }[];
  returns: string | null;
  /** Whether it ends the object's life. */
  teardown: boolean;
}

export interface FieldDescription extends FeatureDescription {
  type: string | null;
  visibility: 'public' | 'protected' | 'private';
  transient: boolean;
}

/** Something that the bean listens to, or has started and must stop. */
export interface SubscriptionDescription {
  /** The method or function that starts it: `addEventListener`, `on`, `setInterval`. */
  api: string;
  /** Source text, or `null` where there is none, as for an interval. */
  target: string | null;
  event: string | null;
  /** `leaked` is what the rules report; `unknown` is whatever the model cannot follow or need not be released. */
  state: 'released' | 'leaked' | 'unknown';
  location: Location;
  releasedAt: Location | null;
  /** Why it is in that state, as `no teardown releases it`. */
  reason: string;
  /** The facts that `beans explain` gives for it. */
  explanation: { label: string; text: string }[];
}

export interface BeanDescription {
  name: string;
  location: Location;
  description: string | null;
  documentation: string | null;
  /** The source text after `extends`. */
  extends: string | null;
  /** The names of the base classes and mixins that are in sight, the nearest first. */
  bases: string[];
  /** Whether it is tagged `@bean`. */
  tagged: boolean;
  serializable: 'json' | 'clone' | null;
  displayName: string | null;
  icon: string | null;
  defaultProperty: string | null;
  defaultEvent: string | null;
  customizer: string | null;
  constructorProperties: string[] | null;
  /** Public instance members only, as are `events`. */
  properties: PropertyDescription[];
  events: EventDescription[];
  /** The public methods that are no part of a property or an event set. */
  methods: MethodDescription[];
  /** The hooks for subclasses. */
  protectedMethods: MethodDescription[];
  /** The instance fields, of any visibility. */
  fields: FieldDescription[];
  subscriptions: SubscriptionDescription[];
}

export interface Introspection {
  schemaVersion: 1;
  beans: BeanDescription[];
}
