import { availableParallelism } from 'node:os';
import { parseArgs } from 'node:util';
import { nearestName } from '../model/names.js';
import manifest from '../../package.json' with { type: 'json' };
import { PRESETS, type Preset } from '../presets.js';
import { Refusal } from './refusal.js';
import { VERIFY_FLAGS, verifyCommandFrom, type VerifyCommand } from './verify-arguments.js';

export interface SharedOptions {
  readonly paths: readonly string[];
  readonly ignorePatterns: readonly string[];
  readonly config: string | undefined;
  readonly typed: boolean;
  /** The values of `--project`. */
  readonly projects: readonly string[];
  readonly concurrency: number;
}

export interface CheckCommand extends SharedOptions {
  readonly name: 'check';
  readonly preset: Preset;
  readonly fix: boolean;
  readonly format: string;
  readonly maxWarnings: number;
  readonly cacheLocation: string | undefined;
  readonly suppressAll: boolean;
  readonly pruneSuppressions: boolean;
}

export interface InspectCommand extends SharedOptions {
  readonly name: 'inspect';
  readonly json: boolean;
}

export interface ExplainCommand extends SharedOptions {
  readonly name: 'explain';
  readonly preset: Preset;
  readonly line: number;
}

type Command =
  CheckCommand | ExplainCommand | InspectCommand | VerifyCommand | { readonly name: 'print'; readonly text: string };

interface Flag {
  /** What help calls its value. A switch has none. */
  readonly value?: string;
  readonly short?: string;
  readonly help: string;
}

const DEFAULT_CACHE = '.beanscache';

const PRESET_FLAG: Flag = { value: 'NAME', help: 'recommended (default), gate, strict or all' };

const SHARED_FLAGS: Record<string, Flag> = {
  typed: { help: 'See across files, by the tsconfig.json that covers each' },
  project: { value: 'FILE', short: 'p', help: 'Take types from this tsconfig; may be repeated; implies --typed' },
  config: { value: 'FILE', short: 'c', help: 'A JSON file with "rules" and "settings", as in an ESLint config' },
  'ignore-pattern': { value: 'PATTERN', help: 'Skip what matches, written as in .gitignore; may be repeated' },
  concurrency: { value: 'N', help: 'The most processes to use (default: one for each core)' },
  help: { short: 'h', help: 'Show this help' },
  version: { short: 'v', help: 'Show the version' },
};

const COMMANDS: Record<
  'check' | 'explain' | 'inspect' | 'verify',
  { readonly purpose: string; readonly flags: Record<string, Flag> }
> = {
  check: {
    purpose: 'Reports bugs in classes: accessors, index bounds, listeners, serialization and properties.',
    flags: {
      preset: PRESET_FLAG,
      fix: { help: 'Apply the fixes that have one right answer' },
      format: {
        value: 'NAME',
        short: 'f',
        help: 'stylish (default), json, sarif, github, gitlab, or any ESLint formatter',
      },
      'max-warnings': { value: 'N', help: 'Exit with 1 when there are more warnings than this' },
      cache: { help: 'Reuse the findings of files that have not changed' },
      'cache-location': { value: 'FILE', help: `Where to keep the cache (default: ${DEFAULT_CACHE}); implies --cache` },
      'suppress-all': { help: 'Record every error in eslint-suppressions.json, so that only new ones fail' },
      'prune-suppressions': { help: 'Lower the counts in eslint-suppressions.json to what is still found' },
      ...SHARED_FLAGS,
    },
  },
  explain: {
    purpose: 'Says why a line is reported, or is not.',
    flags: { preset: PRESET_FLAG, ...SHARED_FLAGS },
  },
  inspect: {
    purpose: 'Shows the properties, events, methods and subscriptions of each class.',
    flags: { json: { help: 'Print JSON instead of a tree' }, ...SHARED_FLAGS },
  },
  verify: {
    purpose:
      'Runs your code: builds each exported class and tries its contracts. A path may name an installed package.',
    flags: {
      ...VERIFY_FLAGS,
      ...Object.fromEntries(['config', 'ignore-pattern', 'help', 'version'].map((flag) => [flag, SHARED_FLAGS[flag]!])),
    },
  },
};

type CommandName = keyof typeof COMMANDS;

function helpOn(...names: CommandName[]): string {
  const sections = names.map((name) => {
    const rows = Object.entries(COMMANDS[name].flags).map(([flag, { short, value = '', help }]) => {
      return `  ${short ? `-${short},` : '   '} ${`--${flag} ${value}`.padEnd(26)}${help}`;
    });
    return [
      `Usage: beans ${name} ${name === 'explain' ? 'FILE:LINE' : '[paths]'} [options]`,
      COMMANDS[name].purpose,
      '',
      ...rows,
    ].join('\n');
  });
  return [
    ...sections,
    'Paths are files, folders or quoted globs; the default is the current folder.\n' +
      'Exit status: 0 when clean, 1 on findings, 2 when the job could not be done in full.',
  ].join('\n\n');
}

