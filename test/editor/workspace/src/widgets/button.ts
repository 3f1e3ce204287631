import { Widget } from './widget';

export type ClickListener = (count: number) => void;

/**
 * A push button.
 * @bean
 * @defaultEvent click
 */
export class Button extends Widget {
  private focusListeners: (() => void)[] = [];
  private clickListeners: ClickListener[] = [];

  addFocusListener(listener: () => void): void {
    this.focusListeners = [...this.focusListeners, listener];
  }

  removeFocusListener(listener: () => void): void {
    this.focusListeners = this.focusListeners.filter((other) => other !== listener);
  }

  addClickListener(listener: ClickListener): void {
    this.clickListeners = [...this.clickListeners, listener];
  }

  removeClickListener(listener: ClickListener): void {
    this.clickListeners = this.clickListeners.filter((other) => other !== listener);
  }
}
