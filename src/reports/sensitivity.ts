// The `sensitivity` output.
import type { Rows, Value } from "../common/cells";
import { sensitivity } from "../problems/sensitivity";
import { arcEnds, arcTable } from "./arc-rows";
import type { Optimum } from "./run";

export function sensitivityRows({ model, plan }: Optimum): Rows {
  const { problem, origin, sign, arcs } = model;
  const { lowest, highest, saving } = sensitivity(problem, plan);
  const [startOf, endOf] = arcEnds(model);
  const basics = (arc: number): Value[] => [startOf(arc), endOf(arc), plan.flow[arc]];
  const worth = (arc: number): Value => (arcs.forbidden[arc] ? "" : saving[arc]);
  if (origin.kind === "maxflow") {
    return arcTable(model, {
      header: ["From", "To", "Flow", "Capacity value"],
      write: (arc) => [...basics(arc), worth(arc)],
    });
  }
  const limit = (value: number): Value => (Number.isFinite(value) ? sign * value + 0 : "no limit");
  const write = (arc: number): Value[] => {
    if (arcs.forbidden[arc]) return [...basics(arc), "", "", "", ""];
    const isOffRoute = origin.kind === "path" && origin.offRoute?.[arc] === 1;
    const range = isOffRoute ? [-Infinity, Infinity] : [lowest[arc], highest[arc]];
    return [
      ...basics(arc),
      limit(problem.cost[arc]),
      ...(sign > 0 ? range : range.toReversed()).map(limit),
      isOffRoute ? 0 : worth(arc),
    ];
  };
  return arcTable(model, {
    header: ["From", "To", "Flow", "Cost", "Lowest cost", "Highest cost", "Capacity value"],
    write,
  });
}