/** ` Did you mean X?`, when a known name is near enough to a mistyped one. */
export function didYouMean(name: string, known: readonly string[]): string {
  const nearest = nearestName(name, known);
  return nearest ? ` Did you mean ${nearest}?` : '';
}

/** The paths, and every value that each flag was given. */
function tokenize(command: CommandName, args: string[]): { paths: string[]; given: Map<string, string[]> } {
  const { flags } = COMMANDS[command];
  const options = Object.fromEntries(
    Object.entries(flags).map(([name, { value, short }]) => {
      return [name, { type: value ? 'string' : 'boolean', ...(short && { short }) } as const];
    }),
  );
  const { tokens, positionals } = parseArgs({ args, options, strict: false, tokens: true });
  const given = new Map<string, string[]>();
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const { name, rawName, value, inlineValue } = token;
    if (!Object.hasOwn(flags, name)) {
      const known = Object.keys(flags).map((flag) => `--${flag}`);
      throw new Refusal(`Unknown option ${rawName}.${didYouMean(rawName, known)} See beans ${command} --help.`);
    }
    const expected = flags[name]!.value;
    if (expected && (!value || (!inlineValue && value.startsWith('--'))))
      throw new Refusal(`${rawName} needs a value: ${rawName} ${expected}.`);
    if (!expected && value !== undefined) throw new Refusal(`${rawName} takes no value.`);
    given.set(name, [...(given.get(name) ?? []), value ?? '']);
  }
  return { paths: positionals, given };
}

function wholeNumber(flag: string, text: string | undefined, least: number): number | undefined {
  if (text === undefined) return undefined;
  if (/^-?\d+$/.test(text) && Number(text) >= least) return Number(text);
  throw new Refusal(`${flag} takes a whole number of ${least} or more, but was given '${text}'.`);
}

/** What the arguments ask for. Throws, naming the argument, when they make no sense. */
export function commandFrom([name, ...args]: string[]): Command {
  if (name === '--version' || name === '-v') return { name: 'print', text: manifest.version };
  if (name === '--help' || name === '-h' || name === 'help')
    return { name: 'print', text: helpOn('check', 'explain', 'inspect', 'verify') };
  if (name === undefined) throw new Refusal(`Give a command.\n\n${helpOn('check', 'explain', 'inspect', 'verify')}`);
  if (name !== 'check' && name !== 'explain' && name !== 'inspect' && name !== 'verify')
    throw new Refusal(
      `Unknown command '${name}'. Begin with check, explain, inspect or verify, as in: beans check src`,
    );

  const { paths, given } = tokenize(name, args);
  if (given.has('help')) return { name: 'print', text: helpOn(name) };
  if (given.has('version')) return { name: 'print', text: manifest.version };
  const valueOf = (flag: string): string | undefined => given.get(flag)?.at(-1);
  const shared: SharedOptions = {
    paths: paths.length > 0 ? paths : ['.'],
    ignorePatterns: given.get('ignore-pattern') ?? [],
    config: valueOf('config'),
    typed: given.has('typed') || given.has('project'),
    projects: given.get('project') ?? [],
    concurrency: wholeNumber('--concurrency', valueOf('concurrency'), 1) ?? availableParallelism(),
  };
  if (name === 'inspect') return { name, ...shared, json: given.has('json') };
  if (name === 'verify')
    return verifyCommandFrom(shared, given, (flag, least) => wholeNumber(`--${flag}`, valueOf(flag), least));

  const preset = PRESETS.find((known) => known === (valueOf('preset') ?? 'recommended'));
  if (!preset) throw new Refusal(`Unknown preset '${valueOf('preset')}'. The presets are ${PRESETS.join(', ')}.`);
  if (name === 'explain') {
    // A column, as reports and editors give it, is passed over.
    const [, path, line] = (paths.length === 1 && /^(.+?):([1-9]\d*)(?::\d+)?$/.exec(paths[0]!)) || [];
    if (!path) throw new Refusal('Give one file and a line, as in: beans explain src/chart.ts:42');
    return { name, ...shared, paths: [path], preset, line: Number(line) };
  }
  if (given.has('suppress-all') && given.has('prune-suppressions'))
    throw new Refusal('--suppress-all and --prune-suppressions cannot be used together.');
  // As in ESLint, -1 means no limit.
  const maxWarnings = wholeNumber('--max-warnings', valueOf('max-warnings'), -1) ?? -1;
  return {
    name,
    ...shared,
    preset,
    fix: given.has('fix'),
    format: valueOf('format') ?? 'stylish',
    maxWarnings: maxWarnings === -1 ? Infinity : maxWarnings,
    cacheLocation: valueOf('cache-location') ?? (given.has('cache') ? DEFAULT_CACHE : undefined),
    suppressAll: given.has('suppress-all'),
    pruneSuppressions: given.has('prune-suppressions'),
  };
}
