import { code, type Case } from '../../support/cases.js';

/** A class with two properties and every way to announce; `body` is that of `setFlow(flow)`. */
const valve = (body: string, more = '') => code`
  declare class Source {
    firePropertyChange(name: string, oldValue: unknown, newValue: unknown): void;
    fireVetoableChange(name: string, oldValue: unknown, newValue: unknown): void;
    requestUpdate(name?: string, oldValue?: unknown): void;
    emit(event: string, ...values: unknown[]): boolean;
    notify(name: string, ...values: unknown[]): void;
    changed(name: string, ...values: unknown[]): void;
    dispatchEvent(event: object): boolean;
  }

  export class Valve extends Source {
    #flow = 0;
    #label = '';
    getLabel(): string { return this.#label; }
    setLabel(label: string): void { this.#label = label; }
    getFlow(): number { return this.#flow; }
    setFlow(flow: number): void {
      ${body.replaceAll('; ', ';\n      ')}
    }
    ${more}
  }
`;
const written = (announcement: string, more?: string) =>
  valve(`const old = this.#flow; this.#flow = flow; ${announcement}`, more);
const sound = (name: string, source: string): Case => ({ name, code: source });
const wrong = (name: string, source: string, messageId: string, at: string, ...fixes: string[]): Case => ({
  name,
  code: source,
  findings: [{ messageId, at, fixes }],
});
const tagged = (tag: string, body: string, more = '') => code`
  export class Valve {
    #flow = 0;
    getFlow(): number { return this.#flow; }
    /** @${tag} */
    setFlow(flow: number): void {
      ${body}
    }
    ${more}
  }
`;

