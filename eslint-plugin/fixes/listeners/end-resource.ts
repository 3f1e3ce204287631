import { guardsOf } from '../../analysis/flow/guards.js';
import { fieldNameOf, isSelf, nameOfPlace, placeOf } from '../../analysis/flow/places.js';
import { modulesOf } from '../../analysis/flow/qualified-names.js';
import { assignmentsTo, valuesAt } from '../../analysis/flow/values.js';
import {
  enclosingFunction,
  lastName,
  outermost,
  receiverOf,
  statementOf,
  unwrap,
  type Call,
  type Node,
} from '../../analysis/syntax/ast.js';
import { functionName } from '../../analysis/syntax/function-name.js';
import { fileOf, isTypeScript, textOf } from '../../analysis/syntax/source-file.js';
import { typeOf } from '../../analysis/types/expressions.js';
import { angular } from '../../apis/angular.js';
import { rxjs } from '../../apis/rxjs.js';
import { releasesOf } from '../../checks/listeners/lifetimes/releases.js';
import { startsOf, type Start } from '../../checks/listeners/lifetimes/starts.js';
import { isAmong, listedCallsIn } from '../../model/api-lookup.js';
import { bareName, capitalize, decapitalize } from '../../model/names.js';
import { ownerOf } from '../../model/owners/owners.js';
import { teardownFor } from '../../model/owners/teardowns.js';
import { memberAccess } from '../code-style.js';
import { insertAt, type Edit } from '../edit.js';
import { codeOf, operandCode, outerRange } from '../expression-code.js';
import { insertBefore } from '../insertions.js';
import { deferToTeardown, freeName, keepForTeardown, type Keeping, type Kept } from './keep-for-teardown.js';
import { isCalledAgain } from './reruns.js';
import { codeOfPlace, isSelfOfOwner, mayBeEmpty, restate } from './restate.js';
import type { TeardownPlace } from './teardown-place.js';

/** The way to release a handle, as an API model writes it. Nothing where it could be either a function or an object. */
function releaseFor(start: Start): string | undefined {
  const { api, site, kind, owner } = start;
  const release = api!.release;
  if (!release.includes('()') || release.length === 1) return release[0];
  const result = typeOf(site);
  if (result.kind === 'function' || declaresFunctionResult(start)) return '()';
  const fields = result.kind === 'object' ? result.fields().map(({ name }) => `.${name}`) : [];
  const known = release.find((name) => fields.includes(name));
  if (known ?? result.kind !== 'unknown')
    return known ?? (/Subscription/.test(result.text) ? '.unsubscribe' : undefined);
  if (kind === 'subscription' && isRxStream(start)) return '.unsubscribe';
  // Its like are released in the right way.
  const likes = startsOf(owner).filter((other) => other !== start && other.name === start.name);
  const [use] = likes
    .flatMap((other) => releasesOf(other).releases)
    .flatMap(({ at }) => (at.type === 'CallExpression' ? at : []));
  return (
    use &&
    (release.find((name) => name === `.${lastName(use.callee)}`) ?? (use.arguments.length === 0 ? '()' : undefined))
  );
}

function declaresFunctionResult({ targets: [source], name }: Start): boolean {
  const type = source?.node && typeOf(source.node);
  const method = type?.kind === 'object' ? type.fields().find((field) => field.name === name)?.node : undefined;
  return method?.type === 'TSMethodSignature' && method.returnType?.typeAnnotation.type === 'TSFunctionType';
}

