import { MarkupKind, type Hover, type ServerCapabilities } from 'vscode-languageserver/node';
import type { Range } from '../../eslint-plugin/analysis/syntax/ast.js';
import type { BeanDescription, EventDescription, PropertyDescription } from '../../eslint-plugin/introspect/schema.js';
import { traitsOfEvent, traitsOfProperty, typeOfEvent, viewOf } from '../../eslint-plugin/introspect/view.js';
import { isGood, type GoodAnalysis } from '../documents.js';
import type { Services } from '../services.js';
import { offsetAt, offsetsOf, rangeAt } from '../snapshot.js';
import type { MemberUse } from './member-use.js';
import { outlineOf } from './outline.js';
import type { Explained } from './starts-at.js';

type Feature = PropertyDescription | EventDescription;

interface Hit {
  readonly bean: BeanDescription;
  readonly feature: Feature;
  readonly range: Range;
}

const featuresOf = (bean: BeanDescription): Feature[] => [...bean.properties, ...bean.events];
const holds = ([start, end]: Range, offset: number): boolean => start <= offset && offset <= end;

/** The members that make up a feature, each under its role. */
function partsOf(feature: Feature): [role: string, member: string][] {
  const parts =
    'add' in feature
      ? {
          Member: feature.member,
          Add: feature.add || null,
          Remove: feature.remove,
          'Backing field': feature.backingField,
        }
      : {
          Read: feature.read,
          Write: feature.write,
          'Read at an index': feature.indexedRead,
          'Write at an index': feature.indexedWrite,
          'Insert at an index': feature.indexedInsert,
          'Remove at an index': feature.indexedRemove,
          'Backing field': feature.backingField,
        };
  return Object.entries(parts).filter((part): part is [string, string] => typeof part[1] === 'string');
}

function declarationAt({ snapshot }: GoodAnalysis, beans: readonly BeanDescription[], offset: number): Hit | undefined {
  const hits = beans.flatMap((bean) =>
    featuresOf(bean).flatMap((feature) =>
      feature.declarations
        .flatMap(({ file, name }) => (file ? [] : { bean, feature, range: offsetsOf(snapshot, name) }))
        .filter(({ range }) => holds(range, offset)),
    ),
  );
  // A subclass in the same file has the declaration too.
  return hits.find(({ bean }) => holds(offsetsOf(snapshot, bean.location), offset)) ?? hits[0];
}

/** A use through `this`. */
function hitOfUse(use: MemberUse | null, beans: readonly BeanDescription[]): Hit | undefined {
  const bean = use && beans[use.bean];
  if (!use || !bean) return undefined;
  // An adder that takes the event's name belongs to no one event.
  const features = featuresOf(bean).filter((each) => !('add' in each && each.kind === 'named'));
  const feature = features.find((each) => partsOf(each).some(([, part]) => part === use.name));
  return feature && { bean, feature, range: use.range };
}

/** The user's names stay text, whatever they hold. */
const MARKUP = {
  [MarkupKind.PlainText]: { text: (text: string) => text, code: (code: string) => code },
  [MarkupKind.Markdown]: {
    text: (text: string) => text.replace(/[\\`*_[\]<>#|~&$:!]/g, '\\$&'),
    code: (code: string) => {
      const longestRun = Math.max(0, ...Array.from(code.matchAll(/`+/g), ([run]) => run.length));
      const [fence, gap] = ['`'.repeat(longestRun + 1), longestRun > 0 ? ' ' : ''];
      return fence + gap + code.replace(/\s+/g, ' ') + gap + fence;
    },
  },
};

function summaryOf({ bean, feature }: Hit, kind: MarkupKind): string {
  const { text, code } = MARKUP[kind];
  const [title, type, traits] =
    'add' in feature
      ? [feature.kind === 'set' ? 'Event set' : 'Event', typeOfEvent(feature), traitsOfEvent(feature)]
      : ['Property', feature.type, traitsOfProperty(feature)];
  const origin = feature.inheritedFrom === null ? [] : [`inherited from ${code(feature.inheritedFrom)}`];
  const remarks = [...traits, ...origin].join(', ');
  const comment = kind === MarkupKind.Markdown ? feature.documentation : feature.description;
  // A field or a native accessor has the property's own name, which the title gives.
  const parts = partsOf(feature).filter(([, member]) => member !== feature.name);
  return [
    `${title} ${code(`${bean.name}.${feature.name}${type ? `: ${type}` : ''}`)}${remarks && ` (${remarks})`}`,
    ...[feature.displayName && text(feature.displayName), comment].flatMap((words) => words || []),
    ...(parts.length > 0 ? [parts.map(([role, member]) => `- ${role}: ${code(member)}`).join('\n')] : []),
  ].join('\n\n');
}

function reasonsOf({ explanation }: Explained, kind: MarkupKind): string {
  const { text } = MARKUP[kind];
  return explanation.map((fact) => `- ${fact.label}: ${text(fact.text)}`).join('\n');
}

/** Those of a class come from the outline, which may have seen its base. A loop over events starts several. */
function subscriptionsAt({ snapshot }: GoodAnalysis, beans: readonly BeanDescription[], offset: number): Explained[] {
  return beans
    .flatMap(({ subscriptions }) => subscriptions)
    .flatMap(({ location: { file, name }, explanation }) =>
      file ? [] : { explanation, range: offsetsOf(snapshot, name) },
    )
    .filter(({ range }) => holds(range, offset));
}

export function serveHover(services: Services): ServerCapabilities {
  const { editor, documents } = services;
  const formats = editor.capabilities.textDocument?.hover?.contentFormat;
  const kind = formats?.includes(MarkupKind.Markdown) ? MarkupKind.Markdown : MarkupKind.PlainText;
  editor.connection.onHover(async ({ textDocument: { uri }, position }, token) => {
    const analysis = await documents.analysisOf(uri, token);
    if (!isGood(analysis)) return null;
    const beans = (await outlineOf(services, analysis)).beans.map(viewOf);
    const offset = offsetAt(analysis.snapshot, position);
    const hover = (value: string, range: Range): Hover => ({
      contents: { kind, value },
      range: rangeAt(analysis.snapshot, range),
    });
    const own = subscriptionsAt(analysis, beans, offset);
    const started = own.length > 0 ? own : await documents.ask(analysis, 'startsAt', offset, token);
    if (started[0]) return hover(started.map((each) => reasonsOf(each, kind)).join('\n\n---\n\n'), started[0].range);
    const hit =
      declarationAt(analysis, beans, offset) ??
      hitOfUse(await documents.ask(analysis, 'memberUseAt', offset, token), beans);
    return hit ? hover(summaryOf(hit, kind), hit.range) : null;
  });
  return { hoverProvider: true };
}
