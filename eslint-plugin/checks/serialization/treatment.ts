import type { SourceFile } from '../../analysis/syntax/source-file.js';
import type { Type, TypeField } from '../../analysis/types/type.js';
import type { Format } from '../../model/bean-info.js';

/** One way of saving or sending values. */
export interface Channel {
  /** `plain` refuses all but plain data, and `text` is `String(value)`. */
  readonly format: Format | 'plain' | 'text';
  readonly file: SourceFile;
  /** The only keys that JSON writes, when its replacer is a list. */
  readonly keys?: ReadonlySet<string>;
  /** Whether the transfer list may hold an object of this type. */
  readonly transfers?: (name: string) => boolean;
  /** Whether the clone is stored, as by history and IndexedDB, and not handed to a running program. */
  readonly forStorage?: boolean;
  /** The types that the boundary carries in a way of its own. */
  readonly accepts?: readonly string[];
  /** Whether it is a store's state, whose declared type counts and whose refs stand for their values. */
  readonly isState?: boolean;
  /** Whether the question is what JSON can give back, to which a `toJSON` makes no difference. */
  readonly isRead?: boolean;
}

/** What a format does to a value that does not survive it. */
export interface Fate {
  /** `retyped` keeps the data and loses only the type. */
  readonly severity: 'throws' | 'lost' | 'retyped';
  readonly subject: 'function' | 'live object' | 'data' | 'instance' | 'private state' | 'cycle';
  /** Follows the value's path and "is": `a Set`. */
  readonly what: string;
  /** Follows "which": `JSON saves as {}`. */
  readonly effect: string;
  /** Whether it rests on a guess at what the value is. */
  readonly isAssumed?: boolean;
}

/** A value that a format finds inside another. */
export interface Part {
  /** What it adds to the path. */
  readonly step: string;
  readonly type: Type;
}

/** What a format does with a value of one type, without looking deeper. With neither, it survives or is unknown. */
export interface Treatment {
  readonly fate?: Fate;
  readonly parts?: readonly Part[];
  /** Whether it goes on to the value's own enumerable properties. */
  readonly copiesProperties?: boolean;
  /** The properties that it leaves out, whatever they hold. */
  readonly loses?: { readonly fields: readonly TypeField[]; readonly fate: Fate };
}
