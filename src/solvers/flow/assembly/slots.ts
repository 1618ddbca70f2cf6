// The arcs, folded for pricing. An arc outside the tree rests at a bound and can move only one way,
// so its slot holds it turned that way: a full arc is stored backwards, at minus its cost.
// One test then serves both of the thesis's sets L and U: is the reduced cost negative?
import { arcCount, capacity, cost, from, to } from "./network";

export const NONE = -1;

export let tail!: StaticArray<i32>;
export let head!: StaticArray<i32>;
/** The cost that pricing reads (see prices.ts). Infinity hides tree arcs and closed ones. */
export let workingCost!: StaticArray<f64>;
/** The network's cost of a unit from tail to head. */
export let slotCost!: StaticArray<f64>;
export let room!: StaticArray<f64>;
export let backwards!: StaticArray<bool>;
export let arcIn!: StaticArray<i32>;
export let slotOfArc!: StaticArray<i32>;

/** All artificial arcs share one slot past the end, which is never priced. */
export function artificialSlot(): i32 {
  return arcCount;
}

export function allocateSlots(): void {
  const slots = arcCount + 1;
  tail = new StaticArray<i32>(slots);
  head = new StaticArray<i32>(slots);
  workingCost = new StaticArray<f64>(slots);
  slotCost = new StaticArray<f64>(slots);
  room = new StaticArray<f64>(slots);
  backwards = new StaticArray<bool>(slots);
  arcIn = new StaticArray<i32>(slots);
  slotOfArc = new StaticArray<i32>(arcCount);
}

/** Tables list arcs node by node. Dealing them out in strides makes each block a fair sample. */
export function dealArcs(): void {
  const stride = 3 + <i32>(0.3 * sqrt(<f64>arcCount));
  let slot = 0;
  let pile = 0;
  for (let arc = 0; arc < arcCount; arc++) {
    arcIn[slot] = arc;
    slotOfArc[arc] = slot;
    // Our node 0 is the root.
    tail[slot] = from[arc] + 1;
    head[slot] = to[arc] + 1;
    slotCost[slot] = cost[arc];
    room[slot] = capacity[arc];
    workingCost[slot] = capacity[arc] > 0 ? 0 : Infinity;
    slot += stride;
    if (slot >= arcCount) slot = ++pile;
  }
  arcIn[artificialSlot()] = NONE;
}

/** Turns a slot round: its arc has moved to its other bound. */
export function turn(slot: i32): void {
  const oldTail = tail[slot];
  tail[slot] = head[slot];
  head[slot] = oldTail;
  slotCost[slot] = -slotCost[slot];
  backwards[slot] = !backwards[slot];
}

/** Takes up an arc's new cost and capacity. It stays at its bound, if that is still finite. */
export function changeArc(arc: i32): void {
  const slot = slotOfArc[arc];
  room[slot] = capacity[arc];
  if (backwards[slot] && room[slot] === Infinity) turn(slot);
  slotCost[slot] = backwards[slot] ? -cost[arc] : cost[arc];
  workingCost[slot] = room[slot] > 0 ? 0 : Infinity;
}
