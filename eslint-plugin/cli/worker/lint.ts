import { Linter, type Rule } from 'eslint';
import type { Node } from '../../analysis/syntax/ast.js';
import { registered } from '../../analysis/syntax/source-file.js';
import { describeFile } from '../../introspect/describe.js';
import type { BeanDescription } from '../../introspect/schema.js';
import { BeanSourceCode } from '../../linting/source-code.js';
import { openLinted } from '../../model/open-file.js';
import type { Explanation } from '../../rules/listeners/explanation.js';
import { layersOf, resolveConfig } from '../config.js';
import { explainLine } from './explain.js';
import { parseWithTypeScript, type Tree } from './parsers.js';
import type { Task } from './protocol.js';

export interface Linted {
  readonly text: string;
  readonly messages: Linter.LintMessage[];
  readonly suppressed: Linter.SuppressedLintMessage[];
  readonly beans?: BeanDescription[];
  readonly explanations?: Explanation[];
}

class QuietSourceCode extends BeanSourceCode {
  /** Comments that configure other tools' rules or globals are no business of ours, even when they are malformed. */
  override getInlineConfigNodes(): { value: string }[] {
    return super
      .getInlineConfigNodes()
      .filter(({ value }) => value.includes('beans/') || /^\s*eslint-(disable|enable)/.test(value));
  }
}

const isOurs = ({ ruleId }: { ruleId: string | null }): boolean => ruleId?.startsWith('beans/') ?? false;

/** Runs the rules, or for `inspect` the description, through ESLint's `Linter`. */
export async function createLint({
  command,
  config,
  explainedLine,
}: Task): Promise<(path: string, text: string, tree: Tree) => Linted> {
  let beans: BeanDescription[] | undefined;
  const describe: Rule.RuleModule = {
    meta: { type: 'problem', schema: [] },
    create: (context) => ({
      Program: () => void (beans = describeFile(openLinted(context as never)).beans),
    }),
  };
  const checking = command === 'check';
  const layers: Linter.Config[] = checking
    ? layersOf(config)
    : [
        {
          plugins: { beans: { rules: { describe } } },
          rules: { 'beans/describe': 'error' },
          settings: config.settings,
        },
      ];
  // The model asks this parser for the other files of a typed project.
  const parser = {
    parseForESLint: (text: string, { filePath }: { filePath: string }) => parseWithTypeScript({ path: filePath, text }),
  };
  const resolved = await resolveConfig(...layers, { languageOptions: { parser } });
  const linter = new Linter();

  return (path, text, { services, ...tree }) => {
    const sourceCode = new QuietSourceCode({ ...tree, text, parserServices: services });
    const options = { filename: path, allowInlineConfig: checking, ruleFilter: isOurs };
    // ESLint calls a malformed comment fatal, though the file is checked all the same.
    const messages = linter.verify(sourceCode, resolved, options).filter((message) => isOurs(message) || message.fatal);
    const suppressed = (linter as unknown as { getSuppressedMessages(): Linter.SuppressedLintMessage[] })
      .getSuppressedMessages()
      .filter(isOurs);
    const file =
      explainedLine && explainedLine <= sourceCode.lines.length ? registered(sourceCode.ast as Node) : undefined;
    const explanations = file && explainLine(file, explainedLine!, config, { messages, suppressed });
    return { text, messages, suppressed, beans, explanations };
  };
}
