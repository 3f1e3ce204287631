import type { Button } from '../widgets/button';

export class Counter {
  private total = 0;

  constructor(private readonly button: Button) {}

  add(count: number): void {
    this.total += count;
  }

  dispose(): void {
    this.total = 0;
  }
}
