import type { Field } from '../analysis/classes/fields.js';
import type { Member } from '../analysis/classes/members.js';
import { qualifiedNameOf, type QualifiedName } from '../analysis/flow/qualified-names.js';
import { keyName, propertyValue, unwrap, type Node, type NodeOf } from '../analysis/syntax/ast.js';
import { definitionOf, typeDeclarationsOf } from '../analysis/syntax/declarations.js';
import { resultsOf } from '../analysis/syntax/node-index.js';
import { annotationOf } from '../analysis/types/declared.js';
import type { ApiModel, MemberSigns, Names } from '../apis/schema.js';
import { isAmong, isApi, isListed, type Invocation } from './api-lookup.js';
import { decoratorCallee, decoratorsOf } from './owners/components.js';

// How a field or a getter shows that it is a library's: by what it holds, by its annotation or by its decorator.

export type Holder = Field | Member;

export function isField(holder: Holder | Node): holder is Field {
  return 'fromStart' in holder;
}

/** As `qualifiedNameOf`, for the name of a type too. A name that the file declares itself has no module. */
function exportNamedBy(name: Node): QualifiedName | undefined {
  if (name.type === 'TSQualifiedName') {
    const holder = typeDeclarationsOf(name.left.type === 'Identifier' ? name.left.name : '', name)[0];
    const module = holder?.parent?.type === 'ImportDeclaration' ? holder.parent.source.value : undefined;
    return { module, path: name.right.name };
  }
  const declaration = name.type === 'Identifier' ? typeDeclarationsOf(name.name, name)[0] : undefined;
  if (!declaration || name.type !== 'Identifier') return qualifiedNameOf(name);
  return {
    module: declaration.parent?.type === 'ImportDeclaration' ? declaration.parent.source.value : undefined,
    path: (declaration.type === 'ImportSpecifier' && keyName(declaration.imported, false)) || name.name,
  };
}

/** Stricter than `isApi`, as a project's own `Subject` or `Signal` is seldom a library's. */
export function isExportOf(model: ApiModel, patterns: Names | undefined, name: Node): boolean {
  const found = patterns && exportNamedBy(name);
  return !!found && isAmong(patterns, found.path) && (!model.modules || isAmong(model.modules, found.module));
}

/** A member's annotation, without the `null` or `undefined` that it allows. */
export function writtenTypeOf(holder: Holder | Node): Node | undefined {
  const isGetter = 'signatures' in holder && holder.kind === 'getter';
  const annotation = isGetter
    ? holder.signatures[0]!.returnType
    : annotationOf('bean' in holder ? holder.node : holder);
  const type = annotation?.type === 'TSTypeAnnotation' ? annotation.typeAnnotation : annotation;
  if (type?.type !== 'TSUnionType') return type;
  const present = type.types.filter((option) => !/^TS(Null|Undefined)Keyword$/.test(option.type));
  return present.length === 1 ? present[0] : type;
}

/** An expression without the calls that only register it for disposal. */
export function withoutCollectors(node: Node): Node {
  const value = unwrap(node);
  const isCollected = value.type === 'CallExpression' && value.arguments[0] && isListed('collectors', value.callee);
  return isCollected ? withoutCollectors(value.arguments[0]!) : value;
}

/** What a field starts with, or what a getter returns. */
export function heldBy(holder: Holder): Node | undefined {
  const value = isField(holder) ? holder.initialValue : holder.body && resultsOf(holder.body).at(-1);
  return value && withoutCollectors(value);
}

/** What there is to go by. An expression has only a value. */
export interface Evidence {
  readonly value?: Node;
  readonly type?: Node;
  readonly decorators?: readonly NodeOf<'Decorator'>[];
}

export function evidenceOf(holder: Holder): Evidence {
  return { value: heldBy(holder), type: writtenTypeOf(holder), decorators: decoratorsOf(holder.node) };
}

export interface Sign {
  /** The call or `new` that makes the library's object. */
  readonly call: Invocation | undefined;
  readonly decorator: NodeOf<'Decorator'> | undefined;
  /** Whether the member holds an object of the library, and not a plain value under a decorator. */
  readonly holdsObject: boolean;
  readonly typeArguments: readonly Node[];
}

export function signIn({ value, type, decorators }: Evidence, model: ApiModel, signs: MemberSigns): Sign | undefined {
  const made = value?.type === 'CallExpression' || value?.type === 'NewExpression' ? value : undefined;
  const call = made && isExportOf(model, made.type === 'NewExpression' ? signs.types : signs.calls, made.callee);
  const reference = type?.type === 'TSTypeReference' ? type : undefined;
  const isTyped = !!reference && isExportOf(model, signs.types, reference.typeName);
  const decorator = decorators?.find((each) => isApi(model, signs.decorators, decoratorCallee(each)));
  if (!call && !isTyped && !decorator) return undefined;
  return {
    call: call ? made : undefined,
    decorator,
    holdsObject: call || isTyped,
    typeArguments: (reference?.typeArguments ?? made?.typeArguments)?.params ?? [],
  };
}

/** An entry of a decorator's options, or of an object of options. */
export function optionIn(holder: Node | undefined, name: string | undefined): Node | undefined {
  const call = holder?.type === 'Decorator' ? holder.expression : undefined;
  const options = call?.type === 'CallExpression' ? call.arguments.at(-1) : holder;
  const object = options && definitionOf(options);
  return name !== undefined && object?.type === 'ObjectExpression' ? propertyValue(object, name) : undefined;
}
