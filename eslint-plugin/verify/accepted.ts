// What is deliberate: the patterns of `ignore`, and the baseline file, which is a list of them.
import { readFileSync } from 'node:fs';
import type { BeanReport, Contract, Violation } from './schema.js';

const CONTRACTS: readonly Contract[] = [
  'property',
  'isolation',
  'indexed',
  'listener',
  'bound',
  'veto',
  'teardown',
  'copy',
  'save',
];

/** A name may hold a dot or a colon itself, so a pattern is compared whole and never taken apart. */
function patternsFor(classNames: readonly string[], { contract, property, method }: Violation): string[] {
  const members = [property ?? method ?? '*', '*'];
  const names = [...members, ...[...classNames, '*'].flatMap((name) => members.map((member) => `${name}.${member}`))];
  return names.flatMap((name) => [name, `${name}:${contract}`]);
}

/** `classNames` are those of the class and its bases. */
export function isAccepted(patterns: readonly string[], classNames: readonly string[], violation: Violation): boolean {
  return patternsFor(classNames, violation).some((pattern) => patterns.includes(pattern));
}

/** Throws, naming the pattern, where one can never match. */
export function checkPatterns(patterns: unknown, where: string): readonly string[] {
  if (!Array.isArray(patterns) || !patterns.every((pattern) => typeof pattern === 'string' && pattern !== ''))
    throw new TypeError(`${where} must be an array of names, such as "Fog.name" or "name:copy".`);
  const wrong = (patterns as string[]).find((pattern) => {
    return pattern.includes(':') && !CONTRACTS.some((contract) => pattern.endsWith(`:${contract}`));
  });
  if (wrong)
    throw new TypeError(`'${wrong}' in ${where} names no contract. The contracts are ${CONTRACTS.join(', ')}.`);
  return patterns as string[];
}

export function readBaseline(path: string): readonly string[] {
  let content: { schemaVersion?: unknown; accepted?: unknown } | null;
  try {
    content = JSON.parse(readFileSync(path, 'utf8').replace(/^\uFEFF/, '')) as typeof content;
  } catch (error) {
    throw new TypeError(`The baseline ${path} cannot be read: ${(error as Error).message}.`, { cause: error });
  }
  if (content?.schemaVersion !== 1) throw new TypeError(`The baseline ${path} must have "schemaVersion": 1.`);
  const { accepted } = content;
  return checkPatterns(accepted, `"accepted" of ${path}`);
}

/** The entries of a baseline that accepts what was found, and keeps the old entries of classes that were not tried. */
export function baselineFor(beans: readonly BeanReport[], old: readonly string[]): string[] {
  const tried = beans.filter(({ status }) => status === 'verified');
  const kept = old.filter((entry) => !tried.some(({ name }) => entry.startsWith(`${name}.`)));
  const found = beans.flatMap(({ name, violations }) =>
    violations.flatMap(({ contract, property, method, alsoLost }) =>
      [property ?? method ?? '*', ...alsoLost].map((member) => `${name}.${member}:${contract}`),
    ),
  );
  return [...new Set([...kept, ...found])].sort();
}
