import assert from 'node:assert/strict';
import { iconOf } from '../../client/bean-icon.js';
import { byFolder, summaryOf, type Entry } from '../../client/toolbox/folders.js';

function bean(uri: string, name: string, rest = {}) {
  const start = { line: 0, character: 0 };
  const plain = { displayName: null, description: null, icon: null, tagged: false, properties: 0, events: 0 };
  return { ...plain, name, location: { uri, range: { start, end: start } }, ...rest };
}

const shapeOf = (entries: Entry[]): unknown[] =>
  entries.map((entry) => ('entries' in entry ? { [entry.label]: shapeOf(entry.entries) } : entry.bean.name));

describe('client: toolbox', () => {
  it('lists folders first, joins those with one entry, and puts tagged beans before others', () => {
    const beans = [
      bean('top.ts', 'Top'),
      bean('src/ui/parts/b.ts', 'Item10'),
      bean('src/ui/parts/a.ts', 'Item9'),
      bean('src/ui/parts/z.ts', 'Zoom', { tagged: true }),
      bean('lib/x/a.ts', 'X'),
      bean('lib/a.ts', 'Lib'),
    ];
    assert.deepEqual(shapeOf(byFolder(beans, (uri) => uri)), [
      { lib: [{ x: ['X'] }, 'Lib'] },
      { 'src/ui/parts': ['Zoom', 'Item9', 'Item10'] },
      'Top',
    ]);
  });

  it('tells apart two classes of one name in one file', () => {
    const [first, second] = byFolder([bean('a.ts', 'Twin'), bean('a.ts', 'Twin')], (uri) => uri);
    assert.notEqual(first.id, second.id);
  });

  it('counts in words', () => {
    assert.equal(summaryOf(bean('a.ts', 'A', { properties: 1, events: 2 })), '1 property, 2 events');
    assert.equal(summaryOf(bean('a.ts', 'A')), '');
  });

  it('takes @icon for a codicon or a local image, and never for an address', () => {
    assert.deepEqual(iconOf('dashboard'), { codicon: 'dashboard' });
    assert.deepEqual(iconOf('$(arrow-up)'), { codicon: 'arrow-up' });
    assert.deepEqual(iconOf('icons/gauge.svg'), { image: 'icons/gauge.svg' });
    assert.deepEqual(iconOf('https://example.com/a.png'), { codicon: 'symbol-class' });
    assert.deepEqual(iconOf(null), { codicon: 'symbol-class' });
  });
});
