import { parse } from 'culori';

/** The keywords of CSS Color 4 whose value depends on the page, and which the parser therefore does not know. */
const CONTEXTUAL = new Set(
  `currentcolor accentcolor accentcolortext activetext buttonborder buttonface buttontext canvas canvastext field
  fieldtext graytext highlight highlighttext linktext mark marktext selecteditem selecteditemtext visitedtext`.split(
    /\s+/,
  ),
);

/** A function's name and its arguments, where the text is one call. */
function callIn(text: string): { name: string; args: string[] } | undefined {
  const [, name, inside] = /^([a-z-]+)\(([^;{}]*)\)$/.exec(text) ?? [];
  if (!name) return undefined;
  const args = [''];
  let depth = 0;
  for (const character of inside!) {
    depth += Number(character === '(') - Number(character === ')');
    if (depth < 0) return undefined;
    args.push(...(character === ',' && depth === 0 ? [''] : [args.pop()! + character]));
  }
  return depth === 0 ? { name, args: args.map((argument) => argument.trim()) } : undefined;
}

export function isCssColor(typed: string): boolean {
  const text = typed.trim().toLowerCase();
  // The parser also takes hex digits without their `#`, and colour spaces of its own.
  if (/^#?\w+$/.test(text)) return CONTEXTUAL.has(text) || (!/^[\da-f]+$/.test(text) && parse(text) !== undefined);
  const { name, args = [] } = callIn(text) ?? {};
  switch (name) {
    case undefined:
      return false;
    case 'var':
      return /^--[\w-]+$/.test(args[0]!) && args.length <= 2 && args.slice(1).every(isCssColor);
    case 'light-dark':
      return args.length === 2 && args.every(isCssColor);
    case 'color-mix': {
      const colors = args.slice(1).map((part) => part.replace(/^[\d.]+%\s+|\s+[\d.]+%$/, ''));
      return /^in [a-z][a-z\d -]*$/.test(args[0]!) && colors.length === 2 && colors.every(isCssColor);
    }
    default:
      // The channels are then worked out by the page.
      if (/^from |\b(var|calc)\(/.test(args.join())) return /^(rgba?|hsla?|hwb|(ok)?(lab|lch)|color)$/.test(name);
      return !args[0]!.startsWith('--') && parse(text) !== undefined;
  }
}
