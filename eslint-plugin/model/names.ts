import { distance } from 'fastest-levenshtein';
import pluralize from 'pluralize';

/** The JavaBeans rule: `Url` is `url`, but `URL` stays `URL`. */
export function decapitalize(name: string): string {
  return /^\p{Lu}\p{Lu}/u.test(name) ? name : name.charAt(0).toLowerCase() + name.slice(1);
}

export function capitalize(name: string): string {
  return name.charAt(0).toUpperCase() + name.slice(1);
}

/** `x` for `#x`, `_x`, `__x`, `x_` and `m_x`. */
export function bareName(name: string): string {
  return name.includes('_') || name.startsWith('#') ? name.replace(/^#?(?:m_|_+)?|_+$/g, '') || name : name;
}

/** What a field and its property have in common, whatever their decoration and case. */
export function stemOf(name: string): string {
  return (name.includes('_') || name.startsWith('#') ? bareName(name).replaceAll('_', '') : name).toLowerCase();
}

/** Pluralizes the last word: `childNode` gives `childNodes`, `firstChild` gives `firstChildren`. */
export function pluralOf(name: string): string {
  return name.replace(/\p{Lu}?\p{Ll}+$/u, (word) => pluralize.plural(word));
}

export function singularOf(name: string): string {
  return name.replace(/\p{Lu}?\p{Ll}+$/u, (word) => pluralize.singular(word));
}

export interface AccessorName {
  readonly prefix: 'get' | 'set' | 'is';
  readonly property: string;
}

/** Reads `getUrl`, `setUrl` or `isOpen`. The prefix must end a word: `settle` and `issue` are plain methods. */
export function accessorName(name: string): AccessorName | undefined {
  if (!name.startsWith('get') && !name.startsWith('set') && !name.startsWith('is')) return undefined;
  const match = /^(get|set|is)([\p{Lu}\p{Lo}].*)$/u.exec(name);
  return match ? { prefix: match[1] as AccessorName['prefix'], property: decapitalize(match[2]!) } : undefined;
}

/** Whether one name is the other with a slip of the finger in it. */
export function isMisspelling(name: string, right: string): boolean {
  const slips = distance(name.toLowerCase(), right.toLowerCase());
  const isSwap = slips === 2 && [...name].sort().join('') === [...right].sort().join('');
  return name !== right && right.length > 3 && (isSwap || slips <= (right.length > 8 ? 2 : 1));
}

/** The known name that was most likely meant: one that is near, or that holds the other. */
export function nearestName(name: string, known: readonly string[]): string | undefined {
  const lower = name.toLowerCase();
  const slips = (other: string): number => distance(lower, other.toLowerCase());
  const overlaps = (other: string): boolean =>
    Math.min(name.length, other.length) > 2 &&
    (lower.includes(other.toLowerCase()) || other.toLowerCase().includes(lower));
  return known
    .filter((other) => slips(other) <= Math.max(2, name.length / 4) || overlaps(other))
    .sort((a, b) => slips(a) - slips(b))[0];
}

/** `max` and `width` for `_maxWidth` and `MAX_WIDTH`. */
export function wordsOf(name: string): string[] {
  return bareName(name)
    .split(/[_$]+|(?<=\p{Ll})(?=\p{Lu})/u)
    .flatMap((word) => word.toLowerCase() || []);
}
