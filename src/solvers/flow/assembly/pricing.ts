// Step 2 of the primal method: choosing the entering arc. The thesis allows any improving arc.
// We search the slots a block at a time, take the best, and keep the runners-up for the next turn.
import { arcCount } from "./network";
import { reducedCost, tolerance } from "./prices";
import { NONE, head, tail, workingCost } from "./slots";
import { price } from "./tree";

const SHORTLIST = 8;
const SMALLEST_BLOCK = 10;

/** Best first. */
const shortlist = new StaticArray<i32>(SHORTLIST);
const shortlistCost = new StaticArray<f64>(SHORTLIST);
let listed = 0;
let cursor = 0;

/** Puts a slot on the shortlist, and returns the reduced cost that the next one has to beat. */
function enlist(slot: i32, reduced: f64): f64 {
  let at = listed < SHORTLIST ? listed++ : SHORTLIST - 1;
  for (; at > 0 && shortlistCost[at - 1] > reduced; at--) {
    shortlist[at] = shortlist[at - 1];
    shortlistCost[at] = shortlistCost[at - 1];
  }
  shortlist[at] = slot;
  shortlistCost[at] = reduced;
  return listed < SHORTLIST ? -tolerance : shortlistCost[SHORTLIST - 1];
}

function reviewShortlist(): f64 {
  const count = listed;
  let bar = -tolerance;
  listed = 0;
  for (let at = 0; at < count; at++) {
    const slot = shortlist[at];
    const reduced = reducedCost(slot);
    if (reduced < bar) bar = enlist(slot, reduced);
  }
  return bar;
}

function searchBlock(start: i32, end: i32, bar: f64): f64 {
  const costs = workingCost;
  const tails = tail;
  const heads = head;
  const prices = price;
  for (let slot = start; slot < end; slot++) {
    const reduced = costs[slot] + prices[tails[slot]] - prices[heads[slot]];
    if (reduced < bar) bar = enlist(slot, reduced);
  }
  return bar;
}

export function improvingArc(): i32 {
  const block = max(<i32>(1.4 * sqrt(<f64>arcCount)), SMALLEST_BLOCK);
  let bar = reviewShortlist();
  for (let searched = 0; searched < arcCount;) {
    const end = min(cursor + block, arcCount);
    bar = searchBlock(cursor, end, bar);
    searched += end - cursor;
    cursor = end < arcCount ? end : 0;
    if (listed > 0) return shortlist[0];
  }
  return NONE;
}
