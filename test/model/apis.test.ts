import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { BUILT_IN_APIS } from '../../eslint-plugin/apis/index.js';
import { NAME_LISTS } from '../../eslint-plugin/apis/schema.js';
import { validModels } from '../../eslint-plugin/apis/validate.js';
import { vocabularyFrom } from '../../eslint-plugin/model/vocabulary.js';
import { fixedVersionsOf, lint } from '../support/lint.js';
import { programOver, VIRTUAL_ROOT } from '../support/programs.js';

const PAGE = readFileSync(join(import.meta.dirname, '../../docs/apis.md'), 'utf8');

describe('API models', () => {
  it('that are built in fit the schema of the setting', () => {
    assert.equal(validModels(JSON.parse(JSON.stringify(BUILT_IN_APIS)), 'apis').length, BUILT_IN_APIS.length);
  });

  it('have every list of names documented', () => {
    assert.deepEqual(
      NAME_LISTS.filter((list) => !PAGE.includes(`\`${list}\``)),
      [],
    );
  });

  it('work as the example in the manual says', () => {
    const settings = JSON.parse(/```json\n([^]*?)```/.exec(PAGE)![1]!);
    const source = /```js\n([^]*?)```/.exec(PAGE)![1]!;
    assert.deepEqual(lint(source, { file: 'case.js' }), []);
    const messages = lint(source, { file: 'case.js', settings });
    assert.deepEqual(
      messages.map(({ ruleId }) => ruleId),
      ['beans/no-leaked-resource', 'beans/no-leaked-listener'],
    );
    assert.match(
      fixedVersionsOf(source, messages[1]!)[0]!,
      /gone\(\) \{\s+keyboard\.unlisten\('escape', this\.onEscape\);/,
    );
  });

  for (const [apis, message] of [
    [{}, /settings\.beans\.apis must be an array, but is \{\}/],
    [[{}], /apis\[0\]\.name must be a name, but is missing/],
    [[{ name: 'a', listener: [] }], /Unknown setting settings\.beans\.apis\[0\]\.listener\. .*listeners/],
    [
      [{ name: 'a', listeners: [{ add: 'on', remove: ['off'] }] }],
      /listeners\[0\]\.add must be an array of one or more names/,
    ],
    [[{ name: 'a', resources: [{ start: ['x'], release: ['()'], kind: 'timer' }] }], /kind must be one of 'interval'/],
    [[{ name: 'a', hooks: [{ call: ['x'], phase: 'watch', callback: -1 }] }], /callback must be a position/],
  ] as const)
    it(`refuse ${JSON.stringify(apis)}`, () => assert.throws(() => vocabularyFrom({ apis }), message));
});

describe('with types, other files show what lasts', () => {
  const VIEW = `export default class View { constructor() { window.addEventListener('focus', () => this.draw()); } draw() {} destroy() {} }\n`;
  const SHELL = `import { useEffect } from 'react';\nexport function Shell() { useEffect(() => { window.addEventListener('focus', () => document.body.click()); }, []); return null; }\n`;
  const count = (source: string, main: string) => {
    const [file, other] = ['part.tsx', 'main.tsx'].map((name) => join(VIRTUAL_ROOT, name));
    return lint(source, {
      file,
      program: programOver(
        new Map([
          [file, source],
          [other, main],
        ]),
      ),
    }).length;
  };

  it('one construction', () => {
    assert.equal(count(VIEW, `import Screen from './part';\nexport const screen = new Screen();`), 0);
    assert.equal(count(VIEW, `import Screen from './part';\nexport const make = () => new Screen();`), 1);
  });

  it('the root of an application', () => {
    const imports = `import { createRoot } from 'react-dom/client';\nimport { Shell } from './part';\n`;
    assert.equal(count(SHELL, `${imports}createRoot(document.body).render(<Shell />);`), 0);
    assert.equal(count(SHELL, `${imports}export const Page = () => <Shell />;`), 1);
  });
});
