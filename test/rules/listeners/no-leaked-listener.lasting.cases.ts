import type { Case } from '../../support/cases.js';
import { script } from './idioms.js';

const LISTEN = "window.addEventListener('focus', () => this.draw());";
const service = (options: string) =>
  `import { Injectable } from '@angular/core';\n@Injectable(${options})\nexport class Focus {\n  constructor() { ${LISTEN} }\n  draw() {}\n  ngOnDestroy() {}\n}\n`;
const SHELL = `import { useEffect } from 'react';
export function Shell() {
  useEffect(() => {
    window.addEventListener('focus', () => document.body.click());
  }, []);
  return null;
}
`;
const mount = (tree: string) =>
  `import { createRoot } from 'react-dom/client';\n${SHELL}createRoot(document.body).render(${tree});\n`;
const VIEW = `class View { constructor() { ${LISTEN} } draw() {} destroy() {} }\n`;
const forgotten = { messageId: 'forgotten' };
const noTeardown = { messageId: 'noTeardown' };

export default [
  script('the tag on a class', `/** @singleton */\nexport ${VIEW}`),
  script('the suggestion tags the class', `export ${VIEW}`, {
    ...forgotten,
    fixes: ['removeEventListener', '/** @singleton */\nexport class View'],
  }),
  script("the suggestion tags an effect's component", SHELL, {
    ...noTeardown,
    fixes: ['removeEventListener', '/** @singleton */\nexport function Shell'],
  }),
  script(
    'the tag on a script block',
    `/** @singleton */\nimport { onMounted } from 'vue';\nonMounted(() => window.addEventListener('focus', () => draw()));\n`,
  ),
  script(
    'the tag does not excuse stop()',
    `/** @singleton */\nexport class View { start() { ${LISTEN} } stop() {} }\n`,
    forgotten,
  ),
  { name: 'a root service', code: service("{ providedIn: 'root' }") },
  { name: 'a service that a component may provide', code: service(''), findings: [forgotten] },
  { name: 'the root of an application', file: 'case.jsx', code: mount('<Strict><Shell /></Strict>') },
  {
    name: 'a root that is rendered elsewhere too',
    file: 'case.jsx',
    code: `${mount('<Shell />')}export const page = () => <Shell />;\n`,
    findings: [noTeardown],
  },
  script('the one object is ended by its module', `${VIEW}const view = new View();\nview.destroy();\n`, forgotten),
  script(
    'a hook that Vue never calls',
    `/** @type {any} */
const component = {
  mounted() { window.addEventListener('scroll', this.follow); },
  destroy() { window.removeEventListener('scroll', this.follow); },
  methods: { follow() {} },
};
export default component;
`,
    { messageId: 'uncalled', fixes: ['beforeUnmount() {\n    window.removeEventListener('] },
  ),
  script(
    'a base that cannot be seen may clear the signals of its receiver',
    `import { Widget } from '@lumino/widgets';
export class Panel extends Widget {
  constructor(model) { super(); model.changed.connect(this.draw, this); }
  draw() { this.update(); }
  dispose() { super.dispose(); }
}
`,
  ),
] satisfies Case[];
