export class Frame {
  #width = 640;
  #height = 480;

  get width(): number {
    return this.#width;
  }

  get height(): number {
    return this.#width;
  }

  resize(width: number, height: number): void {
    this.#width = width;
    this.#height = height;
  }
}
