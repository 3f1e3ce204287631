import type { Case } from '../../support/cases.js';
import { script, strictOnly } from './idioms.js';

const LISTEN = `window.addEventListener('resize', this.draw);`;
const view = (start = `constructor() { ${LISTEN} }`): string => `class View { ${start} draw() {} destroy() {} }\n`;
const literal = (rest = 'destroy() {}'): string => `{ init() { ${LISTEN} }, draw() {}, ${rest} }`;
const RESETS = 'cleanup() { document.removeEventListener("keyup", this); }, exit() { this.cleanup(); }';
const forgotten = { messageId: 'forgotten' };

export default [
  ...strictOnly('the constructor of the one instance', `${view()}export const view = new View();\n`, forgotten),
  ...strictOnly('the one instance on the window', `${view()}window.view = new View();\n`, forgotten),
  ...strictOnly('an exported class that is made once', `export ${view()}export const view = new View();\n`, forgotten),
  script('a class that a function makes', `${view()}export const make = () => new View();\n`, forgotten),
  script(
    'the one instance, which can start again',
    `${view(`init() { ${LISTEN} }`)}export const view = new View();\n`,
    forgotten,
  ),
  script('an object that its users end', `export const view = ${literal()};\n`, forgotten),
  script('a pattern for many objects', `export const View = extend(${literal(RESETS)});\n`, forgotten),
  script(
    'a class that a loop makes',
    `${view()}for (const box of boxes) { const view = new View(); box.view = view; }\n`,
    forgotten,
  ),
  script(
    'a class that makes more of itself',
    `${view(`constructor() { ${LISTEN} } twin() { return new this.constructor(); }`)}export const view = new View();\n`,
    forgotten,
  ),
] satisfies Case[];
