export class Player {
  private playing = false;

  connect(): void {
    window.addEventListener('keydown', this.onKey.bind(this));
  }

  dispose(): void {
    window.removeEventListener('keydown', this.onKey.bind(this));
  }

  private onKey(event: KeyboardEvent): void {
    if (event.key === ' ') this.playing = !this.playing;
  }
}
