import assert from 'node:assert/strict';
import plugin from '../../eslint-plugin/index.js';
import { casesOf, examplesOf } from '../support/cases.js';
import { describeRule } from '../support/rule-suite.js';

for (const rule of Object.keys(plugin.rules)) {
  describeRule(rule, await casesOf(rule));

  it(`${rule} has a page with wrong and right code`, () => {
    assert.deepEqual([...new Set(examplesOf(rule).map(({ findings }) => findings === 'some'))].sort(), [false, true]);
  });
}
