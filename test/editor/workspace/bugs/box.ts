export class Box {
  #width = 0;
  #height = 0;

  get width(): number {
    return this.#width;
  }

  set width(value: number) {
    this.#width = value;
  }

  get height(): number {
    return this.#width;
  }

  set height(value: number) {
    this.#height = value;
  }
}
