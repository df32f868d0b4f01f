const WIDTH = 30;
/** Shorter batches end before a bar could be read. */
const LONG_BATCH = 100;

/** A bar on standard error. Where that is no terminal, it is a line for each tenth. */
export class Progress {
  private done = 0;
  private shown = 0;

  constructor(private readonly total: number) {}

  advance(): void {
    this.done++;
    const { isTTY } = process.stderr;
    const step = Math.floor((this.done / this.total) * (isTTY ? 100 : 10));
    if (this.total < LONG_BATCH || step === this.shown) return;
    this.shown = step;
    const filled = Math.floor((this.done / this.total) * WIDTH);
    const bar = `Grading [${"#".repeat(filled)}${"-".repeat(WIDTH - filled)}] ${this.done}/${this.total}`;
    process.stderr.write(isTTY ? `\r${bar}${this.done === this.total ? "\r\x1b[K" : ""}` : `${bar}\n`);
  }
}
