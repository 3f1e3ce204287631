// The ways in which a bean's state is carried elsewhere: copies, save and restore pairs, JSON and structured clone.
import { memberNamesOf, methodOf } from '../reflection.js';
import { isObject } from '../snapshot.js';
import type { Subject } from '../subject.js';
import { callCode, type Ref, type Trial } from '../trial.js';

export interface Route {
  readonly contract: 'copy' | 'save';
  readonly method?: string;
  readonly restore?: string;
  /** The subject of "… loses name". */
  readonly label: string;
  /** Gives the saved form under a name. */
  readonly save?: (trial: Trial, bean: Ref, name: string) => Promise<Ref>;
  /** Gives the copy or the restored bean. Nothing where the class only saves. */
  readonly carry?: (trial: Trial, bean: Ref) => Promise<Ref>;
  /** Whether `carry` makes a new object, whose class is then its choice. */
  readonly makesInstance?: boolean;
  /** Whether it gives plain data, as structured clone does. */
  readonly givesData?: boolean;
  /** Puts such data into a new bean, whose accessors can then be asked. */
  readonly revive?: (trial: Trial, data: Ref) => Ref;
  /** Whether the restore takes more than the saved form, such as a table of the objects that it refers to. */
  readonly needsContext?: boolean;
}

const CLONES = ['clone', 'deepClone', 'duplicate', 'copy', 'deepCopy'];
const COPIES = ['copy', 'copyFrom', 'copyTo', 'cloneTo'];

/** How many arguments a public method needs, or nothing where there is none of that name. */
function arityOf({ specimen, Bean, model }: Subject, name: string, isStatic = false): number | undefined {
  const method = methodOf(isStatic ? Bean : specimen, name);
  if (!method || model?.hidden.includes(name)) return undefined;
  const declared = model?.methods.find((candidate) => candidate.name === name && candidate.static === isStatic);
  // JavaScript without JSDoc cannot mark a parameter as optional.
  return declared ? declared.parameters.length : method.length;
}

function copyRoutes(subject: Subject): Route[] {
  const takesPrimitive = (name: string): boolean =>
    subject.model?.methods.some(
      (method) => method.name === name && /^(string|number)$/.test(method.parameters[0]?.kind ?? ''),
    ) ?? false;
  const isUntyped = (name: string): boolean =>
    subject.model?.methods.find((method) => method.name === name)?.parameters.every(({ kind }) => kind === 'unknown') ??
    true;
  const clones = CLONES.filter(
    (name) => arityOf(subject, name) === 0 || (name === 'clone' && arityOf(subject, name) === 1 && isUntyped(name)),
  );
  return [
    ...clones.map((method): Route => {
      const carry: Route['carry'] = (trial, bean) => trial.call(bean, method, [], 'copy');
      return { contract: 'copy', method, label: `${method}()`, carry, makesInstance: true };
    }),
    ...COPIES.filter((name) => arityOf(subject, name) === 1 && !takesPrimitive(name)).map((method): Route => {
      const carry: Route['carry'] = async (trial, bean) => {
        const copy = subject.build(trial, 'copy');
        await (method.endsWith('To') ? trial.call(bean, method, [copy]) : trial.call(copy, method, [bean]));
        return copy;
      };
      return { contract: 'copy', method, label: `${method}()`, carry };
    }),
  ];
}

function throughJson(trial: Trial, name: string, { code, value }: Ref): Ref {
  return trial.keep(name, `JSON.parse(JSON.stringify(${code}))`, () => JSON.parse(JSON.stringify(value)) as unknown);
}

function saverFor(method: string): NonNullable<Route['save']> {
  return async (trial, bean, name) => {
    const saved = await trial.call(bean, method, [], name);
    if (!/json/i.test(method) || !isObject(saved.value)) return saved;
    const call = trial.lines.pop()!.includes(' = await ')
      ? `await ${callCode(bean, method, [])}`
      : callCode(bean, method, []);
    return throughJson(trial, name, { code: call, value: saved.value });
  };
}

function pairRoutes(subject: Subject): Route[] {
  const { specimen, Bean, name: className, vocabulary } = subject;
  // Projects spell these names in their own way: `toJson`, `Parse`.
  const spelled = (holder: object, name: string): string | undefined =>
    [name, ...memberNamesOf(holder), ...Object.getOwnPropertyNames(holder)].find(
      (candidate) =>
        candidate.toLowerCase() === name.toLowerCase() && arityOf(subject, candidate, holder === Bean) !== undefined,
    );
  const routes = new Map<string, Route>();
  for (const names of vocabulary.serializers) {
    const method = spelled(specimen, names.save);
    // `JSON.stringify` passes `toJSON` a key at most, so it needs no argument whatever it declares.
    if (!method || routes.get(method)?.carry || (arityOf(subject, method)! > 0 && method !== 'toJSON')) continue;
    const save = saverFor(method);
    const [onClass, onInstance] = [spelled(Bean, names.restore), spelled(specimen, names.restore)];
    const restore = onClass ?? onInstance;
    const carry: Route['carry'] = async (trial, bean) => {
      const saved = await save(trial, bean, 'saved');
      if (onClass) return trial.call({ code: className, value: Bean }, onClass, [saved], 'restored');
      const restored = subject.build(trial, 'restored');
      await trial.call(restored, onInstance!, [saved]);
      return restored;
    };
    const base = { contract: 'save', method, save } as const;
    if (!restore) routes.set(method, { ...base, label: `${method}()` });
    else {
      const needsContext = methodOf(onClass ? Bean : specimen, restore)!.length > 1;
      routes.set(method, {
        ...base,
        restore,
        label: `${method}() with ${restore}()`,
        carry,
        makesInstance: !!onClass,
        needsContext,
      });
    }
  }
  return [...routes.values()].sort((a, b) => Number(!a.carry) - Number(!b.carry));
}

export function formatOf({ options, model }: Subject): 'json' | 'clone' | undefined {
  return options.serializable ?? model?.serializable;
}

function markedRoutes(subject: Subject): Route[] {
  const format = formatOf(subject);
  // `JSON.stringify` calls `toJSON`, which has its own route.
  if (!format || (format === 'json' && methodOf(subject.specimen, 'toJSON'))) return [];
  const carry: Route['carry'] = (trial, bean) =>
    Promise.resolve(
      format === 'json'
        ? throughJson(trial, 'restored', bean)
        : trial.keep('restored', `structuredClone(${bean.code})`, () => structuredClone(bean.value)),
    );
  const revive: Route['revive'] = (trial, data) => {
    const revived = subject.build(trial, 'revived');
    trial.run(`Object.assign(revived, ${data.code})`, () => Object.assign(revived.value, data.value));
    return revived;
  };
  return [
    { contract: 'save', label: format === 'json' ? 'JSON' : 'structuredClone()', carry, givesData: true, revive },
  ];
}

export function routesOf(subject: Subject): Route[] {
  return [...copyRoutes(subject), ...pairRoutes(subject), ...markedRoutes(subject)];
}
