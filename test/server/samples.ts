import type { Diagnostic } from 'vscode-languageserver-protocol';
import { code } from '../support/cases.js';

/** `recommended` reports the getter of `height`. */
export const WRONG_FIELD = code`
  export class Box {
    #width = 0;
    #height = 0;
    get width() {
      return this.#width;
    }
    set width(value) {
      this.#width = value;
    }
    get height() {
      return this.#width;
    }
    set height(value) {
      this.#height = value;
    }
  }
`;
export const WRONG_FIELD_RULE = 'beans/no-wrong-backing-field';
export const SOUND = WRONG_FIELD.replace(/(get height\(\) \{\s+return this\.#)width/, '$1height');

export const BASE = code`
  export class Shape {
    #size = 0;
    get size() {
      return this.#size;
    }
    set size(value: number) {
      this.#size = value;
    }
  }
`;
/** It hides the getter of `BASE`, which only a look at that file shows. */
export const DERIVED = code`
  import { Shape } from './shape';
  export class Square extends Shape {
    set size(value: number) {
      super.size = Math.round(value);
    }
  }
`;
export const HALF_OVERRIDE_RULE = 'beans/no-half-override';

export const codesOf = (diagnostics: Diagnostic[]) => diagnostics.map((diagnostic) => diagnostic.code);
export const some = (diagnostics: Diagnostic[]) => diagnostics.length > 0;
export const none = (diagnostics: Diagnostic[]) => diagnostics.length === 0;

/** Each accessor calls itself, which has an autofix. */
export const RECURSIVE = code`
  export class Label {
    #text = '';
    get text() {
      return this.text;
    }
    set text(value) {
      this.text = value;
    }
  }
`;

/** TypeScript's parser takes twice as long for each level of this, so that no machine gets to its end. */
export const ENDLESS = `export class Slow {}\nx = ${'async (a = '.repeat(60)}1${')'.repeat(60)};\n`;
