import type { JSONSchema, TSESLint, TSESTree } from '@typescript-eslint/utils';
import { beansOf, type Bean } from './analysis/classes/bean.js';
import { lazy } from './analysis/lazy.js';
import type { Node, Range } from './analysis/syntax/ast.js';
import type { SourceFile } from './analysis/syntax/source-file.js';
import { keepsComments } from './fixes/comments.js';
import { fitTogether, inOrder, rangeOf, type Edit } from './fixes/edit.js';
import { ignoreCommentsOver, silences } from './ignore-comments.js';
import { lintsJavaScript, openLinted } from './model/open-file.js';

export type Family = 'accessors' | 'indexed' | 'listeners' | 'serialization' | 'properties';

export interface Message<Id extends string> {
  readonly messageId: Id;
  readonly data?: Readonly<Record<string, string | number | undefined>>;
}

export interface Suggestion<Id extends string> extends Message<Id> {
  readonly edits: readonly Edit[];
}

/** The other end of a pair, which editors link to. With typed linting it may be in another file. */
export interface Related {
  readonly at: Node;
  readonly label: string;
}

export interface Finding<Id extends string = string> extends Message<Id> {
  /** What to underline, in the file that is being linted. */
  readonly at: Node | Range;
  /** Only where there is one right answer. */
  readonly fix?: readonly Edit[];
  /** Gaps are skipped, so that a fix that cannot be written may be `undefined`. */
  readonly suggest?: readonly (Suggestion<Id> | undefined)[];
  readonly related?: readonly Related[];
}

export interface RuleDocs {
  readonly family: Family;
  /** In `recommended`: an error, a warning, or absent. Every rule is an error in `strict` and `all`. */
  readonly recommended: boolean | 'warn';
  /**
   * Some of its findings rest on a judgement, of a lifetime or of intent, and not on proof that a line cannot do its
   * job. `gate` only warns of such a rule.
   */
  readonly judges?: true;
  /** The options that `strict` and `all` give the rule. */
  readonly presetOptions?: { readonly strict?: object; readonly all?: object };
}

export type BeanRule = TSESLint.RuleModule<string, readonly unknown[], RuleDocs> & { readonly name: string };

interface RuleDefinition<Id extends string, Options extends object> {
  readonly name: string;
  readonly meta: RuleDocs & {
    readonly description: string;
    readonly messages: Record<Id, string>;
    readonly fixable?: true;
    readonly hasSuggestions?: true;
    /** The JSON schema of each option, with a `description`. */
    readonly options?: Record<keyof Options, JSONSchema.JSONSchema4>;
    readonly defaults?: Options;
  };
  /** Asked of each class in the file. */
  check?(bean: Bean, options: Options): Iterable<Finding<NoInfer<Id>>>;
  /** Asked once, for what lies outside classes too. */
  checkFile?(file: SourceFile, options: Options): Iterable<Finding<NoInfer<Id>>>;
}

/** What has been reported on a file. ESLint's messages have no room for `related`, so the server reads it here. */
export const reportedOn = lazy<SourceFile, { rule: string; finding: Finding }[]>(() => []);

function fixWith(edits: readonly Edit[]): TSESLint.ReportFixFunction {
  return () => inOrder(edits).map(({ range, text }) => ({ range: [range[0], range[1]], text }));
}

function report(
  context: Readonly<TSESLint.RuleContext<string, readonly unknown[]>>,
  file: SourceFile,
  finding: Finding,
): void {
  const { at, messageId, data, fix, suggest = [] } = finding;
  const [start, end] = rangeOf(at).map((offset) => context.sourceCode.getLocFromIndex(offset));
  // ESLint ends the whole run over edits that overlap, so the finding goes without such a fix.
  const isSound = (edits: readonly Edit[]): boolean => fitTogether(edits) && keepsComments(file, edits);
  context.report({
    loc: { start, end } as TSESTree.SourceLocation,
    messageId,
    data,
    fix: fix && isSound(fix) ? fixWith(fix) : undefined,
    suggest: suggest.flatMap((suggestion) =>
      suggestion && isSound(suggestion.edits)
        ? { messageId: suggestion.messageId, data: suggestion.data, fix: fixWith(suggestion.edits) }
        : [],
    ),
  });
}

const ruleNames = new Set<string>();

const SHARED_MESSAGES = {
  unknownIgnoredRule:
    "A beans-ignore comment names '{{unknown}}', which is not a rule, so this is still reported. Name {{rule}}, and put any reason after '--'.",
};

/**
 * The findings that no `beans-ignore` comment silences. A name that is no rule is pointed out only beside a finding
 * that stays: elsewhere it may be a later version's rule, and must not fail a run that would pass.
 */
function* unsilenced(file: SourceFile, rule: string, findings: readonly Finding[]): Iterable<Finding> {
  const pointedOut = new Set<object>();
  for (const finding of findings) {
    const comments = ignoreCommentsOver(file, rangeOf(finding.at)[0]);
    if (comments.some((comment) => silences(comment, rule))) continue;
    yield finding;
    for (const comment of comments) {
      const unknown = comment.rules.find((name) => !ruleNames.has(name));
      if (unknown === undefined || pointedOut.has(comment)) continue;
      pointedOut.add(comment);
      yield { at: finding.at, messageId: 'unknownIgnoredRule', data: { unknown, rule } };
    }
  }
}

/** Makes an ESLint rule from a question put to the model. */
export function beanRule<Id extends string, Options extends object = object>(
  definition: RuleDefinition<Id, Options>,
): BeanRule {
  const { name } = definition;
  const { messages, fixable, hasSuggestions, options: properties, defaults, ...docs } = definition.meta;
  ruleNames.add(name);
  return {
    name,
    meta: {
      type: docs.recommended ? 'problem' : 'suggestion',
      // The pages ship with the package, so the link fits the installed version and works offline.
      docs: { ...docs, url: new URL(`../rules-docs/${name}.md`, import.meta.url).href },
      messages: { ...messages, ...SHARED_MESSAGES },
      ...(fixable && { fixable: 'code' }),
      ...(hasSuggestions && { hasSuggestions }),
      schema: properties ? [{ type: 'object', properties, additionalProperties: false }] : [],
      ...(defaults && { defaultOptions: [defaults] }),
    },
    // One listener makes ESLint match every node against it, and oxlint walk the tree: most files need none.
    create(context) {
      if (!lintsJavaScript(context)) return {};
      const file = openLinted(context);
      const options = (defaults && {
        ...defaults,
        ...(Reflect.get(context, 'options')[0] as Options | undefined),
      }) as Options;
      const findings: Finding[] = definition.checkFile ? [...definition.checkFile(file, options)] : [];
      if (definition.check)
        for (const bean of beansOf(file)) for (const finding of definition.check(bean, options)) findings.push(finding);
      if (findings.length === 0) return {};
      return {
        Program() {
          for (const finding of unsilenced(file, name, findings)) {
            reportedOn(file).push({ rule: name, finding });
            report(context, file, finding);
          }
        },
      };
    },
  };
}
