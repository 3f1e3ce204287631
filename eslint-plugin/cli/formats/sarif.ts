import { existsSync, readFileSync } from 'node:fs';
import { sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { ESLint, Linter } from 'eslint';
import type { Location, Log, ReportingDescriptor, Result } from 'sarif';
import plugin from '../../index.js';
import { allRules } from '../../rules/index.js';
import { isInside, pathFrom } from '../terminal.js';
import { repositoryRoot } from './repository.js';

const SCHEMA = 'https://json.schemastore.org/sarif-2.1.0.json';
const ROOT_ID = '%SRCROOT%';

/** Code spans and blocks, which stay as they are, and links that have no scheme. */
const CODE_OR_RELATIVE_LINK = /(`+)[^]*?\1|\[([^\]]*)\]\((?![a-z]+:)[^)\s]*\)/g;

/** A rule's page, where no other page lies beside it. */
function helpFrom(page: URL): string {
  return readFileSync(page, 'utf8').replace(CODE_OR_RELATIVE_LINK, (code, _, label?: string) => label ?? code);
}

/** In a SARIF message, `{0}` is a placeholder and `[text](0)` is a link. */
function literal(message: string): string {
  return message.replace(/[{}]/g, '$&$&').replace(/\[([^[\]]*)\](?=\()/g, '\\[$1\\]');
}

function describeRule({ name, meta }: (typeof allRules)[number]): ReportingDescriptor {
  const { description, url, family } = meta.docs!;
  // The page itself goes in, because its link leads into the machine that made the report.
  const page = new URL(url!);
  return {
    id: `beans/${name}`,
    shortDescription: { text: description },
    fullDescription: { text: description },
    help: { text: description, ...(existsSync(page) && { markdown: helpFrom(page) }) },
    properties: { tags: [family] },
  };
}

function locationOf(root: string, path: string, { line, column, endLine, endColumn }: Linter.LintMessage): Location {
  const artifactLocation = isInside(root, path)
    ? { uri: pathFrom(root, path).split('/').map(encodeURIComponent).join('/'), uriBaseId: ROOT_ID }
    : { uri: fileUri(path) };
  return {
    physicalLocation: { artifactLocation, region: { startLine: line, startColumn: column, endLine, endColumn } },
  };
}

/** Node leaves some characters as they are that RFC 3986, and so the schema, does not allow in a path. */
function fileUri(path: string): string {
  return pathToFileURL(path).href.replace(/[[\]|^]/g, encodeURIComponent);
}

/** A SARIF 2.1.0 log. Suppressed findings are left out: GitHub would show them as open. */
export function sarifLog(results: readonly ESLint.LintResult[]): string {
  const root = repositoryRoot();
  const rules = allRules.map(describeRule);
  const entries = results.flatMap(({ filePath, messages }) =>
    messages.map((message): Result & { level: 'error' | 'warning' } => ({
      ruleId: message.ruleId ?? undefined,
      level: message.severity === 2 ? 'error' : 'warning',
      message: { text: literal(message.message) },
      locations: [locationOf(root, filePath, message)],
    })),
  );
  const failures = entries.filter(({ ruleId }) => !ruleId);
  const log: Log = {
    $schema: SCHEMA,
    version: '2.1.0',
    runs: [
      {
        tool: { driver: { name: plugin.meta.name, version: plugin.meta.version, rules } },
        originalUriBaseIds: { [ROOT_ID]: { uri: fileUri(root.endsWith(sep) ? root : root + sep) } },
        columnKind: 'utf16CodeUnits',
        // GitHub rejects the whole log of a run that calls itself unsuccessful, and one bad file does not make it so.
        invocations: [{ executionSuccessful: true, toolExecutionNotifications: failures }],
        results: entries.filter(({ ruleId }) => ruleId),
      },
    ],
  };
  return JSON.stringify(log, null, 2);
}
