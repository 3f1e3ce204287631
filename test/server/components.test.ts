import assert from 'node:assert/strict';
import { ToolboxRequest } from '../../server/protocol.js';
import { TestClient } from './client.js';
import {
  BASE,
  codesOf,
  DERIVED,
  HALF_OVERRIDE_RULE,
  none,
  RECURSIVE,
  some,
  WRONG_FIELD,
  WRONG_FIELD_RULE,
} from './samples.js';

const MARKUP = { vue: '<template>\n  <p>é &amp; {{ a < b }}</p>\n</template>\n', svelte: '<p>é &amp; {a < b}</p>\n' };

for (const [language, markup] of Object.entries(MARKUP)) {
  describe(`a ${language} file in the server`, () => {
    const component = (script: string, gap = '\n') =>
      `${markup}<script lang="ts">${gap}${script}</script>\n<style>p {}</style>\n`;
    let client: TestClient;
    let count = 0;
    before(async () => {
      const files = { 'shape.ts': BASE, [`Closed.${language}`]: component('class Closed {}') };
      client = await TestClient.start({ files });
    });
    after(async () => {
      const { errors } = client;
      await client.stop();
      assert.deepEqual(errors, []);
    });

    async function open(text: string, name = `File${++count}.${language}`) {
      await client.open(name, text, language);
      return name;
    }

    it('has findings in their places, and an outline', async () => {
      const name = await open(component(WRONG_FIELD));
      const [{ code, range }] = await client.pushed(name);
      assert.deepEqual([code, client.document(name).getText(range)], [WRONG_FIELD_RULE, 'this.#width']);
      const [box] = (await client.outline(name)).beans;
      assert.deepEqual([box.name, box.location.line], ['Box', client.positionOf(name, 'class Box').line + 1]);
    });

    it('is known by its language when it has no name', async () => {
      const name = await open(component(WRONG_FIELD), 'untitled:Untitled-1');
      assert.deepEqual(codesOf(await client.pushed(name)), [WRONG_FIELD_RULE]);
    });

    it('is fixed in both of its scripts, and keeps its markup', async () => {
      const second = language === 'vue' ? 'setup' : 'module';
      const text = `<script ${second} lang="ts">\n${RECURSIVE.replace('export class Label', 'class Tag')}</script>\n${component(RECURSIVE)}`;
      const name = await open(text);
      const [fix] = await client.actions(name, (await client.pushed(name))[0].range);
      assert.equal(client.preview(fix.edit), text.replace('this.text', 'this.#text'));
      const [all] = await client.actions(name, undefined, ['source.fixAll.beans']);
      assert.equal(client.preview(all.edit), text.replaceAll('this.text', 'this.#text'));
    });

    for (const [layout, text] of [
      ['lines of its own', component(WRONG_FIELD)],
      ['one line with its tags', component(WRONG_FIELD.replaceAll('\n', ' '), '')],
    ]) {
      it(`is silenced from inside a script on ${layout}`, async () => {
        for (const place of ['line', 'file']) {
          const name = await open(text);
          const action = (await client.actions(name)).find(({ title }) => title.endsWith(`for this ${place}`));
          const silenced = client.preview(action?.edit);
          assert.ok(silenced.startsWith(`${markup}<script lang="ts">\n`), silenced);
          await client.change(name, silenced);
          await client.pushed(name, none);
          assert.equal((await client.outline(name)).beans.length, 1);
          await client.status(name, 'ok');
        }
      });
    }

    it('sees a base class in another file', async () => {
      const name = await open(component(DERIVED));
      assert.deepEqual(codesOf(await client.pushed(name, some)), [HALF_OVERRIDE_RULE]);
    });

    it('has a status that says why it is not checked', async () => {
      const name = await open(component('class {'));
      const line = client.positionOf(name, 'class {').line + 1;
      assert.match((await client.status(name, 'syntax-error')).message!, new RegExp(`line ${line}`));
      await client.change(name, '<script lang="coffee">a = -> 1</script>');
      assert.match((await client.status(name, 'ignored')).message!, /lang="coffee"/);
      await client.change(name, markup);
      await client.status(name, 'ok');
    });

    it('has its classes in the toolbox', async () => {
      await client.until(async () => {
        const { beans } = await client.connection.sendRequest(ToolboxRequest, {});
        return beans.some(({ name }) => name === 'Closed');
      });
    });
  });
}
