// Univer does not know Excel's A1#, but it knows the function that Excel stores it as.
import type { ICellData } from "@univerjs/core";
import { SetRangeValuesMutation } from "@univerjs/preset-sheets-core";
import type { Grid } from "./grid";

const TEXT_OR_SPILL = /"[^"]*"|((?:'[^']+'!|\w+!)?\$?[A-Z]{1,3}\$?\d+)#/gi;

export function allowSpillReferences({ api }: Grid): void {
  api.addEvent(api.Event.BeforeCommandExecute, ({ id, params }) => {
    if (id !== SetRangeValuesMutation.id) return;
    const { cellValue = {} } = params as { cellValue?: Record<number, Record<number, ICellData | null>> };
    for (const cell of Object.values(cellValue).flatMap((row) => Object.values(row))) {
      if (cell?.f)
        cell.f = cell.f.replace(TEXT_OR_SPILL, (text, anchor?: string) => (anchor ? `ANCHORARRAY(${anchor})` : text));
    }
  });
}
