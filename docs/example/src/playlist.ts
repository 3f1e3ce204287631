export class Playlist {
  readonly #tracks: string[] = [];

  getTracks(): readonly string[] {
    return [...this.#tracks];
  }

  getTrack(index: number): string {
    if (index < 0 || index > this.#tracks.length) throw new RangeError(`There is no track ${index}.`);
    return this.#tracks[index];
  }

  addTrack(track: string): void {
    this.#tracks.push(track);
  }
}