export default [
  wrong(
    "another property's name",
    written("this.firePropertyChange('label', old, flow);"),
    'wrongName',
    "'label'",
    "('flow', old",
  ),
  wrong(
    'a name that is no property',
    written("this.requestUpdate('rate', old);"),
    'wrongName',
    "'rate'",
    "('flow', old",
  ),
  wrong('a pasted event', written("this.emit('labelChanged', flow);"), 'wrongName', "'labelChanged'", "'flowChanged'"),
  wrong(
    'a pasted event with a prefix',
    written("this.emit('change:label', flow);"),
    'wrongName',
    "'change:label'",
    "'change:flow'",
  ),
  wrong(
    'a slip in an event',
    written("this.emit('folw-changed', flow);"),
    'wrongName',
    "'folw-changed'",
    "'flow-changed'",
  ),
  wrong(
    'a pasted DOM event',
    written("this.dispatchEvent(new CustomEvent('label-changed', { detail: { value: flow } }));"),
    'wrongName',
    "'label-changed'",
    "'flow-changed'",
  ),
  wrong(
    'a name in the payload',
    written("this.emit('change', { name: 'label', oldValue: old, newValue: flow });"),
    'wrongName',
    "'label'",
    "name: 'flow'",
  ),
  wrong(
    'a name after a general event',
    written("this.emit('propertyChange', 'label', old, flow);"),
    'wrongName',
    "'label'",
    "'flow', old",
  ),
  wrong('a wrong name to notify', written("this.notify('label', old, flow);"), 'wrongName', "'label'", "('flow', old"),
  wrong(
    'a wrong name in a constant, which is not replaced',
    written('this.firePropertyChange(Valve.LABEL, old, flow);', "static readonly LABEL = 'label';"),
    'wrongName',
    'Valve.LABEL',
  ),
  wrong(
    'a wrong name given to a helper',
    written(
      "this.#tell('label', old, flow);",
      '#tell(name: string, a: unknown, b: unknown) { this.emit(`${name}Changed`, a, b); }',
    ),
    'wrongName',
    "'label'",
    "#tell('flow'",
  ),
  wrong(
    'an event without values, where the right one is documented and never fired',
    written("this.emit('labelChanged');", '// Fires flowChanged.'),
    'wrongName',
    "'labelChanged'",
    "emit('flowChanged')",
  ),
  {
    ...wrong(
      'a notifier from the settings',
      written("this.changed('label', old, flow);"),
      'wrongName',
      "'label'",
      "('flow', old",
    ),
    settings: { notifiers: ['changed'] },
  },
  sound('an unknown method', written("this.changed('label', old, flow);")),
  sound(
    'a dependent property too',
    written("this.firePropertyChange('flow', old, flow); this.firePropertyChange('label', old, flow);"),
  ),
  sound(
    'only a property that is derived from it',
    written("this.requestUpdate('rate', old);", 'get rate(): number { return this.#flow; }'),
  ),
  sound('a property that it writes as well', written("this.#label = `${flow}`; this.emit('labelChanged', flow);")),
  sound('one event for several properties', written("this.emit('labelchange');")),
  sound('an event of its own choosing', written("this.emit('pressureChanged', flow);")),
  sound('a plain event that is named like a property', written("this.emit('label', flow);")),

  wrong(
    'the old value read after the write',
    valve("this.#flow = flow; this.firePropertyChange('flow', this.#flow, flow);"),
    'staleOldValue',
    'this.#flow',
    "const oldValue = this.#flow;\n    this.#flow = flow;\n    this.firePropertyChange('flow', oldValue, flow);",
  ),
  wrong(
    'the old value from the getter, in a late constant',
    valve("this.#flow = flow; const old = this.getFlow(); this.requestUpdate('flow', old);"),
    'staleOldValue',
    'old',
    'const old = this.getFlow();\n    this.#flow = flow;\n    this.requestUpdate',
  ),
  wrong(
    'the new value as the old one',
    valve("this.#flow = flow; this.requestUpdate('flow', flow);"),
    'staleOldValue',
    'flow',
    "('flow', oldValue)",
  ),
  wrong(
    'the new value twice',
    valve("this.#flow = flow; this.emit('flowChanged', flow, this.#flow);"),
    'staleOldValue',
    'this.#flow',
    'flow, oldValue)',
  ),
  wrong(
    'a stale entry of an event',
    valve("this.#flow = flow; this.dispatchEvent({ type: 'change', previous: this.#flow });"),
    'staleOldValue',
    'this.#flow',
    'previous: oldValue',
  ),
  wrong(
    "another property's old value",
    valve("const old = this.#label; this.#flow = flow; this.firePropertyChange('flow', old, flow);"),
    'foreignOldValue',
    'old',
    'const old = this.#flow;',
  ),
  wrong(
    'swapped values',
    written("this.firePropertyChange('flow', flow, old);"),
    'swappedValues',
    'flow',
    "('flow', old, flow)",
  ),
  sound('words parted by spaces', written("this.emit('flow changed', flow);")),
  sound(
    'an old value that is taken out by a pattern',
    valve(
      '',
      "_rate = 0; set rate(rate: number) { const { _rate: old } = this; this._rate = rate; this.requestUpdate('rate', old); }",
    ),
  ),
  sound('the new value first, to an emitter', written("this.emit('flowChanged', flow, old);")),
  sound('the new value read back', written("this.firePropertyChange('flow', old, this.#flow);")),
  sound(
    'what was asked for, and what was stored',
    valve("this.#flow = Math.max(0, flow); this.emit('flowChanged', flow, this.#flow);"),
  ),
  sound('an old value that is worked out', valve("this.#flow = flow; this.requestUpdate('flow', flow - 1);")),

  wrong(
    'announced before the write',
    valve("this.firePropertyChange('flow', this.#flow, flow); this.#flow = flow;"),
    'early',
    'this.firePropertyChange',
    "const oldValue = this.#flow;\n    this.#flow = flow;\n    this.firePropertyChange('flow', oldValue, flow);",
  ),
  wrong(
    'a bare change event before the write',
    valve("this.emit('change'); this.#flow = flow;"),
    'early',
    'this.emit',
    "{\n    this.#flow = flow;\n    this.emit('change');\n  }",
  ),
  wrong(
    'announced under a guard before the write',
    valve("if (flow !== this.#flow) this.emit('flowChanged', flow); this.#flow = flow;"),
    'early',
    'this.emit',
  ),
  sound(
    'a warning before the write',
    valve("this.emit('beforeFlowChange', flow); this.emit('flowChanging', flow); this.#flow = flow;"),
  ),
  sound('an event whose answer is used', valve("if (!this.emit('flowChange', flow)) return; this.#flow = flow;")),
  sound('a render that is only scheduled', valve('this.requestUpdate(); this.#flow = flow;')),
  sound(
    'an announcement on each side',
    valve("this.emit('flowChange', flow); this.#flow = flow; this.emit('flowChanged', flow);"),
  ),
  sound('an announcement that runs later', valve("queueMicrotask(() => this.emit('flowChanged')); this.#flow = flow;")),
  sound(
    'a stream of values',
    valve('this.flowChange.emit(`${flow}`); this.#flow = flow;', 'flowChange = new Source();'),
  ),

  wrong(
    'a veto after the write',
    written("this.fireVetoableChange('flow', old, this.#flow);"),
    'lateVeto',
    'this.fireVetoableChange',
    "this.fireVetoableChange('flow', old, flow);\n    this.#flow = flow;\n  }",
  ),
  sound(
    'a veto that is rolled back',
    written("try { this.fireVetoableChange('flow', old, flow) } catch (error) { this.#flow = old; throw error }"),
  ),

  wrong(
    'a silent @bound setter',
    tagged('bound', 'this.#flow = Math.abs(flow);'),
    'silentSetter',
    'setFlow',
    "this.firePropertyChange('flow', oldValue, this.#flow);",
  ),
  wrong(
    'a @constrained setter that only announces',
    tagged(
      'constrained',
      "this.#flow = flow;\n    this.firePropertyChange('flow', 0, flow);",
      'firePropertyChange(_name: string, _a: unknown, _b: unknown): void {}',
    ),
    'silentSetter',
    'setFlow',
    "this.fireVetoableChange('flow', oldValue, flow);",
  ),
  wrong(
    'a @bound plain field',
    'export class Valve {\n  /** @bound */\n  flow = 0;\n}\n',
    'plainField',
    'flow',
    'set flow(value: number)',
  ),
  sound(
    'a @bound setter that calls its listeners',
    tagged('bound', 'this.#flow = flow; for (const each of this.#all) each();', '#all: (() => void)[] = [];'),
  ),
  sound(
    'a @bound setter that announces in a helper',
    tagged('bound', 'this.#flow = flow; this.#tell();', '#tell() { this.onChange?.(); } onChange?: () => void;'),
  ),
  sound(
    '@bound on a method that is bound to its object',
    'export class Valve {\n  /** @bound */\n  open = () => {};\n}\n',
  ),
  {
    name: 'native and indexed setters in JavaScript without semicolons',
    file: 'case.js',
    code: code`
      export class Rack extends EventTarget {
        _slots = ['a']
        _size = 1
        get size() { return this._size }
        set size(size) {
          this.dispatchEvent(new Event('size-changed'))
          this._size = size
        }
        setSlot(index, slot) {
          this._slots[index] = slot
          this.dispatchEvent(new CustomEvent('slotchange', { detail: { oldValue: this._slots[index] } }))
        }
      }
    `,
    findings: [
      { messageId: 'early', fixes: ["this._size = size\n    this.dispatchEvent(new Event('size-changed'))\n"] },
      { messageId: 'staleOldValue', fixes: ['const oldValue = this._slots[index]\n'] },
    ],
  },
  {
    name: 'a helper of a base class in another file',
    files: {
      'model.ts': code`
        export class Model {
          firePropertyChange(_name: string, _old: unknown, _value: unknown): void {}
          protected tell(name: string, old: unknown, value: unknown): void { this.firePropertyChange(name, old, value); }
        }
      `,
    },
    code: code`
      import { Model } from './model.js';
      export class Valve extends Model {
        #flow = 0;
        set flow(flow: number) {
          this.#flow = flow;
          this.tell('flow', this.#flow, flow);
        }
      }
    `,
    findings: [{ messageId: 'staleOldValue' }],
  },
  {
    name: "a pasted announcement gives another property's field",
    code: valve(
      "this.#flow = flow; this.emit('flowChanged', this.#flow);",
      "#rate = 0; set rate(rate: number) { this.#rate = rate; this.emit('rateChanged', this.#flow); }",
    ),
    findings: [{ messageId: 'foreignValue', at: 'this.#flow', fixes: ["this.emit('rateChanged', this.#rate)"] }],
  },
  {
    name: 'the setter changes the other field too',
    code: valve(
      "this.#flow = flow; this.emit('flowChanged', this.#flow);",
      "#rate = 0; set rate(rate: number) { this.#rate = rate; this.#flow *= rate; this.emit('rateChanged', this.#flow); }",
    ),
  },
  {
    name: 'several setters give the same field',
    code: valve(
      "this.#flow = flow; this.emit('flowChanged', this.#flow);",
      `#rate = 0; set rate(rate: number) { this.#rate = rate; this.emit('rateChanged', this.#flow); }
      #open = 0; set open(open: number) { this.#open = open; this.emit('openChanged', this.#flow); }`,
    ),
  },
  {
    name: 'an event that says which object is selected',
    code: valve(
      "this.#flow = flow; this.emit('flowChanged', this.#flow);",
      "#open = false; set open(open: boolean) { this.#open = open; this.emit('open', this.#flow); }",
    ),
  },
  {
    name: 'fire() announces',
    file: 'case.js',
    code: "export class Valve {\n  set flow(flow) {\n    this.fire('change:flow', flow);\n    this._flow = flow;\n  }\n}\n",
    findings: [{ messageId: 'early' }],
  },
  {
    name: "another property's emitter",
    file: 'case.js',
    code: code`
      import { Signal } from 'signals';
      export class Span {
        fromChange = new Signal();
        toChange = new Signal();
        get from() { return this._from; }
        set from(value) { this._from = value; this.fromChange.emit(value); }
        get to() { return this._to; }
        set to(value) { this._to = value; this.fromChange.emit(value); }
      }
    `,
    findings: [{ messageId: 'wrongEmitter', at: 'fromChange', fixes: ['this.toChange.emit(value)'] }],
  },
  {
    name: "another property's emitter with that one's value",
    file: 'case.js',
    code: code`
      import { Signal } from 'signals';
      export class Span {
        fromChange = new Signal();
        toChange = new Signal();
        get from() { return this._from; }
        set from(value) { this._from = value; this.fromChange.emit(value); }
        get to() { return this._to; }
        set to(value) { this._to = value; this.fromChange.emit(this._from); }
      }
    `,
  },
  {
    name: 'an emitter that is named for the change, fired before the write',
    file: 'case.js',
    code: code`
      import { Emitter } from 'events';
      export class Tab {
        _onDidChangeTitle = new Emitter();
        get title() { return this._title; }
        set title(title) {
          this._onDidChangeTitle.fire();
          this._title = title;
        }
      }
    `,
    findings: [{ messageId: 'early' }],
  },
  {
    name: 'no second way to announce is offered beside an inherited one',
    file: 'case.js',
    code: code`
      import { Model } from 'models';
      export class Gauge extends Model {
        _level = 0;
        _unit = '';
        /** @bound */
        get level() { return this._level; }
        set level(level) { this._level = level; this.tell('level'); }
        /** @bound */
        get unit() { return this._unit; }
        set unit(unit) { this._unit = unit; }
      }
    `,
    findings: [{ messageId: 'silentSetter', fixes: [] }],
  },
  {
    name: "another property's emitter with no value",
    file: 'case.js',
    code: code`
      import { Signal } from 'signals';
      export class Pager {
        pageChange = new Signal();
        queryChange = new Signal();
        get page() { return this._page; }
        set page(page) { this._page = page; this.pageChange.emit(); }
        get query() { return this._query; }
        set query(query) { this._query = query; this.pageChange.emit(); }
      }
    `,
  },
  {
    name: 'a name in the payload of one emitter for all changes',
    file: 'case.js',
    code: code`
      import { Signal } from 'signals';
      export class Sheet {
        stateChanged = new Signal();
        _dirty = false;
        _locked = false;
        get dirty() { return this._dirty; }
        set dirty(newValue) { const oldValue = this._dirty; this._dirty = newValue; this.stateChanged.emit({ name: 'dirty', oldValue, newValue }); }
        get locked() { return this._locked; }
        set locked(newValue) { const oldValue = this._locked; this._locked = newValue; this.stateChanged.emit({ name: 'dirty', oldValue, newValue }); }
      }
    `,
    findings: [{ messageId: 'wrongName', fixes: ["name: 'locked'"] }],
  },
] satisfies Case[];
