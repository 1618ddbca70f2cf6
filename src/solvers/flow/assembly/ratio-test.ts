// Step 3 of the dual method: of the arcs that can relieve a subtree, the one with the least reduced cost.
import { arcCount, from, nodeCount, to } from "./network";
import { reducedCost } from "./prices";
import { NONE, head, room, slotOfArc, tail, workingCost } from "./slots";
import { last, nameOf, next, size } from "./tree";

/** Listing the arcs at each node costs about this many scans of them all, so a few pivots do without. */
const SCANS_BEFORE_LISTING = 24;

let isMarked!: StaticArray<bool>;
/** The slots at each node, by its name in the network. */
let firstAt!: StaticArray<i32>;
let slotsAt!: StaticArray<i32>;
let scans = 0;

let chosen = NONE;
let least: f64 = 0;

export function allocateRatioTest(): void {
  isMarked = new StaticArray<bool>(nodeCount + 1);
  scans = 0;
}

function listSlots(): void {
  firstAt = new StaticArray<i32>(nodeCount + 1);
  slotsAt = new StaticArray<i32>(2 * arcCount);
  for (let arc = 0; arc < arcCount; arc++) {
    firstAt[from[arc]]++;
    firstAt[to[arc]]++;
  }
  for (let name = 0; name < nodeCount; name++) firstAt[name + 1] += firstAt[name];
  for (let arc = 0; arc < arcCount; arc++) {
    const atTail = firstAt[from[arc]] - 1;
    firstAt[from[arc]] = atTail;
    slotsAt[atTail] = slotOfArc[arc];
    const atHead = firstAt[to[arc]] - 1;
    firstAt[to[arc]] = atHead;
    slotsAt[atHead] = slotOfArc[arc];
  }
}

function mark(first: i32, count: i32, value: bool): void {
  for (let node = first, left = count; left > 0; left--, node = next[node]) isMarked[node] = value;
}

/** Of arcs that tie, the roomiest is the least likely to overflow. Bland's rule takes the first slot. */
function consider(slot: i32, byIndex: bool): void {
  const reduced = max(reducedCost(slot), 0);
  if (reduced > least || reduced === Infinity) return;
  if (reduced === least && (byIndex ? slot > chosen : room[slot] <= room[chosen])) return;
  least = reduced;
  chosen = slot;
}

/** No two prices differ by more than `spread`, so most slots can be ruled out by their cost alone. */
function scanAll(tailIsMarked: bool, spread: f64, byIndex: bool): void {
  const costs = workingCost;
  let bar: f64 = Infinity;
  for (let slot = 0, end = arcCount; slot < end; slot++) {
    if (costs[slot] > bar) continue;
    if (isMarked[tail[slot]] !== tailIsMarked || isMarked[head[slot]] === tailIsMarked) continue;
    consider(slot, byIndex);
    bar = least + spread;
  }
}

function scanMarked(first: i32, count: i32, tailIsMarked: bool, byIndex: bool): void {
  const farEnds = tailIsMarked ? head : tail;
  for (let node = first, left = count; left > 0; left--, node = next[node]) {
    if (node === 0) continue;
    for (let at = firstAt[nameOf[node]], end = firstAt[nameOf[node] + 1]; at < end; at++) {
      if (!isMarked[farEnds[slotsAt[at]]]) consider(slotsAt[at], byIndex);
    }
  }
}

/** The slot that enters to take flow out of the subtree of `top`, or into it. NONE if no arc can. */
export function cheapestCrossing(top: i32, outwards: bool, spread: f64, byIndex: bool): i32 {
  const marksInside = 2 * size[top] <= nodeCount;
  const first = marksInside ? top : next[last[top]];
  const count = marksInside ? size[top] : nodeCount + 1 - size[top];
  chosen = NONE;
  least = Infinity;
  mark(first, count, true);
  const isSmall = 8 * count < nodeCount;
  if (isSmall && ++scans === SCANS_BEFORE_LISTING) listSlots();
  if (isSmall && scans >= SCANS_BEFORE_LISTING) scanMarked(first, count, marksInside === outwards, byIndex);
  else scanAll(marksInside === outwards, spread, byIndex);
  mark(first, count, false);
  return chosen;
}
