// Step 3: the cycle that an arc closes in the tree, the flow sent round it, and the exchange of arcs.
// The cycle runs down from its apex to the arc's tail, along the arc, and up from its head.
import { arcCount, nodeCount } from "./network";
import { allowForDrift, reducedCost } from "./prices";
import { NONE, arcIn, head, room, slotCost, tail, turn, workingCost } from "./slots";
import { charge, noteExchange } from "./tally";
import {
  attach,
  costUp,
  detach,
  evert,
  parent,
  price,
  renumber,
  roomDown,
  roomUp,
  shiftPrices,
  size,
  slotOf,
} from "./tree";

/** Renumber once price shifts have cost this many times what renumbering does. */
const RENUMBER_AFTER: f64 = 3;

export let apex = 0;
/** The node under the tree arc that leaves, or NONE when the entering arc is its own bottleneck. */
let leaving = NONE;
let leavesOnTailSide = false;
let pricesShifted: f64 = 0;

export function resetPivots(): void {
  pricesShifted = 0;
}

/**
 * Finds the cycle's bottleneck and returns its room. The thesis allows any of several; we take the
 * last from the apex, so every node can still send flow to the root, and the method cannot cycle
 * (Cunningham's strongly feasible trees).
 */
export function lastBottleneck(entering: i32): f64 {
  let down = tail[entering];
  let up = head[entering];
  let leastDown = room[entering];
  let leastUp: f64 = Infinity;
  let blockedDown = NONE;
  let blockedUp = NONE;
  while (down !== up) {
    if (size[down] < size[up]) {
      if (roomDown[down] < leastDown) {
        leastDown = roomDown[down];
        blockedDown = down;
      }
      down = parent[down];
    } else {
      if (roomUp[up] <= leastUp) {
        leastUp = roomUp[up];
        blockedUp = up;
      }
      up = parent[up];
    }
  }
  apex = up;
  leavesOnTailSide = leastDown < leastUp;
  leaving = leavesOnTailSide ? blockedDown : blockedUp;
  return leavesOnTailSide ? leastDown : leastUp;
}

export function sendRound(entering: i32, amount: f64): void {
  charge(slotCost[entering], amount);
  for (let node = tail[entering]; node !== apex; node = parent[node]) {
    roomDown[node] -= amount;
    roomUp[node] += amount;
    charge(-costUp[node], amount);
  }
  for (let node = head[entering]; node !== apex; node = parent[node]) {
    roomUp[node] -= amount;
    roomDown[node] += amount;
    charge(costUp[node], amount);
  }
}

/** For the dual method, which knows the leaving arc first. */
export function closeCycle(entering: i32, node: i32, onTailSide: bool): void {
  leaving = node;
  leavesOnTailSide = onTailSide;
  apex = onTailSide ? head[entering] : tail[entering];
  for (let other = node; other !== apex;) {
    if (size[other] < size[apex]) other = parent[other];
    else apex = parent[apex];
  }
}

/** Returns the arc above `node` to its slot, turned the one way that it can now move. */
function release(node: i32): void {
  const slot = slotOf[node];
  const canGoUp = roomUp[node] > 0;
  if ((tail[slot] === node) !== canGoUp) turn(slot);
  workingCost[slot] = room[slot] > 0 ? price[head[slot]] - price[tail[slot]] : Infinity;
}

/** Swaps the entering arc, which has taken `amount`, for the leaving one, and mends the prices. */
export function exchange(entering: i32, amount: f64): void {
  noteExchange(arcIn[entering], arcIn[leaving === NONE ? entering : slotOf[leaving]], amount);
  if (leaving === NONE) {
    turn(entering);
    workingCost[entering] = -workingCost[entering];
    return;
  }
  const reduced = reducedCost(entering);
  const upwards = leavesOnTailSide;
  const top = upwards ? tail[entering] : head[entering];
  const newParent = upwards ? head[entering] : tail[entering];
  const spare = room[entering] - amount;
  release(leaving);
  detach(leaving, apex);
  evert(leaving, top);
  attach(top, newParent, apex);
  slotOf[top] = entering;
  roomUp[top] = upwards ? spare : amount;
  roomDown[top] = upwards ? amount : spare;
  costUp[top] = upwards ? slotCost[entering] : -slotCost[entering];
  workingCost[entering] = Infinity;
  pricesShifted += shiftPrices(top, upwards ? -reduced : reduced);
  allowForDrift(abs(price[top]) + abs(price[newParent]) + abs(reduced));
  if (pricesShifted > RENUMBER_AFTER * <f64>(arcCount + 8 * nodeCount)) {
    renumber();
    pricesShifted = 0;
  }
}
