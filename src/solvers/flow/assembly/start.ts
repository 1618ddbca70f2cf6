// Step 1, which the thesis takes as given: a feasible tree. Each node hangs from the root by an
// artificial arc that carries its supply up for nothing, or its demand down at a cost M above that
// of any route. So the method first delivers all that it can, and then does so at least cost.
import { nodeCount, supply } from "./network";
import { artificialSlot, dealArcs } from "./slots";
import { charge, resetTally } from "./tally";
import { costUp, nameOf, parent, ROOT, roomDown, roomUp, slotOf, thread } from "./tree";

function hangFromRoot(node: i32, excess: f64, bigM: f64): void {
  const short = excess < 0;
  parent[node] = ROOT;
  slotOf[node] = artificialSlot();
  roomUp[node] = short ? -excess : Infinity;
  roomDown[node] = short ? Infinity : excess;
  costUp[node] = short ? -bigM : 0;
  if (short) charge(bigM, -excess);
}

export function plantTree(bigM: f64, penalty: f64): void {
  resetTally(min(bigM, penalty));
  dealArcs();
  for (let node = 1; node <= nodeCount; node++) {
    nameOf[node] = node - 1;
    hangFromRoot(node, supply[node - 1], bigM);
  }
  thread();
}
