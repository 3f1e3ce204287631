import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import manifest from '../../client/package.json' with { type: 'json' };
import { GENERATOR_KINDS } from '../../server/protocol.js';

describe('client: manifest', () => {
  const { commands, menus, configuration } = manifest.contributes;

  it('has each generator in the menu of the rows that offer it', () => {
    for (const name of Object.keys(GENERATOR_KINDS)) {
      const entry = menus['view/item/context'].find(({ command }) => command === `beans.generate.${name}`);
      assert.ok(entry?.when.includes(`\\b${name}\\b`), name);
    }
  });

  it('has no menu entry without a command', () => {
    const declared = new Set(commands.map(({ command }) => command));
    for (const { command } of Object.values(menus).flat()) assert.ok(declared.has(command), command);
  });

  it('has every command and setting in the manual', () => {
    const manual = ['vscode', 'designer'].map((page) => readFileSync(`docs/${page}.md`, 'utf8')).join();
    for (const name of [...commands.map(({ title }) => title), ...Object.keys(configuration.properties)]) {
      assert.ok(manual.includes(name), name);
    }
  });
});
