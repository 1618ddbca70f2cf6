import type { FlowModel } from "../tables/model";
import { rowLabel } from "../tables/grid";

export function arcName({ problem, labels }: FlowModel, arc: number): string {
  return `${String(labels[problem.from[arc]])} → ${String(labels[problem.to[arc]])}`;
}

export function arcAndRow(model: FlowModel, arc: number): string {
  if (arc >= model.arcs.rows.length) return "(sink back to source)";
  return `${arcName(model, arc)} (${rowLabel(model.arcs.rows[arc])})`;
}
