import type { Case } from '../../support/cases.js';
import { ts } from './boundaries.js';

const TYPES = [
  'class Cart { items: number[] = []; total() { return this.items.length; } toJSON() { return { items: this.items }; } }',
  'interface Loan { title: string; due: Date }',
  'declare const text: string;',
];
const parsed = (name: string, source: string, messageId?: string, message?: string) =>
  ts(name, [...TYPES, source], messageId, message);

export default [
  parsed('a method of the result', '(JSON.parse(text) as Cart).total();', 'whole', 'a Cart instance'),
  parsed(
    'a result type',
    'export function load(): Loan[] { return text ? JSON.parse(text) : []; }',
    'part',
    '`[].due` is a Date',
  ),
  parsed('a declared variable', 'const loan: Loan = JSON.parse(text);\nloan.due.getTime();', 'part'),
  parsed('a field', 'class A { seen = new Map<1, 1>(); load() { this.seen = JSON.parse(text); } }', 'whole', 'a Map'),
  parsed('a promised result', 'export async function load(): Promise<Loan> { return JSON.parse(text); }', 'part'),
  parsed('a cast by way of unknown', 'export const load = () => JSON.parse(text) as unknown as Loan;', 'part'),
  parsed(
    "an interface's method",
    'export const load = () => JSON.parse(text) as { run(): void };',
    'part',
    'a function',
  ),

  parsed(
    'plain data',
    'export const load = () => JSON.parse(text) as { due: string; at: Date | string; done?(): void };',
  ),
  parsed('a reviver', 'export const load = () => JSON.parse(text, (_, it) => it) as Loan;'),
  parsed(
    'a date that is converted',
    'export function load() { const it = JSON.parse(text) as Loan; it.due = new Date(it.due); return it; }',
  ),
  parsed(
    'a result that is built again',
    'export function load() { const it = JSON.parse(text) as Loan; return { ...it, due: new Date(it.due) }; }',
  ),
  parsed(
    'an instance that is filled from it',
    'export const load = () => Object.assign(new Cart(), JSON.parse(text) as Cart);',
  ),
  parsed(
    'only its data is read',
    'const { items } = JSON.parse(text) as Cart;\n(JSON.parse(text) as Loan).title.trim();',
  ),
  parsed(
    'a round trip, which serializable-arguments reports',
    'export const copy = (it: Loan) => JSON.parse(JSON.stringify(it)) as Loan;',
  ),
  parsed(
    "a method of an element's date",
    'const all = JSON.parse(text) as Loan[];\nconsole.log(all, all.map((it) => it.due.getTime()));',
    'part',
  ),
] satisfies Case[];
