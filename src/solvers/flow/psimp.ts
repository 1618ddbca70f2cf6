// `psimp`: drives the primal network simplex of `assembly/primal.ts`.
import { count } from "../../common/words";
import type { Network } from "../../problems/network";
import type { LogColumn } from "../progress";
import type { Claim, Forest, Task } from "./claim";
import { Kernel } from "./kernel";
import { Outcome } from "./outcome";
import { unboundedIfFeasible } from "./unbounded";

const COLUMNS: readonly LogColumn[] = [
  { name: "Objective", kind: "cost" },
  { name: "Undelivered" },
  { name: "Entering", kind: "arc" },
  { name: "Leaving", kind: "arc" },
  { name: "Flow moved" },
];

export function psimp(network: Network, task: Task): Claim {
  const { progress } = task;
  progress.columns = COLUMNS;
  const kernel = Kernel.load(network, progress, task.start);
  const outcome = kernel.primal(progress, ["objective", "undelivered", "enteredArc", "leftArc", "lastAmount"]);
  if (outcome === Outcome.Unbounded) return unboundedIfFeasible(psimp, network, task, kernel.ray());
  return kernel.claim(outcome === Outcome.Optimal ? "solved" : "stopped");
}

/** Finishes another method's work from its forest, and notes how many pivots that took. */
export function finishByPivots(network: Network, task: Task, forest: Forest, purpose: string): Claim {
  const { result, iterations } = task.progress.aside((progress) =>
    psimp(network, { ...task, progress, start: { ...forest, network } }),
  );
  task.progress.notes.push(`${purpose} took ${count(iterations, "pivot")} of the primal simplex.`);
  return result;
}
