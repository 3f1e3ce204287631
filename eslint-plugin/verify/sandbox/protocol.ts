// What the command and the process that runs the user's code say to each other.
import type { ClassModel } from '../class-model.js';
import type { Outcome } from '../outcomes.js';

export interface Run {
  readonly cwd: string;
  /** A module whose default export has the options of each class. */
  readonly setup?: string;
  readonly dom: boolean;
  readonly settings?: unknown;
  readonly seed: number;
  readonly runs: number;
  readonly trace: boolean;
  readonly memoryMegabytes: number;
}

export type Request =
  | { readonly kind: 'start'; readonly run: Run }
  | { readonly kind: 'load'; readonly specifier: string }
  /** Of the module that was loaded last. */
  | { readonly kind: 'verify'; readonly exported: string; readonly name: string; readonly model?: ClassModel };

export interface ExportedClass {
  readonly exported: string;
  readonly name: string;
  /** The same for one class under two names, or in two modules. */
  readonly id: string;
}

export interface Answers {
  start: null;
  load: ExportedClass[];
  verify: Outcome;
}

export type Reply = { readonly answer: Answers[keyof Answers] } | { readonly error: string };

/** The status with which the process ends itself when it holds too much memory outside the heap. */
export const OUT_OF_MEMORY = 86;
