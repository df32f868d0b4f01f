import Papa from "papaparse";
import type { DocumentBlock } from "../document.js";
import { CellAllowance, extentOf } from "./spreadsheet/grid.js";
import { sheetBlocks } from "./spreadsheet.js";

export interface Csv {
  readonly rows: string[][];
  readonly delimiter: string;
  /** Lines before the first row: Excel's `sep=;`. */
  readonly skipped: number;
}

/** Takes the delimiter that cuts most rows to one width. Cells of a grammar hold commas and semicolons of their own. */
export function parseCsv(text: string): Csv {
  const [declaration = "", declared] = /^sep=(.)\n/i.exec(text) ?? [];
  const readings = (declared ? [declared] : ["\t", ";", ","]).map((delimiter) => {
    const { data: rows } = Papa.parse<string[]>(text.slice(declaration.length), { delimiter, newline: "\n" });
    const counts = new Map<number, number>();
    for (const { length } of rows) if (length > 1) counts.set(length, (counts.get(length) ?? 0) + 1);
    const strayQuotes = rows.filter((row) => row.some((cell) => /^[^"]*[,;\t]"|^"/.test(cell))).length;
    return { rows, delimiter, skipped: declared ? 1 : 0, fit: Math.max(0, ...counts.values()) - strayQuotes };
  });
  return readings.reduce((best, other) => (other.fit > best.fit ? other : best));
}

export function readCsv(text: string): DocumentBlock[] {
  const { rows, skipped } = parseCsv(text);
  // Sets typed straight into the file have their own commas, which part no cells.
  const cutsSets = rows.some((row) => row.length > 1 && row.some(opensSet));
  if (cutsSets) return text.split("\n").map((line, index) => ({ type: "text", line: index + 1, text: line }));
  const grid = rows.map((row, index) => ({
    line: skipped + index + 1,
    cells: row.flatMap((cell, column) =>
      cell.trim() === "" ? [] : [{ column, text: cell.trim(), columns: 1, rows: 1 }],
    ),
  }));
  new CellAllowance().admit(grid.length, extentOf(grid)[1]);
  return sheetBlocks(grid);
}

function opensSet(cell: string): boolean {
  return /=\s*\{/.test(cell.slice(cell.lastIndexOf("}") + 1));
}
