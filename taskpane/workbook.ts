// All writing to the workbook.
import type { Block, Example } from "../examples/distribution";

const INPUT_HEADER = "#e8e8e8";
const RESULT_HEADER = "#dcebfa";

async function freeSheetName(context: Excel.RequestContext, wanted: string): Promise<string> {
  for (let number = 1; ; number++) {
    const name = number === 1 ? wanted : `${wanted} ${number}`;
    const sheet = context.workbook.worksheets.getItemOrNullObject(name);
    await context.sync();
    if (sheet.isNullObject) return name;
  }
}

/** Without the apostrophe, Excel would take some names for formulas, dates or numbers. */
function asText(value: string | number): string | number {
  return typeof value === "string" && value !== "" ? `'${value}` : value;
}

function write(sheet: Excel.Worksheet, { at, role, rows }: Block): void {
  const corner = sheet.getRange(at);
  const isFormula = role.startsWith("formula");
  // A formula's other cells must stay empty for its result to spill into.
  if (isFormula) corner.formulas = [[rows[0][0]]];
  else corner.getAbsoluteResizedRange(rows.length, rows[0].length).values = rows.map((row) => row.map(asText));
  if (role === "formula") return;
  const { font, fill } = corner.getAbsoluteResizedRange(1, rows[0].length).format;
  font.bold = true;
  if (role === "title") font.size = 13;
  else if (role !== "caption") fill.color = isFormula ? RESULT_HEADER : INPUT_HEADER;
}

/** Puts the example on a new sheet, so that nothing is overwritten, and returns the sheet's name. */
export function insertExample({ name, blocks, widths }: Example): Promise<string> {
  return Excel.run(async (context) => {
    const sheetName = await freeSheetName(context, name);
    const sheet = context.workbook.worksheets.add(sheetName);
    widths.forEach((width, column) => (sheet.getRangeByIndexes(0, column, 1, 1).format.columnWidth = width));
    for (const block of blocks) write(sheet, block);
    sheet.activate();
    sheet.getRange(blocks[blocks.length - 1].at).select();
    await context.sync();
    return sheetName;
  });
}
