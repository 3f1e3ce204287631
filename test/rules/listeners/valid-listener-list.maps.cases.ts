import { code } from '../../support/cases.js';
import { script } from './idioms.js';

const emitter = (off: string, emit = ''): string => code`
  export class Emitter {
    byType = new Map();
    on(type, listener) {
      this.byType.get(type).push(listener);
    }
    off(type, listener) {
      ${off}
    }
    emit(type) {
      ${emit}
    }
  }
`;
const SPLICE =
  'const list = this.byType.get(type); if (list.includes(listener)) list.splice(list.indexOf(listener), 1);';
const FIRE = 'for (const listener of this.byType.get(type)) listener();';
const DROP = 'if (!listener) { this.byType.delete(type); return; }';

export default [
  script("a remover that drops the event's whole list", emitter('this.byType.delete(type);'), {
    messageId: 'removesAll',
  }),
  script('a list that is dropped only when no listener is named', emitter(`${DROP} ${SPLICE}`)),
  script('a list that is dropped on another path than the splice', emitter(`${DROP} ${SPLICE}`, FIRE), {
    messageId: 'firedLive',
    cures: ['.slice()'],
  }),
];
