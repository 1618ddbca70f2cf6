/** What a cell can show. */
export type Value = string | number | boolean;
/** What a cell can hold on its way in: an empty one is `null` or `""`. */
export type Cell = Value | null | undefined;
export type Range = readonly (readonly Cell[])[];
export type Rows = Value[][];

export function isBlank(cell: Cell): boolean {
  return typeof cell === "string" ? cell.trim() === "" : cell === null || cell === undefined;
}
