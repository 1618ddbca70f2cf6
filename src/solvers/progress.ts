// How a method reports its iterations, and learns that it must stop.

export interface LogColumn {
  readonly name: string;
  /** Reports turn a cost back into a profit, and an arc's index into its names. */
  readonly kind?: "cost" | "arc";
}

export interface Limits {
  readonly maxIterations: number;
  /** In seconds. */
  readonly timeLimit: number;
}

const MOST_LOG_ROWS = 256;

export class Progress {
  iterations = 0;
  columns: readonly LogColumn[] = [];
  /** The option that stopped the method, if one did. */
  stoppedBy?: "max iterations" | "time limit";
  /** The iteration, then a value for each column. */
  private rows: number[][] = [];
  private latest?: number[];
  private stride = 1;
  private readonly started = performance.now();

  constructor(private readonly limits: Limits) {}

  get seconds(): number {
    return (performance.now() - this.started) / 1000;
  }

  /** Evenly spaced iterations, and the last. */
  get log(): number[][] {
    return this.latest && this.latest !== this.rows.at(-1) ? [...this.rows, this.latest] : this.rows;
  }

  /** How many iterations may run before the next report. 0 means stop. */
  allowance(): number {
    if (this.iterations >= this.limits.maxIterations) this.stoppedBy = "max iterations";
    else if (this.limits.timeLimit < Infinity && this.seconds >= this.limits.timeLimit) this.stoppedBy = "time limit";
    else return Math.min(this.stride - (this.iterations % this.stride), this.limits.maxIterations - this.iterations);
    return 0;
  }

  /** Records where `count` more iterations have led. */
  report(count: number, values: readonly number[]): void {
    if (count === 0) return;
    this.iterations += count;
    this.latest = [this.iterations, ...values];
    if (this.iterations % this.stride === 0) this.rows.push(this.latest);
    if (this.rows.length < MOST_LOG_ROWS) return;
    this.stride *= 2;
    this.rows = this.rows.filter(([iteration]) => iteration % this.stride === 0);
  }

  /** For a clean-up step, which counts its own iterations and shares what is left of the time. */
  sideTask(): Progress {
    return new Progress({ maxIterations: Infinity, timeLimit: this.limits.timeLimit - this.seconds });
  }
}
