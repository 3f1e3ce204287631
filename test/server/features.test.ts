import assert from 'node:assert/strict';
import * as lsp from 'vscode-languageserver-protocol';
import { introspect } from '../../eslint-plugin/index.js';
import { code } from '../support/cases.js';
import { lint } from '../support/lint.js';
import { TestClient } from './client.js';
import { RECURSIVE, SOUND, WRONG_FIELD, WRONG_FIELD_RULE } from './samples.js';

const LAMP = code`
  export class Lamp {
    #level = 0;
    #listeners = new Set<() => void>();
    /**
     * How bright, as in ![a](b) or <b>.
     * @bound
     */
    getLevel(): number {
      return this.#level;
    }
    setLevel(level: number) {
      this.#level = level;
    }
    addGlowListener(listener: () => void) {
      this.#listeners.add(listener);
    }
    removeGlowListener(listener: () => void) {
      this.#listeners.delete(listener);
    }
    dispose() {
      this.setLevel(0);
    }
  }
  export const Torch = class extends Lamp {
    readonly '' = 1;
  };
  export class Bulb {
    watts = 5;
  }
`;

describe("the server's", () => {
  let client: TestClient;
  before(async () => {
    client = await TestClient.start({ settings: { crossFile: false } });
    await client.open('lamp.ts', LAMP);
  });
  after(() => client.stop());

  describe('code actions', () => {
    let count = 0;
    async function disabled(text: string, place: 'line' | 'file', extension = 'ts') {
      const file = `disable-${count++}.${extension}`;
      await client.open(file, text);
      const action = (await client.actions(file)).find(({ title }) => title.endsWith(`for this ${place}`));
      const result = client.preview(action?.edit);
      assert.deepEqual(lint(result, { file }), []);
      return result;
    }

    it('are those of the findings in the range, each with its diagnostic', async () => {
      await client.open('label.ts', RECURSIVE);
      const [found] = await client.pushed('label.ts');
      const actions = await client.actions('label.ts', { start: found.range.end, end: found.range.end }, ['quickfix']);
      assert.deepEqual(
        actions.map(({ title, isPreferred, diagnostics }) => [title, isPreferred, diagnostics]),
        [
          [`Fix this ${WRONG_FIELD_RULE} problem`, true, [found]],
          [`Disable ${WRONG_FIELD_RULE} for this line`, undefined, [found]],
          [`Disable ${WRONG_FIELD_RULE} for this file`, undefined, [found]],
        ],
      );
      assert.deepEqual(await client.actions('label.ts', lsp.Range.create(0, 0, 0, 1), ['quickfix']), []);
    });

    it('fix all for saving, but never apply a suggestion', async () => {
      await client.open('save.ts', RECURSIVE + WRONG_FIELD);
      const [action, ...others] = await client.actions('save.ts', undefined, ['source.fixAll']);
      assert.deepEqual([action.kind, others], ['source.fixAll.beans', []]);
      await client.change('save.ts', client.preview(action.edit));
      assert.equal(client.document('save.ts').getText(), RECURSIVE.replaceAll('this.text', 'this.#text') + WRONG_FIELD);
      assert.deepEqual(await client.actions('save.ts', undefined, ['source.fixAll']), []);
    });

    it("disable a line in the file's indentation and line ends", async () => {
      const result = await disabled(WRONG_FIELD.replaceAll('\n', '\r\n'), 'line');
      assert.ok(result.includes(`{\r\n    // beans-ignore no-wrong-backing-field\r\n    return`), result);
    });

    it('disable a file below its shebang', async () => {
      const result = await disabled(`#!/usr/bin/env node\n${WRONG_FIELD}`, 'file', 'js');
      assert.equal(result, `#!/usr/bin/env node\n// beans-ignore-file no-wrong-backing-field\n${WRONG_FIELD}`);
    });
  });

  describe('outline', () => {
    it('is what introspect gives', async () => {
      assert.deepEqual(await client.outline('lamp.ts'), introspect(LAMP, { filePath: 'lamp.ts' }));
    });

    it('is the last good one for half-typed code, and empty before there is one', async () => {
      await client.open('half.ts', 'class {');
      assert.deepEqual(await client.outline('half.ts'), { schemaVersion: 1, beans: [] });
      await client.change('half.ts', SOUND);
      await client.pushed('half.ts');
      await client.change('half.ts', `${SOUND}class {`);
      assert.deepEqual(await client.outline('half.ts'), introspect(SOUND));
    });
  });

  describe('symbols', () => {
    const symbolsOf = (editor: TestClient) =>
      editor.connection.sendRequest(lsp.DocumentSymbolRequest.type, { textDocument: editor.id('lamp.ts') });

    it("are each bean's own features", async () => {
      const [lamp, torch] = (await symbolsOf(client)) as lsp.DocumentSymbol[];
      assert.deepEqual(
        lamp.children!.map(({ name, kind, detail }) => [name, kind, detail]),
        [
          ['level', lsp.SymbolKind.Property, 'number, bound'],
          ['glow', lsp.SymbolKind.Event, '() => void, multicast'],
          ['dispose', lsp.SymbolKind.Method, 'teardown'],
        ],
      );
      assert.deepEqual(
        torch.children!.map(({ name }) => name),
        ['""'],
      );
      assert.equal(client.document('lamp.ts').getText(torch.selectionRange), 'Torch');
      assert.deepEqual(torch.range.start, torch.selectionRange.start);
    });

    it('are flat, and hovers plain, for a client that knows no better', async () => {
      const plain = await TestClient.start({ capabilities: {} });
      try {
        await plain.open('lamp.ts', LAMP);
        const [, level] = (await symbolsOf(plain)) as lsp.SymbolInformation[];
        assert.deepEqual(
          [level.name, level.containerName, level.location.uri],
          ['level', 'Lamp', plain.uri('lamp.ts')],
        );
        assert.match(
          (await hoverAt('getLevel', plain))!,
          /^Property Lamp\.level: number \(bound\)\n\nHow bright, as in !\[a]/,
        );
      } finally {
        await plain.stop();
      }
    });
  });

  async function hoverAt(part: string, editor = client) {
    const params = { textDocument: editor.id('lamp.ts'), position: editor.positionOf('lamp.ts', part) };
    const hover = await editor.connection.sendRequest(lsp.HoverRequest.type, params);
    return (hover?.contents as lsp.MarkupContent | undefined)?.value;
  }

  describe('hover', () => {
    it('sums up a property at its accessors, its field and its uses, with its comment safe to render', async () => {
      const summary = [
        'Property `Lamp.level: number` (bound)',
        String.raw`How bright, as in \![a]\(b) or \<b>.`,
        '- Read: `getLevel`\n- Write: `setLevel`\n- Backing field: `#level`',
      ].join('\n\n');
      for (const part of ['getLevel', 'setLevel', '#level = 0', 'setLevel(0)'])
        assert.equal(await hoverAt(part), summary);
    });

    it('lists no members for a plain field', async () => {
      assert.equal(await hoverAt('watts'), 'Property `Bulb.watts: number`');
    });

    it('sums up an event set', async () => {
      assert.equal(
        await hoverAt('removeGlowListener'),
        'Event set `Lamp.glow: () => void` (multicast)\n\n- Add: `addGlowListener`\n- Remove: `removeGlowListener`',
      );
    });

    it('says nothing elsewhere', async () => {
      assert.deepEqual([await hoverAt('dispose'), await hoverAt('return')], [undefined, undefined]);
    });
  });
});
