import { stemOf, wordsOf } from './names.js';

/** Words that mark what belongs to one object or one moment, and so is left out of a copy on purpose. */
const NOT_SETTINGS = new Set(
  `id uid uuid guid key version revision created updated modified timestamp ref refs
  cache cached memo dirty need needs stale temp tmp scratch pool last prev previous old pending
  parent owner context listener listeners handler handlers callback callbacks observers subscribers watchers
  disposed destroyed initialized loaded loading ready busy running playing frozen
  selected hovered focused pressed dragging visited debug status password secret token`.split(/\s+/),
);

/** What an object is handed in order to live in it. That is no part of its value. */
const SURROUNDINGS =
  /^(app|engine|scene|world|game|renderer|device|gl|ctx|host|editor|document|client|db|logger)$|(manager|service)$/;

export function isIncidentalName(name: string): boolean {
  const words = wordsOf(name);
  if (SURROUNDINGS.test(stemOf(name)) || stemOf(name) === 'index') return true;
  // `publishedAt` is when something happened to this one object.
  if (words.length === 2 && words[0]!.endsWith('ed') && words[1] === 'at') return true;
  return words.some((word) => NOT_SETTINGS.has(word)) || (words[0] === 'on' && words.length > 1);
}
