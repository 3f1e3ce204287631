import { code, type Case } from '../../support/cases.js';

export default [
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
] satisfies Case[];
