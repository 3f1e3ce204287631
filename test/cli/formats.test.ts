import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import Ajv from 'ajv';
import type { ESLint } from 'eslint';
import { githubAnnotations } from '../../eslint-plugin/cli/formats/github.js';
import { gitlabReport } from '../../eslint-plugin/cli/formats/gitlab.js';
import { loadFormat } from '../../eslint-plugin/cli/formats/index.js';
import { sarifLog } from '../../eslint-plugin/cli/formats/sarif.js';
import { beans, BUGGY, project, ROOT, WRONG_FIELD } from './project.js';

const require = createRequire(import.meta.url);

const resultWith = (name: string, ...messages: object[]) =>
  [
    {
      filePath: join(ROOT, name),
      messages: messages.map((message) => ({ ruleId: WRONG_FIELD, severity: 2, line: 1, column: 2, ...message })),
    },
  ] as ESLint.LintResult[];

describe('the formats of beans check', () => {
  it('include SARIF that is valid by its schema, with paths from the root of the checkout', async () => {
    const root = project({ '.git/HEAD': '', 'app/é [1] #.ts': BUGGY, 'app/broken.ts': 'class {' });
    const outside = project({ '[x].ts': BUGGY });
    const log = JSON.parse((await beans(join(root, 'app'), 'check', '.', outside, '--format', 'sarif')).stdout);

    const ajv = new Ajv({ schemaId: 'auto', format: 'full', validateSchema: false });
    const validate = ajv.compile(require('@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json'));
    assert.ok(validate(log), ajv.errorsText(validate.errors));
    assert.ok(!validate({ ...log, runs: [{}] }), 'the schema is in force');

    const [{ tool, results, invocations }] = log.runs;
    const places = results.map(({ locations }: typeof log) => locations[0].physicalLocation);
    assert.deepEqual(places.map(({ artifactLocation }: typeof log) => artifactLocation.uri).sort(), [
      'app/%C3%A9%20%5B1%5D%20%23.ts',
      `file://${outside}/%5Bx%5D.ts`,
    ]);
    assert.deepEqual([places[0].region.startLine, places[0].region.startColumn], [5, 25]);
    assert.match(tool.driver.rules.find(({ id }: typeof log) => id === results[0].ruleId).help.markdown, /Wrong/);
    for (const { help } of tool.driver.rules) assert.doesNotMatch(help.markdown, /\]\((\.|#|[\w-]+\.md)/);
    assert.equal(invocations[0].executionSuccessful, true);
    assert.match(invocations[0].toolExecutionNotifications[0].message.text, /Parsing error/);
  });

  it('include SARIF in whose messages nothing reads as a placeholder or a link', () => {
    const [run] = JSON.parse(sarifLog(resultWith('a.ts', { message: 'Use {0}, a[1] or all[2](3).' }))).runs;
    assert.equal(run.results[0].message.text, 'Use {{0}}, a[1] or all\\[2\\](3).');
  });

  it("include GitHub annotations, in which the user's text stays text", () => {
    const results = resultWith('a,b:c.ts', { message: '100%\n::stop' }, { message: 'Long', severity: 1, endLine: 3 });
    assert.deepEqual(githubAnnotations(results).split('\n'), [
      `::error file=a%2Cb%3Ac.ts,line=1,endLine=1,col=2,endColumn=2,title=${WRONG_FIELD}::100%25%0A::stop`,
      `::warning file=a%2Cb%3Ac.ts,line=1,endLine=3,title=${WRONG_FIELD}::Long`,
    ]);
  });

  it('include a GitLab report, whose fingerprints are distinct and outlast a move', () => {
    const reportAt = (line: number) =>
      JSON.parse(gitlabReport(resultWith('src/a.ts', { message: 'Twin', line }, { message: 'Twin', line: line + 1 })));
    const [first, second] = reportAt(4);
    assert.deepEqual(
      [first.check_name, first.description, first.severity, first.location],
      [WRONG_FIELD, 'Twin', 'major', { path: 'src/a.ts', lines: { begin: 4, end: 4 } }],
    );
    assert.notEqual(first.fingerprint, second.fingerprint);
    assert.equal(reportAt(9)[0].fingerprint, first.fingerprint);
  });

  it("include ESLint's and the user's own, which are told of the rules", async () => {
    const folder = project({
      'mine.cjs': 'module.exports = ([r], { rulesMeta }) => rulesMeta[r.messages[0].ruleId].type',
    });
    const format = await loadFormat(join(folder, 'mine.cjs'));
    assert.equal(await format(resultWith('a.ts', {}), {}), 'problem');
    await assert.rejects(loadFormat('sariff'), /Unknown format 'sariff'. Use stylish, .*sarif/);
  });
});
