import { globalPlace, nameOfPlace, placeOf, type Place } from '../../../analysis/flow/places.js';
import { perUnit, type Unit } from '../../../analysis/flow/unit.js';
import { aliasesOf, type Aliases } from '../../../analysis/flow/values.js';
import type { Node } from '../../../analysis/syntax/ast.js';
import { codeOnOneLine } from '../../../analysis/syntax/source-file.js';
import { PAGE_PROPERTIES, PAGE_TARGETS } from '../../../apis/dom.js';

/** What a listener is added to, or a resource is started on. */
export interface Target {
  /** Nothing for the global object, where it is left out. */
  readonly node: Node | undefined;
  readonly place: Place;
  readonly aliases: Aliases;
}

const aliasesOnPage = perUnit(
  (unit, place: Place): Aliases => {
    const aliases = new Map(aliasesOf(unit, place));
    for (const alias of aliases.values()) {
      const name = nameOfPlace(alias) ?? '';
      const global = Object.hasOwn(PAGE_PROPERTIES, name) ? globalPlace(...PAGE_PROPERTIES[name]!) : undefined;
      if (global) aliases.set(global.id, global);
    }
    return aliases;
  },
  new Map(),
  ({ id }) => id,
);

export function targetAt(unit: Unit, node: Node | undefined): Target {
  const place = node ? placeOf(node) : globalPlace();
  return { node, place, aliases: aliasesOnPage(unit, place) };
}

export function targetText({ node }: Target): string {
  return node ? codeOnOneLine(node) : 'window';
}

const PAGE_IDS = PAGE_TARGETS.map((keys) => globalPlace(...keys).id);

/** Whether a target is one of the page's own, which have the DOM's methods and no others. */
export function isPageTarget({ aliases }: Target): boolean {
  return PAGE_IDS.some((id) => aliases.has(id));
}
