// The part of Excel's object model that the add-in uses, on the Univer sheet.
import { CellValueType, type ICellData } from "@univerjs/core";
import type { FRange, FWorkbook, FWorksheet } from "@univerjs/preset-sheets-core";
import { HostError } from "./batch";

const PIXELS_PER_POINT = 4 / 3;

/** Excel takes what is written as if it had been typed. */
function typed(value: unknown): ICellData {
  if (typeof value === "boolean") return { v: Number(value), t: CellValueType.BOOLEAN };
  const text = String(value);
  if (text === "") return { v: null, f: null };
  if (text.startsWith("=")) return { f: text };
  if (Number.isFinite(Number(text))) return { v: Number(text), t: CellValueType.NUMBER };
  return { v: text.replace(/^'/, ""), t: CellValueType.STRING };
}

function formatOf(sheet: FWorksheet, range: FRange): object {
  return {
    set ColumnWidth(points: number) {
      sheet.setColumnWidths(range.getColumn(), range.getWidth(), Math.round(points * PIXELS_PER_POINT));
    },
    Font: {
      set Bold(bold: boolean) {
        range.setFontWeight(bold ? "bold" : "normal");
      },
      set Size(size: number) {
        range.setFontSize(size);
      },
    },
    Fill: {
      set Color(color: string) {
        range.setBackgroundColor(color);
      },
    },
  };
}

class Range {
  readonly Format: object;

  constructor(
    private readonly sheet: FWorksheet,
    private readonly range: FRange,
  ) {
    this.Format = formatOf(sheet, range);
  }

  set Values(rows: unknown[][]) {
    if (rows.length !== this.range.getHeight() || rows.some((row) => row.length !== this.range.getWidth())) {
      throw new HostError("InvalidArgument", "The array does not have the shape of the range.");
    }
    this.range.setValues(rows.map((row) => row.map(typed)));
  }

  set Formulas(rows: unknown[][]) {
    this.Values = rows;
  }

  GetAbsoluteResizedRange(rows: number, columns: number): Range {
    return new Range(this.sheet, this.sheet.getRange(this.range.getRow(), this.range.getColumn(), rows, columns));
  }

  Select(): void {
    this.range.activate();
  }
}

class Worksheet {
  readonly Id: string;

  constructor(private readonly sheet: FWorksheet) {
    this.Id = sheet.getSheetId();
  }

  GetRange(address: string): Range {
    return new Range(this.sheet, this.sheet.getRange(address));
  }

  GetRangeByIndexes(row: number, column: number, rows: number, columns: number): Range {
    return new Range(this.sheet, this.sheet.getRange(row, column, rows, columns));
  }

  Activate(): void {
    this.sheet.activate();
  }
}

class Worksheets {
  constructor(private readonly book: FWorkbook) {}

  GetItemOrNullObject(key: string): Worksheet | null {
    const sheet = this.book
      .getSheets()
      .find((each) => each.getSheetId() === key || each.getSheetName().toLowerCase() === key.toLowerCase());
    return sheet ? new Worksheet(sheet) : null;
  }

  GetItem(key: string): Worksheet {
    const sheet = this.GetItemOrNullObject(key);
    if (!sheet) throw new HostError("ItemNotFound", `There is no sheet ${key}.`);
    return sheet;
  }

  Add(name: string): Worksheet {
    if (this.GetItemOrNullObject(name)) throw new HostError("ItemAlreadyExists", `There is a sheet ${name} already.`);
    return new Worksheet(this.book.create(name, 5000, 40));
  }
}

export class Workbook {
  readonly Worksheets: Worksheets;

  constructor(book: FWorkbook) {
    this.Worksheets = new Worksheets(book);
  }
}
