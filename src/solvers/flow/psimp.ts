// `psimp`: drives the primal network simplex of `assembly/primal.ts`, pausing it to report.
import type { Network } from "../../problems/network";
import type { LogColumn, Progress } from "../progress";
import type { Claim } from "./claim";
import { Kernel } from "./kernel";
import { Outcome } from "./outcome";

const COLUMNS: readonly LogColumn[] = [
  { name: "Objective", kind: "cost" },
  { name: "Undelivered" },
  { name: "Entering", kind: "arc" },
  { name: "Leaving", kind: "arc" },
  { name: "Flow moved" },
];

function pivotToEnd({ wasm }: Kernel, progress: Progress): Outcome {
  wasm.beginPrimal();
  for (;;) {
    const [before, allowed] = [wasm.pivots.value, progress.allowance()];
    const outcome = wasm.primalSimplex(before + allowed);
    const figures = [wasm.objective, wasm.undelivered, wasm.enteredArc, wasm.leftArc, wasm.lastAmount];
    progress.report(
      wasm.pivots.value - before,
      figures.map((figure) => figure.value),
    );
    if (outcome !== Outcome.Paused || allowed === 0) return outcome;
  }
}

export function psimp(network: Network, progress: Progress): Claim {
  progress.columns = COLUMNS;
  const kernel = new Kernel(network);
  const outcome = pivotToEnd(kernel, progress);
  if (outcome !== Outcome.Unbounded) return kernel.claim(outcome === Outcome.Optimal ? "solved" : "stopped");
  // Infeasible outranks unbounded, so we still need a plan. Without costs, no cycle gains.
  const cost = network.cost.map((value) => (value === network.penalty ? value : 0));
  const feasible = psimp({ ...network, cost }, progress);
  return feasible.kind === "solved" ? { ...feasible, kind: "unbounded", cycle: kernel.ray() } : feasible;
}
