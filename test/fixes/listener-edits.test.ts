import assert from 'node:assert/strict';
import fc from 'fast-check';
import ts from 'typescript';
import { tryEdits, type Subject } from '../support/edit-harm.js';
import { restyled, restylingsOf } from '../support/restyle.js';
import type { Pick } from './faulty/choices.js';

const RUNS = Number(process.env.BEANS_EDIT_RUNS ?? 1) * 12;
const SEED = Number(process.env.BEANS_EDIT_SEED ?? 1997);

/** The globals of one run. `fire()` sets off every listener and interval, and gives what they have said. */
function page() {
  const said: string[] = [];
  const targets = [new EventTarget(), new EventTarget(), new EventTarget()];
  const intervals = new Map<number, () => void>();
  let count = 0;
  let handlers: (() => void)[] = [];
  return {
    window: targets[0],
    panes: targets.slice(1),
    // As Node's emitters do, it keeps a handler as often as it is added, and takes off one at a time.
    bus: {
      on: (_: string, handler: () => void) => handlers.push(handler),
      off(_: string, handler: () => void) {
        if (typeof handler !== 'function') throw new TypeError('No handler');
        const last = handlers.lastIndexOf(handler);
        handlers = handlers.filter((_, at) => at !== last);
      },
    },
    setInterval: (tick: () => void) => intervals.set(++count, tick) && count,
    clearInterval: (id: number) => intervals.delete(id),
    say: (text: string) => said.push(text),
    fire() {
      for (const target of targets) target.dispatchEvent(new Event('keydown'));
      for (const handler of [...handlers, ...intervals.values()]) handler();
      return [...new Set(said.splice(0))].sort();
    },
  };
}

const AMBIENT = `import type { EventEmitter } from 'node:events';
declare global {
  const panes: HTMLElement[];
  function say(text: string): void;
  function fire(): string[];
}
declare const bus: EventEmitter;
`;

/** A statement that starts something and, now and then, a removal that misses it. `label` is what its handler says. */
function leak(pick: Pick, label = "'heard'", targets = ['window']) {
  const handler = pick(`() => this.hear(${label})`, `this.hear.bind(this, ${label})`, 'this.react.bind(this)');
  const target = pick(...targets);
  const listen = (add: string, remove: string, given: string) => ({
    start: `${add}('keydown', ${given})`,
    end: pick('', '', `${remove}('keydown', ${given.replace(label, "'heard'")});`),
  });
  const dom = [`${target}.addEventListener`, `${targets[0]}.removeEventListener`] as const;
  return pick(
    listen(...dom, handler),
    listen(...dom, `(event) => this.hear(event.type + ${label})`),
    listen('bus.on', 'bus.off', handler),
    { start: `setInterval(${handler}, 100)`, end: '' },
  );
}

interface Shape {
  members: string;
  end: string;
  before?: string;
  after?: string;
  /** Statements that leave the object in `widget`. */
  make?: string;
}

function subjectFor(pick: Pick, { members, end, before, after = '', make = 'const widget = new Widget();' }: Shape) {
  const code = `${AMBIENT}${before ?? ''}
export class Widget ${before ? 'extends Base ' : ''}{
  ${pick('', 'private count = 0;')}
  ${members}
  hear(text: string) {
    say(text);
  }
  ${pick('', '', 'private ')}react() {
    say('reacted');
  }
  dispose() {
    ${end}
    say('disposed');
  }
}
${after}
export function kept() {
  ${make}
  void widget;
  return fire();
}
export function cured() {
  ${make}
  widget.dispose();
  return fire().join() === 'disposed';
}
`;
  return make.includes('react') || after.includes('react') ? code.replace('private react', 'react') : code;
}

