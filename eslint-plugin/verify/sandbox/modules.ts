// Tries the exported classes of some modules, with a new process whenever one is lost.
import { vocabularyFrom } from '../../model/vocabulary.js';
import type { ClassModel } from '../class-model.js';
import type { Outcome } from '../outcomes.js';
import type { Verification } from '../schema.js';
import { compilerOptionsOf } from '../source/compiler-options.js';
import { entryOfPackage, openSources, type Sources } from '../source/sources.js';
import type { ExportedClass, Run } from './protocol.js';
import { Death, Sandbox } from './sandbox.js';

/** Loading a module may mean compiling a whole project. */
const LEAST_LOAD_SECONDS = 120;

export interface Target {
  /** The absolute path of a file, or the name of a package. */
  readonly specifier: string;
  /** `found` in a folder: it is loaded only if its source exports a class, since it may be a script. */
  readonly kind: 'package' | 'file' | 'found';
}

export interface Plan extends Run {
  readonly targets: readonly Target[];
  /** The names of the classes to try, or none for all. */
  readonly classNames: readonly string[];
  readonly timeoutSeconds: number;
}

export interface Results {
  readonly outcomes: Outcome[];
  readonly errors: Verification['errors'];
  /** The class names that were asked for and not found. */
  readonly missing: Set<string>;
}

/** The process could not be prepared: the setup module or the DOM is at fault. */
export class SetupError extends Error {}

/** Makes the function that gives the models of a target's exports. Files under one tsconfig.json share a program. */
function modelsFor({ targets, cwd, settings }: Plan): (target: Target) => Map<string, ClassModel> {
  const vocabulary = vocabularyFrom(settings);
  const paths = new Map(
    targets.map((it) => [it, it.kind === 'package' ? entryOfPackage(it.specifier, cwd) : it.specifier]),
  );
  const programs = new Map<object, Sources>();
  return (target) => {
    const path = paths.get(target);
    if (!path) return new Map();
    const options = compilerOptionsOf(path);
    const siblings = (): string[] =>
      [...paths.values()].filter((it): it is string => !!it && compilerOptionsOf(it) === options);
    if (!programs.has(options)) programs.set(options, openSources(siblings(), options, vocabulary));
    return programs.get(options)!.exportsOf(path);
  };
}

export async function verifyModules(plan: Plan): Promise<Results> {
  const { targets, classNames, timeoutSeconds, ...run } = plan;
  const loadSeconds = Math.max(LEAST_LOAD_SECONDS, timeoutSeconds);
  const modelsOf = modelsFor(plan);
  const results: Results = { outcomes: [], errors: [], missing: new Set(classNames) };
  const tried = new Set<string>();
  const isWanted = (...names: string[]): boolean =>
    classNames.length === 0 || names.some((name) => classNames.includes(name));
  let sandbox: Sandbox | undefined;

  async function load({ specifier }: Target): Promise<ExportedClass[]> {
    if (!sandbox) {
      sandbox = new Sandbox(run);
      await sandbox.ask({ kind: 'start', run }, loadSeconds).catch((error: Error) => {
        throw new SetupError(
          run.setup && !error.message.startsWith('--dom') ? `${run.setup}: ${error.message}` : error.message,
        );
      });
    }
    return sandbox.ask({ kind: 'load', specifier }, loadSeconds);
  }

  async function verifyTarget(target: Target): Promise<void> {
    const models = modelsOf(target);
    if (target.kind === 'found' && ![...models].some(([exported, { name }]) => isWanted(exported, name))) return;
    const classes = (await load(target)).map((entry) => {
      const model = models.get(entry.exported);
      const name = entry.exported === 'default' ? (model?.name ?? entry.name) : entry.exported.replace(/^.*\./, '');
      return {
        ...entry,
        model,
        name: name === 'default' || !name ? 'Default' : name,
        isAlias: !model || entry.exported !== model.name,
      };
    });
    const own = new Set<string>();
    // A class that is exported twice goes by its own name.
    for (const { exported, name, id, model } of classes.toSorted((a, b) => Number(a.isAlias) - Number(b.isAlias))) {
      const key = `${id} ${model?.place?.file}`;
      if (own.has(id) || tried.has(key) || !isWanted(name, model?.name ?? name)) continue;
      for (const it of [name, model?.name ?? name]) results.missing.delete(it);
      own.add(id);
      tried.add(key);
      if (!sandbox) await load(target);
      try {
        results.outcomes.push(await sandbox!.ask({ kind: 'verify', exported, name, model }, timeoutSeconds));
      } catch (error) {
        if (error instanceof Death) sandbox = undefined;
        const lineage = [{ id, name, location: model?.place ?? null }];
        results.outcomes.push({
          lineage,
          status: 'failed',
          reason: (error as Error).message,
          violations: [],
          untried: [],
        });
      }
    }
  }

  try {
    for (const target of targets) {
      await verifyTarget(target).catch((error: Error) => {
        if (error instanceof SetupError) throw error;
        if (error instanceof Death) sandbox = undefined;
        results.errors.push({ file: target.specifier, message: error.message });
      });
    }
    return results;
  } finally {
    sandbox?.close();
  }
}
