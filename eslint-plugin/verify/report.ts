import type { BeanReport, Violation } from './schema.js';

const MOST_NAMES = 5;

export function someOf(names: readonly string[]): string {
  return (
    names.slice(0, MOST_NAMES).join(', ') + (names.length > MOST_NAMES ? ` and ${names.length - MOST_NAMES} more` : '')
  );
}

/** A violation's sentence, with the other properties and the subclasses that it stands for. */
export function headlineOf({ message, alsoLost, inheritedBy }: Violation): string {
  const others = alsoLost.length > 0 ? `, and the rest of its base class: ${someOf(alsoLost)}` : '';
  return message + others + (inheritedBy.length > 0 ? `. Inherited by ${someOf(inheritedBy)}` : '');
}

/** The statements that show it, ready to be pasted into a test. */
export function traceOf({ trace, expected, actual }: Violation): string[] {
  return [...trace, `// expected ${expected}, got ${actual}`];
}

/** The lines that tell a person of a bean's violations. */
export function violationLines({ name, violations }: BeanReport, showPath: (path: string) => string): string[] {
  return violations.flatMap((violation) => {
    const { location, contract } = violation;
    return [
      `${name}: ${headlineOf(violation)} (${contract})`,
      ...(location ? [`  at ${showPath(location.file)}:${location.line}:${location.column}`] : []),
      ...traceOf(violation).map((line) => `    ${line}`),
      '',
    ];
  });
}
