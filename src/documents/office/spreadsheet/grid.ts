import type { Cell } from "../../document.js";
import { FILE_LIMITS, refuseAbove } from "../../files/limits.js";

export interface SheetCell extends Cell {
  /** From 0. */
  readonly column: number;
}

/** Only the cells that hold something, from left to right, so that empty space costs nothing. */
export interface SheetRow {
  readonly line: number;
  readonly cells: readonly SheetCell[];
}

/** Counts the room that the sheets of one file take up as full grids. */
export class CellAllowance {
  private cells = 0;

  admit(rows: number, columns: number): void {
    refuseAbove(rows, FILE_LIMITS.sheetRows, "rows");
    refuseAbove(columns, FILE_LIMITS.tableColumns, "columns");
    this.cells += rows * Math.max(columns, 1);
    refuseAbove(this.cells, FILE_LIMITS.sheetCells, "cells");
  }
}

/** The first column that some rows use, and the one after their last. */
export function extentOf(rows: readonly SheetRow[]): [left: number, right: number] {
  let [left, right] = [Infinity, 0];
  for (const { cells } of rows)
    for (const { column, columns } of cells)
      [left, right] = [Math.min(left, column), Math.max(right, column + columns)];
  return [left, right];
}

/** The rows with only those cells that start from `left` and before `right`. */
export function between(rows: readonly SheetRow[], left: number, right: number): SheetRow[] {
  return rows.map(({ line, cells }) => ({
    line,
    cells: cells.filter(({ column }) => column >= left && column < right),
  }));
}
