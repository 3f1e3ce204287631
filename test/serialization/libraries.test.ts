// What the models say of Vue's, Angular's and Node's values, against running the same code.
import assert from 'node:assert/strict';
import * as v8 from 'node:v8';
import * as angular from '@angular/core';
import * as vue from 'vue';
import { lint } from '../support/lint.js';

const VUE = ['markRaw', 'reactive', 'readonly', 'ref', 'shallowReactive', 'shallowRef', 'toRaw'] as const;
const IMPORTS = `import { ${VUE.join(', ')} } from 'vue';
import { computed, signal } from '@angular/core';
import { serialize } from 'node:v8';`;
const SCOPE = {
  ...Object.fromEntries(VUE.map((name) => [name, vue[name]])),
  computed: angular.computed,
  signal: angular.signal,
  serialize: v8.serialize,
};

const CONTENTS = ['1', '[1]', '{ a: 1 }', '{ a: [1] }', '{ a: markRaw({}) }', '{ a: new Date() }', 'new Map()'];
const OBJECTS = CONTENTS.filter((content) => content.startsWith('{'));

/** Each is a value `it`, and the expression of it that is serialized. */
const SAMPLES = [
  ...['ref', 'shallowRef'].flatMap((make) =>
    [...CONTENTS, 'new Date()', 'markRaw({})'].map((content) => [`${make}(${content})`, 'it.value']),
  ),
  ...['reactive', 'readonly', 'shallowReactive'].flatMap((make) =>
    OBJECTS.flatMap((content) => ['it', 'it.a', '{ ...it }', 'toRaw(it)'].map((use) => [`${make}(${content})`, use])),
  ),
  ...['signal(1)', 'computed(() => 1)'].flatMap((made) => [
    [made, 'it'],
    [made, 'it()'],
  ]),
];

function throws(source: string) {
  try {
    new Function(...Object.keys(SCOPE), source)(...Object.values(SCOPE));
    return false;
  } catch (error) {
    assert.match(String(error), /could not be cloned|circular/);
    return true;
  }
}

const isReported = (source: string, rule: string) =>
  lint(`${IMPORTS}\n${source}\n`, { rule, file: 'case.js' }).length > 0;

describe("libraries' values at a boundary", () => {
  for (const boundary of ['structuredClone', 'serialize'])
    it(`are reported exactly where ${boundary} throws`, () => {
      for (const [made, use] of SAMPLES) {
        const source = `const it = ${made}; ${boundary}(${use});`;
        assert.equal(isReported(source, 'serializable-arguments'), throws(source), source);
      }
    });

  it('include the timer, which is circular', () => {
    const source = 'const timer = setTimeout(Object); JSON.stringify({ timer });';
    assert.deepEqual([isReported(source, 'serializable-payloads'), throws(source)], [true, true]);
    assert.deepEqual(lint(source, { rule: 'serializable-payloads', file: 'case.js' }), [], 'with no sign of Node');
  });
});
