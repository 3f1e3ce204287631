// Every message between the server and its clients that is not plain LSP. Both sides import this file.
import {
  NotificationType,
  RequestType,
  type Location,
  type Position,
  type TextDocumentIdentifier,
  type VersionedTextDocumentIdentifier,
  type WorkspaceEdit,
} from 'vscode-languageserver-protocol';
import type { Introspection } from '../eslint-plugin/introspect/schema.js';

export interface InitializationOptions {
  /** A config is code, so it is never loaded when this is `false`. Editors with no notion of trust leave it out. */
  trusted?: boolean;
}

/** The `beans` section of the client's configuration. */
export interface Settings {
  /** What runs where the project's ESLint config does not use the plugin. */
  preset?: 'recommended' | 'gate' | 'strict' | 'all';
  /** Whether to follow up with findings that need other files. On by default. */
  crossFile?: boolean;
  /** After how many seconds the check of one file is given up. 60 by default. */
  timeLimit?: number;
  /** Whether to keep the findings of every file current. If it is not given, a `workspace/diagnostic` turns it on. */
  checkWorkspace?: boolean;
}

/** What `introspect` gives. For half-typed code, the last good answer, whose places `followsEdits` keeps current. */
export const OutlineRequest = new RequestType<
  { textDocument: TextDocumentIdentifier; followsEdits?: boolean },
  Introspection,
  void
>('beans/outline');

/** The outline of an open document has changed without an edit to it, as when its base class did. */
export const OutlineChangedNotification = new NotificationType<{ uri: string }>('beans/outlineChanged');

export interface Status {
  uri: string;
  /** While it is `slow` the findings are yet to come, and while it is `config-loading` they are the preset's. */
  state: 'ok' | 'ignored' | 'syntax-error' | 'config-error' | 'failed' | 'slow' | 'config-loading' | 'cancelled';
  /** The ESLint config that is in force, or `null` for the default preset. */
  configUri: string | null;
  /** Why, in a sentence for the user, when the state is not `ok`. */
  message: string | null;
}

/** Sent for an open document when it is first checked, and whenever its status changes. */
export const StatusNotification = new NotificationType<Status>('beans/status');

/** For `workspace/executeCommand`. It reports progress, can be cancelled, and answers with a `WorkspaceSummary`. */
export const CHECK_WORKSPACE_COMMAND = 'beans/checkWorkspace';

export interface WorkspaceSummary {
  files: number;
  problems: number;
  filesWithProblems: number;
  /** The files that could not be checked, or not in full. */
  unchecked: { uri: string; reason: string }[];
}

export interface ToolboxBean {
  name: string;
  displayName: string | null;
  description: string | null;
  /** The doc comment as Markdown. */
  documentation: string | null;
  icon: string | null;
  tagged: boolean;
  properties: number;
  events: number;
  /** Once the workspace has been checked. A finding in a nested class counts for that class alone. */
  problems?: number;
  /** Of its name. */
  location: Location;
}

export interface Toolbox {
  beans: ToolboxBean[];
  /** Whether every file has been indexed. */
  complete: boolean;
  /** Once a check of the workspace has begun. */
  check?: {
    state: 'checking' | 'checked' | 'cancelled';
    /** For each file that has findings outside its beans, how many, and where the first is. */
    outside: { location: Location; problems: number }[];
  };
}

/** The beans that are indexed so far. The first request starts the indexing, which reports progress. */
export const ToolboxRequest = new RequestType<object, Toolbox, void>('beans/toolbox');
/** The last answer is out of date. Sent once for each answer. */
export const ToolboxChangedNotification = new NotificationType<object>('beans/toolboxChanged');

/** The innermost class at a position of an open document. */
export interface BeanParams {
  textDocument: TextDocumentIdentifier;
  position: Position;
}

export interface VersionedBeanParams extends BeanParams {
  /** The version that the user was looking at. A request on an older one than the server has is refused. */
  textDocument: VersionedTextDocumentIdentifier;
}

