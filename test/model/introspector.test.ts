import assert from 'node:assert/strict';
import { introspect } from '../../eslint-plugin/index.js';
import twins from '../fixtures/introspector.json' with { type: 'json' };

const rows = (list, keys) => list.map((item) => keys.map((key) => item[key]).join()).sort();
const view = ({ properties, events }) => [
  rows(properties, ['name', 'read', 'write', 'indexedRead', 'indexedWrite']),
  rows(events, ['name', 'add', 'remove', 'unicast']),
];

describe('introspect agrees with java.beans.Introspector on a Java twin', () => {
  for (const twin of twins) {
    it(twin.id, () => {
      const sample = introspect(twin.code, { filePath: 'sample.ts' }).beans.find(({ name }) => name === 'Sample')!;
      assert.deepEqual(view(sample), view(twin));
    });
  }
});
