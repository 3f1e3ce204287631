import type { Subject } from '../../support/edit-harm.js';

/** Gives one of its arguments, by the test's seed. */
export type Pick = <T>(...options: T[]) => T;

/** Writes a TypeScript module with one fault, in any of the ways that the fault's edit must cope with. */
export type Fault = (pick: Pick) => Subject;

export interface FieldChoice {
  declaration: string;
  /** `this.#size` */
  access: string;
}

/** A private field: named in any style, and now and then read-only, optional, or with its type left to be inferred. */
export function field(pick: Pick, name: string, type: string, initial: string): FieldChoice {
  const [modifier, key] = pick(['', `#${name}`], ['private ', `_${name}`], ['protected ', `_${name}`]);
  const rest = pick(
    `${key}: ${type} = ${initial}`,
    `${key}: ${type} = ${initial}`,
    `${key} = ${initial} as ${type}`,
    `readonly ${key}: ${type} = ${initial}`,
    `${key}?: ${type} = ${initial}`,
    `${key}: ${type} | null = ${initial}`,
  );
  return { declaration: `${modifier}${rest};`, access: `this.${key}` };
}

export const probes = (cured: string, kept = 'return 0;') =>
  `export function cured() {\n${cured}\n}\nexport function kept() {\n${kept}\n}\n`;
