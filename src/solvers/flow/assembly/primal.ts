// Primal network simplex with bounds. Vélez Benito (1991), section 3.2.
// Minimise Σ cost × flow, with outflow − inflow = supply and 0 ≤ flow ≤ capacity.
// Arcs outside the spanning tree rest at a bound. Prices make the reduced cost,
// cost + price[from] − price[to], zero on the tree. Step 1 (start.ts) hands us that tree.
import { Outcome } from "../outcome";
import { exchange, lastBottleneck, sendRound } from "./pivot";
import { rebase, reducedCost } from "./prices";
import { improvingArc } from "./pricing";
import { NONE } from "./slots";

/** Each round gains 36 bits, so this many span all doubles; the check judges what is left. */
const MOST_ROUNDS = 64;

export let pivots = 0;
export let entering = NONE;
let rounds = 0;

export function beginPrimal(): void {
  entering = NONE;
  pivots = 0;
  rounds = 0;
  rebase();
}

/** Pivots until the tree is optimal, or until `pivots` reaches `pauseAt`. A later call resumes. */
export function primalSimplex(pauseAt: i32): Outcome {
  for (; rounds < MOST_ROUNDS; entering = NONE) {
    // Step 2: an empty arc with negative reduced cost, or a full one with positive.
    if (entering === NONE) entering = improvingArc();
    if (entering === NONE) {
      if (!rebase()) break;
      rounds++;
      continue;
    }
    if (pivots === pauseAt) return Outcome.Paused;
    // Step 3.
    const amount = lastBottleneck(entering);
    if (amount === Infinity) {
      // Only fresh prices can tell a cycle that gains from one that rounds below zero.
      rebase();
      if (reducedCost(entering) < 0) return Outcome.Unbounded;
      continue;
    }
    if (amount > 0) sendRound(entering, amount);
    exchange(entering, amount);
    pivots++;
  }
  return Outcome.Optimal;
}
