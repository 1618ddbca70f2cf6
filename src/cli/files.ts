// Files on disk → the tables of a call.
import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import type { Range } from "../common/cells";
import { badInput, messageOf } from "../common/errors";
import { readCsv } from "../files/csv";
import { isDimacs, readDimacs } from "../files/dimacs";
import { decode } from "../files/text";

export function readText(file: string): string {
  let bytes: Uint8Array;
  try {
    bytes = readFileSync(file);
    if (bytes[0] === 0x1f && bytes[1] === 0x8b) bytes = gunzipSync(bytes);
  } catch (error) {
    throw badInput(`Could not read ${file}: ${messageOf(error)}.`);
  }
  const text = decode(bytes);
  if (text.includes("\0")) throw badInput(`${file} is not a text file. Save each table as CSV.`);
  return text;
}

/** One CSV file for each table, or one DIMACS file for both. */
export function readFlowTables(files: readonly string[]): Range[] {
  const texts = files.map(readText);
  if (files.length === 1 && isDimacs(texts[0])) return readDimacs(texts[0], files[0]);
  if (files.length !== 2) throw badInput("Give two CSV files, the nodes and then the arcs, or one DIMACS file.");
  return texts.map((text, at) => readCsv(text, files[at]));
}
