import type { ESLint, Linter } from 'eslint';
import { escaped, escapedJson, escapedLines, printable, withoutControls } from '../terminal.js';
import { loadFormat } from './index.js';

type Format = Awaited<ReturnType<typeof loadFormat>>;

const JSON_FORMATS = ['json', 'json-with-metadata', 'sarif', 'gitlab'];

function printableMessage<Message extends Linter.LintMessage>(message: Message): Message {
  return {
    ...message,
    message: printable(message.message),
    // A comment that configures an unknown rule puts any text here.
    ruleId: message.ruleId && escaped(message.ruleId),
    suggestions: message.suggestions?.map((suggestion) => ({ ...suggestion, desc: printable(suggestion.desc) })),
  };
}

function printableResult(result: ESLint.LintResult): ESLint.LintResult {
  const { filePath, messages, suppressedMessages, source, output } = result;
  return {
    ...result,
    filePath: escaped(filePath),
    messages: messages.map(printableMessage),
    suppressedMessages: suppressedMessages.map(printableMessage),
    ...(source && { source: withoutControls(source) }),
    ...(output && { output: withoutControls(output) }),
  };
}

/**
 * A format whose report holds nothing from the user's files that a terminal would obey.
 * Other people's formatters write colours of their own, so it is their input that is escaped.
 */
export async function loadReporter(name: string): Promise<Format> {
  const format = await loadFormat(name);
  if (JSON_FORMATS.includes(name)) return async (results, meta) => escapedJson(await format(results, meta));
  if (name === 'github') return async (results, meta) => escapedLines(await format(results, meta));
  return (results, meta) => format(results.map(printableResult), meta);
}
