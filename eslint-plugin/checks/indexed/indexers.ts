import { beanAt, membersOf, type Bean } from '../../analysis/classes/bean.js';
import { findInherited, lineageOf } from '../../analysis/classes/inheritance.js';
import { isCallable, memberTag, parameterName, parametersOf, visibilityOf } from '../../analysis/classes/members.js';
import type { Member, Signature } from '../../analysis/classes/members.js';
import { lazy } from '../../analysis/lazy.js';
import { isClass, isFunction, lastName, parameterTarget, type Node } from '../../analysis/syntax/ast.js';
import { bindingOf, valueOf, type Binding } from '../../analysis/syntax/bindings.js';
import { definitionOf } from '../../analysis/syntax/declarations.js';
import { docCommentOf, tagsOf } from '../../analysis/syntax/jsdoc.js';
import { ownNodesIn, resultsOf } from '../../analysis/syntax/node-index.js';
import { accessorsIn, isIndexParameter } from '../../model/accessors.js';
import { FAR, refusalsOf, trialOf, type Trial } from './trial.js';

/** A method that reads, replaces, inserts or removes one element by its index. */
export interface Indexer {
  readonly member: Member;
  /** The signature that callers see, and its parameter for the index. */
  readonly signature: Signature;
  readonly index: Node;
}

const PLAIN_INDEXER = /^(get|set|at|item|replace(\p{Lu}.*)?At)$/u;

export const indexerIn = lazy((member: Member): Indexer | undefined => {
  if (!isCallable(member)) return undefined;
  const accessor = accessorsIn(member).find(({ index }) => index);
  if (accessor) return { member, signature: accessor.signature, index: accessor.index! };
  for (const signature of PLAIN_INDEXER.test(member.name) ? member.signatures : []) {
    const index = parametersOf(signature).slice(0, 2).find(isIndexParameter);
    if (index) return { member, signature, index };
  }
  return undefined;
});

/** The indexers that a bean declares for others to call. */
export const publicIndexersOf = lazy((bean: Bean): readonly Indexer[] =>
  membersOf(bean).flatMap((member) => {
    const indexer = indexerIn(member);
    return indexer && visibilityOf(member) === 'public' && !memberTag(member, 'internal') ? indexer : [];
  }),
);

export function indexBindingOf({ member, signature, index }: Indexer): Binding | undefined {
  const parameter = member.body && parametersOf(member.body)[parametersOf(signature).indexOf(index)];
  return parameter && bindingOf(parameterTarget(parameter));
}

export const trialOfIndexer = lazy((indexer: Indexer): Trial | undefined => {
  const binding = indexBindingOf(indexer);
  return binding && trialOf(indexer.member.bean, indexer.member.body!, binding);
});

export function indexNameOf({ index }: Indexer): string {
  return parameterName(index) ?? 'index';
}

/** The class of a thrown value: `new RangeError()`, or a function that makes one. */
function errorClassOf(thrown: Node): Node | undefined {
  const error = valueOf(thrown);
  if (error.type !== 'NewExpression' && error.type !== 'CallExpression') return undefined;
  const maker = definitionOf(error.callee);
  const made = isFunction(maker) ? resultsOf(maker).map(valueOf)[0] : undefined;
  return made?.type === 'NewExpression' ? made.callee : error.callee;
}

const RANGE_ERROR = /(Range|Bounds|Index)\w*(Error|Exception)$/;

function isRangeError(errorClass: Node): boolean {
  const definition = definitionOf(errorClass);
  const base = isClass(definition) ? lineageOf(beanAt(definition)).unseenBase : undefined;
  return [errorClass, base].some((node) => node && RANGE_ERROR.test(lastName(node) ?? ''));
}

/** What an indexer throws for an index outside its list. */
export function errorsOf(indexer: Indexer): Node[] {
  const trial = trialOfIndexer(indexer);
  const refusals = trial ? [-FAR, FAR].flatMap((index) => refusalsOf(trial, index)) : [];
  const thrown = refusals.flatMap(({ error }) => error ?? []);
  if (trial ?? !indexer.member.body) return thrown;
  // Where the elements are not in a list, as with the components of a vector, only the error's class tells.
  return ownNodesIn(indexer.member.body, 'ThrowStatement').flatMap(({ argument }) =>
    rangeErrorName(argument) ? argument : [],
  );
}

/** The name of a thrown value's class, if that is `RangeError` or its kin. */
export function rangeErrorName(thrown: Node): string | undefined {
  const errorClass = errorClassOf(thrown);
  return errorClass && isRangeError(errorClass) ? lastName(errorClass) : undefined;
}

/** The `@throws` tags of a member, or of the one that it overrides. */
export function throwsTagsOf(member: Member): string[] {
  return [member, ...findInherited(member.bean, member.name, member.static)]
    .flatMap(({ declarations }) => declarations)
    .flatMap((node) => [...tagsOf(node, 'throws'), ...tagsOf(node, 'exception')])
    .map(({ type, text }) => `${type} ${text}`);
}

/** Whether a member's documentation is that of a base or an interface, which may be out of sight. */
export function inheritsDoc({ declarations }: Member): boolean {
  return declarations.some((node) => /@inheritdoc/i.test(docCommentOf(node)?.value ?? ''));
}

/** Whether an indexer throws for a bad index, or says that it does. */
export function throwsOnBadIndex(indexer: Indexer): boolean {
  return errorsOf(indexer).length > 0 || throwsTagsOf(indexer.member).some((tag) => /range|bounds|index/i.test(tag));
}
