import assert from 'node:assert/strict';
import manifest from '../../package.json' with { type: 'json' };
import { commandFrom } from '../../eslint-plugin/cli/arguments.js';
import { loadConfig } from '../../eslint-plugin/cli/config.js';
import { project } from './project.js';

describe('the arguments of beans', () => {
  it('default to the recommended rules on the current folder', () => {
    const { paths, preset, format, fix, typed, maxWarnings, cacheLocation } = commandFrom(['check']) as never;
    assert.deepEqual(
      [paths, preset, format, fix, typed, maxWarnings, cacheLocation],
      [['.'], 'recommended', 'stylish', false, false, Infinity, undefined],
    );
  });

  it('may stand before, between and after paths', () => {
    const line = 'check -f json a --ignore-pattern x b --ignore-pattern=y --max-warnings 0 --cache -- --c';
    const { paths, format, ignorePatterns, maxWarnings, cacheLocation } = commandFrom(line.split(' ')) as never;
    assert.deepEqual(
      [paths, format, ignorePatterns, maxWarnings, cacheLocation],
      [['a', 'b', '--c'], 'json', ['x', 'y'], 0, '.beanscache'],
    );
  });

  it('give help and the version', () => {
    assert.deepEqual(commandFrom(['--version']), { name: 'print', text: manifest.version });
    assert.match(JSON.stringify(commandFrom(['--help'])), /beans check.*--fix.*beans inspect.*--json/);
    assert.doesNotMatch(JSON.stringify(commandFrom(['inspect', '-h'])), /--fix/);
  });

  for (const [line, message] of Object.entries({
    'lint src': /Unknown command 'lint'/,
    'check --fixx': /Unknown option --fixx. Did you mean --fix\?/,
    'check --constructor': /Unknown option --constructor/,
    'inspect --fix': /Unknown option --fix/,
    'check --preset strictest': /Unknown preset 'strictest'/,
    'check --format': /--format needs a value/,
    'check --format --fix': /--format needs a value/,
    'check --fix=false': /--fix takes no value/,
    'check --max-warnings 1.5': /--max-warnings takes a whole number.*'1.5'/,
    'check --suppress-all --prune-suppressions': /cannot be used together/,
    'check --concurrency 0': /--concurrency takes a whole number of 1 or more/,
  })) {
    it(`refuse ${line}`, () => assert.throws(() => commandFrom(line.split(' ')), message));
  }
});

describe('a --config file', () => {
  const load = (content: string) => loadConfig('recommended', `${project({ 'c.json': content })}/c.json`);

  it('may have a byte-order mark', async () => {
    const { settings } = await load('\uFEFF{ "settings": { "beans": { "teardowns": ["end"] } } }');
    assert.deepEqual(settings, { beans: { teardowns: ['end'] } });
  });

  it('may have comments and trailing commas', async () => {
    const { rules } = await load('// Ours\n{ "rules": { /* loud */ "beans/complete-copy": ["warn",], }, } // End');
    assert.deepEqual(rules, { 'beans/complete-copy': ['warn'] });
  });

  for (const [content, message] of Object.entries({
    '{ rules': /c.json:1:3: .* as JSON: .* double quotes\)\. Found: rules/,
    '{\r\n  "rules": {}\r\n  "settings": {}\r\n}': /c.json:3:3: .* a comma is expected/,
    '': /c.json:1:1: .* a value is expected/,
    '{ "rules": {\n"beans/no-half-override": 1,\n"beans/complete-copy": 7 } }': /c.json:3:1: .*complete-copy/,
    '{ "settings": { "beans": {\n"teardowns": [],\n"tear": [] } } }': /c.json:3:1: Unknown setting/,
    '{ "settings": {\n"beans": 1 } }': /c.json:2:1: settings.beans must be an object/,
    '{ "__proto__": {} }': /c.json:1:3: Unknown key "__proto__"/,
    '[]': /must hold a JSON object/,
    '{ "rule": {} }': /c.json:1:3: Unknown key "rule". Did you mean rules\?/,
    '{ "rules": [] }': /"rules" must be an object/,
    '{ "rules": { "beans/complete-cop": 0 } }':
      /Unknown rule "beans\/complete-cop". Did you mean beans\/complete-copy\?/,
    '{ "rules": { "beans/complete-copy": "loud" } }': /beans\/complete-copy.*severity/,
    '{ "rules": { "beans/complete-copy": [2, { "depth": 1 }] } }': /beans\/complete-copy.*depth/s,
    '{ "settings": { "teardowns": [] } }': /Unknown setting "teardowns". Expected beans/,
    '{ "settings": { "beans": { "teardown": [] } } }': /Unknown setting settings.beans.teardown\./,
  })) {
    it(`is refused with ${content.replace(/\s+/g, ' ')}`, () => assert.rejects(load(content), message));
  }
});
