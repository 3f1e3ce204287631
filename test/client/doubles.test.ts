import assert from 'node:assert/strict';
import { withoutDoubles } from '../../client/findings/doubles.js';

function report(line: number, message = 'leaks', code: string | undefined = 'beans/no-leaked-listener') {
  const start = { line, character: 2 };
  return { code, message, range: { start, end: start } };
}

describe('client: findings that another extension shows', () => {
  it('hides those, and keeps the rest', () => {
    const ours = [report(1), report(5, 'needs another file')];
    assert.deepEqual(withoutDoubles(ours, [report(1)]), [ours[1]]);
    assert.deepEqual(withoutDoubles(ours, []), ours);
  });

  it('reads a code that is a link, and a plugin under another prefix', () => {
    assert.deepEqual(withoutDoubles([report(1)], [{ ...report(1), code: { value: 'b/no-leaked-listener' } }]), []);
  });

  it('matches while one side is a line behind, or words it differently', () => {
    assert.deepEqual(withoutDoubles([report(2)], [report(1)]), []);
    assert.deepEqual(withoutDoubles([report(1)], [report(1, 'older words')]), []);
  });

  it('lets one of theirs hide only one of ours, the one at its place', () => {
    assert.deepEqual(withoutDoubles([report(1), report(7)], [report(7)]), [report(1)]);
  });

  it('takes no other rule at the same place for a double', () => {
    const theirs = [report(1, 'leaks', 'no-undef'), { ...report(1), code: 2304 }, { ...report(1), code: undefined }];
    assert.deepEqual(withoutDoubles([report(1)], theirs), [report(1)]);
  });
});
