/** A map whose entries can expire, and that drops the oldest one when it is full. */
export class BoundedMap<Value> {
  readonly #entries = new Map<string, { value: Value; until: number }>();

  constructor(private readonly maxEntries: number) {}

  get(key: string): Value | undefined {
    const entry = this.#entries.get(key);
    return entry && entry.until > performance.now() ? entry.value : undefined;
  }

  set(key: string, value: Value, lifeMs = Infinity): void {
    this.#entries.delete(key);
    this.#entries.set(key, { value, until: performance.now() + lifeMs });
    if (this.#entries.size <= this.maxEntries) return;
    const [oldest = ''] = this.#entries.keys();
    this.#entries.delete(oldest);
  }

  delete(key: string): void {
    this.#entries.delete(key);
  }

  clear(): void {
    this.#entries.clear();
  }

  *values(): Generator<Value> {
    const now = performance.now();
    for (const { value, until } of this.#entries.values()) if (until > now) yield value;
  }
}
