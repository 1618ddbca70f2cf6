// The one table of outputs. Help and the docs come from it.
import type { Rows } from "../common/cells";
import { NetflowError } from "../common/errors";
import { cause, diagnosisRows } from "./diagnosis";
import { matrixRows, pairRows } from "./matrix";
import { arcRows, flowColumn, nodeRows, usedRows } from "./plan";
import { pathRows } from "./routes";
import type { Optimum, SolvedFlow } from "./run";
import { sensitivityRows } from "./sensitivity";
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

const COMMON_OUTPUTS: readonly Output[] = [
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
    help: "The total cost, or for MAXFLOW the flow.",
    rows: ofOptimum(({ model, objective }) => [[model.sign * objective + 0]]),
  },
  {
    name: "summary",
    help: "Status, Objective, Method, Iterations, Gap, Infeasibility, Seconds and Notes.",
    rows: summaryRows,
  },
  {
    name: "paths",
    help: "The flow split into routes: From, To, Route, Flow and Cost per unit.",
    rows: ofOptimum(pathRows),
  },
  {
    name: "sensitivity",
    help: "For each arc, the costs at which the plan holds, and what more capacity saves.",
    rows: ofOptimum(sensitivityRows),
  },
  { name: "log", help: "A row per iteration, thinned when long.", rows: logRows },
  { name: "diagnosis", help: "Why there is no solution, and the rows concerned.", rows: diagnosisRows },
];

const MATRIX_OUTPUTS: readonly Output[] = [
  { name: "matrix", help: "For TRANSPORT and ASSIGN: the flows, shaped like the costs.", rows: ofOptimum(matrixRows) },
  {
    name: "pairs",
    help: "For TRANSPORT and ASSIGN: From, To and Cost of each route in use.",
    rows: ofOptimum(pairRows),
  },
];

export const OUTPUTS: readonly Output[] = [...COMMON_OUTPUTS, ...MATRIX_OUTPUTS];

/** The outputs of a function with this default, which comes first. */
export function outputsFor(first: string): Output[] {
  const offered = MATRIX_OUTPUTS.some(({ name }) => name === first) ? OUTPUTS : COMMON_OUTPUTS;
  return offered.toSorted((a, b) => Number(b.name === first) - Number(a.name === first));
}

export function report(outputs: readonly Output[], name: string | undefined, solved: SolvedFlow): Rows {
  return (outputs.find((output) => output.name === name) ?? outputs[0]).rows(solved);
}
