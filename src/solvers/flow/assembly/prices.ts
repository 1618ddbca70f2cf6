// Prices on doubles. Pivots shift prices, and rounding builds up in proportion to the largest price,
// which a big M or a prohibitive cost makes huge. So pivots trust only reduced costs beyond a
// tolerance, and when none is left, `rebase` starts a finer round: it prices the tree afresh in
// twice the precision, makes the reduced costs the working costs, and sets all prices to zero.
// The method ends only when such a fresh pricing finds nothing.
import { arcCount, nodeCount } from "./network";
import { head, slotCost, tail, workingCost } from "./slots";
import { ROOT, costUp, next, parent, price } from "./tree";

/** Of the largest price in a round: room for 2^16 roundings that all fall the same way. */
const DRIFT: f64 = 1.0 / <f64>((<u64>1) << 36);
/** Of a cost such as 0.1, which a double holds only nearly. Whole numbers are exact. */
const INEXACTNESS: f64 = 1.0 / <f64>((<u64>1) << 48);

/** Each round gains 36 bits, so this many span all doubles; the check judges what is left. */
export const MOST_ROUNDS = 64;

export let tolerance: f64 = 0;

/** The prices at the last `rebase` are high + low, give or take `doubt`. */
export let high!: StaticArray<f64>;
let low!: StaticArray<f64>;
let doubt!: StaticArray<f64>;
let clearOfNoise: f64 = 0;

export function allocatePrices(): void {
  high = new StaticArray<f64>(nodeCount + 1);
  low = new StaticArray<f64>(nodeCount + 1);
  doubt = new StaticArray<f64>(nodeCount + 1);
}

export function reducedCost(slot: i32): f64 {
  return workingCost[slot] + price[tail[slot]] - price[head[slot]];
}

export function allowForDrift(magnitude: f64): void {
  tolerance = max(tolerance, DRIFT * magnitude);
}

/** What rounding dropped from `sum`, the double nearest to a + b (Knuth's two-sum). */
function roundingError(a: f64, b: f64, sum: f64): f64 {
  const bAsAdded = sum - a;
  return a - (sum - bAsAdded) + (b - bAsAdded);
}

function doubtIn(cost: f64): f64 {
  return cost === floor(cost) ? 0 : INEXACTNESS * abs(cost);
}

function priceTree(): void {
  let noise: f64 = 0;
  for (let node = next[ROOT]; node !== ROOT; node = next[node]) {
    const above = parent[node];
    const step = -costUp[node];
    const sum = high[above] + step;
    const rest = low[above] + roundingError(high[above], step, sum);
    high[node] = sum + rest;
    low[node] = roundingError(sum, rest, high[node]);
    doubt[node] = doubt[above] + doubtIn(step) + INEXACTNESS * abs(rest);
    noise = max(noise, doubt[node] + INEXACTNESS * abs(sum));
  }
  clearOfNoise = <f64>(1 << 24) * noise;
}

function preciseReducedCost(slot: i32): f64 {
  const start = tail[slot];
  const end = head[slot];
  const fall = high[start] - high[end];
  // Most arcs are far from a tie, and need no second precision.
  if (abs(fall + slotCost[slot]) > clearOfNoise) return fall + slotCost[slot];
  const rest = roundingError(high[start], -high[end], fall) + (low[start] - low[end]);
  const reduced = fall + slotCost[slot] + rest;
  return abs(reduced) <= doubt[start] + doubt[end] + doubtIn(slotCost[slot]) ? 0 : reduced;
}

/** Starts a new round, and says whether any arc has a negative reduced cost. */
export function rebase(): bool {
  priceTree();
  price.fill(0);
  let lowest: f64 = 0;
  for (let slot = 0; slot < arcCount; slot++) {
    if (workingCost[slot] === Infinity) continue;
    const reduced = preciseReducedCost(slot);
    workingCost[slot] = reduced;
    if (reduced < lowest) lowest = reduced;
  }
  tolerance = -lowest * DRIFT;
  return lowest < 0;
}
