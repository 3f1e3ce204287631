export const DEFAULT_BASELINE = 'beans-baseline.json';
export const DEFAULT_SETUPS = ['js', 'mjs', 'cjs', 'ts', 'mts', 'cts'].map((extension) => `beans.setup.${extension}`);
const DEFAULT_TIMEOUT_SECONDS = 20;
const DEFAULT_MEMORY_MEGABYTES = 2048;
const LEAST_MEMORY_MEGABYTES = 128;

export interface VerifyCommand {
  readonly name: 'verify';
  readonly paths: readonly string[];
  readonly ignorePatterns: readonly string[];
  readonly config: string | undefined;
  readonly format: string;
  readonly classNames: readonly string[];
  readonly setup: string | undefined;
  readonly dom: boolean;
  readonly ignore: readonly string[];
  readonly baseline: string | undefined;
  readonly updateBaseline: boolean;
  readonly trace: boolean;
  readonly seed: number | undefined;
  readonly runs: number | undefined;
  readonly timeoutSeconds: number;
  readonly memoryMegabytes: number;
}

export const VERIFY_FLAGS = {
  format: {
    value: 'NAME',
    short: 'f',
    help: 'stylish (default), json, sarif, github, gitlab, or any ESLint formatter',
  },
  class: { value: 'NAME', help: 'Try only this class; may be repeated' },
  setup: { value: 'FILE', help: 'A module with the options of each class (default: beans.setup.js or .ts)' },
  dom: { help: 'Give the classes a DOM, from @happy-dom/global-registrator' },
  ignore: { value: 'NAME', help: 'Accept property, Class.property or Class.property:contract; may be repeated' },
  baseline: { value: 'FILE', help: `The violations to accept (default: ${DEFAULT_BASELINE})` },
  'update-baseline': { help: 'Write every violation to the baseline, so that only new ones fail' },
  trace: { help: 'Print every call to standard error' },
  seed: { value: 'N', help: 'The seed of the values' },
  runs: { value: 'N', help: 'How many values each check draws' },
  timeout: { value: 'SECONDS', help: `How long a class may be stuck (default: ${DEFAULT_TIMEOUT_SECONDS})` },
  'max-memory': { value: 'MB', help: `The most memory for the classes (default: ${DEFAULT_MEMORY_MEGABYTES})` },
};

/** `given` has every value of each flag, and `numberOf` reads a flag's whole number. */
export function verifyCommandFrom(
  { paths, ignorePatterns, config }: Pick<VerifyCommand, 'paths' | 'ignorePatterns' | 'config'>,
  given: ReadonlyMap<string, readonly string[]>,
  numberOf: (flag: string, least: number) => number | undefined,
): VerifyCommand {
  return {
    name: 'verify',
    paths,
    ignorePatterns,
    config,
    format: given.get('format')?.at(-1) ?? 'stylish',
    classNames: given.get('class') ?? [],
    setup: given.get('setup')?.at(-1),
    dom: given.has('dom'),
    ignore: given.get('ignore') ?? [],
    baseline: given.get('baseline')?.at(-1),
    updateBaseline: given.has('update-baseline'),
    trace: given.has('trace'),
    seed: numberOf('seed', 0),
    runs: numberOf('runs', 1),
    timeoutSeconds: numberOf('timeout', 1) ?? DEFAULT_TIMEOUT_SECONDS,
    memoryMegabytes: numberOf('max-memory', LEAST_MEMORY_MEGABYTES) ?? DEFAULT_MEMORY_MEGABYTES,
  };
}
