/**
 * The latest unbroken run of edits made through the sheet. A user who is quicker than the round trip acts on a
 * version that only their own edits have replaced, and should not be told that the file has changed.
 */
export class OwnEdits {
  #run: { uri: string; from: number; to: number } | undefined;

  record(uri: string, before: number, after: number): void {
    const run = this.#run;
    this.#run = { uri, from: run?.uri === uri && run.to === before ? run.from : before, to: after };
  }

  versionAfter(uri: string, seen: number): number {
    const run = this.#run;
    return run?.uri === uri && run.from <= seen && seen <= run.to ? run.to : seen;
  }
}
