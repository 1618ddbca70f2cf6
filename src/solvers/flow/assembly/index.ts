// What the WebAssembly module exports. ../kernel.ts is its one caller.
import { markCycle } from "./answer";
import { allocateNetwork } from "./network";
import { allocatePrices } from "./prices";
import { entering } from "./primal";
import { allocateSlots } from "./slots";
import { allocateTree } from "./tree";

export { writeAnswer } from "./answer";
export { capacity, cost, flow, from, nodePrice, supply, tied, to } from "./network";
export { beginPrimal, pivots, primalSimplex } from "./primal";
export { plantTree } from "./start";
export { enteredArc, lastAmount, leftArc, objective, undelivered } from "./tally";

export function allocate(nodes: i32, arcs: i32): void {
  allocateNetwork(nodes, arcs);
  allocateSlots();
  allocateTree();
  allocatePrices();
}

export function markRay(): void {
  markCycle(entering);
}
