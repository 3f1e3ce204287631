// The process that runs the user's code, one request at a time. The command starts it under Node's permission model.
import { vocabularyFrom } from '../../model/vocabulary.js';
import type { ClassModel, InstanceType } from '../class-model.js';
import { idOf, verifyClass } from '../engine.js';
import { watchStarts } from '../ledger.js';
import { BEAN_OPTIONS, checkOptions } from '../options.js';
import { isPlatform } from '../reflection.js';
import type { BeanOptions, Class } from '../schema.js';
import { isObject, isPlain, reasonOf, type Fields } from '../snapshot.js';
import { Trial } from '../trial.js';
import { refuseNetwork } from './guards.js';
import { createLoader } from './loader.js';
import { OUT_OF_MEMORY, type Answers, type Reply, type Request, type Run } from './protocol.js';

const DOM_PACKAGE = '@happy-dom/global-registrator';
const PROGRESS_MS = 100;

const now = performance.now.bind(performance);
const send = process.send!.bind(process);
const exit = process.exit.bind(process);
const writeError = process.stderr.write.bind(process.stderr);
// Some modules talk to whatever has forked them.
delete process.send;

let run: Run;
let load: ReturnType<typeof createLoader>;
let optionsByClass: Record<string, BeanOptions> = {};
let classes = new Map<string, Class>();

/** A class, or a constructor function with methods or a base. */
function isClass(value: unknown): value is Class {
  if (typeof value !== 'function' || !isObject(value.prototype)) return false;
  if (/^class\b/.test(Function.prototype.toString.call(value))) return true;
  const { prototype } = value as { prototype: object };
  return prototype.constructor === value && (Reflect.ownKeys(prototype).length > 1 || !isPlain(prototype));
}

function exportsOf(module: unknown): [string, unknown][] {
  return Object.keys(module ?? {}).flatMap((name): [string, unknown][] => {
    try {
      return [[name, (module as Fields)[name]]];
    } catch {
      // A getter that loads an optional package.
      return [];
    }
  });
}

/** By the name of the export, which is `model.Note` for a class in a namespace. */
function classesIn(module: unknown): Map<string, Class> {
  const direct = [['default', module] as [string, unknown], ...exportsOf(module)];
  const nested = exportsOf(module).flatMap(([outer, namespace]) =>
    (isPlain(namespace) ? exportsOf(namespace) : []).map(([name, value]) => [
      outer === 'default' ? name : `${outer}.${name}`,
      value,
    ]),
  );
  const all = [...nested, ...direct].filter(
    (entry): entry is [string, Class] => isClass(entry[1]) && !isPlatform(entry[1].prototype as object),
  );
  // The loader may hand out a proxy for the class.
  return new Map(all.map(([name, Bean]) => [name, (Bean.prototype as object).constructor as Class]));
}

async function registerDom(): Promise<void> {
  const found = await load(DOM_PACKAGE).catch((error: unknown) => {
    throw new Error(`--dom needs a package: npm install --save-dev ${DOM_PACKAGE} (${reasonOf(error)})`);
  });
  (found as { GlobalRegistrator: { register(options: object): void } }).GlobalRegistrator.register({
    url: 'http://localhost/',
  });
}

let lastProgress = 0;

function showProgress(): void {
  if (now() - lastProgress < PROGRESS_MS) return;
  lastProgress = now();
  // For the systems on which the command cannot read the size of this process.
  if (process.memoryUsage.rss() > run.memoryMegabytes * 2 ** 20) exit(OUT_OF_MEMORY);
  send('progress');
}

async function start(given: Run): Promise<Answers['start']> {
  if (!('permission' in process))
    throw new Error("This runtime has not turned on Node's permission model, so nothing was run");
  run = given;
  load = createLoader(run.cwd);
  refuseNetwork();
  Trial.onEnd = showProgress;
  if (run.dom) await registerDom();
  // For good, and before any module keeps a reference to `setTimeout`.
  watchStarts();
  if (!run.setup) return null;
  const { default: exported = {} } = (await load(run.setup)) as { default?: unknown };
  if (!isObject(exported))
    throw new Error('The default export of the setup module must be an object with the options of each class');
  optionsByClass = { ...exported } as typeof optionsByClass;
  for (const [name, options] of Object.entries(optionsByClass)) checkOptions(options, BEAN_OPTIONS, name);
  return null;
}

/** The classes that a model's types name, by file and name. The module under test need not export them. */
async function classesUsedBy(model: ClassModel | undefined): Promise<Map<string, Class>> {
  const files = new Set<string>();
  JSON.stringify([model?.parameters, model?.properties], (_, value: unknown) => {
    if (isObject(value) && value.kind === 'instance') files.add(value.file as string);
    return value;
  });
  const found = new Map<string, Class>();
  for (const file of files) {
    if (/\.d\.[cm]?ts$|[\\/]node_modules[\\/]/.test(file)) continue;
    const module = await load(file).catch(() => ({}));
    for (const [name, Bean] of classesIn(module)) found.set(`${file}#${name === 'default' ? Bean.name : name}`, Bean);
  }
  return found;
}

async function verify({ exported, name, model }: Request & { kind: 'verify' }): Promise<Answers['verify']> {
  const used = await classesUsedBy(model);
  const find = (type: InstanceType): Class | undefined =>
    used.get(`${type.file}#${type.name}`) ?? classes.get(type.name);
  const options = Object.hasOwn(optionsByClass, name) ? optionsByClass[name]! : {};
  const log = run.trace ? (line: string): void => void writeError(`${line}\n`) : undefined;
  const { seed, runs, settings } = run;
  const setting = { model, options, vocabulary: vocabularyFrom(settings), find, seed, runs, log };
  return { ...(await verifyClass(classes.get(exported)!, name, setting)), ignore: options.ignore };
}

async function answer(request: Request): Promise<Answers[keyof Answers]> {
  if (request.kind === 'start') return start(request.run);
  if (request.kind === 'verify') return verify(request);
  classes = classesIn(await load(request.specifier));
  return [...classes].map(([exported, Bean]) => ({ exported, name: Bean.name, id: idOf(Bean) }));
}

// What a bean has left running may fail at any time, and must not end the run of the next.
process.on('uncaughtException', () => {}).on('unhandledRejection', () => {});
process.on('disconnect', () => exit(0));
process.on('message', (request: Request) => {
  const reply = (message: Reply): void => void send(message);
  answer(request).then(
    (result) => reply({ answer: result }),
    (error: unknown) => reply({ error: reasonOf(error).replace(/^Error: /, '') }),
  );
});
