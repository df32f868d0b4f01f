import type { DocumentBlock } from "../../document.js";
import { unknown } from "../content/flow.js";
import { UNKNOWN_SIGN } from "../content/symbol-fonts.js";
import { child, elementsOf, integer, isOn, type XmlElement } from "../parts/xml.js";
import type { CellAllowance, SheetCell, SheetRow } from "../spreadsheet/grid.js";
import type { CellReader } from "./cells.js";

/** Both from 1, as `B7` is column 2 of row 7. */
interface Address {
  readonly row: number;
  readonly column: number;
}

export interface Grid {
  readonly rows: readonly SheetRow[];
  /** For cells that cannot be read. */
  readonly unknowns: readonly DocumentBlock[];
}

function addressOf(reference: string | undefined): Address | undefined {
  const [, letters, digits] = /^([A-Z]{1,3})([1-9]\d{0,8})$/.exec(reference ?? "") ?? [];
  if (!letters) return undefined;
  return {
    row: Number(digits),
    column: [...letters].reduce((column, letter) => column * 26 + letter.charCodeAt(0) - 64, 0),
  };
}

/** Counts rows or columns as they are shown. A span is cut after the last one that holds anything. */
class Axis {
  /** For each number, how many up to it are shown. */
  private readonly shown = [0];

  constructor(length: number, isHidden: (number: number) => boolean) {
    for (let number = 1; number <= length; number++)
      this.shown.push(this.shown[number - 1] + (isHidden(number) ? 0 : 1));
  }

  count(first: number, last: number): number {
    return this.shown[Math.max(first - 1, Math.min(last, this.shown.length - 1))] - this.shown[first - 1];
  }
}

/** The cells of a worksheet that are shown. Only a cell that holds something counts towards the limits. */
export function gridOfSheet(sheet: XmlElement, reader: CellReader, allowance: CellAllowance): Grid {
  const filled: (Address & { readonly text: string; readonly isError?: boolean })[] = [];
  const hiddenRows = new Set<number>();
  let [row, height, width] = [0, 0, 0];
  for (const element of elementsOf(child(sheet, "x:sheetData"), "x:row")) {
    row = Math.max(1, integer(element.attributes.r) ?? row + 1);
    if (isOn(element.attributes.hidden)) hiddenRows.add(row);
    let column = 0;
    for (const cell of elementsOf(element, "x:c")) {
      const address = addressOf(cell.attributes.r) ?? { row, column: column + 1 };
      column = address.column;
      const value = reader.read(cell);
      if (value.text === "" && !value.isError) continue;
      [height, width] = [Math.max(height, address.row), Math.max(width, column)];
      filled.push({ ...address, ...value });
    }
  }
  allowance.admit(height, width);
  const hiddenColumns: boolean[] = new Array(width + 1).fill(false);
  for (const { attributes } of elementsOf(child(sheet, "x:cols")))
    if (isOn(attributes.hidden)) hiddenColumns.fill(true, Number(attributes.min), Number(attributes.max) + 1);
  const rowAxis = new Axis(height, (number) => hiddenRows.has(number));
  const columnAxis = new Axis(width, (number) => hiddenColumns[number]);
  const mergeEnds = mergeEndsOf(sheet);
  const rows = Array.from({ length: height }, (_, index) => ({ line: index + 1, cells: [] as SheetCell[] }));
  const unknowns: DocumentBlock[] = [];
  /** For each column, the last row that a merged cell covers. What such a row holds there is not shown. */
  const coveredUntil: number[] = new Array(width + 1).fill(0);
  filled.sort((left, right) => left.row - right.row || left.column - right.column);
  for (const { row, column, text, isError } of filled) {
    if (coveredUntil[column] >= row) continue;
    const end = mergeEnds.get(`${row} ${column}`) ?? { row, column };
    coveredUntil.fill(end.row, column, end.column + 1);
    const span = { columns: columnAxis.count(column, end.column), rows: rowAxis.count(row, end.row) };
    if (span.columns === 0 || span.rows === 0) continue;
    let shownRow = row;
    while (hiddenRows.has(shownRow)) shownRow++;
    rows[shownRow - 1].cells.push({ column: columnAxis.count(1, column - 1), text, ...span });
    if (isError || text.includes(UNKNOWN_SIGN)) unknowns.push(unknown(isError ? "error" : "sign", row));
  }
  for (const { cells } of rows) cells.sort((left, right) => left.column - right.column);
  return { rows: rows.filter(({ line }) => !hiddenRows.has(line)), unknowns };
}

/** The last cell of each merged range, by the row and column of its first. */
function mergeEndsOf(sheet: XmlElement): Map<string, Address> {
  const ends = new Map<string, Address>();
  for (const { attributes } of elementsOf(child(sheet, "x:mergeCells"))) {
    const [first, last] = (attributes.ref ?? "").split(":", 2).map(addressOf);
    if (first && last && last.row >= first.row && last.column >= first.column)
      ends.set(`${first.row} ${first.column}`, last);
  }
  return ends;
}
