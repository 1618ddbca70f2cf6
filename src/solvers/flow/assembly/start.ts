// Step 1, which the thesis takes as given: a feasible tree. It grows from any forest, the empty one
// included. Where an arc cannot carry what lies below it, that part hangs from the root by an artificial
// arc, which takes supply up for nothing, or demand down at a cost M above that of any route.
// So the method first delivers all that it can, and then does so at least cost.
import { arcCount, flow, from, nodeCount, parentArc, supply, to } from "./network";
import {
  NONE,
  artificialSlot,
  backwards,
  dealArcs,
  head,
  room,
  slotCost,
  slotOfArc,
  tail,
  turn,
  workingCost,
} from "./slots";
import { charge, resetTally } from "./tally";
import { ROOT, costUp, nameOf, parent, previous, price, roomDown, roomUp, slotOf, thread } from "./tree";

/** The arcs outside the forest are full where `flow` is positive, and empty elsewhere. */
export function adoptForest(): void {
  dealArcs();
  for (let arc = 0; arc < arcCount; arc++) if (flow[arc] > 0) turn(slotOfArc[arc]);
  for (let node = 1; node <= nodeCount; node++) {
    const arc = parentArc[node - 1];
    nameOf[node] = node - 1;
    slotOf[node] = arc === NONE ? artificialSlot() : slotOfArc[arc];
    parent[node] = arc === NONE ? ROOT : (from[arc] === node - 1 ? to[arc] : from[arc]) + 1;
  }
  thread();
}

/** Leaves in `excess` what each node must send through the tree, with the other arcs at their bounds. */
function gatherExcess(excess: StaticArray<f64>): void {
  for (let node = 1; node <= nodeCount; node++) {
    excess[node] = supply[nameOf[node]];
    if (backwards[slotOf[node]]) turn(slotOf[node]);
  }
  for (let slot = 0; slot < arcCount; slot++) {
    workingCost[slot] = room[slot] > 0 ? 0 : Infinity;
    if (!backwards[slot]) continue;
    excess[head[slot]] -= room[slot];
    excess[tail[slot]] += room[slot];
    charge(-slotCost[slot], room[slot]);
  }
}

function hangFromRoot(node: i32, excess: f64, bigM: f64): void {
  const short = excess < 0;
  parent[node] = ROOT;
  slotOf[node] = artificialSlot();
  roomUp[node] = short ? -excess : Infinity;
  roomDown[node] = short ? Infinity : excess;
  costUp[node] = short ? -bigM : 0;
  if (short) charge(bigM, -excess);
}

export function makeFeasible(bigM: f64, penalty: f64): void {
  resetTally(min(bigM, penalty));
  // Prices are made afresh afterwards, so their array is free.
  const excess = price;
  gatherExcess(excess);
  for (let node = previous[ROOT]; node !== ROOT; node = previous[node]) {
    const slot = slotOf[node];
    if (slot === artificialSlot()) {
      hangFromRoot(node, excess[node], bigM);
      continue;
    }
    const way: f64 = tail[slot] === node ? 1 : -1;
    const wanted = way * excess[node];
    const carried = min(max(wanted, 0), room[slot]);
    excess[parent[node]] += way * carried;
    charge(slotCost[slot], carried);
    roomUp[node] = way > 0 ? room[slot] - carried : carried;
    roomDown[node] = way > 0 ? carried : room[slot] - carried;
    costUp[node] = way * slotCost[slot];
    // Strongly feasible: every node must be able to send more to the root.
    if (carried === wanted && roomUp[node] > 0) {
      workingCost[slot] = Infinity;
    } else {
      if (carried > 0) turn(slot);
      hangFromRoot(node, way * (wanted - carried), bigM);
    }
  }
  thread();
}
