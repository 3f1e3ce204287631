export enum Shape {
  Arc,
  Bar,
  Dial,
}

/**
 * Shows one number on a scale.
 * @bean
 * @icon dashboard
 * @defaultProperty caption
 */
export class Gauge {
  animated = false;
  shape: Shape = Shape.Arc;

  /** Shown under the needle. */
  caption = 'Speed';

  /** @displayName Upper limit */
  max = 100;

  /** @editor color */
  color = '#3794ff';

  ticks: number[] = [0, 50];
  created = Date.now();

  /** @expert */
  frameRate = 60;

  /** @hidden */
  revision = 1;
}

export class Legend {
  /** Holds <b>tags</b> and <img src="x"> as text. */
  text = '<i>none</i>';
}
