import { child, children, renamed, type Loose, type Rewrites } from './rewrite.js';

export const SVELTE: Rewrites = { SvelteReactiveStatement: renamed('LabeledStatement') };

/**
 * svelte-eslint-parser's Program holds the markup, and each script is an element of it. This one holds the scripts'
 * statements and spans only the scripts, so that an edit beside a top-level statement does not land in the markup.
 */
export function scriptsOf(program: Loose): Loose {
  const scripts = children(program, 'body').filter(({ type }) => type === 'SvelteScriptElement');
  const start = scripts[0] ? child(scripts[0], 'startTag')!.range[1] : 0;
  const end = (scripts[0] && child(scripts.at(-1)!, 'endTag')?.range[0]) ?? start;
  return { ...program, range: [start, end], body: scripts.flatMap((script) => children(script, 'body')) };
}