function isRxStream({ site, name }: Start): boolean {
  const imports = [...modulesOf(fileOf(site))].some((module) =>
    isAmong([...rxjs.modules!, ...angular.modules!], module),
  );
  return name === 'subscribe' && (imports || /\$\??\.|\.pipe\(/.test(textOf(site.callee)));
}

function callFor(
  { site }: Start,
  release: string,
  { reference, optional }: Pick<Kept, 'reference' | 'optional'>,
): string {
  if (release === '()') return `${reference}${optional ? '?.' : ''}()`;
  if (release.startsWith('.')) {
    const access = memberAccess(fileOf(site), release.slice(1));
    return `${reference}${optional ? `?.${access.replace(/^\./, '')}` : access}()`;
  }
  const prefix =
    !release.includes('.') && site.callee.type === 'MemberExpression' ? `${operandCode(site.callee.object)}.` : '';
  return `${optional ? `if (${reference}) ` : ''}${prefix}${release}(${reference})`;
}

function keepingFor({ kind, site, targets }: Start, release: string): Keeping {
  const fn = enclosingFunction(site);
  const noun = release === '()' ? 'unsubscribe' : kind === 'disposer' ? 'subscription' : kind;
  const source = targets[0] && nameOfPlace(targets[0].place);
  const words = [source, fn && functionName(fn)].flatMap((word) =>
    word && word !== 'constructor' ? bareName(word).replace(/\$$/, '') : [],
  );
  const names = [noun, `${noun}Handle`, ...words.map((word) => decapitalize(word) + capitalize(noun))];
  const callee = unwrap(site.callee);
  if (release === '()') return { names, type: '() => void' };
  if (site.type === 'NewExpression') return { names, type: codeOf(callee) };
  if (release.startsWith('.')) return { names, type: `{ ${release.slice(1)}(): void }` };
  return { names, type: callee.type === 'MemberExpression' ? 'number' : `ReturnType<typeof ${codeOf(callee)}>` };
}

/** Puts a handle away as the class's others are, where they all go one way that is in use by then. */
function fileLike({ site, filings, owner, api }: Start): Edit[] | undefined {
  const collectors = api!.release.includes('.dispose')
    ? listedCallsIn('collectors', fileOf(site)).filter(
        (call) => ownerOf(call) === owner && isSelf(receiverOf(call as Call)),
      )
    : [];
  const likes = filings?.length ? filings.filter(({ range }) => range[0] < site.range[0]) : collectors;
  const [way, other] = new Set(likes.map(({ callee }) => operandCode(callee)));
  // An optional call may give no handle.
  if (!way || other || site.parent.type !== 'ExpressionStatement' || !isSelfOfOwner(owner, site)) return undefined;
  return [insertAt(site.range[0], `${way}(`), insertAt(site.range[1], ')')];
}

/** Ends a timer, an observer, a subscription or a connection in a teardown, keeping its handle first if need be. */
export function endResource(start: Start, place: TeardownPlace | undefined): Edit[] | undefined {
  const { owner, site } = start;
  const { holder } = releasesOf(start);
  const filed = holder ? undefined : fileLike(start);
  const release = releaseFor(start);
  if (filed ?? (!place || !release)) return filed;
  const [{ scope }, how] = [place, release];
  const code =
    holder &&
    (holder.node.type === 'PropertyDefinition'
      ? codeOfPlace(placeOf(holder.node), scope)
      : restate(owner, holder.node, scope));
  const isConstant = holder?.node.parent?.type === 'VariableDeclarator' && !isOutOfReach(holder.node, scope);
  const optional =
    !!code && (code.startsWith('this') ? mayBeEmpty(owner, code) || placeOf(holder.node).keys.length > 1 : !isConstant);
  if (code && holder.isCollection) {
    const [list] = valuesAt(owner.unit, placeOf(holder.node));
    const each = `for (const handle of ${code}) ${callFor(start, how, { reference: 'handle', optional: false })}`;
    const statement =
      list?.type === 'ArrayExpression' && !optional
        ? each
        : list?.type === 'NewExpression' && lastName(list.callee) === 'Subscription'
          ? callFor(start, '.unsubscribe', { reference: code, optional })
          : undefined;
    return statement ? place.insert([`${statement};`])?.slice() : undefined;
  }
  // One field has only the last handle of a start that the owner runs again with no test and no release.
  const isOverwritten = releasesOf(start).releases.length === 0 && guardsOf(site).length === 0;
  if (code && placeOf(holder.node).root === 'this' && isOverwritten && isCalledAgain(owner, site)) return undefined;
  const handle = code
    ? { reference: code, optional, edits: [] }
    : keepForTeardown(owner, site, keepingFor(start, how), scope);
  if (!handle) return endEachRun(start, how, place);
  const inserted = place.insert([`${callFor(start, how, handle)};`]);
  return inserted && [...handle.edits, ...inserted];
}

/** Whether a constant may not be set yet when a teardown that is written before it runs. */
function isOutOfReach(name: Node, scope: Node): boolean {
  return name.range[0] > scope.range[1] && guardsOf(name).length > 0;
}

/** For a start that may run again: each run puts its own release on a list. */
function endEachRun(start: Start, release: string, place: TeardownPlace): Edit[] | undefined {
  const { owner, site } = start;
  const { holder } = releasesOf(start);
  const declared =
    holder?.node.parent?.type === 'VariableDeclarator' && site.parent === holder.node.parent ? holder.node : undefined;
  const statement = declared?.parent!.parent ?? statementOf(site);
  const reference = declared ? lastName(declared) : freeName(owner, keepingFor(start, release).names, site);
  if (statement?.parent?.type !== 'BlockStatement' || !reference || outermost(site) !== site) return undefined;
  const deferred = deferToTeardown(owner, statement, [callFor(start, release, { reference, optional: false })], place);
  return deferred && [...(declared ? [] : [insertAt(outerRange(site)[0], `const ${reference} = `)]), ...deferred];
}

/** Releases the last handle before a new one takes its place. */
export function endBeforeRestart(start: Start): Edit[] | undefined {
  const { holder } = releasesOf(start);
  const statement = statementOf(outermost(start.site).parent!);
  const [release] = releasesOf(start).releases.flatMap(({ at }) => (at.type === 'CallExpression' ? at : []));
  if (!holder || !release || statement?.parent?.type !== 'BlockStatement' || fieldNameOf(holder.node) === undefined)
    return undefined;
  const receiver = receiverOf(release);
  const isOn = (node: Node | undefined): boolean => !!node && placeOf(node).id === placeOf(holder.node).id;
  const how = isOn(release.callee)
    ? '()'
    : isOn(receiver)
      ? `.${lastName(release.callee)}`
      : start.api?.release.find((name) => name === lastName(release.callee));
  return how
    ? [insertBefore(statement, [`${callFor(start, how, { reference: operandCode(holder.node), optional: true })};`])]
    : undefined;
}

/** Makes the teardown fire the abort controller, or the subject of a `takeUntil`, that a start waits for. */
export function fireTrigger(start: Start, place: TeardownPlace | undefined): readonly Edit[] | undefined {
  const { owner, site, kind } = start;
  const trigger = releasesOf(start).trigger!;
  const code = place && codeOfPlace(trigger, place.scope);
  if (!code) return undefined;
  const [subject] = valuesAt(owner.unit, trigger);
  const carried = subject?.type === 'NewExpression' ? subject.typeArguments?.params[0]?.type : undefined;
  const value =
    !isTypeScript(fileOf(site)) || carried === 'TSVoidKeyword'
      ? ''
      : carried === 'TSBooleanKeyword'
        ? 'true'
        : 'undefined';
  const receiver = code + (mayBeEmpty(owner, code) ? '?' : '');
  if (kind !== 'listener') return place.insert([`${receiver}.next(${value});`]);
  // An aborted signal adds nothing, so an owner that can start again needs a new controller too.
  const restarts = owner.framework?.reconnects ?? !!teardownFor(owner, site)?.openers.length;
  const isMadeHere = assignmentsTo(owner.unit, trigger).some(
    ({ at }) => enclosingFunction(at) === enclosingFunction(site),
  );
  return restarts && !isMadeHere ? undefined : place.insert([`${receiver}.abort();`]);
}
