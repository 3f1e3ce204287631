// What the extension and the sheet's webview say to each other.
import type { Location } from 'vscode-languageserver-protocol';
import type { Sheet, SheetValue } from '../../server/protocol.js';

/** The bean, and the text, that the user was looking at. The cursor may have left it by the time an edit arrives. */
export type Subject = Pick<Sheet, 'name' | 'location' | 'version'>;

export type ToWebview =
  | { type: 'sheet'; sheet: Sheet }
  | { type: 'empty'; reason: string }
  /** Answers one `set`, after the sheet that shows its result. */
  | { type: 'settled'; ticket: number; refusal: string | null }
  | { type: 'focus' };

export type FromWebview =
  | { type: 'ready' }
  | { type: 'set'; ticket: number; subject: Subject; property: string; value: SheetValue }
  | { type: 'reveal'; location: Location }
  | { type: 'undo' | 'redo'; subject: Subject };