const shapes: Record<string, (pick: Pick) => Shape> = {
  'in a constructor'(pick) {
    const { start, end } = leak(pick, pick("'heard'", 'label'));
    const statement = pick(`${start};`, `if (label) ${start};`, `label && ${start};`, `void ${start};`);
    return { members: `constructor(label = 'given') {\n    ${statement}\n  }`, end };
  },
  'beside a static add'(pick) {
    const [own, shared] = [leak(pick), leak(pick, "'disposed'")];
    const start = shared.start
      .replace(/this\.react.bind\(this/, "this.hear.bind(this, 'disposed'")
      .replace('event.type + ', '');
    return {
      members: `static hear(text: string) {\n    say(text);\n  }
  ${pick(`static {\n    ${start};\n  }`, `static wired = ${start};`, `static install() {\n    ${start};\n  }`)}
  static uninstall() {\n    ${shared.end.replace(/react|'heard'/, (word) => (word === 'react' ? 'uninstall' : word))}\n  }
  constructor() {\n    ${own.start};\n  }`,
      end: own.end,
    };
  },
  "from a base's constructor"(pick) {
    const { start, end } = leak(pick);
    const call = pick('this.init();', 'this.prepare();');
    return {
      before: `class Base {\n  constructor() {\n    ${call}\n  }\n  prepare() {\n    this.init();\n  }\n  protected init() {}\n}`,
      members: `${pick('', '#id = 0;')}\n  protected override init() {\n    ${start};\n  }`,
      end,
    };
  },
  'from an earlier initializer'(pick) {
    const { start, end } = leak(pick);
    return {
      members: `${pick('', '#id = 0;')}\n  ${pick(
        `ready = this.init();\n  private init() {\n    ${start};\n    return true;\n  }`,
        `private init = () => {\n    ${start};\n    return true;\n  };\n  ready = this.init();`,
        `ready = (() => {\n    ${start};\n    return true;\n  })();`,
        `ready = [1].map(() => {\n    ${start};\n  });`,
        `ready = this.wired;\n  private get wired() {\n    ${start};\n    return true;\n  }`,
      )}`,
      end,
    };
  },
  'behind a Proxy'(pick) {
    const { start, end } = leak(pick);
    return pick(
      { members: `constructor() {\n    ${start};\n    return new Proxy(this, {});\n  }`, end },
      {
        members: `init() {\n    ${start};\n  }`,
        end,
        make: 'const widget = new Proxy(new Widget(), {});\n  widget.init();',
      },
    );
  },
  'with a method that is wrapped or overridden later'(pick) {
    const start = pick('window.addEventListener', 'bus.on') + "('keydown', this.react.bind(this))";
    const end = pick('', start.replace('addEvent', 'removeEvent').replace('.on', '.off') + ';');
    const init = `init() {\n    ${start};\n  }`;
    const wrap = "react = () => say('wrapped');";
    return pick(
      { members: `constructor() {\n    this.${wrap}\n    ${start};\n  }`, end },
      { members: init, end, make: `const widget = new Widget();\n  widget.${wrap}\n  widget.init();` },
      {
        members: `${init}\n  wrap() {\n    this.${wrap}\n  }`,
        end,
        make: 'const widget = new Widget();\n  widget.init();\n  widget.wrap();\n  widget.init();',
      },
      {
        members: init,
        end,
        after: `class Special extends Widget {\n  ${wrap}\n}`,
        make: 'const widget = new Special();\n  widget.init();',
      },
    );
  },
  'in a method that runs twice'(pick) {
    const { start, end } = leak(pick, pick("'heard'", 'label'), ['window', 'pane', 'this.pane']);
    const keep = start.startsWith('this.pane') ? 'this.pane = pane;\n    ' : pick('', "label += '!';\n    ");
    const calls = (self: string) => `${self}.watch(panes[0], 'first');\n    ${self}.watch(panes[1], 'second');`;
    const statement = start.startsWith('setInterval') ? pick('', 'const timer = ', 'this.timer = ') + start : start;
    const watch = `watch(pane: HTMLElement, label: string) {\n    ${keep}${statement};\n  }`;
    const fields = 'private pane!: HTMLElement;\n  private timer?: ReturnType<typeof setInterval>;\n  ';
    return pick(
      // A single removal, or a single field for the handle, would say that callers run it once.
      {
        members: fields + watch.replace('this.timer = ', ''),
        end: '',
        make: `const widget = new Widget();\n  ${calls('widget')}`,
      },
      { members: `${fields}constructor() {\n    ${calls('this')}\n  }\n  private ${watch}`, end },
      {
        members: `${fields}constructor() {\n    for (const pane of panes) this.watch(pane, 'each');\n  }\n  private ${watch}`,
        end,
      },
    );
  },
};

/** In TypeScript or JavaScript, with parentheses, casts and comments put in. */
function subjectOf(shape: (pick: Pick) => Shape, choices: number[]): Subject {
  const pick: Pick = (...options) => options[choices.pop()! % options.length];
  const written = subjectFor(pick, shape(pick));
  const file = pick('case.ts', 'case.ts', 'case.js');
  const compilerOptions = { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.ESNext };
  const code = file === 'case.js' ? ts.transpileModule(written, { compilerOptions }).outputText : written;
  const [start, end] = [code.indexOf('export class Widget'), code.indexOf('export function')];
  const restylings = restylingsOf(code, file).filter(({ changes: [first] }) => first?.[0] > start && first[0] < end);
  const chosen = Array.from({ length: pick(0, 4, 16) }, () => pick(...restylings));
  return { code: restyled(code, [...new Set(chosen)], file), file, globals: page, skips: ['singleton'] };
}

describe('the edits for a generated leak compile, cure it, and lose no handler', () => {
  for (const [name, shape] of Object.entries(shapes))
    it(name, () => {
      const choices = fc.sample(fc.array(fc.nat(), { minLength: 60, maxLength: 60 }), {
        seed: SEED,
        numRuns: RUNS,
        unbiased: true,
      });
      const subjects = choices.map((numbers) => subjectOf(shape, numbers));
      const { edits, harms } = tryEdits(subjects);
      assert.ok(harms.length === 0, `${harms.length} edits do harm:\n${harms.slice(0, 3).join('\n\n')}`);
      assert.notEqual(edits.flat().length, 0, 'no edit is offered');
      const count = (code: string, pattern: RegExp) => code.match(pattern)?.length ?? 0;
      subjects.forEach(({ code }, at) => {
        // A cast hides the target's type, and the events of an emitter have none.
        const isTyped = !/bus\)*\.on|bus\)*\[|\bany\b/.test(code);
        for (const { edited } of edits[at]) {
          assert.equal(
            count(edited, /\b[a-z]+\d+\b/gi),
            count(code, /\b[a-z]+\d+\b/gi),
            `a numbered name in:\n${edited}`,
          );
          if (isTyped) assert.doesNotMatch(edited, /\bany\b/, edited);
        }
      });
    });
});
