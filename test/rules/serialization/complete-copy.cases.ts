import { code, type Case } from '../../support/cases.js';

const COPY =
  'copy(source: Brush): this {\n    this.width = source.width;\n    this.color = source.color;\n    return this;\n  }';
const brush = (field: string, method = COPY, heritage = '') =>
  `export class Brush${heritage} {\n  width = 1;\n  color = 'red';\n  ${field}\n  ${method}\n}\n`;
const forgets = (name: string, text: string, ...fixes: string[]): Case => ({
  name,
  code: text,
  findings: [{ messageId: 'forgotten', fixes: [...fixes, '@transient'] }],
});

export default [
  forgets('a public field', brush('opacity = 1;'), 'this.color = source.color;\n    this.opacity = source.opacity;'),
  forgets(
    'a private field with a setter',
    brush('#soft = false;\n  setSoft(soft: boolean) { this.#soft = soft; }'),
    'this.#soft = source.#soft;',
  ),
  forgets(
    'a clone that assigns',
    brush(
      'opacity = 1;',
      'clone() {\n    const twin = new Brush();\n    twin.width = this.width;\n    twin.color = this.color;\n    return twin;\n  }',
    ),
    'twin.opacity = this.opacity;',
  ),
  forgets(
    'the last constructor argument',
    'export class Box {\n  constructor(public w = 0, public h = 0, public depth = 0) {}\n  clone() { return new Box(this.w, this.h); }\n}\n',
    'new Box(this.w, this.h, this.depth)',
  ),
  {
    name: 'an object beside its like, under a base that is out of sight',
    file: 'case.js',
    code: code`
      import { Shape, Point } from 'geometry';
      export class Segment extends Shape {
        constructor() {
          super();
          this.isSegment = true;
          this.visible = false;
          this.from = new Point();
          this.via = new Point();
          this.to = new Point();
        }
        length() { return this.from.distanceTo(this.to); }
        copy(source) {
          super.copy(source);
          this.from.copy(source.from);
          this.via.copy(source.via);
          return this;
        }
      }
    `,
    findings: [{ messageId: 'forgotten', message: 'but not to,', fixes: ['this.to.copy(source.to);', '@transient'] }],
  },

  { name: 'a transient field', code: brush('/** @transient */\n  opacity = 1;') },
  { name: 'a computed field', code: brush('strokes = 0;\n  paint() { this.strokes++; }') },
  {
    name: 'a field that the constructor works out',
    code: brush('area = 0;\n  constructor() { this.area = this.width ** 2; }'),
  },
  {
    name: "a field that another property's setter keeps",
    code: brush('half = 0.5;\n  setWidth(width: number) { this.width = width; this.half = width; }'),
  },
  {
    name: 'a fallback behind a getter',
    code: brush(
      '#soft = false;\n  set soft(soft: boolean) { this.#soft = soft; }\n  get soft() { return this.width > 9 ? true : this.#soft; }',
    ),
  },
  { name: 'a private constant', code: brush('private limit = 9;') },
  forgets('a comment is no tag', brush('opacity = 1;\n  // The opacity belongs to the layer.'), 'source.opacity'),
  {
    name: 'a helper copies it',
    code: brush(
      'opacity = 1;\n  blend(other: Brush) { this.opacity = other.opacity; }',
      COPY.replace('return', 'this.blend(source); return'),
    ),
  },
  {
    name: 'everything is assigned',
    code: brush('opacity = 1;', COPY.replace('return this', 'return Object.assign(this, source)')),
  },
  {
    name: 'a helper hands the object on',
    code: brush(
      'opacity = 1;\n  copyTo(to: Brush) { Object.assign(to, this); }',
      'clone() { const b = new Brush(); b.width = this.width; b.color = this.color; this.copyTo(b); return b; }',
    ),
  },
  { name: 'a copy of a part', code: brush('a = 1; b = 2; c = 3;') },
  {
    name: 'the options are passed whole',
    code: 'export class Pen {\n  size: number;\n  constructor(public options: { size: number }) { this.size = options.size; }\n  clone() { return new Pen(this.options); }\n}\n',
  },
  {
    name: 'a stage that the class itself sets through its setter',
    code: brush(
      '#stage = Stage.Dry;\n  set stage(stage: Stage) { this.#stage = stage; }\n  dip() { this.stage = Stage.Wet; }\n  wipe() { this.stage = Stage.Dry; }',
    ),
  },
  forgets(
    'a setting that the class only resets through its setter',
    brush('#tip = Tip.Round;\n  set tip(tip: Tip) { this.#tip = tip; }\n  reset() { this.tip = Tip.Round; }'),
    'this.#tip = source.#tip;',
  ),
] satisfies Case[];
