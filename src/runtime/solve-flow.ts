// problem → solver → verify, for linear flow.
import type { FlowProblem, Step } from "../problems/flow";
import { planOf, reduce, stepOf, type Reduction } from "../problems/network";
import { withPrices } from "../problems/prices";
import type { Settings } from "../problems/settings";
import { settle } from "../problems/settle";
import type { FlowRun } from "../reports/run";
import type { Claim } from "../solvers/flow/claim";
import { chooseMethod } from "../solvers/methods";
import { Progress } from "../solvers/progress";
import { verify, type Verdict } from "../verify/verdict";

/** A cycle's arcs in the order they are taken, from the one that comes first in the table. */
function inOrder(reduction: Reduction, cycle: Int32Array): Step[] {
  const { from, to } = reduction.network;
  const leaving = new Map(Array.from(cycle, (arc) => [from[arc], arc]));
  const arcs = [cycle[0]];
  while (arcs.length < cycle.length) arcs.push(leaving.get(to[arcs[arcs.length - 1]]) ?? cycle[0]);
  return arcs.flatMap((arc) => stepOf(reduction, arc) ?? []);
}

function judge(reduction: Reduction, claim: Claim, tolerance: number): Verdict {
  const { problem, network } = reduction;
  // Settling would move a real shortage away from the nodes that prove it.
  if (claim.kind !== "solved" || claim.fallsShort) {
    const verdict = verify(
      problem,
      planOf(reduction, claim.flow),
      tolerance,
      claim.cycle && inOrder(reduction, claim.cycle),
    );
    if (claim.kind !== "solved" || verdict.status === "infeasible") return verdict;
  }
  settle(network, claim.flow);
  const guide = claim.price;
  if (problem.allowUnmet) guide[problem.nodeCount] += network.penalty;
  return verify(problem, withPrices(problem, planOf(reduction, claim.flow), guide), tolerance);
}

export function solveFlow(problem: FlowProblem, methodName: string, settings: Settings): FlowRun {
  const method = chooseMethod(methodName);
  const progress = new Progress(settings);
  const reduction = reduce(problem);
  const claim = method.solve(reduction.network, progress);
  const { seconds, iterations, columns, log } = progress;
  return {
    verdict: judge(reduction, claim, settings.tolerance),
    method: method.name,
    iterations,
    seconds,
    stoppedBy: claim.kind === "stopped" ? progress.stoppedBy : undefined,
    notes: [],
    log: { columns, rows: log, stepOf: (arc) => stepOf(reduction, arc) },
  };
}
