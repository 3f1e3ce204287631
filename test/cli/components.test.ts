import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Linter } from 'eslint';
import * as svelteParser from 'svelte-eslint-parser';
import tseslint from 'typescript-eslint';
import plugin from '../../eslint-plugin/index.js';
import { createLint } from '../../eslint-plugin/cli/worker/lint.js';
import { parse } from '../../eslint-plugin/cli/worker/parsers.js';
import {
  COMPONENT_ENDINGS,
  componentReader,
  confinedToScripts,
} from '../../eslint-plugin/linting/components/component.js';
import { ACROSS_FILES, beans, BUGGY, check, project, ROOT, SOUND, write, WRONG_FIELD } from './project.js';

const read = await componentReader(COMPONENT_ENDINGS);
const scriptsOf = (path: string, text: string) =>
  read(path, text)!.blocks.map(({ start, end }) => text.slice(start, end));

describe('the scripts of a component', () => {
  const MARKUP = {
    vue: [
      '<!-- <script>no</script> -->',
      '<template><script>no</script><template v-if="a > b && c"><br>&amp;</template></template>',
      '<template><p>{{ "<!--" }} {{ a <b }} {{ a | filter }}</p></template>',
      '<template><p><b></p></template>',
      '<template lang="pug">\np <template> <!--\n</template>',
      '<docs><script>no</script></docs><style lang="scss">// <script>\n</style>',
      '<script src="./other.ts" />',
    ],
    svelte: [
      '<!-- <script>no</script> -->',
      '<svelte:head><script>no</script><script type="application/ld+json">{"a":1}</script></svelte:head>',
      '{#if a <b}<p on:click={() => a > b}>é</p>{/if}',
      '{@html `<script>${no}</script>`}',
      '{"<script>"}',
      '<template lang="pug">\n+if("a") <p {\n</template>',
      '<style lang="scss">// <script>\n$a: 1; @mixin b { &-c { d: $a } }</style>',
    ],
  };
  for (const [ending, markups] of Object.entries(MARKUP)) {
    for (const markup of markups) {
      it(`are found before and after ${markup.replace(/\n/g, ' ')} in .${ending}`, () => {
        const script = '<script generic="T extends A<B>" lang="ts">yes("<style>")</script\n>';
        assert.deepEqual(scriptsOf(`a.${ending}`, script + markup), ['yes("<style>")']);
        assert.deepEqual(scriptsOf(`a.${ending}`, markup + script), ['yes("<style>")']);
      });
    }
  }

  for (const native of [true, false]) {
    it(`become one Program, in which no block runs into the next, ${native ? 'with' : 'without'} Oxc`, () => {
      const text = '<script>a // b</script>\n<template>🫘</template>\n<script setup>from\n(c)</script><style></style>';
      const { body, range, comments } = parse(
        { path: 'a.vue', text, component: read('a.vue', text) },
        undefined,
        native,
      ).ast as Record<'body' | 'comments', { range: [number, number]; loc: { start: object } }[]> & { range: number[] };
      assert.deepEqual(
        [...body, ...comments].map((node) => text.slice(...node.range)),
        ['a', 'from\n(c)', '// b'],
      );
      assert.deepEqual(body[1]!.loc.start, { line: 3, column: 14 });
      assert.deepEqual(range, ['<script>'.length, text.lastIndexOf('</script>')]);
    });
  }

  it('give the findings and edits of the same code in a file of its own', async () => {
    const config = { preset: 'all', rules: {}, settings: {} } as const;
    const lintTree = await createLint({ command: 'check', config, typed: false, fix: false, keyed: false });
    function findings(path: string, before: string, code: string, after: string, native = true) {
      const text = before + code + after;
      const component = read(path, text);
      const { messages } = lintTree(path, text, parse({ path, text, component }, undefined, native));
      const edited = ({ range, text: added }: NonNullable<Linter.LintMessage['fix']>) =>
        (text.slice(0, range[0]) + added + text.slice(range[1])).slice(before.length, -after.length);
      return messages
        .map((message) => (component ? confinedToScripts(component, message) : message))
        .map(({ message, line, column, fix, suggestions = [] }) => ({
          at: `${line}:${column} ${message}`,
          edits: [fix ?? [], suggestions.map(({ fix }) => fix)].flat().map(edited),
        }));
    }

    const folder = join(ROOT, 'test/fixtures/cases');
    let edits = 0;
    for (const file of readdirSync(folder, { recursive: true, encoding: 'utf8' })) {
      const lang = /\.([jt]sx?)$/.exec(file)?.[1];
      if (!lang) continue;
      const code = readFileSync(join(folder, file), 'utf8');
      const alone = findings(file, '\n\n', code, '\n');
      const tag = `<script lang="${lang}">\n`;
      assert.deepEqual(findings('a.vue', `<template><p /></template>\n${tag}`, code, '</script>'), alone, file);
      assert.deepEqual(findings('a.svelte', `\n${tag}`, code, '</script>\n<p>{a}</p>', false), alone, file);
      edits += alone.flatMap((finding) => finding.edits).length;
    }
    assert.ok(edits > 0);
  });

  it('are all that an edit may change', () => {
    const text = '<script>a</script><template /><script setup>b</script>';
    const [a, b] = [text.indexOf('a<'), text.indexOf('b<')];
    const isKept = (start: number, end: number, added: string) => {
      const fix = { range: [start, end], text: added };
      const confined = confinedToScripts(read('a.vue', text)!, { fix, suggestions: [{ fix }] } as never);
      assert.equal('fix' in confined, 'suggestions' in confined);
      return 'fix' in confined;
    };
    assert.ok(isKept(a, a, 'x;') && isKept(b + 1, b + 1, ';x') && isKept(a, b, `x;${text.slice(a, b)}y;`));
    assert.ok(!isKept(0, 0, 'x;') && !isKept(text.length, text.length, 'x') && !isKept(a, b, 'x'));
  });
});

