import assert from 'node:assert/strict';
import { iconOf } from '../../client/bean-icon.js';
import { byFolder, problemsIn, summaryOf, toolsIn, wayTo, type Entry } from '../../client/toolbox/folders.js';

function bean(uri: string, name: string, rest = {}) {
  const start = { line: 0, character: 0 };
  const plain = {
    displayName: null,
    description: null,
    documentation: null,
    icon: null,
    tagged: false,
    properties: 0,
    events: 0,
  };
  return { ...plain, name, location: { uri, range: { start, end: start } }, ...rest };
}

const shapeOf = (entries: Entry[]): unknown[] =>
  entries.map((entry) =>
    'entries' in entry ? { [entry.label]: shapeOf(entry.entries) } : 'bean' in entry ? entry.bean.name : entry.label,
  );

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

  it('tells classes of one name apart by their file, and within a file by their line', () => {
    const start = { line: 6, character: 0 };
    const later = { location: { uri: 'a.ts', range: { start, end: start } } };
    const beans = [bean('a.ts', 'Twin'), bean('a.ts', 'Twin', later), bean('b.ts', 'Twin'), bean('b.ts', 'Unique')];
    const tools = toolsIn(byFolder(beans, (uri) => uri));
    assert.deepEqual(
      tools.map(({ place }) => place),
      ['a.ts:1', 'a.ts:7', 'b.ts', undefined],
    );
    assert.equal(new Set(tools.map(({ id }) => id)).size, 4);
  });

  it('sums the problems of a folder, with those outside its classes, and finds the way into it', () => {
    const outside = [{ location: bean('src/hooks/timer.ts', '').location, problems: 4 }];
    const beans = [bean('src/a.ts', 'A', { problems: 1 }), bean('src/ui/b.ts', 'B', { problems: 2 })];
    const entries = byFolder(beans, (uri) => uri, outside);
    assert.deepEqual(shapeOf(entries), [{ src: [{ hooks: ['timer.ts'] }, { ui: ['B'] }, 'A'] }]);
    assert.deepEqual(
      wayTo(toolsIn(entries)[0].id, entries).map((entry) => problemsIn([entry])),
      [7, 2, 2],
    );
    assert.deepEqual(wayTo('nothing', entries), []);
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
