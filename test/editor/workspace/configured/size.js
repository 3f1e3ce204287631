export class Size {
  #width = 0;
  #height = 0;

  get width() {
    return this.#width;
  }

  set width(value) {
    this.#width = value;
  }

  get height() {
    return this.#width;
  }

  set height(value) {
    this.#height = value;
  }
}
