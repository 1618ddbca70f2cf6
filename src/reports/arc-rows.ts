// Tables with a row for each arc.
import type { Rows, Value } from "../common/cells";
import type { FlowModel } from "../tables/model";

export interface ArcColumns {
  readonly header: Value[];
  readonly write: (arc: number) => Value[];
}

type Namer = (arc: number) => Value;

/** An arc's From and To, as its own row spells them. A matrix without labels has numbers. */
export function arcEnds({ arcs: { list, rows }, origin, problem, labels }: FlowModel): [Namer, Namer] {
  if (list) {
    // The comparison turns −0 into 0.
    const shown = (name: unknown): Value => (name === 0 ? 0 : (name as Value));
    return [(arc) => shown(list.starts[rows[arc]]), (arc) => shown(list.ends[rows[arc]])];
  }
  const names =
    "matrix" in origin ? [...origin.matrix.rowLines, ...origin.matrix.columnLines].map(({ name }) => name) : labels;
  return [(arc) => names[problem.from[arc]], (arc) => names[problem.to[arc]]];
}

/** A row for each input row below the header, so that it can sit beside its input; or for each route that a matrix allows. */
export function arcTable({ arcs: { list, rows, forbidden } }: FlowModel, { header, write }: ArcColumns): Rows {
  const table = [header];
  if (!list) {
    for (let arc = 0; arc < rows.length; arc++) if (!forbidden[arc]) table.push(write(arc));
    return table;
  }
  table.length += list.endRow - list.firstRow;
  for (let row = list.firstRow, at = 1, arc = 0; row < list.endRow; row++) {
    table[at++] = rows[arc] === row ? write(arc++) : header.map(() => "");
  }
  return table;
}
