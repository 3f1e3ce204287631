import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import plugin from '../../eslint-plugin/index.js';

export interface ExpectedFinding {
  messageId: string;
  /** The underlined text. */
  at?: string;
  /** A part of the message. */
  message?: string;
  /** A part of the code after the fix, then after each suggestion: one entry for every fix. */
  fixes?: string[];
}

export interface Case {
  name: string;
  code: string;
  /** Its extension chooses the language. JavaScript is also run under espree. */
  file?: string;
  options?: object;
  settings?: object;
  /** Other modules beside it. A case that has them is right with types, and silent without. */
  files?: Record<string, string>;
  /** None for sound code. A doc page's wrong example says only that there are some. */
  findings?: ExpectedFinding[] | 'some';
}

const ROOT = join(import.meta.dirname, '../..');

/** Takes the common indentation off a template, which is raw: `\n` in it stays two characters. */
export function code(strings: TemplateStringsArray, ...values: unknown[]) {
  const lines = String.raw(strings, ...values)
    .replace(/\\(`|\$\{)/g, '$1')
    .replace(/^\n/, '')
    .trimEnd()
    .split('\n');
  const margin = Math.min(...lines.filter((line) => line.trim()).map((line) => line.search(/\S/)));
  return `${lines.map((line) => line.slice(margin)).join('\n')}\n`;
}

/** A case that `recommended` leaves alone, and its twin under the option `suspects`, which has the findings. */
export function suspect(sample: Case): Case[] {
  return [
    { ...sample, findings: [] },
    { ...sample, name: `${sample.name}, with suspects`, options: { suspects: true } },
  ];
}

/** The code blocks under "Wrong" and "Right". After the language, `strict` or `all` gives that preset's options. */
export function examplesOf(rule: string): Case[] {
  const page = join(ROOT, 'rules-docs', `${rule}.md`);
  const sections = existsSync(page) ? readFileSync(page, 'utf8').split(/^(?=#+ )/m) : [];
  return sections.flatMap((section) => {
    const [, heading, verdict] = /^#+ ((Wrong|Right).*)/.exec(section) ?? [];
    return [...(verdict ? section : '').matchAll(/^```([jt]sx?) ?(strict|all)?\n([^]*?)^```/gm)].map(
      ([, language, preset, source], at) => {
        const entry = preset && plugin.configs[preset as 'strict'].rules![`beans/${rule}`];
        return {
          name: `its page: ${heading} ${at + 1}`,
          code: source!,
          file: `case.${language}`,
          options: Array.isArray(entry) ? entry[1] : undefined,
          findings: verdict === 'Wrong' ? ('some' as const) : [],
        };
      },
    );
  });
}

/** The cases of a rule: from each `test/rules/FAMILY/RULE[.topic].cases.ts`, and from its page. */
export async function casesOf(rule: string): Promise<Case[]> {
  const folder = join(ROOT, 'test/rules');
  const paths = readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((path) => new RegExp(`(^|[\\\\/])${rule}(\\.[\\w-]+)?\\.cases\\.ts$`).test(path))
    .sort();
  const modules = await Promise.all(paths.map((path) => import(pathToFileURL(join(folder, path)).href)));
  return [...modules.flatMap((module) => module.default), ...examplesOf(rule)];
}
