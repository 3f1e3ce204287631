import { code, type Case } from '../../support/cases.js';

const dial = (tags: string, members = '', rest = '') => code`
  /** ${tags} */
  export class Dial {
    level = 0;
    #limit = 10;
    addTurnListener(_listener: () => void): void {}
    removeTurnListener(_listener: () => void): void {}
    ${members}
  }
  ${rest}
`;
const sound = (name: string, source: string): Case => ({ name, code: source });
const wrong = (name: string, source: string, messageId: string, at: string, ...fixes: string[]): Case => ({
  name,
  code: source,
  findings: [{ messageId, at, fixes }],
});
const PAIR = 'addPropertyChangeListener(_l: () => void) {} removePropertyChangeListener(_l: () => void) {}';
const SET_OBJECT = 'setObject(_dial: Dial) {}';

export default [
  sound('tags that name what is there', dial('@defaultProperty level @defaultEvent turn @serializable clone')),
  wrong(
    'a misspelt property',
    dial('@defaultProperty levle - the value'),
    'unknownName',
    'levle',
    '@defaultProperty level - the',
  ),
  wrong('a property with nothing near', dial('@defaultProperty angle'), 'unknownName', 'angle'),
  wrong('no name', dial('@defaultProperty'), 'noName', '@defaultProperty'),
  wrong(
    "an event named by its listener's type",
    dial('@defaultEvent TurnListener'),
    'unknownName',
    'TurnListener',
    '@defaultEvent turn ',
  ),
  sound(
    'an event that is fired by name',
    dial('@defaultEvent spin', "spin(target: EventTarget) { target.dispatchEvent(new Event('spin')); }"),
  ),
  sound('an event that is documented', dial('@defaultEvent spin @fires Dial#spin')),
  sound('an event that is a field', dial('@defaultEvent spin', 'onSpin?: () => void;')),
  sound(
    'any event of an open emitter',
    dial('@defaultEvent spin', 'on(_e: string, _l: () => void) {} off(_e: string, _l: () => void) {}'),
  ),
  sound(
    'a base that is out of sight',
    '/** @defaultProperty title @defaultEvent click */\nexport class Dial extends HTMLElement {}\n',
  ),
  {
    name: 'a base in another file',
    files: { 'base.ts': "export class Base { title = ''; }\n" },
    code: "import { Base } from './base.js';\n/** @defaultProperty titel */\nexport class Dial extends Base {}\n",
    findings: [{ messageId: 'unknownName', message: "Did you mean 'title'?", fixes: ['@defaultProperty title'] }],
  },

  sound(
    'constructor properties, one of them private',
    dial('@constructorProperties level, limit', 'constructor(_a: number, _b = 1) {}'),
  ),
  wrong(
    'an unknown constructor property',
    dial('@constructorProperties level, limt', 'constructor(_a: number, _b: number) {}'),
    'unknownName',
    'limt',
    'level, limit',
  ),
  wrong(
    'too few constructor properties',
    dial('@constructorProperties level', 'constructor(_a: number, _b: number) {}'),
    'miscounted',
    '@constructorProperties level',
  ),
  wrong('a misspelt format', dial('@serializable clnoe'), 'unknownName', 'clnoe', '@serializable clone'),
  sound('prose after @serializable', dial('@serializable with the document')),

  wrong('a misspelt editor', dial('@bean', "/** @editor colr */ tint = '';"), 'unknownName', 'colr', '@editor color'),
  wrong(
    'an editor class that is not there',
    dial('@bean', '/** @editor AngleEditor */ angle = 0;'),
    'unknownName',
    'AngleEditor',
  ),
  sound("another tool's editor", dial('@bean', '/** @editor slider */ angle = 0;')),
  wrong(
    'a misspelt error',
    dial('@bean', '/** @throws {RangError} outside. */ at(_index: number) {}'),
    'unknownName',
    'RangError',
    '{RangeError}',
  ),
  wrong(
    'a value outside the union',
    dial('@bean', "/** @tags left, rigth */ side: 'left' | 'right' = 'left';"),
    'unknownName',
    'rigth',
    'left, right',
  ),
  sound(
    'members of an enum',
    dial('@bean', '/** @tags Left, Side.Right */ side: Side = Side.Left;', 'enum Side { Left, Right }'),
  ),
  sound('any values of a string', dial('@bean', "/** @tags left, right */ side = 'left';")),

  sound('a whole customizer', dial('@customizer {@link Panel}', '', `class Panel { ${SET_OBJECT} ${PAIR} }`)),
  sound(
    'a customizer that inherits what cannot be seen',
    dial('@customizer Panel', '', 'class Panel extends EventTarget {}'),
  ),
  sound(
    'a customizer that is imported in JSDoc',
    dial('@customizer Panel', '', "/** @import { Panel } from './panel.js' */"),
  ),
  wrong(
    'a misspelt customizer',
    dial('@customizer Pannel', '', `class Panel { ${SET_OBJECT} ${PAIR} }`),
    'unknownName',
    'Pannel',
    '@customizer Panel ',
  ),
  wrong(
    'a customizer without setObject',
    dial('@customizer Panel', '', `class Panel { ${PAIR} }`),
    'unfitCustomizer',
    'Panel',
    'setObject(bean: Dial): void',
  ),
  wrong(
    'an empty customizer',
    dial('@customizer Panel', '', 'class Panel {}'),
    'unfitCustomizer',
    'Panel',
    'removePropertyChangeListener(',
  ),
  wrong(
    'a customizer that needs an argument',
    dial('@customizer Panel', '', `class Panel { constructor(_dial: Dial) {} ${SET_OBJECT} ${PAIR} }`),
    'unfitCustomizer',
    'Panel',
  ),
  {
    name: 'a customizer in JavaScript',
    file: 'case.js',
    code: '/** @customizer Panel */\nexport class Dial {}\n\nexport class Panel {}\n',
    findings: [{ messageId: 'unfitCustomizer', fixes: ['@param {Dial} bean'] }],
  },
  {
    name: 'a customizer in another file',
    files: { 'panel.ts': `export class Panel { ${PAIR} }\n` },
    code: "import type { Panel } from './panel.js';\n/** @customizer Panel */\nexport class Dial {}\n",
    findings: [{ messageId: 'unfitCustomizer', message: 'Panel lacks setObject(bean),', fixes: [] }],
  },
] satisfies Case[];
