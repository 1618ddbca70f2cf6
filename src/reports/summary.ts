// The outputs that tell how a solve went.
import type { Rows, Value } from "../common/cells";
import { Sum, isDust, tidy } from "../common/decimals";
import { count, figure } from "../common/words";
import { cause } from "./diagnosis";
import { arcAndRow } from "./naming";
import type { SolvedFlow } from "./run";

/** Below this, the check's figures are rounding. */
const NEGLIGIBLE = 1e-12;

function checkFigure(value: number | undefined): Value {
  if (value === undefined || !Number.isFinite(value)) return "";
  return value < NEGLIGIBLE ? 0 : Number(value.toPrecision(3));
}

function outcomeNotes(solved: SolvedFlow): string[] {
  const { verdict } = solved;
  if (verdict.status !== "optimal") return [cause(solved)];
  const unmet = new Sum();
  for (const amount of verdict.plan.unmet) unmet.add(amount);
  const shortfall =
    solved.model.origin.kind === "assign"
      ? `${count(unmet.value, "column")} left unpaired.`
      : `Demand of ${figure(unmet.value)} is not met.`;
  return [
    ...(unmet.value > 0 ? [shortfall] : []),
    ...(verdict.infeasibility >= NEGLIGIBLE
      ? ["The amounts do not quite balance; the difference was taken for rounding."]
      : []),
  ];
}

export function summaryRows(solved: SolvedFlow): Rows {
  const { verdict, model } = solved;
  return [
    ["Status", verdict.status],
    ["Objective", verdict.status === "optimal" ? model.sign * verdict.objective + 0 : ""],
    ["Method", solved.method],
    ["Iterations", solved.iterations],
    ["Gap", checkFigure(verdict.gap)],
    ["Infeasibility", checkFigure(verdict.infeasibility)],
    ["Seconds", Number(solved.seconds.toFixed(6))],
    ["Notes", [...outcomeNotes(solved), ...solved.notes, ...model.notes].join(" ")],
  ];
}

export function logRows({ log, model }: SolvedFlow): Rows {
  const writers = log.columns.map(({ kind }, column) => {
    // A running figure carries the rounding of the largest value that it has had.
    const size = log.rows.reduce((largest, row) => Math.max(largest, Math.abs(row[column + 1]) || 0), 0);
    return (value: number): Value => {
      if (!Number.isFinite(value)) return "";
      if (kind === "arc") {
        const step = log.stepOf(value);
        return step ? arcAndRow(model, step.arc) : "(supply or demand)";
      }
      const signed = kind === "cost" ? model.sign * value : value;
      if (Number.isInteger(value)) return tidy(signed);
      return isDust(value, size) ? 0 : Number(figure(signed));
    };
  });
  const rows = log.rows.map(([iteration, ...values]) => [iteration, ...values.map((value, at) => writers[at](value))]);
  return [["Iteration", ...log.columns.map(({ name }) => name)], ...rows];
}
