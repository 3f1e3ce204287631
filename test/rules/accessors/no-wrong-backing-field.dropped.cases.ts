import { code, type Case } from '../../support/cases.js';

const lamp = (body: string, parameter = 'hue') => code`
  class Lamp {
    private _hue = 0;
    private stale = false;
    get hue() { return this._hue; }
    set hue(${parameter}: number) {
      ${body}
    }
    redraw() { this.stale = true; }
    reset() { this._hue = 0; }
  }
`;
const stored = [{ messageId: 'droppedValue', fixes: ['this._hue = hue;'] }];

export default [
  { name: 'an assignment the wrong way round', code: lamp('hue = this._hue;'), findings: stored },
  { name: 'a field assigned to itself', code: lamp('this._hue = this._hue;'), findings: stored },
  { name: 'a field assigned its own getter', code: lamp('this._hue = this.hue;'), findings: stored },
  { name: 'a parameter assigned to itself', code: lamp('hue = hue;'), findings: stored },
  { name: 'a comparison for an assignment', code: lamp('this._hue === hue;'), findings: stored },
  { name: 'a local variable for the field', code: lamp('const _hue = hue;'), findings: stored },
  { name: 'a setter that only redraws', code: lamp('this.redraw();'), findings: stored },
  { name: 'a setter that only checks', code: lamp("if (hue < 0) throw new RangeError('hue');"), findings: stored },
  {
    name: 'a setter that notes the change and forgets the value',
    code: lamp('if (hue === this._hue) return;\n      this.redraw();'),
    findings: [{ messageId: 'droppedValue', fixes: ['return;\n    this._hue = hue;\n    this.redraw();'] }],
  },
  {
    name: 'a flag that is always set',
    code: 'class Lamp { #lit = false; isLit() { return this.#lit; } setLit(lit: boolean) { this.#lit = true; } }',
    findings: [{ messageId: 'droppedValue', at: 'this.#lit = true', fixes: ['this.#lit = lit;'] }],
  },
  {
    name: 'a getter without its return',
    file: 'case.js',
    code: 'class Lamp { #hue = 0; get hue() { this.#hue; } }',
    findings: [{ messageId: 'unreturned', fixes: ['return this.#hue;'] }],
  },
  { name: 'a constant for the value', code: lamp('this._hue = 0;'), findings: stored },
  {
    name: 'the field is limited, and not the value',
    code: lamp('this._hue = Math.max(this._hue, 0);'),
    findings: [{ messageId: 'droppedValue', fixes: ['Math.max(hue, 0)'] }],
  },
  {
    name: 'a value that is limited and then forgotten',
    code: lamp('hue = Math.max(hue, 0);'),
    findings: [{ messageId: 'droppedValue', fixes: ['0);\n    this._hue = hue;'] }],
  },
  { name: 'an empty setter', code: lamp('') },
  { name: 'a setter that warns', code: lamp("console.warn('fixed');") },
  { name: 'a setter that throws', code: lamp("throw new TypeError('fixed');") },
  {
    name: 'a setter that takes only the present value',
    code: lamp("if (hue !== this._hue) throw new TypeError('fixed');"),
  },
  { name: 'a parameter that is marked as unused', code: lamp('this.redraw();', '_hue') },
  { name: 'a setter that resets', code: lamp('this.reset();') },
  { name: 'a value that only chooses', code: lamp('if (hue > 0) this._hue = 1; else this._hue = 0;') },
  {
    name: 'a flag that is pinned, with a reason',
    code: code`
      class Lamp {
        #lit = true;
        get lit() { return this.#lit; }
        set lit(lit) {
          // This model has no switch.
          this.#lit = true;
        }
      }
    `,
  },
  { name: 'a trigger', code: 'class Mesh { version = 0; set needsUpdate(value: boolean) { this.version++; } }' },
  {
    name: 'the field is converted, and not the value',
    code: lamp('this._hue = this._hue.valueOf();'),
    findings: [{ messageId: 'droppedValue', fixes: ['hue.valueOf()'] }],
  },
  {
    name: 'a command that is given an event',
    file: 'case.js',
    code: code`
      export class Form {
        dirty = false;
        isDirty() { return this.dirty; }
        setDirty(event) { this.dirty = true; }
      }
    `,
  },
  {
    name: 'a field and a parameter of one name are told apart',
    file: 'case.js',
    code: code`
      export class Pet {
        getOwner() { return this.owner; }
        setOwner(owner) { owner = this.owner; }
      }
    `,
    findings: [{ messageId: 'droppedValue', message: "Assign it to 'this.owner'" }],
  },
  {
    name: 'a reversed assignment after a check of the value',
    file: 'case.js',
    code: code`
      export class Ruler {
        _step = 4;
        getStep() { return this._step; }
        setStep(step) {
          if (step < 1) return;
          step = this._step;
        }
      }
    `,
    findings: [{ messageId: 'droppedValue', fixes: ['this._step = step'] }],
  },
] satisfies Case[];
