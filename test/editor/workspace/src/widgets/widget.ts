export class Widget {
  show(): void {}
}
