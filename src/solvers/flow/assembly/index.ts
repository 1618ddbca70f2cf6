// What the WebAssembly module exports. ../kernel.ts is its one caller.
import { markCycle } from "./answer";
import { allocateNetwork } from "./network";
import { allocatePrices } from "./prices";
import { entering } from "./primal";
import { allocateSlots } from "./slots";
import { allocateTree } from "./tree";

export { writeAnswer } from "./answer";
export { capacity, cost, flow, from, nodePrice, parentArc, supply, tied, to } from "./network";
export { beginPrimal, pivots, primalSimplex } from "./primal";
export { adoptForest, makeFeasible } from "./start";
export { enteredArc, lastAmount, leftArc, objective, undelivered } from "./tally";

export function allocate(nodes: i32, arcs: i32): void {
  // One step, of about the right size: each growth of the memory urges the host to collect its garbage.
  memory.grow(<i32>((76 * <u64>arcs + 128 * <u64>nodes) >> 16));
  allocateNetwork(nodes, arcs);
  allocateSlots();
  allocateTree();
  allocatePrices();
}

export function markRay(): void {
  markCycle(entering);
}
