import type { Case } from '../../support/cases.js';

const panel = (name: string, body: string, findings: Case['findings'] = [], head = ''): Case => ({
  name,
  file: 'case.js',
  code: `${head}export class Panel {\n  getHeight() { return this._height; }\n  setHeight(height) { this._height = height; }\n  setShowLegend(show) { ${body} }\n}\n`,
  findings,
});
const STORE = 'this._showLegend = show;';

export default [
  panel("a project's prefix", `${STORE} this.emit('ui-show-legend-change', show);`),
  panel('a prefix with a colon', `${STORE} this.emit('x:showLegendChanged', show);`),
  panel('a prefix before another property', `${STORE} this.emit('ui-height-change', show);`, [
    { messageId: 'wrongName', fixes: ["'ui-show-legend-change'"] },
  ]),
  panel('a prefix, and no write yet', `this.emit('ui-show-legend-change'); ${STORE}`, [{ messageId: 'early' }]),
  panel(
    "a module's function, which may queue",
    `events.fire('showLegendChanged'); ${STORE}`,
    [],
    "import * as events from './events.js';\n",
  ),
] satisfies Case[];
