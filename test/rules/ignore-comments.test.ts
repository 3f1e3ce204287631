import assert from 'node:assert/strict';
import { join } from 'node:path';
import { check, project, ROOT, run } from '../cli/project.js';
import { TestClient } from '../server/client.js';
import { BABEL_FLOW, HERMES } from '../support/dialects.js';
import { lint } from '../support/lint.js';

const RULE = 'no-wrong-backing-field';
const BUG = 'this.#width';

/** A class whose second getter has a body, in which `BUG` is the finding. */
const box = (body: string) =>
  `export class Box {\n#width = 1; #height = 2;\nget width() { return this.#width; }\nget height() {\n${body}\n}\n}\n`;
const under = (comment: string) => box(`${comment}\nreturn ${BUG};`);
const label = (value: string) => `export class Label {\nget text() {\n${value}\n}\n}\n`;

/** Each text, with how many messages are left in it. */
const SAMPLES: Record<string, [string, number]> = {
  'no comment': [under(''), 1],
  'a rule': [under(`// beans-ignore ${RULE}`), 0],
  'the prefix': [under(`// beans-ignore beans/${RULE}`), 0],
  'a list': [under(`// beans-ignore complete-copy,${RULE} restorable-bean`), 0],
  'no rule': [under('//beans-ignore'), 0],
  'a reason': [under(`// beans-ignore ${RULE} -- square, for now`), 0],
  'only a reason': [under('// beans-ignore -- square'), 0],
  'the rule in the reason': [under(`// beans-ignore complete-copy -- not ${RULE}`), 1],
  'another rule': [under('// beans-ignore complete-copy'), 1],
  'a block': [under(`/* beans-ignore ${RULE} */`), 0],
  'a block of several lines': [under(`/**\n * beans-ignore\n * ${RULE}\n * -- square\n */`), 0],
  'comments between': [under(`// beans-ignore ${RULE}\n/**\n * Doc.\n\n */\n// beans-ignore complete-copy`), 0],
  'a blank line between': [under(`// beans-ignore ${RULE}\n`), 1],
  'code between': [under(`// beans-ignore ${RULE}\n/* a */ ; // b`), 1],
  'the end of the line above': [box(`; // beans-ignore\nreturn ${BUG};`), 0],
  'the end of the same line': [box(`return ${BUG}; // beans-ignore`), 1],
  'a longer word': [under('// beans-ignored'), 1],
  prose: [under('// see beans-ignore'), 1],
  'a string': [`'// beans-ignore-file';\n${under('')}`, 1],
  CRLF: [under(`// beans-ignore ${RULE}\n// b`).replaceAll('\n', '\r\n'), 0],
  'wide characters above': [`// 😀 é\n${under('// beans-ignore')}`, 0],
  'a misspelt rule': [under('// beans-ignore no-wrong-backing-feild'), 2],
  'a reason without dashes': [under('// beans-ignore it is square'), 2],
  'an unknown rule beside the right one': [under(`// beans-ignore of-a-later-version ${RULE}`), 0],
  'an unknown rule over sound code': [box('// beans-ignore nope\nreturn this.#height;'), 0],
  'the file': [`${under('')}// beans-ignore-file ${RULE}`, 0],
  'the file, for another rule': [`// beans-ignore-file complete-copy\n${under('')}`, 1],
  'JSX with no comment': [label('return <p>\n{this.text}\n</p>;'), 1],
  JSX: [label(`return <p>\n{/* beans-ignore ${RULE} */}\n{/* b */}\n{this.text}\n</p>;`), 0],
  'above JSX that could have its own': [label('// beans-ignore\nreturn <p>\n{this.text}\n</p>;'), 1],
  'above a run of JSX text': [label('// beans-ignore\nreturn <p>one\ntwo {this.text}\n</p>;'), 0],
  'above a template': [label('// beans-ignore\nreturn `one\ntwo ${this.text}`;'), 0],
};

const names = Object.keys(SAMPLES);
const files = Object.fromEntries(names.map((name, at) => [`${at}.jsx`, SAMPLES[name]![0]]));

function assertCounts(countIn: (file: string) => number) {
  assert.deepEqual(
    Object.fromEntries(names.map((name, at) => [name, countIn(`${at}.jsx`)])),
    Object.fromEntries(names.map((name) => [name, SAMPLES[name]![1]])),
  );
}

describe('beans-ignore', () => {
  const parsers = {
    'typescript-eslint': {},
    espree: { espree: true },
    Babel: { dialect: BABEL_FLOW },
    Hermes: { dialect: HERMES },
  };
  for (const [parser, options] of Object.entries(parsers)) {
    it(`holds in ESLint, under ${parser}`, () => {
      assertCounts((file) => lint(files[file]!, { file, ...options }).length);
    });
  }

  it('holds in beans check', async () => {
    const { findings } = await check(project(files));
    assertCounts((file) => findings.filter((finding) => finding.startsWith(`${file}:`)).length);
  });

  it('holds in oxlint', async () => {
    const config = { jsPlugins: [join(ROOT, 'dist/index.js')], rules: { [`beans/${RULE}`]: 'error' } };
    const cwd = project({ ...files, '.oxlintrc.json': JSON.stringify(config) });
    const oxlint = join(ROOT, 'node_modules/oxlint/bin/oxlint');
    const { diagnostics } = JSON.parse((await run(cwd, process.execPath, [oxlint, '--format', 'json'])).stdout);
    assertCounts((file) => diagnostics.filter(({ filename, code }) => filename === file && /^beans/.test(code)).length);
  });

  it('holds in the server', async () => {
    const client = await TestClient.start({ settings: { crossFile: false } });
    try {
      const counts = new Map<string, number>();
      for (const [file, text] of Object.entries(files)) {
        await client.open(file, text);
        counts.set(file, (await client.pushed(file)).length);
      }
      assertCounts((file) => counts.get(file)!);
    } finally {
      await client.stop();
    }
  });

  it('names an unknown rule, and the one that was needed', () => {
    const [, { message }] = lint(under('// beans-ignore wrong-field'));
    assert.match(message, new RegExp(`names 'wrong-field', which is not a rule.* Name ${RULE},`));
  });

  it('keeps --fix away from the line', async () => {
    const text = 'export class A {\n#a = 1;\n// beans-ignore\nget a() { return this.a; }\n}\n';
    const cwd = project({ 'a.js': text, 'b.js': text.replace('beans-ignore', '') });
    assert.equal((await check(cwd, '--fix')).stderr, 'Fixed 1 file.\n');
  });
});
