type ChangeListener = (property: string, oldValue: unknown, newValue: unknown) => void;

export class Mixer {
  readonly #listeners = new Set<ChangeListener>();
  #volume = 1;

  getVolume(): number {
    return this.#volume;
  }

  /** @bound */
  setVolume(volume: number): void {
    this.#volume = volume;
    this.firePropertyChange('volume', this.#volume, volume);
  }

  addPropertyChangeListener(listener: ChangeListener): void {
    this.#listeners.add(listener);
  }

  removePropertyChangeListener(listener: ChangeListener): void {
    this.#listeners.delete(listener);
  }

  private firePropertyChange(property: string, oldValue: unknown, newValue: unknown): void {
    for (const listener of this.#listeners) listener(property, oldValue, newValue);
  }
}
