// Sparse Cholesky, as L·D·Lᵀ, of a grounded Laplacian. What elimination leaves is again such a Laplacian,
// so a pivot is just the sum of its node's weights (Grassmann, Taksar and Heyman). Nothing is ever
// subtracted, and the factor stays accurate however many orders of magnitude the weights span.
import type { Laplacian } from "./laplacian";
import type { Pattern } from "./minimum-degree";

function placeOf(rows: Int32Array, row: number): number {
  let [low, high] = [0, rows.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (rows[middle] < row) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Where nearly all the time goes. Late columns are dense, and need no look-up of their rows. */
function addMultiple(sum: Float64Array, rows: Int32Array, values: Float64Array, start: number, share: number): void {
  const offset = sum.length - values.length;
  if (start < values.length && rows[start] === start + offset) {
    for (let at = start; at < values.length; at++) sum[at + offset] += share * values[at];
  } else {
    for (let at = start; at < values.length; at++) sum[rows[at]] += share * values[at];
  }
}

export class Cholesky {
  /** By column: the weights to later nodes, and to the ground, when its turn came. */
  private readonly weights: Float64Array[];
  private readonly toGround: Float64Array;
  private readonly pivot: Float64Array;
  /** By row: the earlier columns that reach it, each followed by its place there. */
  private readonly reachedBy: number[][];

  constructor(private readonly pattern: Pattern) {
    const { columns } = pattern;
    this.weights = columns.map(({ length }) => new Float64Array(length));
    [this.toGround, this.pivot] = [new Float64Array(columns.length), new Float64Array(columns.length)];
    this.reachedBy = columns.map(() => []);
    columns.forEach((rows, column) => {
      rows.forEach((row, place) => this.reachedBy[row].push(column, place));
    });
  }

  factor(matrix: Laplacian): void {
    const { weights, toGround, pivot } = this;
    const { columns } = this.pattern;
    this.load(matrix);
    const fill = new Float64Array(columns.length);
    columns.forEach((rows, column) => {
      const earlier = this.reachedBy[column];
      for (let at = 0; at < earlier.length; at += 2) {
        const theirs = weights[earlier[at]];
        const place = earlier[at + 1];
        const share = theirs[place] / pivot[earlier[at]];
        toGround[column] += share * toGround[earlier[at]];
        addMultiple(fill, columns[earlier[at]], theirs, place + 1, share);
      }
      pivot[column] = toGround[column];
      for (let place = 0; place < rows.length; place++) {
        pivot[column] += weights[column][place] += fill[rows[place]];
        fill[rows[place]] = 0;
      }
    });
  }

  solve(rhs: Float64Array, y: Float64Array): void {
    const { weights, pivot } = this;
    const { columns, position } = this.pattern;
    const work = new Float64Array(columns.length);
    position.forEach((column, node) => (work[column] = rhs[node]));
    columns.forEach((rows, column) => {
      const share = work[column] / pivot[column];
      for (let place = 0; place < rows.length; place++) work[rows[place]] += share * weights[column][place];
    });
    for (let column = columns.length - 1; column >= 0; column--) {
      const rows = columns[column];
      let sum = work[column];
      for (let place = 0; place < rows.length; place++) sum += weights[column][place] * work[rows[place]];
      work[column] = sum / pivot[column];
    }
    position.forEach((column, node) => (y[node] = work[column]));
  }

  private load({ nodeCount, from, to, weight }: Laplacian): void {
    const { columns, position } = this.pattern;
    const ground = nodeCount - 1;
    this.toGround.fill(0);
    for (const column of this.weights) column.fill(0);
    for (let arc = 0; arc < weight.length; arc++) {
      if (from[arc] === ground || to[arc] === ground) {
        this.toGround[position[Math.min(from[arc], to[arc])]] += weight[arc];
        continue;
      }
      const column = Math.min(position[from[arc]], position[to[arc]]);
      const row = Math.max(position[from[arc]], position[to[arc]]);
      this.weights[column][placeOf(columns[column], row)] += weight[arc];
    }
  }
}
