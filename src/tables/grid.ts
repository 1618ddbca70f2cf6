// Our own copy of a range, column by column: readers go down columns, and the caller may change its rows.
import type { Cell, Range } from "../common/cells";
import { badInput, type NetflowError } from "../common/errors";

export interface Grid {
  /** The table's name in messages. */
  readonly name: string;
  readonly height: number;
  /** `undefined` stands past the end of a short row, as files have; an empty cell is `null` or `""`. */
  readonly columns: readonly (readonly Cell[])[];
}

export function isRange(argument: unknown): argument is Range {
  return Array.isArray(argument) && argument.every(Array.isArray);
}

export function toRange(name: string, argument: unknown): Range {
  if (isRange(argument)) return argument;
  throw badInput(`The ${name} table is missing. Give it as a range, or as an array of rows.`);
}

function cellAt(row: readonly Cell[], column: number): Cell {
  return column < row.length ? (row[column] ?? null) : undefined;
}

export function toGrid(name: string, range: Range): Grid {
  const height = range.length;
  const width = range.reduce((widest, row) => Math.max(widest, row.length), 0);
  const columns = Array.from({ length: width }, () => new Array<Cell>(height));
  for (let row = 0; row < height; row++) {
    const cells = range[row];
    for (let column = 0; column < width; column++) columns[column][row] = cellAt(cells, column);
  }
  return { name, height, columns };
}

export function sameCells({ height, columns }: Grid, range: Range): boolean {
  if (range.length !== height) return false;
  for (let row = 0; row < height; row++) {
    const cells = range[row];
    if (cells.length > columns.length) return false;
    for (let column = 0; column < columns.length; column++) {
      if (columns[column][row] !== cellAt(cells, column)) return false;
    }
  }
  return true;
}

export function gridBytes({ columns }: Grid): number {
  let bytes = 0;
  for (const cells of columns) {
    for (const cell of cells) bytes += typeof cell === "string" && cell !== "" ? 24 + 2 * cell.length : 12;
  }
  return bytes;
}

/** One column of a table, under the name that messages call it by. */
export interface Column {
  readonly grid: Grid;
  readonly header: string;
  readonly cells: readonly Cell[];
}

export function rowLabel(row: number): string {
  return `row ${row + 1}`;
}

export function badCell({ grid, header }: Column, row: number, complaint: string): NetflowError {
  return badInput(`In the ${grid.name} table, ${rowLabel(row)}, column ${header}: ${complaint}`);
}

const EXCEL_ERROR = /^#(N\/[AD]|NULL!|[A-Z_]+[!?]|DIV\/0!|GETTING_DATA)$/;

export function isExcelError(cell: Cell): boolean {
  return typeof cell === "string" && EXCEL_ERROR.test(cell.trim());
}

export function excelErrorIn(column: Column, row: number): NetflowError {
  return badCell(column, row, `the cell holds the error ${String(column.cells[row])}. Mend its formula.`);
}