describe('Svelte files under ESLint', () => {
  const eslint = (cwd: string, name: string, options = {}) =>
    new Linter({ cwd }).verify(
      readFileSync(join(cwd, name), 'utf8'),
      {
        ...plugin.configs.all,
        files: ['**/*.svelte'],
        languageOptions: { parser: svelteParser, parserOptions: { parser: tseslint.parser, ...options } },
      },
      join(cwd, name),
    );

  it('get the findings and edits of beans check', async () => {
    const cwd = project({
      'a.svelte': `<script module lang="ts">
  const START: number[] = [];
  export class Tally {
    private counts = START;
    add(count: number) { this.counts.push(count); }
  }
</script>
<p>{a}</p>
<script lang="ts">
  import { onMount } from 'svelte';
  $: a = new Tally();
  onMount(() => { window.addEventListener('resize', () => {}); });
</script>`,
      'b.svelte': '<p>No script</p>',
    });
    const [{ messages }] = JSON.parse((await check(cwd, '--preset', 'all')).stdout);
    assert.deepEqual(
      messages.map(({ line }: Linter.LintMessage) => line),
      [4, 12],
    );
    assert.deepEqual([eslint(cwd, 'a.svelte'), eslint(cwd, 'b.svelte')], [messages, []]);
  });

  it('see across files with typed linting', () => {
    const script = `$: a = 1;\n${ACROSS_FILES['src/sub.ts']}`;
    const cwd = project({ ...ACROSS_FILES, 'src/a.svelte': `<script lang="ts">${script}</script>` });
    const options = {
      project: 'tsconfig.json',
      tsconfigRootDir: cwd,
      extraFileExtensions: ['.svelte'],
      disallowAutomaticSingleRunInference: true,
    };
    assert.ok(eslint(cwd, 'src/a.svelte', options).some(({ ruleId }) => ruleId === 'beans/no-half-override'));
  });
});

