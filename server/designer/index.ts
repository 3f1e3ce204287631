export { setProperty, sheet } from './sheet.js';
