import type { FlowModel } from "../tables/flow-model";
import { rowLabel } from "../tables/grid";

export function arcName({ problem, labels }: FlowModel, arc: number): string {
  return `${String(labels[problem.from[arc]])} → ${String(labels[problem.to[arc]])}`;
}

export function arcAndRow(model: FlowModel, arc: number): string {
  return `${arcName(model, arc)} (${rowLabel(model.arcs.rows[arc])})`;
}
