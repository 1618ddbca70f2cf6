// The outputs that show a plan.
import type { Rows, Value } from "../common/cells";
import { tidy } from "../common/decimals";
import { arcCost } from "../problems/flow";
import { profitPrices } from "../problems/prices";
import { requiredColumn } from "../tables/headers";
import { FROM, TO } from "../tables/vocabulary";
import type { Optimum } from "./run";

const ARC_HEADER: readonly Value[] = ["From", "To", "Flow", "Total cost", "Reduced cost"];

function arcWriter({ model, plan }: Optimum): (arc: number) => Value[] {
  const { problem, arcs, sign } = model;
  const { flow, price } = plan;
  // Names are shown as their row spells them.
  const [starts, ends] = [FROM, TO].map((field) => requiredColumn(arcs.layout, field).cells as readonly Value[]);
  const shown = (name: Value): Value => (name === 0 ? 0 : name);
  return (arc) => {
    const row = arcs.rows[arc];
    const start = price[problem.from[arc]];
    const end = price[problem.to[arc]];
    const cost = problem.cost[arc];
    const reduced = tidy(sign * (cost + start - end), Math.abs(cost) + Math.abs(start) + Math.abs(end));
    const total = tidy(sign * arcCost(problem, arc, flow[arc]));
    return [shown(starts[row]), shown(ends[row]), flow[arc], total, arcs.forbidden[arc] ? "" : reduced];
  };
}

/** A row for each input row below the header, so that the result can sit beside its input. */
function besideInput({ model: { arcs } }: Optimum, rows: Rows, width: number, write: (arc: number) => Value[]): Rows {
  const { firstRow } = arcs.layout;
  let at = rows.length;
  rows.length += arcs.endRow - firstRow;
  for (let row = firstRow, arc = 0; row < arcs.endRow; row++) {
    rows[at++] = arcs.rows[arc] === row ? write(arc++) : new Array<Value>(width).fill("");
  }
  return rows.length > 0 ? rows : [[""]];
}

export function arcRows(optimum: Optimum): Rows {
  return besideInput(optimum, [[...ARC_HEADER]], ARC_HEADER.length, arcWriter(optimum));
}

export function flowColumn(optimum: Optimum): Rows {
  return besideInput(optimum, [], 1, (arc) => [optimum.plan.flow[arc]]);
}

export function usedRows(optimum: Optimum): Rows {
  const write = arcWriter(optimum);
  const rows = [[...ARC_HEADER]];
  optimum.plan.flow.forEach((flow, arc) => {
    if (flow !== 0) rows.push(write(arc));
  });
  return rows;
}

export function nodeRows({ model, plan }: Optimum): Rows {
  const { commodity } = model;
  const price = model.sign > 0 ? plan.price : profitPrices(model.problem, plan);
  const [heading, named] = commodity === undefined ? [[], []] : [["Commodity"], [commodity]];
  const rows = model.labels.map((label, node) => [label, ...named, price[node], plan.unused[node], plan.unmet[node]]);
  return [["Node", ...heading, "Price", "Unused", "Unmet"], ...rows];
}
