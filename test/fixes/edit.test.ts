import assert from 'node:assert/strict';
import { fitTogether, insertAt, replace } from '../../eslint-plugin/fixes/edit.js';

describe('fitTogether', () => {
  it('admits edits that only touch, in any order', () => {
    assert.equal(fitTogether([replace([4, 8], 'b'), insertAt(4, '('), replace([0, 4], 'a'), insertAt(8, ')')]), true);
  });

  it('refuses an edit that lies inside another', () => {
    assert.equal(fitTogether([insertAt(5, ','), replace([0, 8], 'a')]), false);
  });
});
