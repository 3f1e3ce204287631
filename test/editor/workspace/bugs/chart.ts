export class Chart {
  title = 'Sales';

  private readonly redraw = (): void => {};

  connect(): void {
    window.addEventListener('resize', this.redraw);
    window.addEventListener('scroll', this.redraw);
  }

  dispose(): void {
    window.removeEventListener('scroll', this.redraw);
  }
}
