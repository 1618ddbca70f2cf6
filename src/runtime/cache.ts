// A store bounded in bytes, which drops what was used longest ago. Entries are found by comparing
// their content, never by a hash: a collision would show one model's answer for another.

export interface Shelf<T> {
  find(matches: (value: T) => boolean): T | undefined;
  keep(value: T, bytes: number): T;
}

/** Every look-up scans a shelf, so small entries are limited in number too. */
const MOST_ENTRIES = 2000;

export class Cache {
  bytes = 0;
  /** Oldest first. */
  private readonly entries = new Map<unknown, { bytes: number; shelf: Set<unknown> }>();

  constructor(private readonly mostBytes: number) {}

  /** A place for one kind of value. All shelves share the bound. */
  shelf<T extends object>(): Shelf<T> {
    const shelf = new Set<T>();
    const keep = (value: T, bytes: number): T => {
      this.drop(value);
      if (bytes > this.mostBytes) return value;
      shelf.add(value);
      this.entries.set(value, { bytes, shelf });
      this.bytes += bytes;
      for (const oldest of this.entries.keys()) {
        if (this.bytes <= this.mostBytes && this.entries.size <= MOST_ENTRIES) break;
        this.drop(oldest);
      }
      return value;
    };
    const find = (matches: (value: T) => boolean): T | undefined => {
      const value = [...shelf].findLast(matches);
      return value && keep(value, this.entries.get(value)?.bytes ?? 0);
    };
    return { find, keep };
  }

  private drop(value: unknown): void {
    const entry = this.entries.get(value);
    if (!entry) return;
    entry.shelf.delete(value);
    this.entries.delete(value);
    this.bytes -= entry.bytes;
  }
}
