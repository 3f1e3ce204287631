import type { Case } from '../../support/cases.js';

const GET = 'getNames(): string[] { return this.#names; }';
const SET = 'setNames(names: string[]) { this.#names = names; }';
const roster = (name: string, members: string, message?: string): Case => ({
  name,
  options: { onlyReliedOn: true },
  code: `export class Roster {\n  #names: string[] = [];\n  letters = 0;\n  emit(event: string) {}\n  ${members}\n}\n`,
  findings: message ? [{ messageId: members.includes(GET) ? 'returned' : 'stored', message }] : [],
});

export default [
  roster('a plain pair', `${GET} ${SET}`),
  roster('a list that is only added to', `${GET} add(name: string) { this.#names.push(name); }`),
  roster(
    'a test that there is a list',
    'setNames(names: string[]) { if (!names) throw new Error(); this.#names = names; }',
  ),
  roster('a copy on the way out', `getNames() { return [...this.#names]; } ${SET}`, 'guards it elsewhere'),
  roster('a readonly result', `getNames(): readonly string[] { return this.#names; } ${SET}`, 'guards it elsewhere'),
  roster(
    'a copy on the way in',
    `${GET} setNames(names: string[]) { this.#names = names.slice(); }`,
    'guards it elsewhere',
  ),
  roster(
    'a check of an entry',
    `${GET} add(name: string) { if (!name) throw new Error(); this.#names.push(name); }`,
    'checks what goes in',
  ),
  roster(
    'a check of the list',
    'setNames(names: string[]) { if (names.length > 9) throw new Error(); this.#names = names; }',
    'checks what goes in',
  ),
  roster('an order', `${GET} add(name: string) { this.#names.push(name); this.#names.sort(); }`, 'keeps it sorted'),
  roster(
    'an announcement',
    `${GET} add(name: string) { this.#names.push(name); this.emit('added'); }`,
    'announces its changes',
  ),
  roster(
    'a total',
    `${GET} add(name: string) { this.#names.push(name); this.letters += name.length; }`,
    'keeps other state in step',
  ),
] satisfies Case[];