export type ValueEditor =
  | { kind: 'checkbox' | 'number' | 'text' | 'color' }
  | { kind: 'choice'; choices: { label: string; value: string }[] }
  | { kind: 'list'; item: ValueEditor };

/** A checkbox's state, a list's items, and otherwise text: a number as typed, a string itself, a choice's `value`. */
export type SheetValue = boolean | string | SheetValue[];

export interface SheetRow {
  name: string;
  displayName: string | null;
  description: string | null;
  type: string | null;
  expert: boolean;
  isDefault: boolean;
  inheritedFrom: string | null;
  /** `null` when the row is read-only; `readOnlyReason` then says why. */
  editor: ValueEditor | null;
  readOnlyReason: string | null;
  /** `null` when there is no default, or it is no literal. */
  value: SheetValue | null;
  /** The source text of the default. */
  source: string | null;
  /** Of the default, or else of the property. */
  location: Location;
}

export interface Sheet {
  version: number;
  name: string;
  displayName: string | null;
  description: string | null;
  /** Of the bean's name. */
  location: Location;
  customizer: { name: string; location: Location | null } | null;
  /** Without the `@hidden` properties. */
  rows: SheetRow[];
}

/** One edit that can be undone in one step, or the reason why there is none. */
export type EditResult = { edit: WorkspaceEdit; warnings?: string[] } | { refused: string };

export const SheetRequest = new RequestType<BeanParams, Sheet | null, void>('beans/sheet');
export const SetPropertyRequest = new RequestType<
  VersionedBeanParams & { property: string; value: SheetValue },
  EditResult,
  void
>('beans/setProperty');

export interface EventTarget {
  /** The field that has the method, or `null` for the bean itself. */
  field: string | null;
  method: string;
  signature: string;
}

export interface SourceEvent {
  name: string;
  description: string | null;
  isDefault: boolean;
  /** The adder takes any name, which the client asks for and sends in place of this one. */
  needsName: boolean;
  /** The types of what a listener is given, where the source says. */
  arguments: string[] | null;
  /** A name for a method that is created for it; `null` where none can be. */
  newMethod: string | null;
  /** The methods that fit its listener. */
  targets: EventTarget[];
}

export interface EventSource {
  /** A field, a getter, a constructor parameter, `this`, `window` or `document`. */
  name: string;
  type: string;
  /** `@defaultEvent` comes first. */
  events: SourceEvent[];
}

export interface Connection {
  source: string;
  event: string;
  /** With `create`, the method is a new one of the bean's own. */
  target: Pick<EventTarget, 'field' | 'method'> & { create?: boolean };
}

/** The body of a method that is created. */
export const BODY_TO_WRITE = '// TODO';

export const EventSourcesRequest = new RequestType<
  BeanParams,
  { version: number; bean: string; sources: EventSource[] } | null,
  void
>('beans/eventSources');
export const ConnectEventRequest = new RequestType<VersionedBeanParams & Connection, EditResult, void>(
  'beans/connectEvent',
);

export interface NewEventSet {
  /** `tick`, for `addTickListener`. */
  name: string;
  unicast: boolean;
}

/** The event set generator, for a client that can ask for the name. */
export const AddEventSetRequest = new RequestType<VersionedBeanParams & NewEventSet, EditResult, void>(
  'beans/addEventSet',
);

/** The code action kinds of the generators. Each is offered on the member, or the class, that it works on. */
export const GENERATOR_KINDS = {
  accessors: 'refactor.rewrite.beans.accessors',
  indexed: 'refactor.rewrite.beans.indexed',
  bound: 'refactor.rewrite.beans.bound',
  constrained: 'refactor.rewrite.beans.constrained',
  eventSet: 'refactor.rewrite.beans.eventSet',
  json: 'refactor.rewrite.beans.json',
} as const;

/** The `data` of a generator's code action whose edit changes what the program does. */
export interface GeneratorWarnings {
  /** The action's title, without the few words on each warning that it ends with. */
  title: string;
  warnings: string[];
}

/** The code action that applies every autofix, for running on save. It is given only when asked for by kind. */
export const FIX_ALL_KIND = 'source.fixAll.beans';
