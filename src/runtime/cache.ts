// A store bounded in bytes, which drops what was used longest ago. Entries are found by comparing
// their content, never by a hash: a collision would show one model's answer for another.

/** Something that several entries keep alive, such as the table of many solves. It is counted once. */
export interface Shared {
  readonly part: object;
  readonly bytes: number;
}

export interface Shelf<T> {
  find(matches: (value: T) => boolean): T | undefined;
  keep(value: T, bytes: number, holds?: readonly Shared[]): T;
}

interface Entry {
  readonly bytes: number;
  readonly holds: readonly Shared[];
  readonly shelf: Set<unknown>;
}

/** Every look-up scans a shelf, so small entries are limited in number too. */
const MOST_ENTRIES = 2000;

export class Cache {
  bytes = 0;
  /** Oldest first. */
  private readonly entries = new Map<unknown, Entry>();
  private readonly holders = new Map<object, number>();

  constructor(private readonly mostBytes: number) {}

  /** A place for one kind of value. All shelves share the bound. */
  shelf<T extends object>(): Shelf<T> {
    const shelf = new Set<T>();
    const keep = (value: T, bytes: number, holds: readonly Shared[] = []): T => {
      this.drop(value);
      if (holds.reduce((sum, shared) => sum + shared.bytes, bytes) > this.mostBytes) return value;
      const entry = { bytes, holds, shelf };
      shelf.add(value);
      this.entries.set(value, entry);
      this.count(entry, 1);
      for (const oldest of this.entries.keys()) {
        if (this.bytes <= this.mostBytes && this.entries.size <= MOST_ENTRIES) break;
        this.drop(oldest);
      }
      return value;
    };
    const find = (matches: (value: T) => boolean): T | undefined => {
      const value = [...shelf].findLast(matches);
      const entry = this.entries.get(value);
      return value && entry && keep(value, entry.bytes, entry.holds);
    };
    return { find, keep };
  }

  private drop(value: unknown): void {
    const entry = this.entries.get(value);
    if (!entry) return;
    entry.shelf.delete(value);
    this.entries.delete(value);
    this.count(entry, -1);
  }

  private count({ bytes, holds }: Entry, change: 1 | -1): void {
    this.bytes += change * bytes;
    for (const { part, bytes: partBytes } of holds) {
      const before = this.holders.get(part) ?? 0;
      if (before === 0 || before + change === 0) this.bytes += change * partBytes;
      if (before + change === 0) this.holders.delete(part);
      else this.holders.set(part, before + change);
    }
  }
}
