// Out-of-kilter. Vélez Benito (1991), chapter II, with the signs of its tables corrected.
// An arc is in kilter if it is empty when its reduced cost is positive, and full when that is negative.
// Take an arc that is not. The primal phase grows a tree from one of its ends, along moves that put no arc
// further out of kilter; if it reaches the other end, flow goes round the cycle. If not, the dual phase
// raises the prices outside the tree until it can grow again. No arc's kilter number ever rises.
//
// The thesis starts from a feasible flow. We start from none: each supply and demand is an arc from or to
// an extra node, out of kilter until it is full. One that can never be filled is left as it is.
import { arcsWhere, stripLeaves } from "../../problems/forest";
import type { Network } from "../../problems/network";
import type { LogColumn } from "../progress";
import type { Claim, Task } from "./claim";
import { KilterGraph, Reached } from "./kilter-graph";
import { unboundedIfFeasible } from "./unbounded";

const COLUMNS: readonly LogColumn[] = [
  { name: "Objective", kind: "cost" },
  { name: "Undelivered" },
  { name: "Arc", kind: "arc" },
  { name: "Tree nodes" },
  { name: "Price rise" },
  { name: "Flow moved" },
];

type Ending = "in kilter" | "stopped" | Int32Array;

/** Algorithm 2.3. An iteration is a primal phase, with the dual phases that it needs. */
function bringIntoKilter(graph: KilterGraph, { progress }: Task): Ending {
  for (const move of graph.moves()) {
    // Step 2.
    while (graph.isOutOfKilter(move)) {
      if (progress.allowance() === 0) return "stopped";
      // Steps 3 and 4.
      const reached = graph.growTree(move);
      const amount = reached === Reached.OtherEnd ? graph.roomRound(move) : 0;
      if (amount === Infinity) return graph.cycle(move);
      if (amount > 0) graph.sendRound(move, amount);
      const { objective, undelivered, treeSize, rise } = graph;
      progress.report(1, [objective, undelivered, graph.arcOf(move), treeSize, rise, amount]);
      if (reached === Reached.Nothing) break;
    }
  }
  return "in kilter";
}

export function kilter(network: Network, task: Task): Claim {
  task.progress.columns = COLUMNS;
  const graph = new KilterGraph(network);
  let ending = bringIntoKilter(graph, task);
  while (ending === "in kilter" && graph.refine()) ending = bringIntoKilter(graph, task);
  if (typeof ending !== "string") return unboundedIfFeasible(kilter, network, task, ending);
  const isTied = (arc: number): boolean => network.capacity[arc] > 0 && graph.isTied(arc);
  return {
    kind: ending === "in kilter" ? "solved" : "stopped",
    ...graph.answer(),
    tied: stripLeaves(network, arcsWhere(network.from.length, isTied), () => undefined),
  };
}
