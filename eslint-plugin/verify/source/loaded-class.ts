// The model of a class that a test has loaded.
import { existsSync } from 'node:fs';
import { isAbsolute } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Vocabulary } from '../../model/vocabulary.js';
import type { ClassModel } from '../class-model.js';
import type { Class } from '../schema.js';
import { compilerOptionsOf } from './compiler-options.js';
import { openSources } from './sources.js';

const KEY = 'eslint-plugin-beans/verify';

/** The file that a class was loaded from, and its line in the code that ran. Only V8's inspector knows them. */
async function originOf(Bean: Class): Promise<{ path: string; line: number } | undefined> {
  const urls = new Map<string, string>();
  let location: { scriptId: string; lineNumber: number } | undefined;
  try {
    const session = new (await import('node:inspector')).Session();
    session.connect();
    Reflect.set(globalThis, Symbol.for(KEY), Bean);
    // Within one thread, the inspector answers before `post` returns.
    session.on('Debugger.scriptParsed', ({ params }) => urls.set(params.scriptId, params.url));
    session.post('Debugger.enable');
    session.post('Runtime.evaluate', { expression: `globalThis[Symbol.for('${KEY}')]` }, (_, { result }) => {
      session.post('Runtime.getProperties', { objectId: result.objectId!, ownProperties: true }, (_error, found) => {
        const entry = found.internalProperties?.find(({ name }) => name === '[[FunctionLocation]]');
        location = entry?.value?.value as typeof location;
      });
    });
    session.disconnect();
  } catch {
    // Node was built without an inspector, or its permission model forbids one.
  } finally {
    Reflect.deleteProperty(globalThis, Symbol.for(KEY));
  }
  const url = urls.get(location?.scriptId ?? '') ?? '';
  const path = url.startsWith('file:') ? fileURLToPath(url) : url;
  return location && isAbsolute(path) && existsSync(path) ? { path, line: location.lineNumber + 1 } : undefined;
}

/** Compiled code has lost its types and its `private`, which the declaration file beside it has. */
function declarationsBeside(path: string): string[] {
  const stem = /^(.*)\.([cm]?)js$/.exec(path);
  return stem ? [`${stem[1]}.d.${stem[2]}ts`, `${stem[1]}.d.ts`].filter((file) => existsSync(file)) : [];
}

/** Nothing where the source cannot be found. Throws where the user has named a file that does not hold the class. */
export async function modelOfLoaded(
  Bean: Class,
  source: string | undefined,
  vocabulary: Vocabulary,
): Promise<ClassModel | undefined> {
  const origin = source ? { path: source, line: 0 } : await originOf(Bean);
  if (!origin) return undefined;
  const names = new Set([Bean.name, Bean.name.replace(/^_|\$\d+$/g, '')]);
  for (const path of [...declarationsBeside(origin.path).slice(0, 1), origin.path]) {
    const sources = openSources([path], compilerOptionsOf(path), vocabulary);
    const models = [...names].flatMap((name) => sources.classesNamed(path, name));
    // Of several classes of one name, the line tells which, unless a compiler has moved it.
    const model =
      models.length === 1 ? models[0] : models.findLast(({ place }) => place!.line <= origin.line && origin.line > 1);
    if (model) return model;
    const exported = models.length === 0 && /^(_?default(_\d+)?|__vite_ssr_export_default__)?$/.test(Bean.name);
    if (exported && sources.exportsOf(path).has('default')) return sources.exportsOf(path).get('default');
  }
  if (source) throw new TypeError(`"source" is ${source}, which does not declare one class named ${Bean.name}.`);
  return undefined;
}
