// Runs one ESLint config, in its folder. A new process for each load is the only way to forget the modules it imports.
import { createRequire, register } from 'node:module';
import { dirname, sep } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { MessageChannel, receiveMessageOnPort } from 'node:worker_threads';
import { ESLint, type Linter } from 'eslint';
import { vocabularyFrom } from '../../eslint-plugin/model/vocabulary.js';
import manifest from '../../package.json' with { type: 'json' };
import { messageOf } from '../failures.js';
import { isEslintrc, openEslintrc, type LegacyESLint } from './eslintrc.js';
import type { LintConfig } from './lint-config.js';

export type Verdict =
  | { kind: 'configured'; config: LintConfig }
  | { kind: 'ignored' }
  | { kind: 'without-plugin' }
  | { kind: 'broken'; reason: string };

const IMPORT_HOOKS = `
  let port;
  export function initialize(data) { port = data; }
  export function load(url, context, next) { port.postMessage(url); return next(url, context); }`;

const { port1: importedUrls, port2 } = new MessageChannel();
register(`data:text/javascript,${encodeURIComponent(IMPORT_HOOKS)}`, { data: port2, transferList: [port2] });

/** The project's own modules that have been loaded since the last call. */
function newlyImported(configPath: string): string[] {
  const paths = Object.keys(createRequire(configPath).cache);
  for (let next; (next = receiveMessageOnPort(importedUrls));) {
    const url = next.message as string;
    if (url.startsWith('file:')) paths.push(fileURLToPath(url));
  }
  return paths.filter((path) => !path.includes(`${sep}node_modules${sep}`));
}

interface Jiti {
  createJiti(from: string): { import(path: string): Promise<unknown> };
}

/** As in ESLint, TypeScript takes the project's jiti. Without that, a Node.js that strips types will do. */
function importerOf(configPath: string): (url: string) => Promise<unknown> {
  const native = (url: string): Promise<unknown> => import(url);
  if (!/\.[cm]?ts$/.test(configPath)) return native;
  try {
    const jiti = (createRequire(configPath)('jiti') as Jiti).createJiti(configPath);
    return (url) => jiti.import(url);
  } catch (error) {
    if ((process.features as { typescript?: unknown }).typescript) return native;
    throw new Error("A config in TypeScript needs the package 'jiti' 2.2 or later in the project.", { cause: error });
  }
}

function namespacesIn(config: Linter.Config | null | undefined): string[] {
  return Object.entries(config?.plugins ?? {}).flatMap(([name, plugin]) =>
    (plugin as ESLint.Plugin | null)?.meta?.name === manifest.name ? name : [],
  );
}

function rulesUnder(namespaces: readonly string[], rules: Linter.Config['rules'] = {}): LintConfig['rules'] {
  return Object.fromEntries(
    Object.entries(rules).filter(([id]) => namespaces.some((name) => id.startsWith(`${name}/`))),
  );
}

/** Gives nothing when the config does not use the plugin. */
async function load(configPath: string): Promise<ESLint | undefined> {
  const module = (await importerOf(configPath)(pathToFileURL(configPath).href)) as { default?: unknown };
  const entries = [await ('default' in module ? module.default : module)].flat(2) as (Linter.Config | null)[];
  const namespaces = entries.flatMap(namespacesIn);
  if (namespaces.length === 0) return undefined;
  // The other rules are left out: they were written for the project's version of ESLint, which need not be ours.
  const overrideConfig = entries.map((entry) =>
    entry?.rules ? { ...entry, rules: rulesUnder([...namespaces, 'beans'], entry.rules) } : entry!,
  );
  return new ESLint({ cwd: dirname(configPath), overrideConfigFile: true, overrideConfig });
}

let loaded: Promise<ESLint | undefined> | undefined;

let legacy: LegacyESLint | undefined;

async function eslintrcVerdictOn(configPath: string, path: string): Promise<Verdict> {
  const eslint = (legacy ??= openEslintrc(configPath));
  const config = await eslint?.calculateConfigForFile(path);
  if (!config?.plugins.some((name) => name === 'beans' || name === manifest.name)) return { kind: 'without-plugin' };
  if (await eslint!.isPathIgnored(path)) return { kind: 'ignored' };
  const { rules, settings, noInlineConfig, parserOptions } = config;
  vocabularyFrom(settings.beans);
  return {
    kind: 'configured',
    config: {
      namespace: 'beans',
      rules: rulesUnder(['beans'], rules),
      settings: settings.beans,
      noInlineConfig,
      sourceType: parserOptions.sourceType,
    },
  };
}

async function verdictOn(configPath: string, path: string): Promise<Verdict> {
  if (isEslintrc(configPath)) return eslintrcVerdictOn(configPath, path);
  const eslint = await (loaded ??= load(configPath));
  if (!eslint) return { kind: 'without-plugin' };
  const config = (await eslint.calculateConfigForFile(path)) as Linter.Config | undefined;
  const namespaces = namespacesIn(config);
  const namespace =
    namespaces.find((name) => Object.keys(rulesUnder([name], config?.rules)).length > 0) ?? namespaces[0];
  if (!config || !namespace) return { kind: 'ignored' };
  const settings = config.settings?.beans;
  vocabularyFrom(settings);
  return {
    kind: 'configured',
    config: {
      namespace,
      rules: rulesUnder([namespace], config.rules),
      settings,
      noInlineConfig: config.linterOptions?.noInlineConfig,
      sourceType: config.languageOptions?.sourceType as Linter.SourceType | undefined,
    },
  };
}

export const service = {
  async judge(configPath: string, path: string): Promise<{ verdict: Verdict; imported: string[] }> {
    const verdict = await verdictOn(configPath, path).catch((error): Verdict => ({
      kind: 'broken',
      reason: messageOf(error),
    }));
    return { verdict, imported: newlyImported(configPath) };
  },
};
