import { ESLint } from 'eslint';
import plugin from '../../index.js';
import { reasonOf, Refusal } from '../refusal.js';
import { githubAnnotations } from './github.js';
import { gitlabReport } from './gitlab.js';
import { sarifLog } from './sarif.js';

type Format = (results: ESLint.LintResult[], meta: ESLint.ResultsMeta) => string | Promise<string>;

/** Our own, so that paths start at the checkout's root. The published SARIF formatter would also install ESLint 8. */
const OWN_FORMATS = new Map<string, Format>([
  ['sarif', sarifLog],
  ['github', githubAnnotations],
  ['gitlab', gitlabReport],
]);

/** ESLint knows the rules only of the results that it made itself, and ours come from workers. */
class FormatterHost extends ESLint {
  override getRulesMetaForResults(): ReturnType<ESLint['getRulesMetaForResults']> {
    return Object.fromEntries(Object.entries(plugin.rules).map(([name, { meta }]) => [`beans/${name}`, meta!]));
  }
}

/** One of the CI formats, or any formatter that `eslint --format` would load. */
export async function loadFormat(name: string): Promise<Format> {
  const own = OWN_FORMATS.get(name);
  if (own) return own;
  try {
    const formatter = await new FormatterHost({ overrideConfigFile: true }).loadFormatter(name);
    return (results, meta) => formatter.format(results, meta);
  } catch (error) {
    if (name.includes('/')) throw new Refusal(`Cannot load the formatter '${name}': ${reasonOf(error)}.`);
    const known = ['stylish', 'json', 'json-with-metadata', 'html', ...OWN_FORMATS.keys()];
    throw new Refusal(`Unknown format '${name}'. Use ${known.join(', ')}, or install eslint-formatter-${name}.`);
  }
}
