// The one table of outputs. Help and the docs come from it.
import type { Rows } from "../common/cells";
import { NetflowError } from "../common/errors";
import { cause, diagnosisRows } from "./diagnosis";
import { arcRows, flowColumn, nodeRows, usedRows } from "./plan";
import type { Optimum, SolvedFlow } from "./run";
import { logRows, summaryRows } from "./summary";

export interface Output {
  readonly name: string;
  readonly help: string;
  readonly rows: (solved: SolvedFlow) => Rows;
}

/** The only way from a solver's numbers to a cell leads through a verdict of optimal. */
function ofOptimum(rows: (optimum: Optimum) => Rows): Output["rows"] {
  return (solved) => {
    const { verdict, model } = solved;
    if (verdict.status !== "optimal") throw new NetflowError("#N/A", cause(solved));
    return rows({ model, plan: verdict.plan, objective: verdict.objective });
  };
}

/** The first is the default. */
export const FLOW_OUTPUTS: readonly Output[] = [
  {
    name: "arcs",
    help: "From, To, Flow, Total cost and Reduced cost, row for row with the input.",
    rows: ofOptimum(arcRows),
  },
  { name: "nodes", help: "Node, Price, Unused and Unmet.", rows: ofOptimum(nodeRows) },
  { name: "flow", help: "The Flow column alone, without its header.", rows: ofOptimum(flowColumn) },
  { name: "used", help: "As arcs, but only the rows that carry flow.", rows: ofOptimum(usedRows) },
  {
    name: "objective",
    help: "The total cost.",
    rows: ofOptimum(({ model, objective }) => [[model.sign * objective + 0]]),
  },
  {
    name: "summary",
    help: "Status, Objective, Method, Iterations, Gap, Infeasibility, Seconds and Notes.",
    rows: summaryRows,
  },
  { name: "log", help: "A row per iteration, thinned when long.", rows: logRows },
  { name: "diagnosis", help: "Why there is no solution, and the rows concerned.", rows: diagnosisRows },
];

export function report(outputs: readonly Output[], name: string | undefined, solved: SolvedFlow): Rows {
  return (outputs.find((output) => output.name === name) ?? outputs[0]).rows(solved);
}
