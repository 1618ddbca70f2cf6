// Why there is no solution, in an analyst's words: a sentence for each cause, then the rows behind it.
import type { Rows } from "../common/cells";
import { count, figure, list } from "../common/words";
import { arcCost, type Step } from "../problems/flow";
import type { FlowModel } from "../tables/model";
import type { Cut } from "../verify/cuts";
import { arcAndRow, arcName } from "./naming";
import type { SolvedFlow } from "./run";
import { explainCut, type Finding } from "./shortage";
import { awayFromEnds, explainMatrixCut, explainNoRoute, explainUnlimitedRoute, idleRows } from "./special-causes";

const MOST_FINDINGS = 20;
const MOST_DETAILS = 100;

function explainCycle(model: FlowModel, cycle: readonly Step[], cycleCost: number): Finding {
  const names = list(cycle.map(({ arc, backwards }) => `${arcAndRow(model, arc)}${backwards ? " backwards" : ""}`));
  const gain = `${model.sign > 0 ? "lowers the cost" : "raises the profit"} by ${figure(-cycleCost)}`;
  const sentence =
    model.origin.kind === "path"
      ? `A route can go round ${names} again and again, and each lap ${gain}: correct one of these costs.`
      : `Each unit sent round ${names} ${gain}, and nothing limits it: give one of these arcs a capacity, or correct its cost.`;
  return {
    sentence,
    amount: model.sign * cycleCost,
    details: cycle.map(({ arc, backwards }) => {
      const amount = model.sign * arcCost(model.problem, arc, backwards ? -1 : 1) + 0;
      const text = `${arcName(model, arc)} ${model.sign > 0 ? "costs" : "earns"} ${figure(amount)}${backwards ? " backwards" : ""}`;
      return { text, table: "arcs", row: model.arcs.rows[arc], amount };
    }),
  };
}

function explainStop({ stoppedBecause, method, iterations, verdict }: SolvedFlow): string {
  const effort = count(iterations, "iteration");
  if (stoppedBecause) return `${method} stopped after ${effort}, as ${stoppedBecause}.`;
  const figures = [`infeasibility ${verdict.infeasibility.toPrecision(2)}`];
  if (verdict.gap !== undefined) figures.push(`gap ${verdict.gap.toPrecision(2)}`);
  return (
    `The answer that ${method} gave after ${effort} failed the check (${figures.join(", ")}): ` +
    `look for numbers of vastly different sizes, or raise the option "tolerance".`
  );
}

function explainInfeasible(model: FlowModel, proofs: readonly Cut[]): Finding[] {
  const { origin } = model;
  if (origin.kind === "path") return [explainNoRoute(model, origin.source, origin.sink)];
  const cuts = proofs.toSorted((a, b) => b.gap - a.gap || a.nodes[0] - b.nodes[0]).slice(0, MOST_FINDINGS);
  if (!("matrix" in origin))
    return cuts.map((cut) =>
      explainCut(model, origin.kind === "maxflow" ? awayFromEnds(model, cut, origin.source) : cut),
    );
  const idle = cuts[0].side === "short" ? idleRows(model, origin.matrix) : [];
  return [...cuts.map((cut) => explainMatrixCut(model, origin.matrix, cut)), ...idle];
}

function findings(solved: SolvedFlow): Finding[] {
  const { verdict, model } = solved;
  switch (verdict.status) {
    case "optimal":
      return [{ sentence: "Nothing is wrong: the plan is optimal.", details: [] }];
    case "infeasible":
      return explainInfeasible(model, verdict.proofs);
    case "unbounded":
      if (model.origin.kind === "maxflow") return [explainUnlimitedRoute(model, verdict.cycle)];
      return [explainCycle(model, verdict.cycle, verdict.cycleCost)];
    case "not converged":
      return [{ sentence: explainStop(solved), details: [] }];
  }
}

/** The chief cause, in one sentence. */
export function cause(solved: SolvedFlow): string {
  return findings(solved)[0].sentence;
}

export function diagnosisRows(solved: SolvedFlow): Rows {
  // The sentence comes last, where a sheet lets it run on over the cells to its right.
  const rows: Rows = [["Table", "Row", "Amount", "Diagnosis"]];
  const leftOut = (more: number, noun: string): void => {
    if (more > 0) rows.push(["", "", "", `… and ${count(more, `more ${noun}`)}`]);
  };
  for (const { sentence, amount, details } of findings(solved)) {
    rows.push(["", "", amount ?? "", sentence]);
    for (const detail of details.slice(0, MOST_DETAILS))
      rows.push([detail.table, detail.row + 1, detail.amount, detail.text]);
    leftOut(details.length - MOST_DETAILS, "row");
  }
  if (solved.verdict.status === "infeasible") leftOut(solved.verdict.proofs.length - MOST_FINDINGS, "shortage");
  return rows;
}
