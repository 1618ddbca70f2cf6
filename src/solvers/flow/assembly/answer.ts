// Unfolds the basis into the network's own terms.
import { arcCount, flow, nodeCount, nodePrice, tied } from "./network";
import { apex } from "./pivot";
import { high } from "./prices";
import { arcIn, artificialSlot, backwards, head, room, tail, workingCost } from "./slots";
import { costUp, nameOf, parent, roomDown, roomUp, slotOf } from "./tree";

/** Fills `flow`, `nodePrice` and `tied`, and returns the flow still on artificial arcs. */
export function writeAnswer(): f64 {
  for (let slot = 0; slot < arcCount; slot++) {
    flow[arcIn[slot]] = backwards[slot] ? room[slot] : 0;
    tied[arcIn[slot]] = <u8>(workingCost[slot] === 0);
  }
  let artificial: f64 = 0;
  for (let node = 1; node <= nodeCount; node++) {
    const slot = slotOf[node];
    nodePrice[nameOf[node]] = high[node];
    if (slot === artificialSlot()) {
      artificial += costUp[node] < 0 ? roomUp[node] : roomDown[node];
      continue;
    }
    const pointsUp = (tail[slot] === node) !== backwards[slot];
    const spare = pointsUp ? roomUp[node] : roomDown[node];
    const carried = pointsUp ? roomDown[node] : roomUp[node];
    flow[arcIn[slot]] = spare === 0 ? room[slot] : min(carried, room[slot]);
    tied[arcIn[slot]] = 1;
  }
  return artificial;
}

/** Sets `tied` on just the arcs of the cycle that `entering` closes. */
export function markCycle(entering: i32): void {
  tied.fill(0);
  tied[arcIn[entering]] = 1;
  for (let node = tail[entering]; node !== apex; node = parent[node]) tied[arcIn[slotOf[node]]] = 1;
  for (let node = head[entering]; node !== apex; node = parent[node]) tied[arcIn[slotOf[node]]] = 1;
}