describe('beans on Vue and Svelte files', () => {
  const typed = (code: string) => code.replace('Box', 'Bag').replace('#width = 1', '#width: number = <number>1');
  const components = (code: string) => ({
    'A.vue': `<template><p>🫘</p></template>\n<script lang="ts">\n${code}</script>\n<script setup lang="ts">\n${typed(code)}</script>\n`,
    'B.svelte': `\n<script context="module">\n${code}</script>\n<script lang="ts">\n${typed(code)}</script>\n<p>{a}</p>`,
    'C.VUE': `\r\n<script>\r\n${code.replaceAll('\n', '\r\n')}<p />;</script>`,
    'empty.svelte': '<p />',
    'empty.vue': '',
  });
  const FOUND = ['A.vue:7', 'A.vue:15', 'B.svelte:7', 'B.svelte:15', 'C.VUE:7'].map((at) => `${at}:25 ${WRONG_FIELD}`);

  it('checks both blocks, at their true places, from the cache too', async () => {
    const cwd = project(components(BUGGY));
    for (let round = 0; round < 2; round++) {
      const { status, findings, stderr } = await check(cwd, '--cache');
      assert.deepEqual({ status, findings, stderr }, { status: 1, findings: FOUND, stderr: '' });
    }
    write(cwd, { 'A.vue': `\n${components(BUGGY)['A.vue']}` });
    assert.equal((await check(cwd, '--cache')).findings[0], `A.vue:8:25 ${WRONG_FIELD}`);
  });

  it('heeds the comments in their scripts', async () => {
    const silenced = (comment: string) =>
      `<script>${BUGGY.replace('  get height', `// ${comment} ${WRONG_FIELD}\n$&`)}</script>`;
    const cwd = project({
      'a.vue': `<script setup>a</script>${silenced('eslint-disable-next-line')}`,
      'b.svelte': silenced('beans-ignore'),
    });
    const { status, findings } = await check(cwd);
    assert.deepEqual([status, findings], [0, []]);
  });

  it('inspects them', async () => {
    const { stdout } = await beans(project(components(SOUND)), 'inspect', 'A.vue', 'B.svelte');
    assert.deepEqual(stdout.match(/^\w.*/gm), ['Box  A.vue:3', 'Bag  A.vue:11', 'Box  B.svelte:3', 'Bag  B.svelte:11']);
  });

  for (const flags of [[], ['--typed']]) {
    it(`fixes them, and leaves the markup as it is ${flags.join()}`, async () => {
      const tsconfig = '{ "compilerOptions": { "lib": ["es5"], "types": [] } }';
      const cwd = project({ ...components(SOUND.replaceAll('return ', '')), 'tsconfig.json': tsconfig });
      assert.deepEqual((await check(cwd, '--fix', ...flags)).findings, []);
      for (const [name, text] of Object.entries(components(SOUND)))
        assert.equal(readFileSync(join(cwd, name), 'utf8'), text);
    });
  }

  it('gives them types, and so the files that only they import', async () => {
    const sub = ACROSS_FILES['src/sub.ts'].replace('./base', '../base');
    const cwd = project({
      'tsconfig.json': ACROSS_FILES['tsconfig.json'],
      'base.ts': ACROSS_FILES['src/base.ts'],
      'src/A.vue': `<script lang="ts">const a = 1</script>\n<script setup lang="ts">${sub}</script>`,
      'src/B.svelte': `\n<script>${sub.replace(': number', '')}</script>`,
    });
    const { findings, stderr } = await check(cwd, '--typed');
    assert.deepEqual(
      [findings, stderr],
      [['src/A.vue:3:37 beans/no-half-override', 'src/B.svelte:3:37 beans/no-half-override'], ''],
    );
  });

  it('names what keeps it from reading one', async () => {
    const { status, findings } = await check(
      project({
        'a.vue': '<script>a</script>\n<script setup>\nclass {\n</script>',
        'b.vue': '<script>\nif (a) {</script>\n<script setup>}</script>',
        'c.vue': `<template>\n<script>${BUGGY}</script>`,
        'd.svelte': `\n<script>${BUGGY}`,
        'e.svelte': `<div>\n<script>${BUGGY}</script>`,
        'f.vue': Buffer.from(`<script>${BUGGY}</script>`, 'utf16le'),
        'g.svelte': Buffer.from(`<script>${BUGGY}</script>`, 'utf16le'),
        'h.vue': `<!-- <script>${BUGGY}</script>`,
      }),
    );
    const notText = 'The file is binary, or in UTF-32, or in UTF-16 with no byte-order mark. Save it as UTF-8.';
    assert.equal(status, 2);
    assert.deepEqual(findings, [
      'a.vue:4:1 Parsing error: Unexpected token. A constructor, method, accessor, or property was expected.',
      'b.vue:2:9 Parsing error: The script ends in the middle of a statement or comment.',
      'c.vue:1:1 Parsing error: <template> is not closed.',
      'd.svelte:7:2 Parsing error: `<script>` was left open',
      'e.svelte:1:1 Parsing error: `<div>` was left open',
      `f.vue:1:1 ${notText}`,
      `g.svelte:1:1 ${notText}`,
      'h.vue:7:10 Parsing error: Unexpected EOF in comment.',
    ]);
  });

  it('counts the files whose scripts it does not read, and fails only one that is named', async () => {
    const cwd = project({
      'a.ts': SOUND,
      'coffee.vue': '<script lang="coffee">a = -> 1</script>',
      'inline.HTML': '<script>a()</script>',
      'loader.html': '<script src="a.js">\n</script><p>Text</p>',
      'page.astro': '---\n---',
    });
    const line =
      'beans: Skipped 3 files with scripts in a form that is not read: coffee.vue, inline.HTML, page.astro.\n';
    for (const command of ['check', 'inspect']) {
      const { status, stderr } = await beans(cwd, command);
      assert.deepEqual([status, stderr], [0, line]);
    }
    assert.equal((await check(cwd, '*.ts')).stderr, '');
    const { status, findings } = await check(cwd, 'coffee.vue');
    assert.equal(status, 2);
    assert.match(findings.join(), /lang="coffee"/);
  });
});
