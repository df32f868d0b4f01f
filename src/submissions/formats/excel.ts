import readWorkbook from "read-excel-file/universal";
import { FILE_LIMITS, refuseAbove } from "../../documents/files/limits.js";
import { type SourceFile, UnreadableFile } from "../../documents/files/source-file.js";
import { ANSWER_LIMITS } from "../../notation/line.js";
import { repack } from "./office.js";
import { rowsAsText } from "./rows.js";

export interface Workbook {
  readonly sheets: readonly { readonly name: string; readonly text: string }[];
  readonly hasPictures: boolean;
}

export async function readExcel(entries: readonly SourceFile[]): Promise<Workbook> {
  let cells = 0;
  const bytes = repack(entries, (path, xml) => {
    if (!path.includes("worksheets/")) return xml;
    // The library fills in every cell up to the last one used, and trusts the size that a sheet declares.
    let [rows, columns] = [0, 0];
    for (const [, letters = "", digits] of xml.matchAll(
      /<(?:\w+:)?(?:c|row) (?:[^<>]{0,200} )?r=["']([A-Z]+)?(\d+)["']/g,
    )) {
      rows = Math.max(rows, Number(digits));
      columns = Math.max(
        columns,
        [...letters].reduce((column, letter) => column * 26 + letter.charCodeAt(0) - 64, 0),
      );
    }
    cells += rows * columns;
    refuseAbove(rows, FILE_LIMITS.sheetRows, "rows");
    refuseAbove(columns, ANSWER_LIMITS.columns, "columns");
    refuseAbove(cells, FILE_LIMITS.sheetCells, "cells");
    if (/ t=["']e["']/.test(xml))
      throw new UnreadableFile("a cell holds a formula error, where the spreadsheet took an entry for a formula");
    return xml.replace(/<(?:\w+:)?dimension [^<>]*\/>/, "");
  });
  const sheets = await readWorkbook(bytes.buffer as ArrayBuffer, {
    trim: false,
    parseNumber: (digits: string) => digits,
  });
  const textOf = (value: unknown): string =>
    value instanceof Date ? `(the date ${value.toISOString().slice(0, 10)})` : `${value ?? ""}`;
  return {
    sheets: sheets.map(({ sheet, data }) => ({ name: sheet, text: rowsAsText(data.map((row) => row.map(textOf))) })),
    hasPictures: entries.some(({ path }) => /^xl\/(?:media|embeddings)\/./.test(path)),
  };
}
