export class Playlist {
  private tracks: string[] = [];

  getTrack(index: number): string {
    if (index < 0 || index > this.tracks.length) {
      throw new RangeError(`No track ${index}`);
    }
    return this.tracks[index];
  }
}
