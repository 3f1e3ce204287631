export { setProperty, sheet } from './sheet.js';
export { connectEvent, eventSources } from './connections.js';
export { generatorActions } from './generator-actions.js';
export { addEventSet } from './event-sets.js';
