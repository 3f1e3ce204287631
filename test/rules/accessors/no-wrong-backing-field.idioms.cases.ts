import { code, suspect, type Case } from '../../support/cases.js';

export default [
  ...suspect({
    name: "a setter that derives another property's value in its own way",
    file: 'case.js',
    code: code`
      export class Ruler {
        get marks() { return this._marks; }
        set marks(marks) { this._marks = marks; }
        get spacing() { return this._spacing; }
        set spacing(spacing) {
          const count = Math.floor(100 / Number(spacing));
          this._marks = count;
        }
      }
    `,
    findings: [{ messageId: 'wrongWrite' }],
  }),
  {
    name: 'a setter that converts its value into a kindred property',
    file: 'case.js',
    code: code`
      export class Joint {
        get angle() { return this._angle; }
        set angle(angle) { this._angle = angle; }
        get worldAngle() { return this._worldAngle; }
        set worldAngle(angle) {
          let local = angle;
          if (this.parent) local = angle - this.parent.worldAngle;
          if (local !== this._angle) this._angle = local;
        }
      }
    `,
  },
  {
    name: 'a setter that sets its property by way of another object',
    file: 'case.js',
    code: code`
      export class Choice {
        get picked() { return this.input.picked; }
        set picked(picked) {
          this.group.picked = picked;
          this.input.order = picked ? 0 : -1;
        }
        get order() { return this.input.order; }
      }
    `,
  },
  ...['this.source instanceof Blob', 'isBlob(this.source)'].map((test) => ({
    name: `a getter that narrows another field by ${test}`,
    file: 'case.js',
    code: code`
      export class Upload {
        get source() { return this._source; }
        set source(source) { this._source = source; }
        get file() { return this._file; }
        set file(file) { this._file = file; }
        getFile() {
          if (${test}) return this.source;
          return undefined;
        }
      }
    `,
  })),
  ...suspect({
    name: 'a setter that puts a part of its value where that part belongs',
    file: 'case.js',
    code: code`
      export class Client {
        setRegion(region) { this.region = region; }
        getRegion() { return this.region; }
        setPool(pool) { this.region = pool.region; }
        reset(pool) { this.pool = pool; }
      }
    `,
    findings: 'some',
  }),
  {
    name: 'a boolean getter with the same words',
    file: 'case.js',
    code: code`
      export class Form {
        get source() {
          return this._source;
        }
        set source(value) {
          this._source = value;
        }
        get isEditedItem() {
          return !!this.source;
        }
        getEditedItem() {
          return this._source;
        }
      }
    `,
  },
  ...['_rect', '_modelRect'].map((field) => ({
    name: `a getter on ${field}, where accessors keep the values`,
    code: code`
      export class Selection {
        private accessor _rect = 0;
        private accessor _modelRect = 0;
        get modelRect() {
          return this._modelRect;
        }
        get rect() {
          return this.${field};
        }
        move(rect: number) {
          this._rect = rect;
          this._modelRect = rect * 2;
        }
      }
    `,
    findings: field === '_rect' ? [] : [{ messageId: 'wrongRead', fixes: ['return this._rect;'] }],
  })),
  {
    name: 'a setter for an override that the getter prefers',
    file: 'case.js',
    code: code`
      export class Column {
        width = 100;
        getChosenWidth() { return this.chosenWidth; }
        getWidth() { return this.chosenWidth ?? this.width; }
        setWidth(width) { this.chosenWidth = width; }
      }
    `,
  },
  {
    name: 'a getter for the object that its setter fills',
    file: 'case.js',
    code: code`
      export class Uniform {
        get data() { return this._data; }
        get scalar() { return this._x; }
        set scalar(value) { this._x = value; }
        get point() { return this._data; }
        set point(value) { this._data.x = value.x; this._data.y = value.y; this._x = value.x; this._y = value.y; }
      }
    `,
  },
  {
    name: 'a pasted setter that names its converted value first',
    file: 'case.js',
    code: code`
      export class Voice {
        _gain = 1;
        _pan = 0;
        get gain() { return this._gain; }
        set gain(value) { this._gain = Math.max(0, value); this.apply(); }
        get pan() { return this._pan; }
        set pan(value) { const limited = Math.max(-1, value); this._gain = limited; this.apply(); }
        apply() {}
      }
    `,
    findings: [{ messageId: 'wrongWrite', fixes: ['this._pan = limited'] }],
  },
  {
    name: 'a slot on another object is named with that object',
    file: 'case.js',
    code: code`
      export class Colour {
        get red() { return this.parts[0]; }
        set red(value) { this.parts[0] = value; }
        get green() { return this.parts[1]; }
        set green(value) { this.parts[0] = value; }
      }
    `,
    findings: [{ messageId: 'wrongWrite', message: "Write 'this.parts[1]'" }],
  },
  {
    name: "a subclass's pair that agrees on another field of its base",
    file: 'case.js',
    code: code`
      class Oval {
        _width = 0;
        _height = 0;
        get width() { return this._width; }
        set width(value) { this._width = value; }
        get height() { return this._height; }
        set height(value) { this._height = value; }
      }
      export class Round extends Oval {
        get height() { return this._width; }
        set height(value) { this._width = value; }
      }
    `,
  },
  {
    name: 'a getter for one of the slots that its setter fills',
    file: 'case.js',
    code: code`
      export class Icon extends HTMLElement {
        get width() { return this.getAttribute('width'); }
        set width(value) { this.setAttribute('width', value); }
        get size() { return this.getAttribute('width'); }
        set size(value) { this.setAttribute('width', value); this.setAttribute('height', value); }
      }
    `,
  },
] satisfies Case[];
