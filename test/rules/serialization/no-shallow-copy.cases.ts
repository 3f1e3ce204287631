import type { Case } from '../../support/cases.js';
import { js } from './boundaries.js';

const deck = (name: string, members: string, copied = 'it.cards = this.cards;', ...fixes: string[]): Case => ({
  name,
  code: `export class Deck {\n  cards: string[] = [];\n  ${members}\n  clone() { const it = new Deck(); ${copied} return it; }\n}\n`,
  findings: fixes.length > 0 ? [{ messageId: 'shared', at: 'this.cards', fixes }] : [],
});
const ADD = 'add(card: string) { this.cards.push(card); }';
const tile = (made: string) => [
  `export class Tile { constructor(frame${made}) { this.frame = frame; }`,
  'grow() { this.frame.width++; }',
  'clone() { return new Tile(this.frame); } }',
];

export default [
  deck('a list that is added to', ADD, undefined, 'it.cards = [...this.cards];'),
  deck(
    'a list that is changed through an alias',
    'cut() { const { cards } = this; cards.reverse(); }',
    undefined,
    '[...this.cards]',
  ),
  deck('a list that is copied', ADD, 'it.cards = this.cards.slice();'),
  deck('a list that is only replaced', 'add(card: string) { this.cards = [...this.cards, card]; }'),
  deck(
    'a list that is copied before each change',
    'add(card: string) { this.cards = [...this.cards]; this.cards.push(card); }',
  ),
  js('a part that the class makes', tile(' = new Rectangle()'), 'shared', 'grow() changes'),
  js('an object that it is always given', tile('')),
  js('a constructor that copies', [
    'export class Deck { constructor(cards = []) { this.cards = [...cards]; }',
    'add(card) { this.cards.push(card); }',
    'clone() { return new Deck(this.cards); } }',
  ]),
  js(
    'a copy by Object.assign',
    [
      'export class Deck { cards = []; add(card) { this.cards.push(card); }',
      'clone() { return Object.assign(new Deck(), this); } }',
    ],
    'shared',
  ),
  js('one that then copies the list', [
    'export class Deck { cards = []; add(card) { this.cards.push(card); }',
    'clone() { const it = Object.assign(new Deck(), this); it.cards = [...this.cards]; return it; } }',
  ]),
] satisfies Case[];
