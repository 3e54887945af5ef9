const FIRST_MS = 100;
const LONGEST_MS = 5000;

/** Pauses between tries: they double, are spread out over a fleet, and keep no process alive. */
export class Backoff {
  #nextMs = FIRST_MS;
  #endPause: (() => void) | undefined;

  pause(): Promise<void> {
    const ms = this.#nextMs * (0.5 + Math.random() / 2);
    this.#nextMs = Math.min(this.#nextMs * 2, LONGEST_MS);
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, ms).unref();
      this.#endPause = () => {
        clearTimeout(timer);
        resolve();
      };
    });
  }

  reset(): void {
    this.#nextMs = FIRST_MS;
  }

  /** Ends the pause under way, and starts again from the shortest. */
  hurry(): void {
    this.reset();
    this.#endPause?.();
  }
}
