import type { Bean } from '../../analysis/classes/bean.js';
import { lineageOf } from '../../analysis/classes/inheritance.js';
import { memoized } from '../../analysis/lazy.js';
import { lastName } from '../../analysis/syntax/ast.js';
import { isGlobal } from '../../analysis/syntax/bindings.js';
import { isTypeScript, type SourceFile } from '../../analysis/syntax/source-file.js';
import { COMMON_TYPE_NAMES, PLATFORM_TYPES, type PlatformKind } from '../../apis/platform-types.js';
import { isAmong } from '../../model/api-lookup.js';

const KINDS = Object.entries(PLATFORM_TYPES).map(
  ([kind, names]) => [kind as PlatformKind, names.split(/\s+/)] as const,
);
const kindNamed = memoized((name) => KINDS.find(([, names]) => isAmong(names, name))?.[0]);

/** What kind of built-in type a global is. In JavaScript, a common word in JSDoc may mean a class of the project. */
export function platformKindOf(name: string, seenFrom: SourceFile, isMade = false): PlatformKind | undefined {
  return !isMade && COMMON_TYPE_NAMES.includes(name) && !isTypeScript(seenFrom) ? undefined : kindNamed(name);
}

/** `Map` for a class that extends the global of that name, itself or through its bases. */
export function globalBaseOf(bean: Bean): string | undefined {
  const { unseenBase } = lineageOf(bean);
  const name = unseenBase && lastName(unseenBase);
  return name && isGlobal(unseenBase, name) ? name : undefined;
}

/** `a Set`, `an Error`, `an HTMLElement`, `a URL`. */
export function withArticle(name: string): string {
  return `${/^([AEIO]|HTML|SVG|XML|RTC)/.test(name) ? 'an' : 'a'} ${name}`;
}
